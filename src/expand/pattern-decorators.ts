import type { NodePath } from '@babel/core';
import * as t from '@babel/types';

function noteReference(path: NodePath): void {
  if (path.isReferencedIdentifier()) path.scope.getBinding(path.node.name)?.reference(path);
}

/** Babel's scopes miss the names in the decorator of a parameter such as `@Pair(…) [a, b]`. This adds them. */
export function noteNamesInPatternDecorators(program: NodePath<t.Program>, text: string): void {
  if (!/@[^]*\[/.test(text)) return;
  let hasAny = false;
  t.traverseFast(
    program.node,
    (node) => void (hasAny ||= t.isArrayPattern(node) && Boolean(node.decorators?.length)),
  );
  if (!hasAny) return;
  program.traverse({
    ArrayPattern(pattern) {
      if (!pattern.node.decorators) return;
      for (const decorator of pattern.get('decorators') as NodePath[])
        decorator.traverse({ enter: noteReference });
    },
  });
}
