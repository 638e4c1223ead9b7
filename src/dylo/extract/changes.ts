import type { Node } from 'typescript/ast';
import { ast } from '../../typescript/client.js';
import { descendants, hasModifier, nameOf, rootOf, unwrapped } from './syntax.js';
import type { View } from './view.js';

const MUTATING_METHOD = /^(add|clear|copyWithin|delete|fill|pop|push|reverse|set|shift|sort|splice|unshift)$/;
const MUTATING_FUNCTION =
  /^(Object|Reflect)\.(assign|defineProperty|defineProperties|deleteProperty|set|setPrototypeOf)$/;

/** The places in the left side of an assignment, which may be a pattern. */
function placesIn(target: Node): Node[] {
  const bare = unwrapped(target);
  if (ast.isArrayLiteralExpression(bare)) return bare.elements.flatMap(placesIn);
  if (ast.isObjectLiteralExpression(bare)) return bare.properties.flatMap(placesIn);
  if (ast.isPropertyAssignment(bare)) return placesIn(bare.initializer);
  if (ast.isShorthandPropertyAssignment(bare)) return [bare.name];
  if (ast.isSpreadElement(bare) || ast.isSpreadAssignment(bare)) return placesIn(bare.expression);
  return [bare];
}

/** The variables and properties that a node assigns to or deletes. */
export function assignedBy(node: Node): Node[] {
  if (ast.isBinaryExpression(node))
    return ast.isAssignmentOperator(node.operatorToken.kind) ? placesIn(node.left) : [];
  if (ast.isForOfStatement(node) || ast.isForInStatement(node)) return placesIn(node.initializer);
  if (ast.isDeleteExpression(node)) return placesIn(node.expression);
  if (!ast.isPrefixUnaryExpression(node) && !ast.isPostfixUnaryExpression(node)) return [];
  const { PlusPlusToken, MinusMinusToken } = ast.SyntaxKind;
  return node.operator === PlusPlusToken || node.operator === MinusMinusToken ? placesIn(node.operand) : [];
}

/** The objects that a node changes: through a property, or by a well-known method. */
export function changedBy(view: View, node: Node): Node[] {
  if (!ast.isCallExpression(node) || !ast.isPropertyAccessExpression(node.expression)) {
    return assignedBy(node).flatMap((place) => (ast.isAccessExpression(place) ? place.expression : []));
  }
  const callee = node.expression;
  if (MUTATING_FUNCTION.test(callee.getText())) return [...node.arguments].slice(0, 1);
  if (!MUTATING_METHOD.test(callee.name.text)) return [];
  // The module's own `Vector.add` need not change anything.
  const method = view.checker.getSymbolAtLocation(callee.name);
  const isOwn = method && view.declarationsOf(method).some((one) => view.isOwn(one.getSourceFile().fileName));
  return isOwn ? [] : [callee.expression];
}

const hasOwnThis = (node: Node): boolean =>
  ast.isClassLikeDeclaration(node) || (ast.isFunctionLike(node) && !ast.isArrowFunction(node));

/** Where a method of an object literal or class changes `this`. `isStatic` picks among a class's members. */
export function changeOfThis(view: View, members: readonly Node[], isStatic: boolean): Node | undefined {
  for (const member of members) {
    const method = ast.isPropertyAssignment(member) ? unwrapped(member.initializer) : member;
    if (ast.isConstructorDeclaration(method) || hasModifier(member, 'static') !== isStatic) continue;
    const isMethod = ast.isFunctionLike(method) && hasOwnThis(method);
    // A declared `this` is some other object, as in a mixin.
    if (
      isMethod ? method.parameters.some((one) => nameOf(one) === 'this') : !ast.isPropertyDeclaration(method)
    )
      continue;
    for (const node of descendants(method, hasOwnThis)) {
      if (changedBy(view, node).some((one) => rootOf(one).kind === ast.SyntaxKind.ThisKeyword)) return node;
    }
  }
  return undefined;
}
