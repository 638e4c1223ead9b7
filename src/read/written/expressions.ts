// Expressions, whose trees are needed where a type is inferred: under `typeof`, or in a declaration with no annotation.
import type { BindingElement, CallExpression, FunctionTypeNode, NewExpression, Node } from 'typescript/ast';
import { ast, ts } from '../../typescript/client.js';
import {
  annotationOf,
  isSpread,
  parametersOf,
  typeArgumentsOf,
  typeParametersOf,
} from '../../typescript/nodes.js';
import { freeNamesOf } from '../../typescript/type-parameters.js';
import { propertyNamed, typeOfNode } from '../answers.js';
import { declarationsOf } from '../context.js';
import { valueSymbolAt } from '../references.js';
import { sortOfType } from './compare.js';
import { inferred } from './conditional.js';
import { declaredOf, propertyOf, valueOf, writtenSignatures } from './declared.js';
import { orInherited } from './inheritance.js';
import { awaited, builtInsOf, indexed, isAbsent, itemsOf, signaturesOf, valueAt } from './members.js';
import { hasTags, madeFrom, unfollowed } from './reach.js';
import { heldBy, isReassignedParameter, resultOf, tupleOf, withArguments } from './signatures.js';
import {
  alternativesIn,
  builtInOf,
  eitherOf,
  type Element,
  isNever,
  isValueTag,
  NEVER,
  PLAIN,
  plainOf,
  type Scope,
  type Tree,
  untagged,
} from './tree.js';

/** The function that a parameter's type is, if it may otherwise be only `null` or `undefined`. */
function callbackIn(type: Node): FunctionTypeNode | undefined {
  if (ast.isParenthesizedTypeNode(type)) return callbackIn(type.type);
  if (!ast.isUnionTypeNode(type)) return ast.isFunctionTypeNode(type) ? type : undefined;
  const [only, other] = [...type.types].filter((one) => !/^(null|undefined)$/.test(one.getText()));
  return only && !other ? callbackIn(only) : undefined;
}

/** What the arguments of a call say of one of the callee's type parameters. `undefined` if they say nothing. */
function inferredFrom(
  call: CallExpression | NewExpression,
  callee: Node,
  name: string,
  scope: Scope,
): Tree | undefined {
  const given = [...(call.arguments ?? [])];
  const mentions = (node: Node | undefined): node is Node => !!node && freeNamesOf(node).includes(name);
  const found = parametersOf(callee).flatMap((parameter, index) => {
    const [pattern, argument] = [annotationOf(parameter), given[index]];
    if (!argument || !mentions(pattern)) return [];
    if (isSpread(parameter) || given.some(ast.isSpreadElement)) return unfollowed([call], scope);
    const result = callbackIn(pattern)?.type;
    if (!result) return inferred(name, pattern, scope.read(argument), scope);
    // A callback's parameters take their types from the call, so only its result counts.
    if (!mentions(result)) return [];
    const [callback, other] = signaturesOf(scope.read(argument));
    return callback && !other
      ? inferred(name, result, resultOf(callback), scope)
      : unfollowed([argument], scope);
  });
  const tree = eitherOf(found);
  return isNever(tree) ? undefined : tree;
}

/** A list's `reduce` is declared to give one of its items, but a sum of them is a new value. */
function isTotal(call: CallExpression | NewExpression, scope: Scope): boolean {
  const { expression: callee, arguments: [step] = [] } = call;
  if (
    !ast.isPropertyAccessExpression(callee) ||
    !/^reduce(Right)?$/.test(callee.name.text) ||
    call.typeArguments
  )
    return false;
  const [callback] = signaturesOf(scope.read(step));
  return (
    !!callback &&
    sortOfType(scope.context, typeOfNode(scope.context, call)) === 'primitive' &&
    !hasTags(resultOf(callback))
  );
}

function callOf(node: CallExpression | NewExpression, scope: Scope): Tree {
  const { context } = scope;
  const written = typeArgumentsOf(node).map((argument) => scope.read(argument));
  const argumentsFor = (generic: Node, callee: Node): Tree[] =>
    written.length > 0
      ? written
      : typeParametersOf(generic).map(({ name, defaultType }) => {
          // That is how a promise's `then` says that it has no second callback.
          const isUnused = defaultType?.kind === ast.SyntaxKind.NeverKeyword;
          return (
            inferredFrom(node, callee, name.text, scope) ?? (isUnused ? NEVER : unfollowed([node], scope))
          );
        });
  if (ast.isNewExpression(node)) {
    const classes = declarationsOf(context, typeOfNode(context, node).getSymbol()).filter(
      ast.isClassLikeDeclaration,
    );
    if (classes[0])
      return declaredOf(classes, withArguments(scope, classes[0], argumentsFor(classes[0], classes[0])));
  }
  if (isTotal(node, scope)) return PLAIN;
  const signature = context.checker.getResolvedSignature(node);
  const results = writtenSignatures(scope.read(node.expression), signature, scope).map((one) =>
    resultOf({ ...one, scope: withArguments(one.scope, one.node, argumentsFor(one.node, one.node)) }),
  );
  return results.length > 0 ? eitherOf(results) : unfollowed([node], scope);
}

/** A name, which may be that of a member of `holder`. */
function namedOf(node: Node, holder: Node | undefined, scope: Scope): Tree | undefined {
  const symbol = valueSymbolAt(scope.context, node);
  // An index signature has no symbol for the name.
  if (ast.isPropertyAccessExpression(node) && !symbol?.declarations.length)
    return valueAt(scope.read(holder), node.name.text, scope);
  const isMember = holder && symbol && symbol.flags & ts.SymbolFlags.ClassMember;
  if (isMember) return propertyOf(scope.read(holder), symbol, scope);
  const tree = symbol && valueOf(symbol, scope);
  const isReplaced =
    tree?.tags.some(isValueTag) &&
    declarationsOf(scope.context, symbol).some((one) => isReassignedParameter(one, scope));
  return isReplaced ? untagged(tree!) : tree;
}

/** One name in a pattern such as `{ port }` or `[first]`. The value after its `=` is only a fallback. */
function unpacked(element: BindingElement, scope: Scope): Tree | undefined {
  const { parent: pattern, propertyName = element.name, initializer } = element;
  const { text } = propertyName as { text?: string };
  const name = ast.isArrayBindingPattern(pattern) ? String([...pattern.elements].indexOf(element)) : text;
  if (name === undefined || isSpread(element)) return undefined;
  const holder = heldBy(pattern.parent, scope);
  const property = holder.kind === 'unfollowed' && propertyNamed(typeOfNode(scope.context, pattern), name);
  const isField = property && ast.isObjectBindingPattern(pattern);
  const value = isField ? propertyOf(holder, property, scope) : valueAt(holder, name, scope);
  return initializer && !isAbsent(value) ? eitherOf([value, scope.read(initializer)]) : value;
}

function arrayOf(node: Node, items: readonly Node[], scope: Scope): Tree {
  const elements = items.map((item): Element => {
    if (!ast.isSpreadElement(item)) return { tree: scope.read(item), arity: 'required' };
    const list = untagged(scope.read(item.expression));
    // Iterating a map gives its entries, and not its first type argument.
    const isMap = alternativesIn(list).some((one) => builtInsOf(one, scope)[0]?.name.endsWith('Map'));
    return { tree: isMap ? madeFrom(list) : list, arity: 'rest' };
  });
  if (typeOfNode(scope.context, node).isTupleType()) return tupleOf(elements, scope);
  return builtInOf('Array', items.length > 0 ? eitherOf(itemsOf(elements, scope)) : PLAIN);
}

const ARITHMETIC = /^(?:(?:[-+*/%^&|]|\*\*|[<>]+)=?|[!=]==?|in|instanceof)$/;

/** `undefined` for an expression that is not understood. */
export function expressionOf(node: Node, scope: Scope): Tree | undefined {
  if (ast.isAsExpression(node) || ast.isTypeAssertion(node))
    return scope.read(node.type.getText() === 'const' ? node.expression : node.type);
  if (ast.isParenthesizedExpression(node) || ast.isNonNullExpression(node))
    return scope.read(node.expression);
  if (ast.isSatisfiesExpression(node))
    return orInherited(scope.read(node.expression), scope.read(node.type), scope);
  if (ast.isBindingElement(node)) return unpacked(node, scope);
  if (ast.isAwaitExpression(node)) return awaited(scope.read(node.expression), scope);
  if (ast.isIdentifier(node)) return namedOf(node, undefined, scope);
  if (ast.isPropertyAccessExpression(node)) return namedOf(node, node.expression, scope);
  if (ast.isQualifiedName(node)) return namedOf(node, node.left, scope);
  if (ast.isElementAccessExpression(node))
    return indexed(
      scope.read(node.expression),
      plainOf(typeOfNode(scope.context, node.argumentExpression)),
      scope,
    );
  if (ast.isCallExpression(node) || ast.isNewExpression(node)) return callOf(node, scope);
  if (ast.isArrayLiteralExpression(node)) return arrayOf(node, [...node.elements], scope);
  if (ast.isObjectLiteralExpression(node)) return declaredOf([node], scope);
  if (ast.isConditionalExpression(node))
    return eitherOf([scope.read(node.whenTrue), scope.read(node.whenFalse)]);
  const operator = ast.isBinaryExpression(node) ? node.operatorToken.getText() : '';
  if (ast.isBinaryExpression(node) && ['??', '||', '&&'].includes(operator))
    return eitherOf([scope.read(node.left), scope.read(node.right)]);
  // Arithmetic and literals make a new value, of which the tags around say nothing.
  const makers = [
    ast.isPrefixUnaryExpression,
    ast.isPostfixUnaryExpression,
    ast.isTemplateExpression,
    ast.isTypeOfExpression,
    ast.isLiteralExpression,
    ast.isBooleanLiteral,
  ];
  return ARITHMETIC.test(operator) || makers.some((is) => is(node)) ? PLAIN : undefined;
}
