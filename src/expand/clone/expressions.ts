// How values move through expressions.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { unwrap } from '../core/literals.js';

/** Built-in methods that call their callback at once and do not keep it. */
export const CALLS_AT_ONCE = new Set(
  `every filter find findIndex findLast findLastIndex flatMap forEach from groupBy map parse reduce reduceRight replace
  replaceAll some sort stringify toSorted`
    .split(/\s+/)
    .map((name) => `.${name}`),
);

export function isMember(node: t.Node | undefined): node is t.MemberExpression | t.OptionalMemberExpression {
  return t.isMemberExpression(node) || t.isOptionalMemberExpression(node);
}

export function isCall(node: t.Node): node is t.CallExpression | t.NewExpression | t.OptionalCallExpression {
  return t.isCallExpression(node) || t.isNewExpression(node) || t.isOptionalCallExpression(node);
}

export function partsOfPattern(node: t.Node): t.Node[] {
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
