// The table takes no lock. Each change is published by one atomic operation,
// so a thread that is terminated between any two steps leaves nothing for others to wait on.
import { alreadyOwned, globalError, noExporter } from './errors.js';
import type { ProcessSite, Table } from './format.js';

export const MAX_KEYS = 1024;
/** More than there are keys: a thread that loses the race to declare a key wastes a value. */
export const MAX_VALUES = 8192;

// An owner word, from its lowest bit: used (1), type (2), index of the value (13), exporter (15).
const USED = 1;
const TYPE_SHIFT = 1;
const INDEX_SHIFT = 3;
const EXPORTER_SHIFT = 16;

type Operations = Pick<typeof Atomics, 'add' | 'compareExchange' | 'load' | 'or'>;

function update(array: any, index: number, change: (old: any) => unknown): any {
  const old = array[index];
  array[index] = change(old);
  return old;
}

/** An engine without `Atomics` has one thread, where plain reads and writes do. */
const PLAIN_OPERATIONS: Operations = {
  load: (array: any, index: number) => array[index],
  add: (array: any, index: number, amount: any) => update(array, index, (old) => old + amount),
  or: (array: any, index: number, bits: any) => update(array, index, (old) => old | bits),
  compareExchange: (array: any, index: number, expected: unknown, next: unknown) =>
    update(array, index, (old) => (old === expected ? next : old)),
};

export const atomics: Operations = typeof Atomics === 'undefined' ? PLAIN_OPERATIONS : Atomics;

function full(site: ProcessSite): Error {
  return globalError('Full', site, `does not fit: a process holds ${MAX_KEYS} process_local keys. Use fewer`);
}

function slotOf({ keys }: Table, site: ProcessSite): number {
  const hash = BigInt(site.hash);
  const start = Number(hash % BigInt(MAX_KEYS));
  for (let step = 0; step < MAX_KEYS; step++) {
    const slot = (start + step) % MAX_KEYS;
    if ((atomics.compareExchange(keys, slot, 0n, hash) || hash) === hash) return slot;
  }
  throw full(site);
}

/** Gives a key its first value, unless it has an owner. An exporter displaces an owner whose value is unused. */
export function offer(table: Table, site: ProcessSite, type: number, bits: bigint): void {
  const { owners, values } = table;
  const { exporter = 0 } = site;
  const slot = slotOf(table, site);
  for (;;) {
    const owner = atomics.load(owners, slot);
    if (owner && (!exporter || owner >> EXPORTER_SHIFT === exporter)) return;
    if (owner & USED || owner >> EXPORTER_SHIFT) throw alreadyOwned(site, 'another copy');
    const index = atomics.add(owners, MAX_KEYS, 1);
    if (index >= MAX_VALUES) throw full(site);
    values[index] = bits;
    const word = (exporter << EXPORTER_SHIFT) | (index << INDEX_SHIFT) | (type << TYPE_SHIFT);
    atomics.compareExchange(owners, slot, owner, word);
  }
}

/** Marks a key as used, after which its value stays where it is. */
export function locate(table: Table, site: ProcessSite): [index: number, type: number] {
  const slot = slotOf(table, site);
  if (!atomics.load(table.owners, slot)) throw noExporter(site);
  const owner = atomics.or(table.owners, slot, USED);
  return [(owner >> INDEX_SHIFT) % MAX_VALUES, (owner >> TYPE_SHIFT) & 3];
}
