// How values move through expressions.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { unwrap } from '../literals.js';
import { idOf } from './members.js';

function memberIds(names: string): Set<string> {
  return new Set(names.split(/\s+/).map((name) => `.${name}`));
}

/** Built-in methods whose result is, or holds, elements of their collection. */
export const RETURNS_ELEMENTS = memberIds(
  'at concat entries filter find findLast flat get pop reverse shift slice sort splice toReversed toSorted values',
);

/** Built-in methods that call their callback at once and do not keep it. */
const CALLS_AT_ONCE = memberIds(
  `every filter find findIndex findLast findLastIndex flatMap forEach from groupBy map parse reduce reduceRight replace
  replaceAll some sort stringify toSorted`,
);

export function callsAtOnce(callee: t.Node): boolean {
  return isMember(callee) && CALLS_AT_ONCE.has(idOf(callee)!);
}

/** `path` with the casts and parentheses around it. */
export function outermost(path: NodePath): NodePath {
  return path.find(({ parent }) => unwrap(parent) === parent)!;
}

export function isMember(node: t.Node | undefined): node is t.MemberExpression | t.OptionalMemberExpression {
  return t.isMemberExpression(node) || t.isOptionalMemberExpression(node);
}

export function isCall(node: t.Node): node is t.CallExpression | t.NewExpression | t.OptionalCallExpression {
  return t.isCallExpression(node) || t.isNewExpression(node) || t.isOptionalCallExpression(node);
}

export function partsOfPattern(node: t.Node): t.Node[] {
  if (t.isVariableDeclaration(node)) return node.declarations.map(({ id }) => id);
  if (t.isArrayPattern(node)) return node.elements.filter((element) => element !== null);
  if (t.isObjectPattern(node))
    return node.properties.map((entry) => (t.isRestElement(entry) ? entry : entry.value));
  return t.isRestElement(node) ? [node.argument] : t.isAssignmentPattern(node) ? [node.left] : [];
}

/** Whether the parent's value is, or holds, that of `path`. */
export function passesValueUp({ parent, node, key }: NodePath): boolean {
  if (t.isConditionalExpression(parent)) return key !== 'test';
  if (t.isSequenceExpression(parent)) return parent.expressions.at(-1) === node;
  return (
    unwrap(parent) !== parent ||
    /^(Array|Object|Logical)Expression$|^SpreadElement$|^Class(Body|Expression)$/.test(parent.type) ||
    (t.isObjectProperty(parent) && key === 'value')
  );
}
