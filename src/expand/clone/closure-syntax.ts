// How closures are made, and how values move through expressions.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { unwrap } from '../literals.js';
import { idOf, isField, isMember, type Member, parameterPropertiesOf } from './members.js';

export type Call = t.CallExpression | t.NewExpression | t.OptionalCallExpression;

/** Built-in methods that call their callback at once and do not keep it. */
const CALLS_AT_ONCE =
  /^\.(every|filter|find(Last)?(Index)?|flatMap|forEach|from|groupBy|map|parse|reduce(Right)?|replace(All)?|some|sort|stringify|toSorted)$/;

export function isCall(node: t.Node): node is Call {
  return t.isCallExpression(node) || t.isNewExpression(node) || t.isOptionalCallExpression(node);
}

export function callsAtOnce({ callee }: Call): boolean {
  return isMember(callee) && !t.isThisExpression(callee.object) && CALLS_AT_ONCE.test(idOf(callee) ?? '');
}

/** `target.bind(…)` */
export function isBind(node: t.Node): node is Call & { callee: Member } {
  return isCall(node) && isMember(node.callee) && idOf(node.callee) === '.bind';
}

/** Whether a function is done with by the time that the expression around it has its value. */
export function runsAtOnce({ parent, key }: NodePath): boolean {
  return isCall(parent) && (key === 'callee' || callsAtOnce(parent));
}

/** The children whose values the value of `node` is, or holds. For a pattern, those that get a part of its value. */
export function partsOf(node: t.Node): t.Node[] {
  if (unwrap(node) !== node) return [(node as t.TSAsExpression).expression];
  if (t.isArrayExpression(node) || t.isArrayPattern(node)) return node.elements.filter((one) => one !== null);
  if (t.isObjectExpression(node) || t.isObjectPattern(node)) return node.properties;
  if (t.isSpreadElement(node) || t.isRestElement(node)) return [node.argument];
  if (t.isObjectProperty(node)) return [node.value];
  if (t.isConditionalExpression(node)) return [node.consequent, node.alternate];
  if (t.isLogicalExpression(node) || t.isAssignmentPattern(node)) return [node.left, node.right];
  if (t.isAssignmentExpression(node)) return [node.right];
  if (t.isSequenceExpression(node)) return node.expressions.slice(-1);
  if (t.isVariableDeclaration(node)) return node.declarations.map(({ id }) => id);
  return t.isClass(node) ? node.body.body : [];
}

/** The function, field or block that a variable, `this` or `super` belongs to. A global has none. */
export function homeOf(use: NodePath): NodePath | null {
  const name = t.isIdentifier(use.node) && use.node.name;
  const block = name && use.scope.getBinding(name)?.scope.block;
  return use.findParent(({ node }) =>
    name
      ? node === block || parameterPropertiesOf(node).includes(name)
      : (t.isFunction(node) && !t.isArrowFunctionExpression(node)) || isField(node) || t.isStaticBlock(node),
  );
}

/** The functions around `path` that are inside `home`. */
export function functionsBetween(path: NodePath, home: NodePath): NodePath[] {
  const ancestors = path.getAncestry().slice(1);
  const depth = ancestors.findIndex(({ node }) => node === home.node);
  return ancestors.slice(0, depth).filter((ancestor) => ancestor.isFunction());
}
