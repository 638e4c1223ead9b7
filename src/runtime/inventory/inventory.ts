import { checkEntry } from './check.js';
import { collect, type OrderedEntries, orderEntries } from './collect.js';
import { copyData } from './data.js';
import { listed } from './listing.js';
import { registerIn } from './register.js';
import { sortedEntries } from './sort.js';
import type { InventorySpec } from './spec.js';
import { runLater, runNow } from './steps.js';
import {
  type Entry,
  type Metadata,
  type Ranks,
  type Registry,
  registryOf,
  sharedInventories,
} from './store.js';
import type { Inventory, ListedEntry } from './types.js';

type AnyInventory = Inventory<unknown, Metadata, unknown[]>;

/** Tells another copy's `register_plugin` that `register` takes placement, settings and lazy entries. */
const TAKES_PLACEMENT = /* @__PURE__ */ Symbol.for('dynkit.inventory.placement');

/** Gives the registry's entries, sorted. It is the same array until the registry or the order of modules changes. */
export function sorterOf(registry: Registry): () => readonly Entry[] {
  let known: { revision: number; ranks: Ranks | undefined; entries: Entry[] } | undefined;
  return () => {
    const { revision, registrations } = registry;
    const { ranks } = sharedInventories();
    if (known?.revision !== revision || known.ranks !== ranks)
      known = { revision, ranks, entries: sortedEntries(registrations, ranks) };
    return known.entries;
  };
}

/** Gives a function that works `compute` out again only when `input` gives something else. */
function derived<I, V>(input: () => I, compute: (input: I) => V): () => V {
  let known: { from: I; value: V } | undefined;
  return () => {
    const from = input();
    if (!known || known.from !== from) known = { from, value: compute(from) };
    return known.value;
  };
}

export function inventoryOver(
  spec: InventorySpec,
  registry: Registry,
  sorted = sorterOf(registry),
): AnyInventory {
  const ordered = derived(sorted, (entries) => orderEntries(spec, entries));
  const listing = derived(ordered, ({ entries }) => entries.map((entry) => listed(spec, entry)));

  // Keys are compared after the edit, so that it can settle a clash.
  function edited(edit: (entry: Entry) => boolean | void): OrderedEntries {
    const entries = sorted().flatMap(({ recipe, ...stored }) => {
      const entry: Entry = { ...stored, meta: copyData(stored.meta) };
      if (edit(entry) === false) return [];
      return recipe && entry.create === stored.create ? { ...entry, recipe } : entry;
    });
    for (const entry of entries) checkEntry(spec, entry);
    return orderEntries(spec, entries);
  }

  return {
    [TAKES_PLACEMENT as symbol]: true,
    entries: () => listing().slice() as ListedEntry<unknown, Metadata, unknown[]>[],
    collect: (...args) => runNow(collect(spec, ordered(), args)),
    collectWith: (edit, ...args) => runNow(collect(spec, edited(edit), args)),
    collectAsync: async (...args) => runLater(collect(spec, ordered(), args)),
    collectWithAsync: async (edit, ...args) => runLater(collect(spec, edited(edit), args)),
    register: registerIn(spec, registry) as AnyInventory['register'],
    clear() {
      registry.registrations.clear();
      registry.revision++;
    },
  };
}

/** Builds what `dyn_inventory` stands for. */
export function plainInventory(spec: InventorySpec): AnyInventory {
  return inventoryOver(spec, registryOf(spec.id));
}
