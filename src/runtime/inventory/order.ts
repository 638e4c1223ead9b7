// Puts plugins in order: first by priority and source, then as `before`, `after` and `requires` ask. Nothing recurses.
import { describe, describeSource, failure, type InventoryError } from './error.js';
import type { PluginKey } from './placement.js';
import type { InventorySpec } from './spec.js';
import { type Entry, fileOf, type Registration, type Registry, sharedInventories } from './store.js';

/** Hears of the entry at `position`, which is left out. It may throw. */
export type OnFailure = (error: InventoryError, position: number) => void;

export const NO_KEYS: readonly PluginKey[] = [];

const compare = <V extends string | number>(a: V, b: V): number => (a < b ? -1 : a > b ? 1 : 0);

/**
 * By priority, then by place in the `modules` of `loadPlugins`, then by package, file and line. Those without a source
 * come last, and ties stay in the order they came.
 */
export function sortedEntries({ registrations }: Registry): Entry[] {
  const { ranks } = sharedInventories();
  function compareRegistrations(a: Registration, b: Registration): number {
    if (a.priority !== b.priority) return compare(b.priority, a.priority);
    const first = a.entry.source;
    const second = b.entry.source;
    if (!first || !second) return first ? -1 : second ? 1 : 0;
    return (
      (ranks && compare(ranks.get(fileOf(first)) ?? -1, ranks.get(fileOf(second)) ?? -1)) ||
      compare(first.package, second.package) ||
      compare(first.file, second.file) ||
      compare(first.line, second.line) ||
      compare(a.version, b.version)
    );
  }
  return [...registrations].sort(compareRegistrations).map(({ entry }) => entry);
}

/** Each key's position. Of two entries with one key, the second is reported. */
export function indexByKey(
  spec: InventorySpec,
  entries: readonly Entry[],
  onFailure?: OnFailure,
): Map<unknown, number> {
  const positions = new Map<unknown, number>();
  const { key } = spec;
  if (key === undefined) return positions;
  entries.forEach((entry, position) => {
    const earlier = positions.get(entry.meta[key]);
    if (earlier === undefined) return void positions.set(entry.meta[key], position);
    const message = `has the same ${key} as another (${describeSource(entries[earlier]!.source)}). Rename or remove one.`;
    onFailure?.(failure(spec, entry, 'DuplicateKey', message), position);
  });
  return positions;
}

/** A heap is an array of numbers in which each is no greater than those at `2 * at + 1` and `2 * at + 2`. */
function addToHeap(heap: number[], item: number): void {
  let at = heap.length;
  for (; at > 0 && heap[(at - 1) >> 1]! > item; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1]!;
  heap[at] = item;
}

function takeSmallest(heap: number[]): number {
  const smallest = heap[0]!;
  const last = heap.pop()!;
  let at = 0;
  for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1]! < heap[child]!) child++;
    if (heap[child]! >= last) break;
    heap[at] = heap[child]!;
  }
  if (heap.length > 0) heap[at] = last;
  return smallest;
}

/** Calls `visit` with the positions of each two entries of which the later must wait for the earlier. */
type Constraints = (visit: (earlier: number, later: number) => void) => void;

function constraintsOf(entries: readonly Entry[], positions: ReadonlyMap<unknown, number>): Constraints {
  return (visit) => {
    function visitEach(keys = NO_KEYS, own: number, isBefore = false): void {
      // The lists are frozen, and `for…of` over a frozen array allocates at every step.
      for (let at = 0; at < keys.length; at++) {
        const other = positions.get(keys[at]);
        if (other !== undefined) visit(isBefore ? own : other, isBefore ? other : own);
      }
    }
    entries.forEach(({ before, after, requires }, own) => {
      visitEach(before, own, true);
      visitEach(after, own);
      visitEach(requires, own);
    });
  };
}

/** For each entry, the entries that it waits for. */
function waitsOf(entries: readonly Entry[], constraints: Constraints): number[][] {
  const waitsFor = entries.map((): number[] => []);
  constraints((earlier, later) => waitsFor[later]!.push(earlier));
  return waitsFor;
}

/**
 * The positions, with each entry moved up to the highest priority that waits for it. Otherwise a plugin of high
 * priority would fall behind every other while it waits for one of low priority.
 */
function byLentPriority(entries: readonly Entry[], constraints: Constraints): number[] {
  const positions = entries.map((_, position) => position);
  if (entries[0]?.priority === entries.at(-1)?.priority) return positions;
  const waitsFor = waitsOf(entries, constraints);
  const priorities = entries.map((): number | undefined => undefined);
  entries.forEach(({ priority = 0 }, position) => {
    const reached = [position];
    for (const one of reached) {
      if (priorities[one] !== undefined) continue;
      priorities[one] = priority;
      for (const other of waitsFor[one]!) reached.push(other);
    }
  });
  return positions.sort((a, b) => compare(priorities[b]!, priorities[a]!));
}

/**
 * Finds a cycle each time that every entry which is left waits for another. It follows the waits until they repeat,
 * and keeps its trail, so that many cycles cost no more than one walk. In a cycle, each comes after the next.
 */
function* cyclesIn(waitsFor: number[][], isLeft: (position: number) => boolean): Generator<number[], void> {
  const placeOnTrail = new Map<number, number>();
  for (const first of waitsFor.keys()) {
    const trail = [first];
    placeOnTrail.set(first, 0);
    while (trail.length > 0) {
      const others = waitsFor[trail.at(-1)!]!;
      const next = others.at(-1)!;
      if (!isLeft(trail.at(-1)!)) trail.pop();
      else if (!isLeft(next)) others.pop();
      else if (placeOnTrail.has(next)) yield trail.splice(placeOnTrail.get(next)!);
      else placeOnTrail.set(next, trail.push(next) - 1);
    }
  }
}

/**
 * The positions of `entries`, which come sorted, in their final order: each place goes to the first that waits for no
 * other. Those in a cycle are reported and left out.
 */
export function constrain(
  spec: InventorySpec,
  entries: readonly Entry[],
  positions: ReadonlyMap<unknown, number>,
  onFailure: OnFailure,
): number[] {
  const constraints = constraintsOf(entries, positions);
  // Who waits for an entry is a linked list in flat arrays, which keeps thousands of plugins within the processor's cache.
  const lastLinks = entries.map(() => -1);
  const previousLinks: number[] = [];
  const waiters: number[] = [];
  /** How many others each entry still waits for. It is negative once the entry has its place, or is left out. */
  const waits = entries.map(() => 0);
  constraints((earlier, later) => {
    previousLinks.push(lastLinks[earlier]!);
    lastLinks[earlier] = waiters.push(later) - 1;
    waits[later]!++;
  });
  const preferred = byLentPriority(entries, constraints);
  if (waiters.length === 0) return preferred;
  const ranks = preferred.slice();
  preferred.forEach((position, rank) => (ranks[position] = rank));
  const free = preferred.filter((position) => waits[position] === 0).map((position) => ranks[position]!);
  const ordered: number[] = [];
  let left = entries.length;
  let cycles: Generator<number[], void> | undefined;

  function release(position: number): void {
    left--;
    waits[position] = -1;
    for (let link = lastLinks[position]!; link >= 0; link = previousLinks[link]!)
      if (--waits[waiters[link]!]! === 0) addToHeap(free, ranks[waiters[link]!]!);
  }

  function leaveOut(cycle: readonly number[]): void {
    const path = cycle.map((position) => describe(spec, entries[position]!)).join(' after ');
    const head = String(entries[cycle[0]!]!.meta[spec.key!]);
    const message = `is in a cycle: ${path} after "${head}". Take one of these out of before, after or requires.`;
    for (const position of cycle) {
      waits[position] = -1;
      onFailure(failure(spec, entries[position]!, 'OrderCycle', message), position);
    }
    cycle.forEach(release);
  }

  while (left > 0) {
    if (free.length > 0) {
      ordered.push(preferred[takeSmallest(free)]!);
      release(ordered.at(-1)!);
    } else {
      cycles ??= cyclesIn(waitsOf(entries, constraints), (position) => waits[position]! >= 0);
      leaveOut(cycles.next().value!);
    }
  }
  return ordered;
}
