import * as t from '@babel/types';
import { unwrap } from '../../emit/syntax.js';
import type { MacroUse } from '../use.js';

function constantName({ call }: MacroUse): string | undefined {
  const { node } = call!.findParent((parent) => unwrap(parent.node) !== call!.node)!;
  return t.isVariableDeclarator(node) && t.isIdentifier(node.id) ? node.id.name : undefined;
}

/** Reads a global's options, and returns its key within the package. */
export function keyOf(use: MacroUse, options: t.Node | undefined): string {
  const key =
    use.options(options, { key: 'string' }).key ??
    constantName(use) ??
    use.fail(
      'This global has no name, and copies of a package find their globals by name.',
      `Assign it straight to a constant, or give it a key: ${use.name}(…, { key: 'name' }).`,
    );
  if (key === '') use.fail('The key is empty.', "Name the global, as in { key: 'context' }.", options);
  const declared = use.prelude.shared(keyOf, () => new Map<string, t.Node>());
  if (declared.has(key)) {
    use.fail(
      `The key ${JSON.stringify(key)} is declared twice in this file.`,
      'Use one declaration in both places, or give one of them another `key`.',
      declared.get(key),
    );
  }
  declared.set(key, use.node);
  return key;
}
