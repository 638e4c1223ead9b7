// The functions that a member's value stands for, whose marks and tags the member then has.
import type { CallExpression, Node } from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { Problem } from '../model/problem.js';
import { ast } from '../typescript/client.js';
import { annotationOf, locationOf, nameNodeOf } from '../typescript/nodes.js';
import { isAssignable, typeOfNode, typeOfSymbol } from './answers.js';
import { readDeclarations } from './comments.js';
import { alternativesOf, declarationsOf, type ReadContext } from './context.js';
import { hasSignatures } from './evident.js';
import { valueSymbolAt } from './references.js';

export function callablesIn(context: ReadContext, type: Type): Type[] {
  return alternativesOf(type).filter(
    (one) => (one.isObjectType() || one.isIntersectionType()) && hasSignatures(context, one),
  );
}

const isSkipped = (declaration: Node): boolean =>
  readDeclarations(undefined, [declaration]).attributes.tags.has('skip');

/**
 * A call wraps the argument whose type its result has, or else perhaps its first function. That one may only be a helper which a
 * factory takes, and its `@skip` would then take the member past every interceptor.
 */
function wrappedBy(context: ReadContext, member: Node, call: CallExpression): Node[] {
  const given = [...call.arguments].map((node) => ({
    node,
    functions: functionsBehind(context, member, node),
  }));
  const result = given.some(({ functions }) => functions.length > 0) && typeOfNode(context, call);
  if (!result || callablesIn(context, result).length === 0) return [];
  const isAlike = (type: Type): boolean =>
    isAssignable(context, type, result) && isAssignable(context, result, type);
  const sure = given.find(({ node }) => isAlike(typeOfNode(context, node)));
  const { functions } =
    sure ?? given.find((one) => one.functions.length > 0 || ast.isFunctionLike(one.node))!;
  const skipped = functions.find(isSkipped);
  if (sure || !skipped) return functions.filter((node) => !ast.isClassLikeDeclaration(node));
  if (annotationOf(member) || isSkipped(member)) return [];
  throw new Problem(
    `This may wrap \`${nameNodeOf(skipped)?.getText()}\` or only use it, so @skip cannot follow.`,
    'If the mark should hold, write /** @skip */ here too. If not, declare the function with a written type.',
    locationOf(call),
  );
}

function functionsBehind(context: ReadContext, member: Node, value: Node): Node[] {
  const { isAssertionExpression, isNonNullExpression, isParenthesizedExpression, isSatisfiesExpression } =
    ast;
  if (
    isAssertionExpression(value) ||
    isNonNullExpression(value) ||
    isParenthesizedExpression(value) ||
    isSatisfiesExpression(value)
  )
    return functionsBehind(context, member, value.expression);
  if (ast.isCallExpression(value)) {
    const { expression: callee } = value;
    const isBound = ast.isPropertyAccessExpression(callee) && callee.name.text === 'bind';
    return isBound ? functionsBehind(context, member, callee.expression) : wrappedBy(context, member, value);
  }
  const symbol = valueSymbolAt(context, value);
  const isFunction = symbol && callablesIn(context, typeOfSymbol(context, symbol)).length > 0;
  return isFunction ? declarationsOf(context, symbol) : [];
}

/** What a member names, binds or wraps, as in `{ wipe }`, `store.wipe.bind(store)` and `logged(wipe)`. */
export function namedFunctions(context: ReadContext, member: Node): Node[] {
  const value = ast.isShorthandPropertyAssignment(member)
    ? member.name
    : (member as { initializer?: Node }).initializer;
  return value ? functionsBehind(context, member, value) : [];
}
