import type { Create, Entry, Registration } from './store.js';

type Maker = any;

function isConstructor(maker: Maker): boolean {
  // Most factories are arrows, which this rules out without the cost of an exception.
  if (!maker.prototype && !maker.name.startsWith('bound ')) return false;
  try {
    Reflect.construct(Object, [], maker);
    return true;
  } catch {
    return false;
  }
}

/** A compiled class looks like any `function`. `new` serves both, since a factory's object replaces `this`. */
export function creatorOf(maker: Maker): Create {
  return isConstructor(maker) ? (...args) => new maker(...args) : (...args) => maker(...args);
}

/** Copies arrays and plain objects at any depth, and shares all else. */
export function copyData<V>(value: V, copies = new Map<unknown, unknown>()): V {
  const prototype: unknown = typeof value === 'object' && value && Object.getPrototypeOf(value);
  const isArray = Array.isArray(value);
  if (!isArray && (!prototype || Object.getPrototypeOf(prototype))) return value;
  if (!copies.has(value)) {
    const copy: any = isArray ? [...value] : { ...value };
    copies.set(value, copy);
    for (const key of Object.keys(copy)) copy[key] = copyData(copy[key], copies);
  }
  return copies.get(value) as V;
}

/** 0.1.0 keeps the priority beside the entry. */
function withPriority({ entry, priority }: Registration): Entry {
  return entry.priority === undefined ? { ...entry, priority } : entry;
}

function compare<V extends string | number>(a: V, b: V): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function compareRegistrations(a: Registration, b: Registration): number {
  if (a.priority !== b.priority) return compare(b.priority, a.priority);
  const first = a.entry.source;
  const second = b.entry.source;
  if (!first || !second) return first ? -1 : second ? 1 : 0;
  return (
    compare(first.package, second.package) ||
    compare(first.file, second.file) ||
    compare(first.line, second.line) ||
    compare(a.version, b.version)
  );
}

/** By priority, package, file and line. Those without a source come last, and ties stay in the order they came. */
export function sortedEntries(registrations: Iterable<Registration>): Entry[] {
  return [...registrations].sort(compareRegistrations).map(withPriority);
}
