// The trees of what declares members: interfaces, classes, literals, modules and functions.
import type { IndexSignatureDeclaration, Node } from 'typescript/ast';
import type { IndexInfo, Signature, Symbol, Type } from 'typescript/sync';
import { hasEffect, type ValueTag } from '../../model/value-tags.js';
import { ast, ts } from '../../typescript/client.js';
import { nameNodeOf } from '../../typescript/nodes.js';
import { typeParameterNamesAround } from '../../typescript/type-parameters.js';
import { memoized, once, propertyNamed, typeOfNode, typeOfSymbol } from '../answers.js';
import { readDeclarations } from '../comments.js';
import { declarationsOf, originalOf, signatureDeclaration } from '../context.js';
import { indexSignaturesOf } from '../evident.js';
import { heritageOf, holderOf, isStatic, overriddenMembers } from '../overrides.js';
import { orInherited } from './inheritance.js';
import {
  indexSignatureFor,
  intersectionOf,
  isAbsent,
  keyIn,
  keysOf,
  namesOf,
  signaturesOf,
  valueAt,
} from './members.js';
import { hasTags, leadsToTags, madeFrom, memberTagsOf, saidOf, unfollowed } from './reach.js';
import { heldBy, parameterListOf, withArguments } from './signatures.js';
import {
  ABSENT,
  alternativesIn,
  carried,
  eitherOf,
  isAmong,
  isValueTag,
  type Key,
  objectOf,
  PLAIN,
  plainOf,
  resolved,
  type Scope,
  type Tree,
  unionOf,
  untagged,
  withNames,
  without,
  withTags,
  type WrittenSignature,
} from './tree.js';

/** The scope of a node that was not reached through what is written: each type parameter around it may be `unknown`. */
function scopeAround(node: Node, unknown: Tree, scope: Scope): Scope {
  return { ...scope, names: new Map(typeParameterNamesAround(node).map((name) => [name, unknown])) };
}

/** A function, or the overloads of one. */
export function functionOf(nodes: readonly Node[], scope: Scope, inherited: WrittenSignature[] = []): Tree {
  // Callers do not see the signature that implements overloads.
  const overloads = nodes.filter((node) => !(node as { body?: Node }).body);
  const signatures = (overloads.length > 0 ? overloads : nodes).map((node) => ({ node, scope, inherited }));
  // Its origin leads to all that it inherits.
  const bases = inherited.map(
    (base, index) => [String(index), objectOf([base.node], base.scope, {})] as const,
  );
  return objectOf(nodes, withNames(scope, ...bases), { signatures: () => signatures });
}

/** The function that a declaration is, or is written to hold. */
function functionIn(declaration: Node): Node[] {
  if (ast.isAccessorDeclaration(declaration)) return [];
  const { type, initializer } = declaration as { type?: Node; initializer?: Node };
  return [declaration, type ?? initializer]
    .filter((node) => node !== undefined)
    .filter(ast.isFunctionLike)
    .slice(0, 1);
}

/** A member or a variable, with its tags. `base` is what it overrides or implements. */
function memberOf(declarations: readonly Node[], scope: Scope, base = ABSENT): Tree {
  const inherited = alternativesIn(base).flatMap(({ tags }) => tags.filter((tag) => !isValueTag(tag)));
  const sources = [...declarations.flatMap(memberTagsOf), ...inherited];
  const functions = declarations.flatMap(functionIn);
  if (functions.length > 0) return withTags(functionOf(functions, scope, signaturesOf(base)), sources);
  const basesOf = (node: Node): Node[] => overriddenMembers(scope.context, node);
  // A base such as `Partial<T>` has lost the default that its declaration still shows.
  const isDropped = ({ name, isCarried }: ValueTag): boolean =>
    name === 'default' && !!isCarried && !isAbsent(base) && !base.tags.some((tag) => tag.name === name);
  const said = readDeclarations('field', declarations, basesOf).attributes.valueTags;
  const valueTags = said.filter((tag) => !isDropped(tag));
  const held = intersectionOf(
    declarations.map((declaration) => heldBy(declaration, scope)),
    scope,
  );
  // A tag of the field replaces the one of that name which it would inherit.
  const tags = base.tags.filter((tag) => !valueTags.some(({ name }) => name === tag.name));
  return withTags(orInherited(held, { ...base, tags }, scope), [...valueTags, ...sources]);
}

/** One member as several bases have it. The checker shows the signatures of only one, so each is told of the others. */
function joined(trees: readonly Tree[], scope: Scope): Tree {
  const whole = intersectionOf(trees, scope);
  const lists = trees.map(signaturesOf);
  const isFollowed = (tree: Tree, at: number): boolean => lists[at]!.length > 0 || !hasTags(tree);
  if (trees.length < 2 || !hasTags(whole) || !trees.every(isFollowed)) return whole;
  const signatures = lists.flatMap((list) =>
    list.map((one) => ({
      ...one,
      inherited: [...(one.inherited ?? []), ...lists.filter((other) => other !== list).flat()],
      isShared: true,
    })),
  );
  const origin = withNames(scope, ...trees.map((tree, index) => [String(index), tree] as const));
  return withTags(objectOf([], origin, { signatures: () => signatures }), whole.tags);
}

/** `nodes` are the declarations of one type, and `outer` binds its type parameters. */
export function declaredOf(nodes: readonly Node[], outer: Scope): Tree {
  const { context } = outer;
  const isLiteral = ast.isObjectLiteralExpression(nodes[0]!);
  const isNamed = !isLiteral && !ast.isTypeLiteralNode(nodes[0]!);
  /** The type as it is declared, with its type parameters still in it. */
  const declared = (): Type => typeOfNode(context, nodes[0]!);
  const contracts = nodes.flatMap((node) => heritageOf(node, 'implements'));
  const bases = once(() =>
    nodes.flatMap((node) => heritageOf(node, 'extends')).map((node) => outer.read(node)),
  );
  const scope = once(() => (ast.isTypeLiteralNode(nodes[0]!) ? outer : withNames(outer, ['this', tree])));
  const isOwn = (member: Node): boolean => nodes.includes(holderOf(member));
  const ownIndex = (signature: IndexInfo | undefined): IndexSignatureDeclaration | undefined => {
    const node = signature?.declaration?.resolve(context.program.getProject());
    return node && ast.isIndexSignatureDeclaration(node) && isOwn(node) ? node : undefined;
  };

  const readValue = (key: Key): Tree => {
    const inAll = (trees: readonly Tree[]): Tree[] => trees.map((base) => valueAt(base, key, outer));
    const property = typeof key === 'string' ? propertyNamed(declared(), key) : undefined;
    const signature = property ? undefined : indexSignatureFor(declared(), key, outer);
    if (!property && !signature) return ABSENT;
    const index = ownIndex(signature);
    if (index) return withTags(scope().read(index.type), saidOf(index).valueTags);
    const declarations = declarationsOf(context, property);
    if (declarations.length > 0 && declarations.every(isOwn)) {
      const overridden = inAll([...(isLiteral ? [] : bases()), ...contracts.map((node) => outer.read(node))]);
      const own = memberOf(declarations, scope(), intersectionOf(overridden, outer));
      // Of merged declarations, the one that has a method need not be the one that names its base.
      const isMerged = nodes.length > 1 && signaturesOf(own).length > 0;
      return isMerged ? joined([own, ...overridden.filter(hasTags)], outer) : own;
    }
    const inherited = inAll(bases()).filter((value) => !isAbsent(value));
    if (inherited.length === 0 || declarations.some(isOwn)) return unfollowed(nodes, outer);
    if (isLiteral) return eitherOf(inherited);
    const promised = inAll(contracts.map((node) => outer.read(node))).filter((value) => !isAbsent(value));
    return joined([...inherited, ...promised.filter(hasTags)], outer);
  };

  const keyOfIndex = (signature: IndexInfo): Tree => {
    const index = ownIndex(signature);
    if (index) return heldBy(index.parameters[0]!, scope());
    const inherited = bases().flatMap((base) => alternativesIn(keysOf(base, outer)));
    const possible = inherited.filter((key) => !key.type || key.type() === signature.keyType);
    // A base may have names that only the signature is left of.
    const names = inherited.filter((key) => typeof keyIn(key) === 'string');
    return unionOf([possible.length > 0 ? eitherOf(possible) : plainOf(signature.keyType), ...names]);
  };

  const tree = objectOf([...nodes, ...(isLiteral ? contracts : [])], outer, {
    symbol: () => declared().getSymbol(),
    valueAt: memoized(readValue, new Map()),
    keys: once(() =>
      unionOf([...namesOf(declared(), outer), ...indexSignaturesOf(context, declared()).map(keyOfIndex)]),
    ),
    bases: () => (isLiteral ? [] : bases()),
    signatures: once(() => [
      ...nodes
        .flatMap((node) => [...((node as { members?: readonly Node[] }).members ?? [])])
        .flatMap((node) => (ast.isCallSignatureDeclaration(node) ? { node, scope: scope() } : [])),
      ...bases().flatMap(signaturesOf),
    ]),
  });
  if (!isNamed) return tree;
  // An interface that extends a list with `@minItems` is such a list.
  const inherited = bases().flatMap((base) =>
    without('default', base).tags.filter(isValueTag).filter(hasEffect),
  );
  return withTags(tree, [...nodes.flatMap((node) => saidOf(node).valueTags), ...carried(inherited)]);
}

/** A variable or a function. A module, a namespace or a class itself has its members read from their own declarations. */
export function valueOf(symbol: Symbol, scope: Scope): Tree {
  const { Enum, EnumMember, Function, Variable, ValueModule, Class } = ts.SymbolFlags;
  const nodes = declarationsOf(scope.context, symbol).filter(
    (one) => !ast.isInterfaceDeclaration(one) && !ast.isTypeAliasDeclaration(one),
  );
  if (symbol.flags & (Enum | EnumMember)) return PLAIN;
  if (symbol.flags & (Function | Variable) && nodes.length > 0) return memberOf(nodes, scope);
  if (!(symbol.flags & (ValueModule | Class))) return unfollowed(nodes, scope);
  const type = (): Type => typeOfSymbol(scope.context, symbol);
  const owner = nodes.find(ast.isClassLikeDeclaration);
  const construction = (): { parameters: Tree; instance: Tree } => {
    const inner = withArguments(scope, owner!, []);
    const [node, other] = [...owner!.members].filter(ast.isConstructorDeclaration);
    const parameters = node && !other ? parameterListOf({ node, scope: inner }) : unfollowed(nodes, scope);
    return { parameters, instance: declaredOf([owner!], inner) };
  };
  const tree = objectOf(nodes, scope, {
    valueAt(key) {
      const property = typeof key === 'string' && propertyNamed(type(), key);
      return property ? propertyOf(PLAIN, property, scope) : ABSENT;
    },
    keys: () => unionOf(namesOf(type(), scope)),
    ...(owner && { construction }),
  });
  return { ...tree, type };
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
  const { tags } = memberOf([declaration], scopeAround(declaration, PLAIN, scope));
  const sure = carried(tags.filter((tag) => isHidden || isAmong(possible, tag)));
  if (!(property.flags & ts.SymbolFlags.Optional)) return withTags(tree, sure);
  // A field that has become optional has lost its default. Of one that was optional already, there is no telling.
  const whole = withTags(
    tree,
    sure.filter(({ name }) => name !== 'default'),
  );
  return (declaration as { postfixToken?: Node }).postfixToken?.getText() === '?'
    ? whole
    : without('default', whole);
}

/** One of the checker's properties. Where the holder's tree does not explain it, its declaration still may. */
export function propertyOf(holder: Tree, property: Symbol, scope: Scope): Tree {
  const { context } = scope;
  const found = holder.kind === 'plain' ? ABSENT : valueAt(holder, property.name, scope);
  const alternatives = alternativesIn(found).filter(({ kind }) => kind !== 'absent');
  const isExplained = (tree: Tree): boolean => tree.kind !== 'unfollowed' || tree.tags.length > 0;
  const isMapped = (property.checkFlags & ts.CheckFlags.Mapped) !== 0;
  if (alternatives.some(isExplained)) return isMapped ? confirmed(found, property, scope) : found;
  const unknown = madeFrom(...(alternatives.length > 0 ? alternatives : [untagged(holder)]));
  const original = originalOf(context, property);
  const declarations = declarationsOf(context, original);
  const said = declarations.flatMap((node) => saidOf(node).valueTags);
  // A mapped type's property keeps the declaration that it was made from, whatever it holds by now.
  if (isMapped || property.checkFlags & ts.CheckFlags.SyntheticProperty) {
    const notes = carried(said.filter((tag) => !hasEffect(tag)));
    return withTags(isMapped ? confirmed(unknown, property, scope) : unknown, notes);
  }
  if (unknown === PLAIN && said.length === 0 && !declarations.some((node) => leadsToTags(context, node)))
    return PLAIN;
  const [first] = declarations;
  if (!first) return unknown;
  if (!(original.flags & ts.SymbolFlags.ClassMember)) return valueOf(original, scope);
  const [owner, around] = [holderOf(first), scopeAround(first, unknown, scope)];
  // The language declares `get` for every `Map<K, V>`, and the tree has the arguments of this one.
  if (holder.kind === 'builtIn' && nameNodeOf(owner)?.getText() === holder.name)
    return memberOf(
      declarations,
      withArguments(withNames(around, ['this', holder]), owner, holder.parts.map(resolved)),
    );
  const mayOverride = (owner as { heritageClauses?: unknown }).heritageClauses && !isStatic(first);
  if (mayOverride) return valueAt(declaredOf([owner], around), property.name, scope);
  return memberOf(
    declarations.filter((node) => holderOf(node) === owner),
    around,
  );
}

/** What is written for one of the checker's signatures. There are several if the callee's tree leaves a choice. */
export function writtenSignatures(callee: Tree, signature: Signature, scope: Scope): WrittenSignature[] {
  const node = signatureDeclaration(scope.context, signature);
  if (!node) return [];
  const found = signaturesOf(callee).filter((one) => one.node === node);
  const unknown =
    found.length > 0
      ? alternativesIn(callee).filter(({ kind }) => kind === 'unfollowed')
      : [untagged(callee)];
  if (unknown.length === 0) return found;
  // The checker's signature may be that of a base without tags, of which the tree says nothing.
  const inherited = found.length > 0 ? [] : signaturesOf(callee).filter(({ isShared }) => isShared);
  return [...found, { node, scope: scopeAround(node, madeFrom(...unknown), scope), inherited }];
}
