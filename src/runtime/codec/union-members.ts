// Finds the members of a union that a value could be meant as, by the rules that `tsc` has for an object literal.
import { isPlain } from '../objects.js';
import type { Failure } from './failure.js';
import { distinct, fieldOf, type Layout } from './layout.js';
import { deepestFailure } from './encode-union.js';
import { isRecord } from './values.js';

type Fields = Readonly<Record<string, unknown>>;

/**
 * The members that no tag rules out. A tag that fits none of them rules out none. With `isShallow`, an array or an
 * object in the place of a tag is not looked into.
 */
export function narrowByTags(
  members: readonly Layout[],
  value: unknown,
  depth: number,
  isShallow = false,
): readonly Layout[] {
  if (!isRecord(value)) return members;
  let left = members;
  for (const key in value as Fields) {
    if (left.length < 2) break;
    const tag = (value as Fields)[key];
    if (tag === undefined) continue;
    const parts = left.map((member) => member.partAt(key));
    if (!parts.some((part) => part?.spec.isTag)) continue;
    const isContainer = isShallow && (Array.isArray(tag) || isPlain(tag));
    const fitting = new Set(
      distinct(parts).filter((part) =>
        isContainer ? part.takesKindOf(tag) : !part.failureFor(tag, depth + 1),
      ),
    );
    if (fitting.size > 0) left = left.filter((_, index) => !parts[index] || fitting.has(parts[index]));
  }
  return left;
}

/**
 * Whether the member has only optional keys and declares none of the value's, while another member does. So
 * `{ limit?: number }` must not take `{ id: 1 }` if `{ id: number; name: string }` stands beside it.
 */
export function wouldDropEveryKey(member: Layout, rivals: readonly Layout[], value: unknown): boolean {
  if (member.required.length > 0 || member.fields.size === 0 || member.spec.indexes || !isRecord(value))
    return false;
  const keys = Object.keys(value as Fields);
  const declaresAny = (layout: Layout): boolean =>
    keys.some((key) => layout.partAt(key) && (value as Fields)[key] !== undefined);
  return !declaresAny(member) && narrowByTags(rivals, value, 0, true).some(declaresAny);
}

function lowest(members: readonly Layout[], score: (member: Layout) => number): readonly Layout[] {
  if (members.length < 2) return members;
  const scores = members.map(score);
  const least = scores.reduce((a, b) => Math.min(a, b));
  return members.filter((_, index) => scores[index] === least);
}

/** Those that declare most of the value's keys, and of them those with the fewest wrong or missing. */
function closestByKeys(members: readonly Layout[], value: Fields, depth: number): readonly Layout[] {
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  const declared = (member: Layout): string[] =>
    member.spec.indexes
      ? keys.filter((key) => member.partAt(key))
      : [...member.fields.keys()].filter((key) => fieldOf(value, key) !== undefined);
  const closest = lowest(narrowByTags(members, value, depth), (member) => -declared(member).length);
  if (declared(closest[0]!).length === 0) return closest;
  // Members often share the type of a key.
  const known = new Map<Layout, Map<string, boolean>>();
  const isWrong = (part: Layout, key: string): boolean => {
    const verdicts = known.get(part) ?? new Map<string, boolean>();
    if (!verdicts.has(key)) known.set(part, verdicts.set(key, !!part.failureFor(value[key], depth + 1)));
    return verdicts.get(key)!;
  };
  return lowest(
    closest,
    (member) =>
      member.required.filter((key) => fieldOf(value, key) === undefined).length +
      declared(member).filter((key) => isWrong(member.partAt(key)!, key)).length,
  );
}

/** The member that a refused value was meant as, and why it is refused. None, if no member came closer than the rest. */
export function meantMember(
  members: readonly Layout[],
  value: unknown,
  depth: number,
): { member: Layout; failure: Failure } | undefined {
  const closest =
    members.length > 1 && isRecord(value) ? closestByKeys(members, value as Fields, depth) : members;
  const tried = closest.flatMap((member) => {
    const failure = member.failureFor(value, depth);
    return failure ? { member, failure } : [];
  });
  const deepest = deepestFailure(tried.map(({ failure }) => failure));
  return tried.length === 1 ? tried[0] : tried.find(({ failure }) => failure === deepest);
}

/** The layouts' members that are arrays or objects, as the value is. There are none if one takes any key, as `unknown` does. */
function rivalsFor(layouts: readonly Layout[], value: unknown): readonly Layout[] {
  const leaves = distinct(layouts.flatMap((layout) => layout.leaves));
  const takesAnyKey = ({ spec }: Layout): boolean =>
    !!spec.isAny || (spec.fields?.length === 0 && !spec.indexes && !spec.skipped && !spec.unknownKeys);
  return leaves.some(takesAnyKey) ? [] : leaves.filter((leaf) => leaf.holds(value));
}

/**
 * The failure of a key, at any depth, whose value fits none of the `layouts` that declare it. The value as a whole fits
 * `fitting`, which could only be by dropping that key. Unless `isThorough`, a key that only one layout declares is left
 * to the union inside it, which has checked it already.
 */
export function misfitKey(
  layouts: readonly Layout[],
  fitting: Layout,
  value: unknown,
  depth: number,
  isThorough: boolean,
): Failure | undefined {
  const fewest = isThorough ? 1 : 2;
  if (layouts.length < fewest || typeof value !== 'object' || !value) return undefined;
  const rivals = narrowByTags(rivalsFor(layouts, value), value, depth);
  if (rivals.length < fewest) return undefined;
  const own = fitting.leaves.filter((leaf) => rivals.includes(leaf));
  if (own.some((leaf) => wouldDropEveryKey(leaf, rivals, value))) {
    const others = rivals.filter((rival) => !wouldDropEveryKey(rival, rivals, value));
    if (others.every((other) => other.failureFor(value, depth))) return failureAmong(others, value, depth);
  }
  const length = Array.isArray(value) ? value.length : 0;
  const declarersOf = (key: string | number): Layout[] =>
    distinct(rivals.map((rival) => rival.partAt(key, length)));
  // The elements of arrays, unlike those of tuples, are all declared alike.
  const elements = rivals.every(({ spec: { list } }) => list?.[0].length === 0 && list[2].length === 0)
    ? declarersOf(0)
    : undefined;
  if (elements?.some(({ spec }) => spec.isAny)) return undefined;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const part: unknown = value[key as never];
    let fit = own.length === 1 ? own[0]!.partAt(key, length) : undefined;
    if (part === undefined || (fit && typeof part !== 'object')) continue;
    const declarers = elements ?? declarersOf(key);
    if (declarers.length === 0) continue;
    fit ??= declarers.find((declarer) => !declarer.failureFor(part, depth + 1));
    const failure = fit
      ? misfitKey(declarers, fit, part, depth + 1, isThorough)
      : failureAmong(declarers, part, depth + 1);
    if (failure) return { ...failure, path: [key, ...failure.path] };
  }
  return undefined;
}

function failureAmong(layouts: readonly Layout[], value: unknown, depth: number): Failure | undefined {
  const candidates = distinct(layouts.flatMap((layout) => layout.leaves)).filter((leaf) => leaf.holds(value));
  return meantMember(candidates, value, depth)?.failure ?? layouts[0]!.failureFor(value, depth);
}
