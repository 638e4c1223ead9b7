import { collect, collectAsync, type Lineup, lineupOf } from './collect.js';
import { copyData, sortedEntries } from './entry.js';
import { listed } from './listing.js';
import { register, type RegisterOptions } from './register.js';
import { checkEntry, type InventorySpec } from './spec.js';
import { type Entry, type Metadata, type Registry, registryOf } from './store.js';
import type { Inventory, ListedEntry } from './types.js';

/** Marks an inventory whose `register` knows more options than 0.1.0's. */
export const KNOWS_PLACEMENT = Symbol.for('dynkit.inventory.placement');

type AnyInventory = Inventory<unknown, Metadata, unknown[]>;

/** Gives a function that works `compute` out again only once the registry has changed. */
export function perRevision<V>(registry: Registry, compute: () => V): () => V {
  let known: { revision: number; value: V } | undefined;
  return () => {
    if (known?.revision !== registry.revision) known = { value: compute(), revision: registry.revision };
    return known.value;
  };
}

export function inventoryOver(spec: InventorySpec, registry: Registry): AnyInventory {
  const lineup = perRevision(registry, () => lineupOf(spec, sortedEntries(registry.registrations)));
  const listing = perRevision(registry, () => lineup().steps.map(({ entry }) => listed(spec, entry)));

  // Keys are compared after the edit, so that it can settle a clash.
  function editedLineup(edit: (entry: Entry) => boolean | void): Lineup {
    const entries = sortedEntries(registry.registrations).flatMap(({ recipe, ...stored }) => {
      const entry: Entry = { ...stored, meta: copyData(stored.meta) };
      if (edit(entry) === false) return [];
      return recipe && entry.create === stored.create ? { ...entry, recipe } : entry;
    });
    for (const entry of entries) checkEntry(spec, entry);
    return lineupOf(spec, entries);
  }

  const inventory: AnyInventory = {
    entries: () => listing().slice() as ListedEntry<unknown, Metadata, unknown[]>[],
    collect: (...args) => collect(spec, lineup(), args),
    collectWith: (edit, ...args) => collect(spec, editedLineup(edit), args),
    collectAsync: async (...args) => collectAsync(spec, lineup(), args),
    collectWithAsync: async (edit, ...args) => collectAsync(spec, editedLineup(edit), args),
    register: (meta: Metadata, maker: unknown, options?: RegisterOptions) =>
      register(spec, registry, meta, maker, options ?? {}),
    clear() {
      registry.registrations.clear();
      registry.revision++;
    },
  };
  return Object.assign(inventory, { [KNOWS_PLACEMENT]: true });
}

/** Builds what `dyn_inventory` stands for. */
export function plainInventory(spec: InventorySpec): Inventory<unknown, Metadata, unknown[]> {
  return inventoryOver(spec, registryOf(spec.id));
}
