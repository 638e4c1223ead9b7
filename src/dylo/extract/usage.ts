// What the syntax around an expression does with its value.
import type { AccessExpression, CallOrNewExpression, Node } from 'typescript/ast';
import { ast } from '../../typescript/client.js';
import { wrapped } from './syntax.js';

export type Usage =
  | { readonly kind: 'read' | 'compared' | 'unknown' }
  /** The value becomes that of `node`, or an element of the literal `node`, or is spread into that. */
  | { readonly kind: 'passed' | 'held' | 'spread'; readonly node: Node }
  /** The declaration `node` names the value, or each of its elements. */
  | { readonly kind: 'named' | 'iterated'; readonly node: Node }
  | { readonly kind: 'accessed'; readonly node: AccessExpression }
  | { readonly kind: 'inCall'; readonly node: CallOrNewExpression };

export const isSpreading = (node: Node): boolean => ast.isSpreadElement(node) || ast.isSpreadAssignment(node);

export function isFreezing(node: Node): boolean {
  return ast.isCallExpression(node) && node.expression.getText() === 'Object.freeze';
}

/** A constructor's parameter with a modifier is a field too, whose uses cannot all be found. */
export function declaresNames(node: Node): boolean {
  const isParameter = ast.isParameterDeclaration(node) && !node.getModifiers()?.length;
  return isParameter || ast.isVariableDeclaration(node) || ast.isBindingElement(node);
}

function usageInOperation(operation: Node, operator: string, sides: readonly Node[]): Usage {
  if (/^(&&|\|\||\?\?|,)$/.test(operator)) return { kind: 'passed', node: operation };
  if (/^(&&|\|\||\?\?)?=$/.test(operator)) return { kind: 'unknown' };
  // A test against `this` or a missing value is the same in every copy.
  const isIdle = sides.some((side) => /^(this|null|undefined)$/.test(side.getText()));
  return { kind: /^[=!]==?$/.test(operator) && !isIdle ? 'compared' : 'read' };
}

export function usageOf(expression: Node): Usage {
  const value = wrapped(expression);
  const { parent: node } = value;
  if (ast.isBinaryExpression(node))
    return usageInOperation(node, node.operatorToken.getText(), [node.left, node.right]);
  if (ast.isCaseClause(node)) return { kind: 'compared' };
  if (ast.isConditionalExpression(node) && node.condition === value) return { kind: 'read' };
  if (ast.isConditionalExpression(node) || isFreezing(node)) return { kind: 'passed', node };
  if (ast.isAccessExpression(node) && node.expression === value) return { kind: 'accessed', node };
  if (ast.isCallOrNewExpression(node)) return { kind: 'inCall', node };
  if (declaresNames(node)) return { kind: 'named', node };
  if (ast.isForOfStatement(node) && ast.isVariableDeclarationList(node.initializer))
    return { kind: 'iterated', node: node.initializer.declarations[0]! };
  if (ast.isArrayLiteralExpression(node)) return { kind: 'held', node };
  if (isSpreading(node)) return { kind: 'spread', node: node.parent };
  if (ast.isPropertyAssignment(node) || ast.isShorthandPropertyAssignment(node))
    return { kind: 'held', node: node.parent };
  const isRead =
    ast.isExpressionStatement(node) ||
    ast.isIfStatement(node) ||
    ast.isForInStatement(node) ||
    ast.isPrefixUnaryExpression(node) ||
    ast.isTypeOfExpression(node) ||
    (ast.isTemplateSpan(node) && !ast.isTaggedTemplateExpression(node.parent.parent));
  return { kind: isRead ? 'read' : 'unknown' };
}

/** Whether a variable or property is assigned to or deleted here, perhaps within a pattern. */
export function isAssigned(place: Node): boolean {
  const node = wrapped(place);
  const { parent } = node;
  if (ast.isBinaryExpression(parent))
    return parent.left === node && ast.isAssignmentOperator(parent.operatorToken.kind);
  if (ast.isForOfStatement(parent) || ast.isForInStatement(parent)) return parent.initializer === node;
  if (ast.isPrefixUnaryExpression(parent)) return /^(\+\+|--)/.test(parent.getText());
  const usage = usageOf(node);
  if (usage.kind === 'held' || usage.kind === 'spread') return isAssigned(usage.node);
  return ast.isPostfixUnaryExpression(parent) || ast.isDeleteExpression(parent);
}
