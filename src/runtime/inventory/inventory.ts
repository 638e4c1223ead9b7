import { checkEntry } from './check.js';
import { collect, type Order, orderOf } from './collect.js';
import { copyData } from './data.js';
import { listed } from './listing.js';
import { sortedEntries } from './order.js';
import { registerIn } from './register.js';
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

/** Gives a function that works `compute` out again only when the registry or the order of modules has changed. */
export function untilChanged<V>(registry: Registry, compute: () => V): () => V {
  let known: { revision: number; ranks: Ranks | undefined; value: V } | undefined;
  return () => {
    const { revision } = registry;
    const { ranks } = sharedInventories();
    if (known?.revision !== revision || known.ranks !== ranks) known = { revision, ranks, value: compute() };
    return known.value;
  };
}

/** Builds what `dyn_inventory` stands for. */
export function plainInventory(spec: InventorySpec, registry = registryOf(spec.id)): AnyInventory {
  const ordered = untilChanged(registry, () => orderOf(spec, sortedEntries(registry)));
  const listing = untilChanged(registry, () => ordered().entries.map((entry) => listed(spec, entry)));

  // Keys are compared after the edit, so that it can settle a clash.
  function edited(edit: (entry: Entry) => boolean | void): Order {
    const entries = sortedEntries(registry).flatMap(({ recipe, ...stored }) => {
      const entry: Entry = { ...stored, meta: copyData(stored.meta) };
      if (edit(entry) === false) return [];
      return recipe && entry.create === stored.create ? { ...entry, recipe } : entry;
    });
    for (const entry of entries) checkEntry(spec, entry);
    return orderOf(spec, entries);
  }

  return {
    [TAKES_PLACEMENT as symbol]: true,
    entries: () => listing().slice() as ListedEntry<unknown, Metadata, unknown[]>[],
    collect: (...args) => runNow(collect(spec, ordered(), args, false)),
    collectWith: (edit, ...args) => runNow(collect(spec, edited(edit), args, false)),
    collectAsync: async (...args) => runLater(collect(spec, ordered(), args, true)),
    collectWithAsync: async (edit, ...args) => runLater(collect(spec, edited(edit), args, true)),
    register: registerIn(spec, registry) as AnyInventory['register'],
    clear() {
      registry.registrations.clear();
      registry.revision++;
    },
  };
}
