import type { BabelFile, NodePath } from '@babel/core';

/** Jest and both of Vitest's providers read this. `@preserve` carries it through the transforms in between. */
const IGNORE = ' istanbul ignore next -- @preserve ';

function isCounted(path: NodePath): boolean {
  if (path.isBlockStatement() || path.isImportDeclaration()) return false;
  if (path.key === 'consequent' || path.key === 'alternate') return true;
  return path.isFunction() || path.isStatement() || path.isConditional() || path.isLogicalExpression();
}

/** A node that a macro made has no place in the source, or that of the whole call. */
function isWritten({ node, parent }: NodePath): boolean {
  return Boolean(node.loc) && !(parent.type === 'ConditionalExpression' && parent.loc === node.loc);
}

function holdsUserCode(path: NodePath): boolean {
  let found = isWritten(path);
  if (!found) path.traverse({ enter: (inner) => void (found ||= isCounted(inner) && isWritten(inner)) });
  return found;
}

/** Coverage is measured on the expanded file, where generated code that never ran would count against the user. */
export function hideFromCoverage(file: BabelFile): void {
  file.path.traverse({
    enter(path) {
      if (!isCounted(path) || holdsUserCode(path)) return;
      path.addComment('leading', IGNORE);
      path.skip();
    },
  });
}
