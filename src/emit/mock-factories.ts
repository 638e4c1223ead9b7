// Jest and Vitest move these calls above the file's imports, so their factories may use nothing from outside.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';

/** `name` as a global, as a property or imported under any other name, or a chain of calls on it. */
function isNamed(name: string, node: t.Node, at: NodePath): boolean {
  if (t.isCallExpression(node))
    return t.isMemberExpression(node.callee) && isNamed(name, node.callee.object, at);
  if (t.isMemberExpression(node)) return t.isIdentifier(node.property, { name });
  if (!t.isIdentifier(node)) return false;
  const declaration = at.scope.getBinding(node.name)?.path.node;
  return (
    node.name === name || (t.isImportSpecifier(declaration) && t.isIdentifier(declaration.imported, { name }))
  );
}

/** If `path` is a function that is passed to `owner.method` at `position`, this gives `owner` as it is written. */
function receiverOf(
  path: NodePath,
  owner: string,
  method: string,
  position: number,
): t.Expression | undefined {
  const { parent } = path;
  if (!path.isFunction() || !t.isCallExpression(parent) || parent.arguments[position] !== path.node)
    return undefined;
  const { callee } = parent;
  const isMatch =
    t.isMemberExpression(callee) &&
    t.isIdentifier(callee.property, { name: method }) &&
    isNamed(owner, callee.object, path);
  return isMatch ? callee.object : undefined;
}

/** Vitest's `vi`, if `path` is the factory of `vi.hoisted` or `vi.mock`. */
export function vitestOf(path: NodePath): t.Expression | undefined {
  return receiverOf(path, 'vi', 'hoisted', 0) ?? receiverOf(path, 'vi', 'mock', 1);
}

export function isMockFactory(path: NodePath): boolean {
  return Boolean(receiverOf(path, 'jest', 'mock', 1) ?? vitestOf(path));
}
