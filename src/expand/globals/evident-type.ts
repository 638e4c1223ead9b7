import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { unwrap } from '../literals.js';

/** Each type with its article, as messages use it. */
const BY_SYNTAX: { readonly [K in t.Node['type']]?: string } = {
  NumericLiteral: 'a number',
  BigIntLiteral: 'a bigint',
  BooleanLiteral: 'a boolean',
  StringLiteral: 'a string',
  TemplateLiteral: 'a string',
  TSStringKeyword: 'a string',
  ArrowFunctionExpression: 'a function',
  FunctionExpression: 'a function',
  FunctionDeclaration: 'a function',
  ClassExpression: 'a class',
  ClassDeclaration: 'a class',
  ArrayExpression: 'an array',
  TSArrayType: 'an array',
  ObjectExpression: 'an object',
  NewExpression: 'an object',
  RegExpLiteral: 'an object',
  NullLiteral: 'null',
};

/** The type of an expression where this file's syntax shows it. That needs no checker, and works in JavaScript. */
export function evidentType(
  wrapped: t.Node,
  scope: NodePath['scope'],
  seen = new Set<t.Node>(),
): string | undefined {
  const node = unwrap(wrapped);
  if (t.isUnaryExpression(node, { operator: '-' }) && t.isNumericLiteral(node.argument)) return 'a number';
  // These two can make functions.
  if (t.isNewExpression(node) && t.isIdentifier(node.callee) && /^(Function|Proxy)$/.test(node.callee.name))
    return undefined;
  if (!t.isIdentifier(node)) return BY_SYNTAX[node.type];
  const binding = scope.getBinding(node.name);
  if (!binding) return node.name === 'undefined' ? 'undefined' : undefined;
  const { node: declaration, scope: outer } = binding.path;
  const { typeAnnotation } = binding.identifier;
  const annotated = t.isTSTypeAnnotation(typeAnnotation) && BY_SYNTAX[typeAnnotation.typeAnnotation.type];
  if (annotated) return annotated;
  if (!binding.constant || seen.has(declaration)) return undefined;
  if (!t.isVariableDeclarator(declaration)) return BY_SYNTAX[declaration.type];
  const value = t.isIdentifier(declaration.id) && declaration.init;
  return value ? evidentType(value, outer, seen.add(declaration)) : undefined;
}
