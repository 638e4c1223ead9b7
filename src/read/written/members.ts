// Takes a part out of a tree: a field, its keys, an element or a type argument.
import type { IndexInfo, Type } from 'typescript/sync';
import { ts } from '../../typescript/client.js';
import { isAssignable, keywordType, nameType, propertyNamed, typeOfSymbol } from '../answers.js';
import { alternativesOf, builtInName, referenceArguments } from '../context.js';
import { indexSignaturesOf } from '../evident.js';
import { isSymbolKeyed } from '../keys.js';
import { unfollowedFrom } from './reach.js';
import {
  alternativesIn,
  builtInOf,
  distribute,
  eitherOf,
  type Element,
  hasFlags,
  isNever,
  isTooWide,
  keyOf,
  NEVER,
  PLAIN,
  plainOf,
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

/** The name of a field, if the key is one. */
export function nameOfKey(key: Type | undefined): string | undefined {
  return key?.isLiteralType() ? String(key.value) : undefined;
}

function intersectTwo(a: Tree, b: Tree, { context }: Scope): Tree {
  const F = ts.TypeFlags;
  const tags = withTags(b, a.tags).tags;
  for (const [one, other] of [
    [a, b],
    [b, a],
  ] as const) {
    const type = other.kind === 'plain' ? other.type?.() : undefined;
    if (!type) continue;
    if (type.flags & F.Unknown) return { ...one, tags };
    if (hasFlags(one, F.Null | F.VoidLike)) return type.flags & (F.Null | F.VoidLike) ? one : NEVER;
    // `T & {}` is how `NonNullable` is written.
    if (type.isObjectType() && isAssignable(context, keywordType(context, 'String'), type))
      if (type.getProperties().length === 0) return { ...one, tags };
    // `keyof T & string` keeps the keys that are strings.
    if (hasFlags(one, F.Literal) && type.flags & (F.Literal | F.String | F.Number | F.ESSymbol))
      return isAssignable(context, one.type!(), type) ? { ...one, tags } : NEVER;
  }
  const parts = [a, b].flatMap((part) => (part.kind === 'intersection' ? part.parts : untagged(part)));
  const distinct = [...new Map(parts.map((part) => [keyOf(part), part])).values()];
  const whole = distinct.length === 1 ? distinct[0]! : { kind: 'intersection' as const, parts: distinct };
  return { ...whole, tags, description: a.description ?? b.description };
}

export function intersectionOf(parts: readonly Tree[], scope: Scope): Tree {
  if (isTooWide(parts)) return unfollowedFrom(parts, scope);
  return parts.reduce((all, part) =>
    distribute(all, (a) => distribute(part, (b) => intersectTwo(a, b, scope))),
  );
}

/** What several parts of one object say of one member. A part that lacks the member says `NEVER`. */
export function combine(found: readonly Tree[], scope: Scope): Tree {
  const mayLack = (tree: Tree): boolean => tree.kind === 'either' && tree.parts.some(isNever);
  const present = (tree: Tree): Tree =>
    tree.kind === 'either'
      ? withTags(eitherOf(tree.parts.filter((part) => !isNever(part))), tree.tags)
      : tree;
  return found.reduce((a, b) => {
    if (isNever(a) || isNever(b)) return isNever(a) ? b : a;
    const both =
      keyOf(present(a)) === keyOf(present(b)) ? present(a) : intersectionOf([present(a), present(b)], scope);
    return eitherOf([both, ...(mayLack(a) ? [b] : []), ...(mayLack(b) ? [a] : [])]);
  }, NEVER);
}

/** The same list, with its elements known. A list that has no tags is otherwise only a type. */
function opened(tree: Tree, { context }: Scope): Tree {
  const type = tree.kind === 'plain' ? tree.type?.() : undefined;
  if (!type) return tree;
  const parts = referenceArguments(context, type).map(plainOf);
  if (!type.isTupleType()) {
    const name = builtInName(context, type);
    return name ? builtInOf(name, parts) : tree;
  }
  const { elementFlags, readonly } = type.getTarget();
  const elements = parts.map((part, index): Element => {
    const flags = elementFlags[index]!;
    if (flags & ts.ElementFlags.Variable) return { tree: builtInOf('Array', [part]), arity: 'rest' };
    return { tree: part, arity: flags & ts.ElementFlags.Optional ? 'optional' : 'required' };
  });
  return { kind: 'tuple', name: readonly ? 'ReadonlyArray' : 'Array', elements, tags: [] };
}

/** The tuples and the generic types of the language that one alternative is, or extends. */
export function builtInsOf(alternative: Tree, scope: Scope): (Tree & { kind: 'builtIn' | 'tuple' })[] {
  const tree = opened(resolved(alternative), scope);
  if (tree.kind === 'builtIn' || tree.kind === 'tuple') return [tree];
  const parts =
    tree.kind === 'object' ? tree.members.bases() : tree.kind === 'intersection' ? tree.parts : [];
  return parts.flatMap((part) => builtInsOf(part, scope));
}

/** Asks each list, map or promise in the tree for a part. Where there is none, the part is not followed. */
function inBuiltIns(
  whole: Tree,
  scope: Scope,
  partOf: (one: Tree & { kind: 'builtIn' | 'tuple' }) => Tree,
): Tree {
  return distribute(whole, (tree) => {
    const found = builtInsOf(tree, scope).map((one) => resolved(partOf(one)));
    const isHidden = (part: Tree): boolean => part.kind === 'unfollowed';
    const hidden = tree.kind === 'intersection' ? tree.parts.filter(isHidden) : [];
    return found.length > 0 ? combine([...found, ...hidden], scope) : unfollowedFrom([untagged(tree)], scope);
  });
}

function itemsOf(elements: readonly Element[], scope: Scope): Tree[] {
  return elements.map(({ tree, arity }) => (arity === 'rest' ? argumentOf(tree, 0, scope) : tree));
}

/** A type argument of an array, a set, a map or a promise. That of a tuple is any of its elements. */
export function argumentOf(tree: Tree, index: number, scope: Scope): Tree {
  return inBuiltIns(tree, scope, (one) =>
    one.kind === 'tuple' ? unionOf(itemsOf(one.elements, scope)) : (one.parts[index] ?? PLAIN),
  );
}

/** One of the `count` elements of a tuple. For a rest element it is the whole list. */
export function elementOf(tree: Tree, index: number, count: number, isRest: boolean, scope: Scope): Tree {
  return inBuiltIns(tree, scope, (one) => {
    const element = one.kind === 'tuple' && one.elements.length === count ? one.elements[index] : undefined;
    if (element && (element.arity === 'rest') === isRest) return element.tree;
    const item = one.kind === 'tuple' ? eitherOf(itemsOf(one.elements, scope)) : one.parts[0]!;
    return isRest ? builtInOf('Array', [item]) : item;
  });
}

/** The index signature that a key of `owner` falls under. */
export function indexSignatureFor(owner: Type, key: Type, { context }: Scope): IndexInfo | undefined {
  const signatures = indexSignaturesOf(context, owner);
  const covers = ({ keyType }: { keyType: Type }): boolean =>
    keyType.flags & ts.TypeFlags.Number
      ? /^-?\d/.test(nameOfKey(key) ?? '')
      : !(keyType.flags & ts.TypeFlags.String) && isAssignable(context, key, keyType);
  return (
    signatures.find(({ keyType }) => keyType === key) ??
    signatures.find(covers) ??
    signatures.find(({ keyType }) => keyType.flags & ts.TypeFlags.String)
  );
}

/** The checker's type for a key of `owner`, if it has that key. */
export function typeAt(owner: Type, key: Type, scope: Scope): Type | undefined {
  const property = propertyNamed(owner, nameOfKey(key));
  return property ? typeOfSymbol(scope.context, property) : indexSignatureFor(owner, key, scope)?.valueType;
}

/** What one alternative holds under a key, or `NEVER` if it has no such key. */
export function valueAt(whole: Tree, key: Type, scope: Scope): Tree {
  return distribute(whole, (tree) => {
    const name = nameOfKey(key);
    switch (tree.kind) {
      case 'object':
        return resolved(tree.members.valueAt(key));
      case 'intersection':
        return combine(
          tree.parts.map((part) => valueAt(part, key, scope)),
          scope,
        );
      case 'plain': {
        const type = tree.type && typeAt(tree.type(), key, scope);
        return type ? plainOf(type) : tree.type ? NEVER : eitherOf([PLAIN, NEVER]);
      }
      case 'builtIn':
      case 'tuple': {
        const isIndex = name === undefined ? key.flags & ts.TypeFlags.NumberLike : /^\d+$/.test(name);
        if (!isIndex || !isListName(tree.name))
          return eitherOf([unfollowedFrom([untagged(tree)], scope), NEVER]);
        if (tree.kind === 'builtIn' || name === undefined) return argumentOf(tree, 0, scope);
        const restAt = tree.elements.findIndex(({ arity }) => arity === 'rest');
        if (restAt >= 0 && Number(name) >= restAt)
          return unionOf(itemsOf(tree.elements.slice(restAt), scope));
        return resolved(tree.elements[Number(name)]?.tree ?? NEVER);
      }
      default:
        return eitherOf([unfollowedFrom([untagged(tree)], scope), NEVER]);
    }
  });
}

/** The names of a type's fields, as the members of `keyof`. */
export function namesOf(type: Type, { context }: Scope): Tree[] {
  return type
    .getProperties()
    .filter((property) => !isSymbolKeyed(property))
    .map(({ name }) =>
      plainOf(
        /^(0|[1-9]\d*)$/.test(name)
          ? context.checker.getNumberLiteralType(Number(name))
          : nameType(context, name),
      ),
    );
}

/** `keyof`. Each key of a union may be missing from another of its members. */
export function keysOf(whole: Tree, scope: Scope): Tree {
  const keysOfOne = (tree: Tree): Tree => {
    if (tree.kind === 'object') return tree.members.keys();
    if (tree.kind === 'intersection') return unionOf(tree.parts.map((part) => keysOf(part, scope)));
    if (tree.kind === 'unfollowed') return unfollowedFrom([untagged(tree)], scope);
    const type = tree.type?.().getApparentType();
    if (type && type.flags & (ts.TypeFlags.Null | ts.TypeFlags.VoidLike)) return NEVER;
    if (!type || !(type.isObjectType() || type.isIntersectionType())) return PLAIN;
    const indexes = indexSignaturesOf(scope.context, type).map(({ keyType }) => plainOf(keyType));
    return unionOf([...namesOf(type, scope), ...indexes]);
  };
  const all = alternativesIn(whole).map(keysOfOne);
  if (all.length <= 1) return all[0] ?? PLAIN;
  const [first, ...others] = all.map((keys) => (keys.kind === 'union' ? keys.parts : [keys]));
  const isInAll = (key: Tree): boolean =>
    others.every((keys) => keys.some((one) => keyOf(one) === keyOf(key)));
  const doubtful = [first!, ...others].flat().filter((key) => !isInAll(key));
  return unionOf([...first!.filter(isInAll), ...doubtful.map((key) => eitherOf([key, NEVER]))]);
}

/** `Holder[Index]`. */
export function indexed(holder: Tree, index: Tree, scope: Scope): Tree {
  const absent = plainOf(keywordType(scope.context, 'Undefined'));
  return distribute(index, (written) => {
    const key = written.kind === 'plain' ? written.type?.() : undefined;
    if (!key) return unfollowedFrom([untagged(holder)], scope);
    return distribute(holder, (one) => {
      const value = valueAt(one, key, scope);
      if (one.kind === 'builtIn' || one.kind === 'tuple') return value;
      // The tree of an optional field does not say that it may be `undefined`, which a condition can ask.
      const type = one.type && typeAt(one.type(), key, scope);
      if (!type) return isNever(value) ? value : unionOf([value, eitherOf([absent, NEVER])]);
      const isOptional = alternativesOf(type).some(({ flags }) => flags & ts.TypeFlags.Undefined);
      return {
        ...(isOptional && value.kind !== 'plain' ? unionOf([value, absent]) : value),
        type: () => type,
      };
    });
  });
}

/** The ways to call one alternative, in the order of its overloads. */
export function signaturesOf(alternative: Tree): readonly WrittenSignature[] {
  const tree = resolved(alternative);
  if (tree.kind === 'intersection') return tree.parts.flatMap(signaturesOf);
  return tree.kind === 'object' ? tree.members.signatures() : [];
}

/** What is left once the built-in types that `names` matches are unwrapped, as `Awaited` unwraps promises. */
export function unwrapped(whole: Tree, names: RegExp, scope: Scope, depth = 0): Tree {
  // `type Later<T> = T | Promise<Later<T>>` has given all that it holds by now.
  if (depth > 4) return NEVER;
  const wrapperOf = (tree: Tree): Tree | undefined =>
    builtInsOf(tree, scope).find(({ name }) => names.test(name));
  const isCallable = (tree: Tree): boolean =>
    alternativesIn(tree).some((one) => signaturesOf(one).length > 0);
  const isThenable = (tree: Tree): boolean =>
    tree.kind === 'object' &&
    tree.members.symbol !== undefined &&
    isCallable(tree.members.valueAt(nameType(scope.context, 'then')));
  if (!alternativesIn(whole).some((tree) => wrapperOf(tree) ?? isThenable(tree))) return whole;
  return distribute(whole, (tree) => {
    const wrapper = wrapperOf(tree);
    if (wrapper)
      return withTags(unwrapped(argumentOf(wrapper, 0, scope), names, scope, depth + 1), tree.tags);
    return isThenable(tree) ? eitherOf([tree, unfollowedFrom([tree], scope)]) : tree;
  });
}

export function awaited(tree: Tree, scope: Scope): Tree {
  return unwrapped(tree, /^Promise(Like)?$/, scope);
}
