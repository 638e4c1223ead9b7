// What overrides, implements or satisfies a type has that type's tags at every depth, unless it gives them again.
import { memoized } from '../answers.js';
import { sortOf } from './compare.js';
import {
  argumentOf,
  builtInsOf,
  intersectionOf,
  isAbsent,
  keysOf,
  signaturesOf,
  valueAt,
} from './members.js';
import { mayBe } from './pairing.js';
import { hasTags, reachableTags } from './reach.js';
import {
  ABSENT,
  alternativesIn,
  type BuiltIn,
  carried,
  distribute,
  eitherOf,
  isAmong,
  isChoice,
  isValueTag,
  type Key,
  keyOf,
  objectOf,
  type Scope,
  type Tag,
  type Tree,
  untagged,
} from './tree.js';

const keyOfForm = memoized((tree: Tree) => keyOf({ ...untagged(tree), type: undefined }));

const isSame = (a: Tree, b: Tree): boolean => keyOfForm(a) === keyOfForm(b);

/** A recursive type meets its base again at each level. */
function hasAllOf(tree: Tree, base: Tree): boolean {
  const inherits = tree.kind === 'object' ? tree.members.inherits : undefined;
  return isSame(tree, base) || [inherits?.base, inherits?.own].some((one) => one && hasAllOf(one, base));
}

/** What the base has under a key, less what `own` has shed on purpose: a default by `Partial`, or a mark by `Omit`. */
function lessShed(value: Tree, own: Tree | undefined, key: Key, scope: Scope): Tree {
  const parts = own?.kind === 'intersection' ? own.parts : own ? [own] : [];
  const isShedBy = (part: Tree, tag: Tag): boolean =>
    part.kind === 'object' &&
    !part.members.symbol &&
    (isValueTag(tag) ? tag.name === 'default' : isAbsent(valueAt(part, key, scope))) &&
    isAmong(reachableTags(part, scope.context), tag);
  return { ...value, tags: value.tags.filter((tag) => !parts.some((part) => isShedBy(part, tag))) };
}

/** A list, a map or a promise, whose parts inherit one by one. */
function inheritingList(own: BuiltIn | undefined, base: BuiltIn, scope: Scope): Tree {
  const list = own ?? base;
  const part = (tree: Tree, other: Tree | undefined): Tree => orInherited(own ? tree : ABSENT, other, scope);
  const argument = (at: number): Tree =>
    base.kind === 'tuple' ? argumentOf(base, at, scope) : base.parts[at]!;
  if (list.kind === 'builtIn')
    return { ...list, type: own?.type, parts: list.parts.map((tree, at) => part(tree, argument(at))) };
  const elements = list.elements.map(({ tree, arity }, at) => {
    const other = base.kind === 'tuple' ? base.elements[at] : undefined;
    const isRest = arity === 'rest';
    return {
      arity,
      tree: part(
        tree,
        other && (other.arity === 'rest') === isRest ? other.tree : isRest ? base : argument(0),
      ),
    };
  });
  return { ...list, type: own?.type, elements };
}

/** An object or a function. One that has no tags of its own is known only by what it inherits. */
function inheritingObject(own: Tree | undefined, base: Tree, scope: Scope): Tree {
  const names = new Map([['base', base], ...(own ? [['own', own] as const] : [])]);
  const tree = objectOf(
    [],
    { ...scope, names },
    {
      ...(own?.kind === 'object' && own.members),
      inherits: { base, own },
      valueAt: memoized((key: Key) => {
        const value = own ? valueAt(own, key, scope) : ABSENT;
        return own && isAbsent(value)
          ? value
          : orInherited(value, lessShed(valueAt(base, key, scope), own, key, scope), scope);
      }, new Map()),
      keys: () => keysOf(own ?? base, scope),
      bases: () => builtInsOf(own ?? base, scope),
      signatures: () =>
        own
          ? signaturesOf(own).map((one) => ({
              ...one,
              inherited: [...(one.inherited ?? []), ...signaturesOf(base)],
            }))
          : signaturesOf(base).map((one) => ({ ...one, isShared: true })),
    },
  );
  return { ...tree, type: own?.type };
}

/** One alternative of each, with no tags on either value itself. */
function inheriting(own: Tree | undefined, base: Tree, scope: Scope): Tree {
  if (!hasTags(base) || (own && hasAllOf(own, base))) return own ?? base;
  if (own?.kind === 'unfollowed') return intersectionOf([own, inheriting(undefined, base, scope)], scope);
  const isObject = base.kind === 'object' || base.kind === 'intersection';
  if (isObject && sortOf(base, scope) !== 'primitive') return inheritingObject(own, base, scope);
  if ('name' in base && (!own || 'name' in own)) return inheritingList(own, base, scope);
  return own ? intersectionOf([own, base], scope) : base;
}

/** The alternatives of a base that one alternative may override. */
function overriddenAmong(bases: readonly Tree[], own: Tree, scope: Scope): Tree[] {
  const same = bases.filter((base) => isSame(own, base));
  if (same.length > 0) return same;
  const sort = sortOf(own, scope);
  return bases.filter(
    (base) =>
      (!sort || [sort, undefined].includes(sortOf(base, scope))) &&
      (!own.type || mayBe(orInherited(ABSENT, base, scope), own.type(), scope)),
  );
}

function inside(own: Tree, base: Tree, scope: Scope): Tree {
  if (!hasTags(base)) return own.kind === 'absent' ? base : own;
  if (isSame(own, base)) return own;
  if (hasTags(own)) {
    const alternatives = alternativesIn(base);
    return distribute(own, (one) => {
      const merged = overriddenAmong(alternatives, one, scope).map((other) =>
        orInherited(one, other, scope, inheriting),
      );
      return merged.length > 0 ? eitherOf(merged) : one;
    });
  }
  if (!isChoice(base)) return inheriting(undefined, base, scope);
  return { ...base, type: undefined, parts: base.parts.map((part) => orInherited(ABSENT, part, scope)) };
}

/** `own` with what it inherits from `base`. If nothing is known of it, `own` is absent. */
export function orInherited(own: Tree, base: Tree | undefined, scope: Scope, merge = inside): Tree {
  if (!base || !hasTags(base)) return own.kind === 'absent' && base ? base : own;
  const inherited = carried(base.tags.filter((tag) => !own.tags.some(({ name }) => name === tag.name)));
  const description = own.description ?? base.description;
  const merged = merge(untagged(own), untagged(base), scope);
  return { ...merged, tags: [...own.tags, ...inherited, ...merged.tags], description };
}
