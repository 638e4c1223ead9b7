// Finds the tree of each type that a macro reads, and of each part of it.
import type { Node } from 'typescript/ast';
import type { Signature, Symbol, Type } from 'typescript/sync';
import { isConstraint } from '../../model/constraint-rules.js';
import { ast, ts } from '../../typescript/client.js';
import { findExpression, nameNodeOf, parametersOf, typeArgumentsOf } from '../../typescript/nodes.js';
import { isAssignable, memoized, propertyNamed, typeOfSymbol } from '../answers.js';
import {
  builtInName,
  type CheckedType,
  declarationsOf,
  type ReadContext,
  referenceArguments,
  type Slot,
} from '../context.js';
import { referencedSymbol, typeWrittenAt } from '../references.js';
import { propertyOf, writtenSignatures } from './declared.js';
import {
  argumentOf,
  awaited,
  type ElementPlace,
  elementOf,
  indexSignatureFor,
  intersectionOf,
  isAbsent,
  keyIn,
  keysOf,
  valueAt,
} from './members.js';
import { asInherited, hiddenTagsOf, mayBe, prunedTo } from './pairing.js';
import { hasTags, reachableTags, saidOf, somewhereIn } from './reach.js';
import { parameterOf, resultOf } from './signatures.js';
import { formOf, instanceOf, newScope } from './syntax.js';
import {
  alternativesIn,
  borrowed,
  eitherOf,
  hasFlags,
  inherits,
  isAmong,
  isValueTag,
  type Key,
  PLAIN,
  type Scope,
  type Tag,
  type Tree,
  unionOf,
  untagged,
  without,
  type WrittenSignature,
} from './tree.js';

export { pair, type Paired, variantsOf } from './pairing.js';
export { isInOperator, saidOf, successorsOf } from './reach.js';
export { inherits, isValueTag, keyOf, PLAIN, type Tree } from './tree.js';

export const scopeOf = memoized(newScope);

/** For a type that is written nowhere in the macro's call. Its arguments have lost the aliases of primitives. */
function treeOfType(type: Type, scope: Scope): Tree {
  const alias = type.isObjectType() || type.isIntersectionType() ? type.getAliasSymbol() : undefined;
  const symbol =
    alias ?? (type.isClassOrInterface() || type.isTypeReference() ? type.getSymbol() : undefined);
  const types = alias ? type.getAliasTypeArguments() : referenceArguments(scope.context, type);
  const tree =
    symbol &&
    instanceOf(
      symbol,
      types.map((one) => treeOfType(one, scope)),
      scope,
    );
  return { ...(tree && hasTags(tree) ? tree : PLAIN), type: () => type };
}

/** A parameter, or else the result. */
function inSignature(callee: Tree, signature: Signature, parameter: Symbol | undefined, scope: Scope): Tree {
  const { context } = scope;
  const treeAt = (one: WrittenSignature, symbol: Symbol | undefined): Tree => {
    if (!symbol) return without('default', resultOf(one));
    const declaration = declarationsOf(context, symbol).find((node) => parametersOf(one.node).includes(node));
    return declaration ? parameterOf(one, declaration) : somewhereIn(callee);
  };
  const choose = (ones: readonly WrittenSignature[]): Tree =>
    eitherOf(ones.map((one) => treeAt(one, parameter)));
  const all = writtenSignatures(callee, signature, scope);
  const tree = all.length > 0 ? choose(all) : somewhereIn(callee);
  if (tree.kind !== 'either' || all.length === 1) return tree;
  // Overloads that one generic type has made share their declaration, and differ in their types.
  const fitting = all.filter(
    (one) =>
      signature
        .getParameters()
        .every((symbol) => mayBe(treeAt(one, symbol), typeOfSymbol(context, symbol), scope)) &&
      mayBe(treeAt(one, undefined), signature.getReturnType(), scope),
  );
  return fitting.length > 0 ? choose(fitting) : tree;
}

function inSlot({ owner, signature, parameter, element }: Slot, scope: Scope): Tree {
  const tree = inSignature(treeOf(owner), signature, parameter, scope);
  if (!parameter || !element || !hasTags(tree)) return tree;
  return elementOf(prunedTo(tree, typeOfSymbol(scope.context, parameter), scope), element, scope);
}

/** The tree of a macro's type argument, or of a member, a parameter or a result in it. */
const treeOf: (checked: CheckedType) => Tree = memoized((checked: CheckedType) => {
  const { context, slot, member, location, type } = checked;
  const scope = scopeOf(context);
  if (slot) return inSlot(slot, scope);
  if (member) return propertyOf(holderOf(member.owner), member.property, scope);
  const isInCall = context.source.fileName === location?.file;
  const node = typeArgumentsOf(context.call).find(({ end }) => isInCall && end === location.end);
  if (!node) return treeOfType(type, scope);
  // Few members of an interface may be needed. Looking for tags in all of it could cost more than reading those.
  const isDeclared =
    (referencedSymbol(context, node)?.flags ?? 0) & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
  const tree = isDeclared ? formOf(node, scope) : undefined;
  return tree ? { ...tree, type: () => typeWrittenAt(context, node) } : scope.read(node);
});

/** The tree of a type whose members are read. It may be only a part of what its place says, such as an element. */
export function holderOf(owner: CheckedType): Tree {
  const [tree, scope] = [treeOf(owner), scopeOf(owner.context)];
  if (tree.kind === 'either') return prunedTo(tree, owner.type, scope);
  const isOther = tree.kind === 'object' && tree.type && tree.type() !== owner.type && !owner.member;
  return isOther ? treeOfType(owner.type, scope) : tree;
}

/** A result is read once it has settled, and a stream one item at a time. */
const WRAPPERS = /^(Promise(Like)?|Async(Iterable|Iterator|IterableIterator|IteratorObject|Generator))$/;

/** The tree of the data that a macro's type argument, a member, a parameter or a result carries. */
export function dataOf(checked: CheckedType): Tree {
  const { context, type } = checked;
  const tree = treeOf(checked);
  if (!hasTags(tree)) return PLAIN;
  return WRAPPERS.test(builtInName(context, type) ?? '') ? tree : awaited(tree, scopeOf(context), WRAPPERS);
}

/** Where a part stands in the type that holds it. */
export type Place =
  | { readonly property: Symbol }
  /** Of an array, a set or a map. */
  | { readonly argument: number }
  | ElementPlace
  /** The values of an index signature. */
  | { readonly keyType: Type };

export function partOf(context: ReadContext, holder: Tree, place: Place): Tree {
  const scope = scopeOf(context);
  if ('property' in place) return propertyOf(holder, place.property, scope);
  if (holder.kind === 'plain') return PLAIN;
  if ('argument' in place) return argumentOf(holder, place.argument, scope);
  const tree = 'index' in place ? elementOf(holder, place, scope) : valueAt(holder, place.keyType, scope);
  if ('index' in place && place.isRest) return argumentOf(tree, 0, scope);
  return isAbsent(tree) ? somewhereIn(holder) : tree;
}

/** The tree of an index signature's keys, if it has any tags. */
export function indexKeysOf(context: ReadContext, holder: Tree, keyType: Type): Tree | undefined {
  if (holder.kind === 'plain') return undefined;
  // The checker makes a branded key of a mapped type anew, without its alias.
  const isOfKeyType = (type = keyType): boolean =>
    type === keyType ||
    (type.isIntersectionType() &&
      isAssignable(context, type, keyType) &&
      isAssignable(context, keyType, type));
  const keys = alternativesIn(keysOf(holder, scopeOf(context))).filter((key) => isOfKeyType(key.type?.()));
  const isUnion = holder.kind === 'object' && keys.every((key) => key.type);
  return keys.some((key) => leadsTo('constraint', context, key))
    ? (isUnion ? unionOf : eitherOf)(keys)
    : undefined;
}

/**
 * The tags of members that an index signature has swallowed. To the checker, `Omit` of a type with one has no named
 * members at all, so their values would pass under the signature.
 */
export function erasedTags(context: ReadContext, holder: Tree, type: Type, keyType: Type): Tag[] {
  if (!hasTags(holder)) return [];
  const scope = scopeOf(context);
  const isErased = (name: Key | undefined): name is string =>
    typeof name === 'string' &&
    !propertyNamed(type, name) &&
    indexSignatureFor(type, name, scope)?.keyType === keyType;
  const value = valueAt(holder, keyType, scope);
  const kept = reachableTags(value, context);
  const lost = alternativesIn(keysOf(holder, scope))
    .map(keyIn)
    .filter(isErased)
    .flatMap((name) => reachableTags(valueAt(holder, name, scope), context));
  // A member that is left out on purpose is not among the keys, and passes all the same.
  const omitted = alternativesIn(value)
    .flatMap(({ tags }) => tags)
    .filter(
      (tag) =>
        !isValueTag(tag) && isErased((nameNodeOf(tag.declaration) as { text?: string } | undefined)?.text),
    );
  return [...lost.filter((tag) => !isAmong(kept, tag)), ...omitted];
}

/** Whether a constraint, or a member with marks, can be reached from the tree. */
export function leadsTo(kind: 'constraint' | 'member', context: ReadContext, tree: Tree): boolean {
  return (
    hasTags(tree) &&
    reachableTags(tree, context).some(({ name }) => (isConstraint(name) ? 'constraint' : name) === kind)
  );
}

/** A `@skip` field in what a value is surely made from, whatever type the checker has given it. */
export function skippedFieldIn(context: ReadContext, tree: Tree): Node | undefined {
  const followed = alternativesIn(tree).filter((one) => one.kind !== 'unfollowed' && hasTags(untagged(one)));
  return followed
    .flatMap((one) => reachableTags(untagged(one), context))
    .flatMap((tag) => (isValueTag(tag) ? [] : tag.declaration))
    .find((node) => !ast.isFunctionLike(node) && saidOf(node).tags.has('skip'));
}

/** The type that a value has by what it overrides or implements, if that is one object type. */
export function inheritedTypeOf(tree: Tree): Type | undefined {
  const [only, other] = alternativesIn(asInherited(tree)).filter(
    (one) => !hasFlags(one, ts.TypeFlags.Nullable),
  );
  return inherits(tree) && !other ? only?.type?.() : undefined;
}

/** The tagged members whose value a property has. The `unsure` stand on an alternative, and the `unseen` behind what is not followed. */
export function sourcesOf(
  context: ReadContext,
  holder: Tree,
  property: Symbol,
): Record<'sure' | 'unsure' | 'unseen', Node[]> {
  const scope = scopeOf(context);
  const tree = prunedTo(propertyOf(holder, property, scope), typeOfSymbol(context, property), scope);
  const sureOf = (one: Tree): Tag[] => [
    ...one.tags,
    ...(one.kind === 'union' ? one.parts.flatMap(sureOf) : []),
  ];
  const membersIn = (tags: readonly Tag[]): Node[] =>
    tags.flatMap((tag) => (tag.name === 'member' ? tag.declaration : []));
  const alternatives = hasTags(tree) ? alternativesIn(tree) : [];
  return {
    sure: membersIn(sureOf(tree)),
    unsure: membersIn(alternatives.flatMap(({ tags }) => tags)),
    unseen: membersIn(alternatives.flatMap((one) => hiddenTagsOf(one, scope))),
  };
}

/** Where a custom codec has its wire type. */
export interface WrittenCodec {
  /** An entry of the option `with`. A class that is its own codec has none. */
  readonly entry?: CheckedType;
  /** Its place in the entry, if that is a list. */
  readonly element?: ElementPlace | undefined;
  /** The method that decodes, and then the one that encodes. */
  readonly methods: readonly (readonly [owner: Type, name: string])[];
}

/** The tree of a codec's wire type, which is what it decodes or else what it encodes to. */
export function wireOf(context: ReadContext, served: Tree, { entry, element, methods }: WrittenCodec): Tree {
  const scope = scopeOf(context);
  const { location } = entry ?? {};
  const whole = entry
    ? scope.read(location && findExpression(context.call, location.start, location.end))
    : served;
  const codec = element && hasTags(whole) ? elementOf(whole, element, scope) : whole;
  const trees = methods.map(([owner, name], index) => {
    const property = propertyNamed(owner, name)!;
    const [signature] = typeOfSymbol(context, property).getCallSignatures();
    const parameter = index === 0 ? signature!.getParameters()[0] : undefined;
    return index === 0 && !parameter
      ? PLAIN
      : inSignature(propertyOf(codec, property, scope), signature!, parameter, scope);
  });
  const wire = without('default', borrowed(trees.find(hasTags) ?? PLAIN));
  // A constraint on the served type is about the wire value, and so is one that was not followed there.
  return served.kind === 'unfollowed' ? intersectionOf([wire, served], scope) : wire;
}
