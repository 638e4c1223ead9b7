// Expressions, whose trees are needed where a type is inferred: under `typeof`, or in a declaration with no annotation.
import type { CallExpression, NewExpression, Node } from 'typescript/ast';
import type { Symbol, Type } from 'typescript/sync';
import { ast, ts } from '../../typescript/client.js';
import {
  annotationOf,
  isSpread,
  parametersOf,
  typeArgumentsOf,
  typeParametersOf,
} from '../../typescript/nodes.js';
import { freeNamesOf } from '../../typescript/type-parameters.js';
import { nameType, propertyNamed, typeOfNode, typeOfSymbol } from '../answers.js';
import { declarationsOf } from '../context.js';
import { valueSymbolAt } from '../references.js';
import { declaredOf, functionOf } from './declared.js';
import {
  argumentOf,
  awaited,
  builtInsOf,
  combine,
  indexed,
  nameOfKey,
  namesOf,
  signaturesOf,
  valueAt,
} from './members.js';
import { propertyOf, writtenSignatures } from './properties.js';
import { saidOf, unfollowed, unfollowedFrom } from './reach.js';
import { heldBy, parameterListOf, resultOf, tupleOf, withArguments } from './signatures.js';
import {
  alternativesIn,
  borrowed,
  builtInOf,
  eitherOf,
  isNever,
  type Members,
  NEVER,
  PLAIN,
  plainOf,
  read,
  type Scope,
  type Tree,
  unionOf,
  untagged,
  withoutDefault,
  withTags,
} from './tree.js';

/** Whether it is written as a list or an iterable of the type parameter `name`. */
function holdsOnly(type: Node, name: string): boolean {
  const forms = [`${name}[]`, `readonly ${name}[]`, `Iterable<${name}>`, `ArrayLike<${name}>`];
  return (ast.isUnionTypeNode(type) ? [...type.types] : [type]).every((one) => forms.includes(one.getText()));
}

/** What iterating gives. For a map that is its entries, and not its first type argument. */
function itemOf(iterable: Tree, scope: Scope): Tree {
  const isMap = alternativesIn(iterable).some((one) =>
    builtInsOf(one, scope).some(({ name }) => name.endsWith('Map')),
  );
  return isMap ? unfollowedFrom([iterable], scope) : argumentOf(iterable, 0, scope);
}

/**
 * A type argument that is inferred from an argument of that type or a list of them, or from what a callback returns.
 * `undefined` if it could come from anywhere else.
 */
function inferredFrom(
  call: CallExpression | NewExpression,
  callee: Node,
  name: string,
  scope: Scope,
): Tree | undefined {
  const given = [...(call.arguments ?? [])];
  const mentions = (node: Node | undefined): boolean => !!node && freeNamesOf(node).includes(name);
  const found = parametersOf(callee).flatMap((parameter, index): (Tree | undefined)[] => {
    const [type, argument] = [annotationOf(parameter), given[index]];
    if (!type || !argument || !mentions(type)) return [];
    if (isSpread(parameter) || given.some(ast.isSpreadElement)) return [undefined];
    if (type.getText() === name) return [read(argument, scope)];
    if (!ast.isFunctionTypeNode(type))
      return [holdsOnly(type, name) ? itemOf(read(argument, scope), scope) : undefined];
    if (!mentions(type.type)) return [];
    const [callback, other] = signaturesOf(read(argument, scope));
    if (type.type!.getText() !== name || other) return [undefined];
    return [callback ? resultOf(callback) : unfollowed([argument], scope)];
  });
  return found.length > 0 && found.every((tree) => tree !== undefined) ? eitherOf(found) : undefined;
}

function callOf(node: CallExpression | NewExpression, scope: Scope): Tree {
  const { context } = scope;
  const written = typeArgumentsOf(node).map((argument) => read(argument, scope));
  // Type arguments that are inferred come from the call's arguments, or from the place that takes its result.
  const inferred = written.length > 0 ? undefined : unfollowed([node], scope);
  if (ast.isNewExpression(node)) {
    const symbol = typeOfNode(context, node).getSymbol();
    const classes = declarationsOf(context, symbol).filter(ast.isClassLikeDeclaration);
    if (classes[0]) return declaredOf(classes, withArguments(scope, classes[0], written, inferred));
  }
  const argumentsFor = (callee: Node): Tree[] =>
    inferred
      ? typeParametersOf(callee).map(({ name }) => inferredFrom(node, callee, name.text, scope) ?? inferred)
      : written;
  const signature = context.checker.getResolvedSignature(node);
  const results = writtenSignatures(read(node.expression, scope), signature, scope).map((one) =>
    resultOf({ ...one, scope: withArguments(one.scope, one.node, argumentsFor(one.node), inferred) }),
  );
  return results.length > 0 ? eitherOf(results) : unfollowed([node], scope);
}

/** A module, a namespace or a class itself. Its members are read from their own declarations. */
function containerOf(symbol: Symbol, nodes: readonly Node[], scope: Scope): Tree {
  const type = (): Type => typeOfSymbol(scope.context, symbol);
  const [owner] = nodes.filter(ast.isClassLikeDeclaration);
  const unknown = (): Tree => unfollowed(nodes, scope);
  const members: Members = {
    valueAt(key) {
      const property = propertyNamed(type(), nameOfKey(key));
      return property ? propertyOf(PLAIN, property, scope) : NEVER;
    },
    keys: () => unionOf(namesOf(type(), scope)),
    bases: () => [],
    signatures: () => [],
    construction:
      owner &&
      (() => {
        const inner = withArguments(scope, owner, [], PLAIN);
        const [node, other] = [...owner.members].filter(ast.isConstructorDeclaration);
        const parameters =
          node && !other ? parameterListOf({ node, scope: inner, inherited: [] }) : unknown();
        return { parameters, instance: declaredOf([owner], inner) };
      }),
  };
  return { kind: 'object', origin: { nodes, scope }, members, tags: [], type };
}

/** A variable, a function, or something that a namespace exports. */
export function valueOf(node: Node, symbol: Symbol | undefined, scope: Scope): Tree {
  const declarations = declarationsOf(scope.context, symbol).filter(
    (one) => !ast.isInterfaceDeclaration(one) && !ast.isTypeAliasDeclaration(one),
  );
  const functions = declarations.filter(ast.isFunctionDeclaration);
  if (functions.length > 0) return functionOf(functions, scope);
  if (symbol && symbol.flags & (ts.SymbolFlags.ValueModule | ts.SymbolFlags.Class))
    return containerOf(symbol, declarations, scope);
  if (symbol && symbol.flags & (ts.SymbolFlags.Enum | ts.SymbolFlags.EnumMember)) return PLAIN;
  const holdsValue = (one: Node): boolean =>
    ast.isVariableDeclaration(one) || ast.isParameterDeclaration(one) || ast.isBindingElement(one);
  if (declarations.length === 0 || !declarations.every(holdsValue)) return unfollowed([node], scope);
  return combine(
    declarations.map((one) => withTags(heldBy(one, scope), saidOf(one).valueTags)),
    scope,
  );
}

function accessOf(node: Node, holder: Node, scope: Scope): Tree {
  const symbol = valueSymbolAt(scope.context, node);
  const { Property, Method, Accessor } = ts.SymbolFlags;
  // An index signature has no symbol for the name.
  if (ast.isPropertyAccessExpression(node) && !symbol?.declarations.length)
    return valueAt(read(holder, scope), nameType(scope.context, node.name.text), scope);
  if (!symbol || !(symbol.flags & (Property | Method | Accessor))) return valueOf(node, symbol, scope);
  return propertyOf(read(holder, scope), symbol, scope);
}

function arrayOf(node: Node, items: readonly Node[], scope: Scope): Tree {
  const elements = items.map((item) =>
    ast.isSpreadElement(item)
      ? { tree: untagged(read(item.expression, scope)), arity: 'rest' as const }
      : { tree: read(item, scope), arity: 'required' as const },
  );
  if (typeOfNode(scope.context, node).isTupleType()) return tupleOf(elements, scope);
  const item = eitherOf(elements.map(({ tree, arity }) => (arity === 'rest' ? itemOf(tree, scope) : tree)));
  return builtInOf('Array', [isNever(item) ? PLAIN : item]);
}

function formOf(node: Node, scope: Scope): Tree | undefined {
  const K = ast.SyntaxKind;
  if (ast.isAsExpression(node) || ast.isTypeAssertion(node))
    return read(node.type.getText() === 'const' ? node.expression : node.type, scope);
  if (ast.isParenthesizedExpression(node) || ast.isNonNullExpression(node) || ast.isSatisfiesExpression(node))
    return read(node.expression, scope);
  if (ast.isAwaitExpression(node)) return awaited(read(node.expression, scope), scope);
  if (ast.isIdentifier(node)) return valueOf(node, valueSymbolAt(scope.context, node), scope);
  if (ast.isPropertyAccessExpression(node)) return accessOf(node, node.expression, scope);
  if (ast.isQualifiedName(node)) return accessOf(node, node.left, scope);
  if (ast.isElementAccessExpression(node))
    return indexed(
      read(node.expression, scope),
      plainOf(typeOfNode(scope.context, node.argumentExpression)),
      scope,
    );
  if (ast.isCallExpression(node) || ast.isNewExpression(node)) return callOf(node, scope);
  if (ast.isArrayLiteralExpression(node)) return arrayOf(node, [...node.elements], scope);
  if (ast.isObjectLiteralExpression(node)) return declaredOf([node], scope);
  if (ast.isConditionalExpression(node))
    return eitherOf([read(node.whenTrue, scope), read(node.whenFalse, scope)]);
  if (ast.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    if (kind === K.QuestionQuestionToken || kind === K.BarBarToken || kind === K.AmpersandAmpersandToken)
      return eitherOf([read(node.left, scope), read(node.right, scope)]);
    // Arithmetic makes a new value, of which the tags of its operands say nothing.
    return /^(?:(?:[-+*/%^&|]|\*\*|[<>]+)=?|[!=]==?|in|instanceof)$/.test(node.operatorToken.getText())
      ? PLAIN
      : undefined;
  }
  return ast.isPrefixUnaryExpression(node) ||
    ast.isPostfixUnaryExpression(node) ||
    ast.isTemplateExpression(node) ||
    ast.isTypeOfExpression(node)
    ? PLAIN
    : undefined;
}

/** `undefined` for an expression that is not understood. A value that is handed on leaves its default behind. */
export function expressionOf(node: Node, scope: Scope): Tree | undefined {
  const tree = formOf(node, scope);
  // Narrowing and widening give an expression another type than its declaration has.
  return tree && withoutDefault(borrowed(tree));
}
