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

function sortKey({ entry: { source }, priority, version }: Registration): (string | number)[] {
  return source ? [-priority, 0, source.package, source.file, source.line, version] : [-priority, 1];
}

/** By priority, package, file and line. Those without a source come last, and ties stay in the order they came. */
export function sortedEntries(registrations: Iterable<Registration>): Entry[] {
  return [...registrations]
    .map((registration) => ({ entry: withPriority(registration), key: sortKey(registration) }))
    .sort((a, b) => {
      const index = a.key.findIndex((part, at) => part !== b.key[at]);
      return index < 0 ? 0 : a.key[index]! < b.key[index]! ? -1 : 1;
    })
    .map(({ entry }) => entry);
}
