// Takes a part out of a tree: a field, its keys, an element or a type argument.
import type { IndexInfo, Type } from 'typescript/sync';
import { ts } from '../../typescript/client.js';
import { isAssignable, keywordType, nameType, propertyNamed, typeOfSymbol } from '../answers.js';
import { alternativesOf, builtInName, referenceArguments } from '../context.js';
import { indexSignaturesOf } from '../evident.js';
import { isSymbolKeyed } from '../keys.js';
import { madeFrom, somewhereIn } from './reach.js';
import {
  ABSENT,
  alternativesIn,
  type BuiltIn,
  builtInOf,
  choicesOf,
  distinct,
  distribute,
  eitherOf,
  type Element,
  hasFlags,
  isChoice,
  isNever,
  isTooWide,
  type Key,
  NEVER,
  PLAIN,
  plainOf,
  plainTypeOf,
  resolved,
  type Scope,
  type Tree,
  unionOf,
  untagged,
  type WrittenSignature,
  withTags,
} from './tree.js';

export function isListName(name: string | undefined): boolean {
  return name === 'Array' || name === 'ReadonlyArray';
}

/** The key that one alternative stands for, if that is known. */
export function keyIn(tree: Tree): Key | undefined {
  const type = plainTypeOf(tree);
  return type?.isLiteralType() ? String(type.value) : type;
}

export function textOf(text: string, { context }: Scope): Tree {
  return plainOf(nameType(context, text));
}

export function isAbsent(tree: Tree): boolean {
  return isChoice(tree) ? tree.parts.every(isAbsent) : tree.kind === 'absent';
}

/** What is left of `tree & type`, if the type only narrows it. */
function narrowedBy(type: Type | undefined, tree: Tree, { context }: Scope): Tree | undefined {
  const F = ts.TypeFlags;
  if (!type || type.flags & F.Unknown) return type && tree;
  if (hasFlags(tree, F.Null | F.VoidLike)) return type.flags & (F.Null | F.VoidLike) ? tree : NEVER;
  // `keyof T & string` keeps the keys that are strings.
  if (hasFlags(tree, F.Literal) && type.flags & (F.Literal | F.String | F.Number | F.ESSymbol))
    return isAssignable(context, tree.type!(), type) ? tree : NEVER;
  // `T & {}` is how `NonNullable` is written.
  return type.isObjectType() &&
    type.getProperties().length === 0 &&
    isAssignable(context, keywordType(context, 'String'), type)
    ? tree
    : undefined;
}

function intersectTwo(a: Tree, b: Tree, scope: Scope): Tree {
  if (a.kind === 'absent' || b.kind === 'absent') return a.kind === 'absent' ? b : a;
  const { tags } = withTags(b, a.tags);
  const narrowed = narrowedBy(plainTypeOf(b), a, scope) ?? narrowedBy(plainTypeOf(a), b, scope);
  if (narrowed) return withTags(narrowed, tags);
  const parts = distinct(
    [a, b].flatMap((part) => (part.kind === 'intersection' ? part.parts : untagged(part))),
  );
  const whole = parts.length === 1 ? parts[0]! : { kind: 'intersection' as const, parts };
  return { ...whole, tags, description: a.description ?? b.description };
}

/** Also what several parts of one object say of one member, which some of them may lack. */
export function intersectionOf(trees: readonly Tree[], scope: Scope): Tree {
  const parts = distinct(trees.filter(({ kind }) => kind !== 'absent'));
  if (parts.length === 0) return ABSENT;
  if (isTooWide(parts)) return madeFrom(...parts);
  return parts.reduce((all, part) =>
    distribute(all, (a) => distribute(part, (b) => intersectTwo(a, b, scope))),
  );
}

/** The same list, with its elements known. A list that has no tags is otherwise only a type. */
function opened(tree: Tree, { context }: Scope): Tree {
  const type = plainTypeOf(tree);
  if (!type) return tree;
  const parts = referenceArguments(context, type).map(plainOf);
  const name = builtInName(context, type);
  if (!type.isTupleType()) return name ? builtInOf(name, ...parts) : tree;
  const { elementFlags, readonly } = type.getTarget();
  const elements = parts.map((part, index): Element => {
    const flags = elementFlags[index]!;
    if (flags & ts.ElementFlags.Variable) return { tree: builtInOf('Array', part), arity: 'rest' };
    return { tree: part, arity: flags & ts.ElementFlags.Optional ? 'optional' : 'required' };
  });
  return { kind: 'tuple', name: readonly ? 'ReadonlyArray' : 'Array', elements, tags: [] };
}

/** The tuples and the generic types of the language that one alternative is, or extends. */
export function builtInsOf(alternative: Tree, scope: Scope): BuiltIn[] {
  const tree = opened(resolved(alternative), scope);
  if (tree.kind === 'builtIn' || tree.kind === 'tuple') return [tree];
  const parts = tree.kind === 'object' ? tree.members.bases?.() : tree.kind === 'intersection' && tree.parts;
  return (parts || []).flatMap((part) => builtInsOf(part, scope));
}

/** Asks each list, map or promise in the tree for a part. Where there is none, the part is not followed. */
function inBuiltIns(whole: Tree, scope: Scope, partOf: (one: BuiltIn) => Tree): Tree {
  return distribute(whole, (tree) => {
    const found = builtInsOf(tree, scope).map((one) => resolved(partOf(one)));
    const hidden = tree.kind === 'intersection' ? tree.parts.filter(({ kind }) => kind === 'unfollowed') : [];
    return found.length > 0 ? intersectionOf([...found, ...hidden], scope) : somewhereIn(tree);
  });
}

export function itemsOf(elements: readonly Element[], scope: Scope): Tree[] {
  return elements.map(({ tree, arity }) => (arity === 'rest' ? argumentOf(tree, 0, scope) : tree));
}

/** A type argument of an array, a set, a map or a promise. That of a tuple is any of its elements. */
export function argumentOf(tree: Tree, index: number, scope: Scope): Tree {
  return inBuiltIns(tree, scope, (one) =>
    one.kind === 'tuple' ? unionOf(itemsOf(one.elements, scope)) : (one.parts[index] ?? PLAIN),
  );
}

/** One of the `count` elements of a tuple. */
export interface ElementPlace {
  readonly index: number;
  readonly count: number;
  readonly isRest?: boolean;
}

/** For a rest element it is the whole list. */
export function elementOf(tree: Tree, { index, count, isRest = false }: ElementPlace, scope: Scope): Tree {
  return inBuiltIns(tree, scope, (one) => {
    const element = one.kind === 'tuple' && one.elements.length === count ? one.elements[index] : undefined;
    if (element && (element.arity === 'rest') === isRest) return element.tree;
    const item = one.kind === 'tuple' ? eitherOf(itemsOf(one.elements, scope)) : one.parts[0]!;
    return isRest ? builtInOf('Array', item) : item;
  });
}

/** The index signature that a key of `owner` falls under. */
export function indexSignatureFor(owner: Type, key: Key, { context }: Scope): IndexInfo | undefined {
  const signatures = indexSignaturesOf(context, owner);
  const covers = ({ keyType }: IndexInfo): boolean => {
    if (typeof key !== 'string') return keyType === key;
    if (keyType.flags & ts.TypeFlags.Number) return /^-?\d/.test(key);
    return !(keyType.flags & ts.TypeFlags.String) && isAssignable(context, nameType(context, key), keyType);
  };
  return signatures.find(covers) ?? signatures.find(({ keyType }) => keyType.flags & ts.TypeFlags.String);
}

/** The checker's type for a key of `owner`, if it has that key. */
function typeAt(owner: Type, key: Key, scope: Scope): Type | undefined {
  const property = typeof key === 'string' && propertyNamed(owner, key);
  return property ? typeOfSymbol(scope.context, property) : indexSignatureFor(owner, key, scope)?.valueType;
}

/** What the tree holds under a key. */
export function valueAt(whole: Tree, key: Key, scope: Scope): Tree {
  return distribute(whole, (tree) => {
    if (tree.kind === 'absent') return ABSENT;
    if (tree.kind === 'object') return resolved(tree.members.valueAt?.(key) ?? ABSENT);
    if (tree.kind === 'intersection')
      return intersectionOf(
        tree.parts.map((part) => valueAt(part, key, scope)),
        scope,
      );
    if (tree.kind === 'plain' && tree.type) {
      const type = typeAt(tree.type(), key, scope);
      return type ? plainOf(type) : ABSENT;
    }
    const isIndex = typeof key === 'string' ? /^\d+$/.test(key) : key.flags & ts.TypeFlags.NumberLike;
    if (!isIndex || !('name' in tree && isListName(tree.name))) return eitherOf([somewhereIn(tree), ABSENT]);
    if (tree.kind === 'builtIn' || typeof key !== 'string') return argumentOf(tree, 0, scope);
    const restAt = tree.elements.findIndex(({ arity }) => arity === 'rest');
    if (restAt >= 0 && Number(key) >= restAt) return unionOf(itemsOf(tree.elements.slice(restAt), scope));
    return resolved(tree.elements[Number(key)]?.tree ?? ABSENT);
  });
}

/** The names of a type's fields, as the members of `keyof`. */
export function namesOf(type: Type, { context }: Scope): Tree[] {
  const typeOf = (name: string): Type =>
    /^(0|[1-9]\d*)$/.test(name)
      ? context.checker.getNumberLiteralType(Number(name))
      : nameType(context, name);
  return type.getProperties().flatMap((one) => (isSymbolKeyed(one) ? [] : plainOf(typeOf(one.name))));
}

/** `keyof`. A union has only the keys that all its members have. */
export function keysOf(whole: Tree, scope: Scope): Tree {
  const tree = resolved(whole);
  const keysOfEach = (parts: readonly Tree[]): Tree[] => parts.map((part) => keysOf(part, scope));
  const choices = choicesOf(tree);
  if (choices?.kind === 'either') return eitherOf(keysOfEach(choices.parts));
  if (choices) return choices.parts.length > 0 ? intersectionOf(keysOfEach(choices.parts), scope) : PLAIN;
  if (tree.kind === 'object') return tree.members.keys?.() ?? NEVER;
  if (tree.kind === 'intersection') return unionOf(keysOfEach(tree.parts));
  if (tree.kind === 'unfollowed') return somewhereIn(tree);
  const type = tree.type?.().getApparentType();
  if (!type || !(type.isObjectType() || type.isIntersectionType())) return PLAIN;
  const indexes = indexSignaturesOf(scope.context, type).map(({ keyType }) => plainOf(keyType));
  return unionOf([...namesOf(type, scope), ...indexes]);
}

/** Whether it is an intersection that no value can be, such as `{ kind: 'a' } & { kind: 'b' }`. */
function isImpossible(tree: Tree, scope: Scope): boolean {
  const types = tree.kind === 'intersection' ? tree.parts.flatMap((part) => plainTypeOf(part) ?? []) : [];
  return types
    .flatMap((type) => (type.isObjectType() ? type.getProperties() : []))
    .filter((property) => typeOfSymbol(scope.context, property).isLiteralType())
    .some(({ name }) => isNever(valueAt(tree, name, scope)));
}

/** `Holder[Index]`. */
export function indexed(holder: Tree, index: Tree, scope: Scope): Tree {
  const nothing = plainOf(keywordType(scope.context, 'Undefined'));
  const read = (one: Tree, key: Key): Tree => {
    if (isImpossible(one, scope)) return NEVER;
    const found = valueAt(one, key, scope);
    const value = distribute(found, (part) => (part.kind === 'absent' ? NEVER : part));
    if ('name' in one || isAbsent(found)) return value;
    // The tree of an optional field does not say that it may be `undefined`, which a condition can ask.
    const type = one.type && typeAt(one.type(), key, scope);
    if (!type) return unionOf([value, eitherOf([nothing, NEVER])]);
    const isOptional = alternativesOf(type).some(({ flags }) => flags & ts.TypeFlags.Undefined);
    if (found.kind === 'plain') return { ...found, type: () => type };
    return { ...(isOptional ? unionOf([value, nothing]) : value), type: () => type };
  };
  return distribute(index, (written) => {
    const key = keyIn(written);
    return key === undefined ? somewhereIn(holder) : distribute(holder, (one) => read(one, key));
  });
}

/** The ways to call it, in the order of its overloads. */
export function signaturesOf(whole: Tree): WrittenSignature[] {
  return alternativesIn(whole).flatMap((tree) => {
    if (tree.kind === 'intersection') return tree.parts.flatMap(signaturesOf);
    return (tree.kind === 'object' && tree.members.signatures?.()) || [];
  });
}

/** What is left once the built-in types that `names` matches are unwrapped, as `Awaited` unwraps promises. */
export function awaited(whole: Tree, scope: Scope, names = /^Promise(Like)?$/, depth = 0): Tree {
  // `type Later<T> = T | Promise<Later<T>>` has given all that it holds by now.
  if (depth > 4) return NEVER;
  const wrapperOf = (tree: Tree): Tree | undefined =>
    builtInsOf(tree, scope).find(({ name }) => names.test(name));
  const isThenable = (tree: Tree): boolean =>
    tree.kind === 'object' && !!tree.members.symbol && signaturesOf(valueAt(tree, 'then', scope)).length > 0;
  if (!alternativesIn(whole).some((tree) => wrapperOf(tree) ?? isThenable(tree))) return whole;
  return distribute(whole, (tree) => {
    const wrapper = wrapperOf(tree);
    if (wrapper) return withTags(awaited(argumentOf(wrapper, 0, scope), scope, names, depth + 1), tree.tags);
    return isThenable(tree) ? eitherOf([tree, madeFrom(tree)]) : tree;
  });
}
