// Expressions, whose trees are needed where a type is inferred: under `typeof`, or in a declaration with no annotation.
import type { CallExpression, NewExpression, Node } from 'typescript/ast';
import type { Signature, Symbol, Type } from 'typescript/sync';
import { carried, hasEffect } from '../../model/value-tags.js';
import { ast, ts } from '../../typescript/client.js';
import { typeArgumentsOf } from '../../typescript/nodes.js';
import { typeParameterNamesAround } from '../../typescript/type-parameters.js';
import { nameType, propertyNamed, typeOfNode, typeOfSymbol } from '../answers.js';
import { declarationsOf, originalOf, signatureDeclaration } from '../context.js';
import { valueSymbolAt } from '../references.js';
import { declaredOf, functionOf, holderOf, memberOf } from './declared.js';
import {
  argumentOf,
  awaited,
  combine,
  indexed,
  nameOfKey,
  namesOf,
  signaturesOf,
  valueAt,
} from './members.js';
import { leadsToTags, saidOf, unfollowed, unfollowedFrom } from './reach.js';
import { heldBy, parameterListOf, resultOf, tupleOf, withArguments } from './signatures.js';
import {
  alternativesIn,
  borrowed,
  builtInOf,
  eitherOf,
  isNever,
  isSameTag,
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
  type WrittenSignature,
} from './tree.js';

/** The scope of a node that was not reached through what is written: each type parameter around it may be `unknown`. */
export function scopeAround(node: Node, unknown: Tree, scope: Scope): Scope {
  return { ...scope, names: new Map(typeParameterNamesAround(node).map((name) => [name, unknown])) };
}

/**
 * Settles a doubt about a mapped type's property. If a tag may stand on it, and does stand on the declaration that the
 * checker says it was made from, then it holds.
 */
function confirmed(tree: Tree, property: Symbol, scope: Scope): Tree {
  const alternatives = alternativesIn(untagged(tree));
  const isHidden = alternatives.some(({ kind }) => kind === 'unfollowed');
  const possible = alternatives.flatMap(({ tags }) => tags);
  const [declaration, other] = isHidden || possible.length > 0 ? declarationsOf(scope.context, property) : [];
  if (!declaration || other) return tree;
  const { tags } = memberOf(property, [declaration], scopeAround(declaration, PLAIN, scope), () => PLAIN);
  const sure = carried(tags.filter((tag) => isHidden || possible.some((one) => isSameTag(one, tag))));
  if (!(property.flags & ts.SymbolFlags.Optional)) return withTags(tree, sure);
  // A field that has become optional has lost its default. Of one that was optional already, there is no telling.
  const whole = withTags(
    tree,
    sure.filter(({ name }) => name !== 'default'),
  );
  return (declaration as { postfixToken?: Node }).postfixToken?.getText() === '?'
    ? whole
    : withoutDefault(whole);
}

/** One of the checker's properties. Where the holder's tree does not explain it, its declaration still may. */
export function propertyOf(holder: Tree, property: Symbol, scope: Scope): Tree {
  const { context } = scope;
  const found = holder.kind === 'plain' ? [] : [valueAt(holder, nameType(context, property.name), scope)];
  const alternatives = found.flatMap(alternativesIn);
  const isExplained = (tree: Tree): boolean => tree.kind !== 'unfollowed' || tree.tags.length > 0;
  const isMapped = (property.checkFlags & ts.CheckFlags.Mapped) !== 0;
  if (alternatives.some(isExplained)) return isMapped ? confirmed(found[0]!, property, scope) : found[0]!;
  const unknown = unfollowedFrom(alternatives.length > 0 ? alternatives : [untagged(holder)], scope);
  const declarations = declarationsOf(context, originalOf(context, property));
  const said = declarations.flatMap((node) => saidOf(node).valueTags);
  // A mapped type's property keeps the declaration that it was made from, whatever it holds by now.
  if (isMapped || property.checkFlags & ts.CheckFlags.SyntheticProperty)
    return withTags(
      isMapped ? confirmed(unknown, property, scope) : unknown,
      carried(said.filter((tag) => !hasEffect(tag))),
    );
  if (unknown === PLAIN && said.length === 0 && !declarations.some((node) => leadsToTags(context, node)))
    return PLAIN;
  const [first] = declarations;
  if (!first) return unknown;
  if (!(property.flags & ts.SymbolFlags.ClassMember))
    return valueOf(first, originalOf(context, property), scopeAround(first, unknown, scope));
  const own = declarations.filter((node) => holderOf(node) === holderOf(first));
  const { modifierFlags = 0 } = first as { modifierFlags?: number };
  const hasBases = (holderOf(first) as { heritageClauses?: unknown }).heritageClauses !== undefined;
  const overrides = hasBases && !(modifierFlags & ts.ModifierFlags.Static);
  const inner = scopeAround(first, unknown, scope);
  if (overrides)
    return valueAt(declaredOf([holderOf(first)], inner), nameType(context, property.name), scope);
  return memberOf(property, own, inner, () => PLAIN);
}

/** What is written for one of the checker's signatures. There are several if the callee's tree leaves a choice. */
export function writtenSignatures(callee: Tree, signature: Signature, scope: Scope): WrittenSignature[] {
  const node = signatureDeclaration(scope.context, signature);
  if (!node) return [];
  const alternatives = alternativesIn(callee);
  const found = alternatives.flatMap(signaturesOf).filter((one) => one.node === node);
  const unknown =
    found.length > 0 ? alternatives.filter(({ kind }) => kind === 'unfollowed') : [untagged(callee)];
  if (unknown.length === 0) return found;
  return [...found, { node, scope: scopeAround(node, unfollowedFrom(unknown, scope), scope), inherited: [] }];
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
  const signature = context.checker.getResolvedSignature(node);
  const results = writtenSignatures(read(node.expression, scope), signature, scope).map((one) =>
    resultOf({ ...one, scope: withArguments(one.scope, one.node, written, inferred) }),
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
  const tree = read(holder, scope);
  // What a list or a map gives back is not followed, but its length is no element.
  return propertyOf(
    tree.kind === 'builtIn' || tree.kind === 'tuple' ? unfollowedFrom([untagged(tree)], scope) : tree,
    symbol,
    scope,
  );
}

function arrayOf(node: Node, items: readonly Node[], scope: Scope): Tree {
  const elements = items.map((item) =>
    ast.isSpreadElement(item)
      ? { tree: untagged(read(item.expression, scope)), arity: 'rest' as const }
      : { tree: read(item, scope), arity: 'required' as const },
  );
  if (typeOfNode(scope.context, node).isTupleType()) return tupleOf(elements, scope);
  const item = eitherOf(
    elements.map(({ tree, arity }) => (arity === 'rest' ? argumentOf(tree, 0, scope) : tree)),
  );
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
    return /^(?:[-+*/%^&|]|\*\*|[<>]+=?|[!=]==?|in|instanceof)$/.test(node.operatorToken.getText())
      ? PLAIN
      : undefined;
  }
  return ast.isPrefixUnaryExpression(node) || ast.isTemplateExpression(node) || ast.isTypeOfExpression(node)
    ? PLAIN
    : undefined;
}

/** `undefined` for an expression that is not understood. A value that is handed on leaves its default behind. */
export function expressionOf(node: Node, scope: Scope): Tree | undefined {
  const tree = formOf(node, scope);
  // Narrowing and widening give an expression another type than its declaration has.
  return tree && withoutDefault(borrowed(tree));
}
