import * as t from '@babel/types';

export type Literal = string | number | boolean;

/** The expression without parentheses, `as`, `satisfies` and `!`. */
export function unwrap(node: t.Node): t.Node {
  const isWrapper =
    t.isParenthesizedExpression(node) ||
    t.isTSAsExpression(node) ||
    t.isTSSatisfiesExpression(node) ||
    t.isTSNonNullExpression(node) ||
    t.isTSTypeAssertion(node);
  return isWrapper ? unwrap(node.expression) : node;
}

export function literalValue(wrapped: t.Node): Literal | undefined {
  const node = unwrap(wrapped);
  if (t.isStringLiteral(node) || t.isNumericLiteral(node) || t.isBooleanLiteral(node)) return node.value;
  if (t.isTemplateLiteral(node) && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined;
  if (t.isUnaryExpression(node, { operator: '-' }) && t.isNumericLiteral(node.argument))
    return -node.argument.value;
  return undefined;
}

/** The key of a property or a class member, unless it is private or computed at run time. */
export function staticKey({ key, computed }: { key: t.Node; computed?: boolean | null }): string | undefined {
  return t.isIdentifier(key) && !computed ? key.name : literalValue(key)?.toString();
}

/** Data for `toNode`. Nodes may stand anywhere in it. */
export type Data =
  Literal | bigint | null | undefined | t.Expression | readonly Data[] | ReadonlyMap<string, Data>;

/** An object literal's member. Written plainly, `__proto__` would set the prototype. */
export function property(key: string, value: t.Expression): t.ObjectProperty {
  const isPlain = key !== '__proto__' && t.isValidIdentifier(key, false);
  return t.objectProperty(isPlain ? t.identifier(key) : t.stringLiteral(key), value, key === '__proto__');
}

/** `object.key`, or `object["key"]` where the key is no identifier. */
export function access(object: t.Expression, key: string): t.MemberExpression {
  const isPlain = t.isValidIdentifier(key, false);
  return t.memberExpression(object, isPlain ? t.identifier(key) : t.stringLiteral(key), !isPlain);
}

/** Data as an expression. Text stays text whatever it holds; a `Map` becomes an object literal. */
export function toNode(data: Data): t.Expression {
  if (data === undefined) return t.unaryExpression('void', t.numericLiteral(0));
  if (typeof data !== 'object' || data === null) return t.valueToNode(data);
  if (data instanceof Map)
    return t.objectExpression([...data].map(([key, value]) => property(key, toNode(value))));
  return Array.isArray(data) ? t.arrayExpression(data.map(toNode)) : (data as t.Expression);
}

/** An object literal of the fields that are not `undefined`. */
export function record(fields: Readonly<Record<string, Data>>): t.Expression {
  return toNode(new Map(Object.entries(fields).filter(([, value]) => value !== undefined)));
}

/** A call that bundlers may drop if its result is unused. */
export function pureCall(callee: t.Expression, ...args: Data[]): t.CallExpression {
  return t.addComment(t.callExpression(callee, args.map(toNode)), 'leading', '#__PURE__');
}
