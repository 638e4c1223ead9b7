// Puts plugins in the order that `before`, `after` and `requires` ask for. Nothing here recurses.
import { describeSource, duplicateKey, failure, type InventoryError, keyOf } from './error.js';
import type { InventorySpec } from './spec.js';
import type { Entry } from './store.js';
import type { PluginKey } from './placement.js';

/** Hears of a plugin that is left out. It may throw. */
export type OnFailure = (entry: Entry, error: InventoryError) => void;

export const NO_KEYS: readonly PluginKey[] = [];

/** Each key's position. Of two entries with one key, the second is reported. */
export function indexByKey(
  spec: InventorySpec,
  entries: readonly Entry[],
  onFailure: OnFailure,
): Map<unknown, number> {
  const positions = new Map<unknown, number>();
  const { key } = spec;
  if (key === undefined) return positions;
  entries.forEach((entry, position) => {
    const earlier = positions.get(entry.meta[key]);
    if (earlier === undefined) positions.set(entry.meta[key], position);
    else onFailure(entry, duplicateKey(spec, entry, entries[earlier]!));
  });
  return positions;
}

/** Numbers, smallest first. */
class Heap {
  readonly #items: number[] = [];

  push(item: number): void {
    const items = this.#items;
    let at = items.length;
    for (let parent = (at - 1) >> 1; at > 0 && items[parent]! > item; parent = (at - 1) >> 1) {
      items[at] = items[parent]!;
      at = parent;
    }
    items[at] = item;
  }

  pop(): number | undefined {
    const items = this.#items;
    const smallest = items[0];
    const last = items.pop()!;
    if (items.length === 0) return smallest;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && items[child + 1]! < items[child]!) child++;
      if (items[child]! >= last) break;
      items[at] = items[child]!;
      at = child;
    }
    items[at] = last;
    return smallest;
  }
}

/** Which entry waits for which, by position. Flat arrays keep thousands of plugins within the processor's cache. */
class Graph {
  /** For each edge, the entry that comes first, the one that waits, and the first one's previous edge. */
  readonly earlier: Int32Array;
  readonly later: Int32Array;
  readonly previous: Int32Array;
  edgeCount = 0;
  /** For each entry, its last edge or -1, and how many entries it still waits for. */
  readonly lastEdge: Int32Array;
  readonly waits: Int32Array;
  lacksRequirement = false;

  constructor(entries: readonly Entry[], positions: ReadonlyMap<unknown, number>, keyCount: number) {
    this.earlier = new Int32Array(keyCount);
    this.later = new Int32Array(keyCount);
    this.previous = new Int32Array(keyCount);
    this.lastEdge = new Int32Array(entries.length).fill(-1);
    this.waits = new Int32Array(entries.length);
    // The lists are frozen, and `for…of` over a frozen array allocates at every step.
    entries.forEach(({ before = NO_KEYS, after = NO_KEYS, requires = NO_KEYS }, position) => {
      for (let at = 0; at < before.length; at++) this.#add(position, positions.get(before[at]));
      for (let at = 0; at < after.length; at++) this.#add(positions.get(after[at]), position);
      for (let at = 0; at < requires.length; at++) {
        const required = positions.get(requires[at]);
        this.lacksRequirement ||= required === undefined;
        this.#add(required, position);
      }
    });
  }

  #add(earlier: number | undefined, later: number | undefined): void {
    if (earlier === undefined || later === undefined) return;
    const edge = this.edgeCount++;
    this.earlier[edge] = earlier;
    this.later[edge] = later;
    this.previous[edge] = this.lastEdge[earlier]!;
    this.lastEdge[earlier] = edge;
    this.waits[later]!++;
  }
}

function countKeys(entries: readonly Entry[]): number {
  return entries.reduce(
    (count, { before = NO_KEYS, after = NO_KEYS, requires = NO_KEYS }) =>
      count + before.length + after.length + requires.length,
    0,
  );
}

/** For each entry, the entries that it waits for. */
function waitsOf({ earlier, later, edgeCount, waits }: Graph): number[][] {
  const waitsFor = Array.from(waits, (): number[] => []);
  for (let edge = 0; edge < edgeCount; edge++) waitsFor[later[edge]!]!.push(earlier[edge]!);
  return waitsFor;
}

/**
 * Moves each entry up to the highest priority that waits for it. Otherwise a plugin of high priority would fall behind
 * every other while it waits for one of low priority.
 */
function withPrioritiesLent(entries: readonly Entry[], graph: Graph): Entry[] {
  const waitsFor = waitsOf(graph);
  const priorities: number[] = Array.from({ length: entries.length });
  entries.forEach(({ priority = 0 }, position) => {
    const reached = [position];
    for (const one of reached) {
      if (priorities[one] !== undefined) continue;
      priorities[one] = priority;
      for (const other of waitsFor[one]!) reached.push(other);
    }
  });
  const positions = [...entries.keys()].sort((a, b) => priorities[b]! - priorities[a]! || a - b);
  return positions.map((position) => entries[position]!);
}

/**
 * Gives a function that finds a cycle when every entry that is left waits for another. It follows the waits until
 * they repeat, and keeps its trail between calls, so that many cycles cost no more than one walk.
 */
function cycleFinder(graph: Graph, isDone: Uint8Array): () => number[] {
  const waitsFor = waitsOf(graph);
  const trail: number[] = [];
  const placeOnTrail = new Map<number, number>();
  let first = 0;
  return () => {
    while (isDone[trail.at(-1)!]) trail.pop();
    while (isDone[first]) first++;
    if (trail.length === 0) placeOnTrail.set(first, trail.push(first) - 1);
    for (;;) {
      const others = waitsFor[trail.at(-1)!]!;
      while (isDone[others.at(-1)!]) others.pop();
      const next = others.at(-1)!;
      if (placeOnTrail.has(next)) return trail.splice(placeOnTrail.get(next)!);
      placeOnTrail.set(next, trail.push(next) - 1);
    }
  };
}

/** In `cycle`, each entry comes after the next, and the last after the first. */
function reportCycle(spec: InventorySpec, cycle: readonly Entry[], onFailure: OnFailure): void {
  const head = cycle[0]!;
  const steps = cycle.map((entry) => `"${keyOf(spec, entry)}" (${describeSource(entry)})`);
  const path = [...steps, `"${keyOf(spec, head)}"`].join(' after ');
  const message = `is in a cycle: ${path}. Take one of these out of before, after or requires.`;
  for (const entry of cycle) onFailure(entry, failure(spec, entry, 'OrderCycle', message));
}

export interface Order {
  readonly entries: readonly Entry[];
  /** Whether some entry requires a key that none has. */
  readonly lacksRequirement: boolean;
}

/**
 * Each place goes to the first of `entries`, which come sorted, that waits for no other. Those in a cycle are reported and left out.
 * Without any constraint it gives `entries` itself.
 */
export function constrain(
  spec: InventorySpec,
  entries: readonly Entry[],
  positions: ReadonlyMap<unknown, number>,
  onFailure: OnFailure,
): Order {
  const keyCount = countKeys(entries);
  if (keyCount === 0) return { entries, lacksRequirement: false };
  let graph = new Graph(entries, positions, keyCount);
  if (entries[0]!.priority !== entries.at(-1)!.priority) {
    entries = withPrioritiesLent(entries, graph);
    graph = new Graph(entries, indexByKey(spec, entries, onFailure), keyCount);
  }
  const { later, previous, lastEdge, waits, lacksRequirement } = graph;
  const ordered: Entry[] = [];
  const isDone = new Uint8Array(entries.length);
  // Entries are scanned in order. Only those that become free once the scan has passed them need the heap.
  const freed = new Heap();
  let scanned = 0;
  let left = entries.length;
  let findCycle: (() => number[]) | undefined;

  function nextFree(): number | undefined {
    const passed = freed.pop();
    if (passed !== undefined) return passed;
    while (scanned < entries.length) if (waits[scanned++] === 0) return scanned - 1;
    return undefined;
  }

  function release(position: number): void {
    left--;
    for (let edge = lastEdge[position]!; edge >= 0; edge = previous[edge]!) {
      const waiter = later[edge]!;
      if (--waits[waiter]! === 0 && waiter < scanned && !isDone[waiter]) freed.push(waiter);
    }
  }

  while (left > 0) {
    const position = nextFree();
    if (position === undefined) {
      const cycle = (findCycle ??= cycleFinder(graph, isDone))();
      reportCycle(
        spec,
        cycle.map((member) => entries[member]!),
        onFailure,
      );
      for (const member of cycle) isDone[member] = 1;
      cycle.forEach(release);
    } else {
      ordered.push(entries[position]!);
      isDone[position] = 1;
      release(position);
    }
  }
  return { entries: ordered, lacksRequirement };
}
