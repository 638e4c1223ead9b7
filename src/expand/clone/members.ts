// Reads a class's syntax: no checker is needed.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { staticKey, unwrap } from '../literals.js';

export type Field = t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty;

/** `this.key = value;` */
export type ThisAssignment = t.AssignmentExpression & { left: t.MemberExpression };

export function isField(node: t.Node): node is Field {
  return t.isClassProperty(node) || t.isClassPrivateProperty(node) || t.isClassAccessorProperty(node);
}

export function isArrow(value: t.Node | null | undefined): boolean {
  return !!value && t.isArrowFunctionExpression(unwrap(value));
}

export function constructorOf(cls: NodePath<t.Class>): NodePath<t.ClassMethod> | undefined {
  const members = cls.get('body').get('body');
  return members.find((member) => member.isClassMethod({ kind: 'constructor' })) as
    NodePath<t.ClassMethod> | undefined;
}

/** Tells members apart: a public name stands after a dot, and a private one after `#`. */
export type MemberId = `.${string}` | `#${string}`;

export function idOf(
  member: Field | t.ClassMethod | t.ClassPrivateMethod | t.MemberExpression | t.OptionalMemberExpression,
): MemberId | undefined {
  const key = 'key' in member ? member.key : member.property;
  if (t.isPrivateName(key)) return `#${key.id.name}`;
  const name = staticKey({ key, computed: 'computed' in member && member.computed });
  return name === undefined ? undefined : `.${name}`;
}

export function parameterName({ parameter }: t.TSParameterProperty): string {
  return ((t.isAssignmentPattern(parameter) ? parameter.left : parameter) as t.Identifier).name;
}

function isOnThis(node: t.Node): node is t.MemberExpression {
  return t.isMemberExpression(node) && t.isThisExpression(unwrap(node.object));
}

export function isThisAssignment(node: t.Node): node is ThisAssignment {
  return t.isAssignmentExpression(node, { operator: '=' }) && isOnThis(node.left);
}

/** The store that a statement consists of. */
export function thisAssignmentOf(statement: t.Node): ThisAssignment | undefined {
  return t.isExpressionStatement(statement) && isThisAssignment(statement.expression)
    ? statement.expression
    : undefined;
}

/** The call, if `value` is `this.method.bind(this)`. */
export function selfBinding(value: t.Node): (t.CallExpression & { callee: t.MemberExpression }) | undefined {
  const call = unwrap(value);
  if (!t.isCallExpression(call) || !t.isMemberExpression(call.callee)) return undefined;
  const { callee, arguments: args } = call;
  const isMatch =
    idOf(callee) === '.bind' &&
    isOnThis(unwrap(callee.object)) &&
    args.length === 1 &&
    t.isThisExpression(unwrap(args[0]!));
  return isMatch ? (call as t.CallExpression & { callee: t.MemberExpression }) : undefined;
}
