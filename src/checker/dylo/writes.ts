import type { Node } from 'typescript/ast';
import { ast } from '../typescript.js';
import { referenceAt } from './references.js';
import type { Binding, Resolver } from './resolver.js';
import { descendants } from './syntax.js';

const MUTATING_METHOD = /^(add|clear|copyWithin|delete|fill|pop|push|reverse|set|shift|sort|splice|unshift)$/;
const MUTATING_FUNCTION =
  /^(Object|Reflect)\.(assign|defineProperty|defineProperties|deleteProperty|set|setPrototypeOf)$/;

/** The expression without the parentheses, casts and `!` around it. */
export function unwrapped(node: Node): Node {
  const isWrapper =
    ast.isParenthesizedExpression(node) ||
    ast.isAssertionExpression(node) ||
    ast.isSatisfiesExpression(node) ||
    ast.isNonNullExpression(node);
  return isWrapper ? unwrapped(node.expression) : node;
}

/** The expression that a node assigns to, deletes, or changes by a well-known method. */
function changedBy(resolver: Resolver, node: Node): Node | undefined {
  if (ast.isBinaryExpression(node))
    return ast.isAssignmentOperator(node.operatorToken.kind) ? node.left : undefined;
  if (ast.isDeleteExpression(node)) return node.expression;
  if (ast.isPrefixUnaryExpression(node) || ast.isPostfixUnaryExpression(node)) {
    const { PlusPlusToken, MinusMinusToken } = ast.SyntaxKind;
    return node.operator === PlusPlusToken || node.operator === MinusMinusToken ? node.operand : undefined;
  }
  if (!ast.isCallExpression(node) || !ast.isPropertyAccessExpression(node.expression)) return undefined;
  const callee = node.expression;
  if (MUTATING_FUNCTION.test(callee.getText())) return node.arguments[0];
  if (!MUTATING_METHOD.test(callee.name.text)) return undefined;
  // The module's own `Vector.add` need not change anything.
  const { view } = resolver;
  const method = view.checker.getSymbolAtLocation(callee.name);
  const isOwn = method && view.declarationsOf(method).some((one) => view.isOwn(one.getSourceFile().fileName));
  return isOwn ? undefined : callee.expression;
}

/** For each top-level binding that the module's code changes, the first place that does. */
export function findWrites(resolver: Resolver): Map<Binding, Node> {
  const writes = new Map<Binding, Node>();
  for (const source of resolver.view.ownSources()) {
    for (const node of descendants(source)) {
      let root = changedBy(resolver, node);
      while (root && ast.isAccessExpression((root = unwrapped(root)))) root = root.expression;
      const binding = root && ast.isIdentifier(root) && referenceAt(resolver, root)?.binding;
      if (binding && !writes.has(binding)) writes.set(binding, node);
    }
  }
  return writes;
}
