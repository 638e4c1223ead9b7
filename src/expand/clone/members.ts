// Reads a class's syntax: no checker is needed.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { staticKey, unwrap } from '../literals.js';

export type Field = t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty;
export type Member = t.MemberExpression | t.OptionalMemberExpression;

/** Tells members apart: a public name stands after a dot, and a private one after `#`. */
export type MemberId = `.${string}` | `#${string}`;

export function isField(node: t.Node): node is Field {
  return t.isClassProperty(node) || t.isClassPrivateProperty(node) || t.isClassAccessorProperty(node);
}

export function isMember(node: t.Node): node is Member {
  return t.isMemberExpression(node) || t.isOptionalMemberExpression(node);
}

/** `this.key` */
export function isOnThis(node: t.Node): node is Member {
  return isMember(node) && t.isThisExpression(unwrap(node.object));
}

export function isArrowField(node: t.Node): boolean {
  return isField(node) && !!node.value && t.isArrowFunctionExpression(unwrap(node.value));
}

export function idOf(member: Field | t.Method | Member): MemberId | undefined {
  const key = 'key' in member ? member.key : member.property;
  if (t.isPrivateName(key)) return `#${key.id.name}`;
  const name = staticKey({ key, computed: 'computed' in member && member.computed });
  return name === undefined ? undefined : `.${name}`;
}

/** The member that a statement such as `this.key = value;` sets. */
export function idAssignedBy(statement: t.Node): MemberId | undefined {
  const store = t.isExpressionStatement(statement) ? statement.expression : statement;
  return t.isAssignmentExpression(store, { operator: '=' }) && isOnThis(store.left)
    ? idOf(store.left)
    : undefined;
}

export function constructorOf(cls: NodePath<t.Class>): NodePath<t.ClassMethod> | undefined {
  const members = cls.get('body').get('body');
  return members.find((member) => member.isClassMethod({ kind: 'constructor' })) as
    NodePath<t.ClassMethod> | undefined;
}

export function parameterName({ parameter }: t.TSParameterProperty): string {
  return ((t.isAssignmentPattern(parameter) ? parameter.left : parameter) as t.Identifier).name;
}

/** The names of a constructor's parameter properties. Any other node has none. */
export function parameterPropertiesOf(node: t.Node): string[] {
  const parameters = t.isClassMethod(node) ? node.params : [];
  return parameters.filter((parameter) => t.isTSParameterProperty(parameter)).map(parameterName);
}
