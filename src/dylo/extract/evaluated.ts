// What runs when one of the module's declarations is evaluated.
import type { ClassLikeDeclaration, Node } from 'typescript/ast';
import { ast } from '../../typescript/client.js';
import { descendants, hasModifier, isErased, isVariable, unwrapped } from './syntax.js';
import type { View } from './view.js';

/** These call the function that they are given at once. */
const EAGER_METHOD = /\.(map|flatMap|forEach|reduce|reduceRight|from)$/;

/** Whether the node runs later than the declaration around it: a function, or an instance's field. */
export function isDeferred(node: Node): boolean {
  return ast.isFunctionLike(node) || (ast.isPropertyDeclaration(node) && !hasModifier(node, 'static'));
}

/** The module's own declarations or values that an expression names, or else the expression. */
function meaningsOf(view: View, expression: Node): Node[] {
  const bare = unwrapped(expression);
  const symbol = (ast.isIdentifier(bare) || ast.isPropertyAccessExpression(bare)) && view.symbolAt(bare);
  if (!symbol) return [bare];
  return view
    .declarationsOf(view.unaliased(symbol))
    .filter((one) => view.isOwn(one) && !isVariable(one) && !ast.isParameterDeclaration(one))
    .map((one) => unwrapped((one as { initializer?: Node }).initializer ?? one));
}

/** The code of the module's own function that an expression names or is, if that is known. */
export function functionAt(view: View, expression: Node): Node | undefined {
  return meaningsOf(view, expression).find((one) => ast.isFunctionLike(one) && (one as { body?: Node }).body);
}

/** The classes among `nodes`, and the module's classes that they extend. */
export function withBases(view: View, nodes: readonly Node[]): Set<ClassLikeDeclaration> {
  const classes = new Set(nodes.filter(ast.isClassLikeDeclaration));
  for (const { heritageClauses } of classes) {
    const base = heritageClauses?.find((clause) => !isErased(clause))?.types[0];
    const meanings = base && ast.isExpressionWithTypeArguments(base) ? meaningsOf(view, base.expression) : [];
    for (const one of meanings.filter(ast.isClassLikeDeclaration)) classes.add(one);
  }
  return classes;
}

/** The members of the object that a node makes, as far as they are the module's. A class is such an object too. */
export function membersMadeBy(view: View, node: Node): readonly Node[] {
  if (ast.isObjectLiteralExpression(node)) return node.properties;
  const isInstance = ast.isNewExpression(node);
  return [...withBases(view, isInstance ? meaningsOf(view, node.expression) : [node])]
    .flatMap(({ members }) => [...members])
    .filter((member) => hasModifier(member, 'static') !== isInstance);
}

const hasOwnThis = (node: Node): boolean =>
  ast.isClassLikeDeclaration(node) || (ast.isFunctionLike(node) && !ast.isArrowFunction(node));

/** The uses of the `this` that a function or a field is given. */
export function thisIn(member: Node): Node[] {
  if (ast.isArrowFunction(member)) return [];
  const nodes = descendants(member, (node) => hasOwnThis(node) || isErased(node));
  return [...nodes].filter(({ kind }) => kind === ast.SyntaxKind.ThisKeyword);
}

function calledBy(view: View, node: Node): Node[] {
  if (ast.isNewExpression(node))
    return membersMadeBy(view, node).filter(
      (one) => ast.isConstructorDeclaration(one) || ast.isPropertyDeclaration(one),
    );
  if (!ast.isCallExpression(node)) return [];
  const callbacks = EAGER_METHOD.test(node.expression.getText()) ? node.arguments : [];
  return [node.expression, ...callbacks].flatMap((one) => functionAt(view, one) ?? []);
}

/** The nodes that run with a top-level declaration or statement, those of the functions that it calls included. */
export function evaluatedNodes(view: View, unit: Node): Node[] {
  const nodes: Node[] = [];
  // The set grows as it is read.
  const entered = new Set(isDeferred(unit) ? [] : [unit]);
  for (const root of entered) {
    for (const node of descendants(root, (inner) => isErased(inner) || isDeferred(inner))) {
      nodes.push(node);
      for (const called of calledBy(view, node)) entered.add(called);
    }
  }
  return nodes;
}
