// Metadata and settings are data: arrays and plain objects, with anything else as a leaf.
import { isObject, isPlain, tagOf } from '../objects.js';

const isBranch = (value: unknown): value is Record<string, unknown> => Array.isArray(value) || isPlain(value);

/** Copies arrays and plain objects at any depth, and shares all else. `view` says what stands for each value. */
export function copyData<V>(given: V, view?: typeof contentOf, copies = new Map<unknown, unknown>()): V {
  if (copies.has(given)) return copies.get(given) as V;
  const value = view ? view(given) : given;
  if (!isBranch(value)) return given;
  const copy: any = Array.isArray(value) ? [...value] : { ...value };
  copies.set(given, copy);
  for (const key of Object.keys(copy)) copy[key] = copyData(copy[key], view, copies);
  return copy;
}

const tokens = /* @__PURE__ */ new WeakMap<object, symbol>();

/** Something that is equal only for the same value, and that nothing looks into. */
const tokenOf = (value: unknown): unknown =>
  isObject(value) ? (tokens.get(value) ?? tokens.set(value, Symbol()).get(value)) : value;

/**
 * As lists that can be compared: the leaves that a configuration file makes anew each time it is read, and collections.
 * A plugin may hold a collection and write to it, so another one is never the same, whatever it holds.
 */
export function contentOf(value: any): unknown {
  const tag = tagOf(value);
  if (tag === 'Set' || tag === 'Map') return [value, ...[...value.entries()].flat()].map(tokenOf);
  if (tag === 'Date') return [tag, value.getTime()];
  return tag === 'RegExp' || tag === 'URL' ? [tag, String(value)] : value;
}

/** Whether two values hold the same data. A key whose value is `undefined` counts as absent. */
export function isSameData(one: unknown, other: unknown, assumed = new Map<unknown, unknown>()): boolean {
  if (Object.is(one, other) || (assumed.has(one) && assumed.get(one) === other)) return true;
  const [a, b] = [contentOf(one), contentOf(other)];
  if (!isBranch(a) || !isBranch(b) || Array.isArray(a) !== Array.isArray(b)) return false;
  if (Array.isArray(a) && a.length !== b.length) return false;
  // Data that holds itself would otherwise be compared without end.
  assumed.set(one, other);
  return Object.keys({ ...a, ...b }).every((key) => isSameData(a[key], b[key], assumed));
}
