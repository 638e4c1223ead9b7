// Reads what users write in place.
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
