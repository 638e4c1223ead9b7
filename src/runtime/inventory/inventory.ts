import { collect, collectAsync, type Lineup, lineupOf } from './collect.js';
import { copyData, creatorOf, sortedEntries } from './entry.js';
import { checkEntry, failure, type InventorySpecV2 } from './spec.js';
import { type Entry, type Metadata, registryOf } from './store.js';
import type { Inventory, Source } from './types.js';

/** `version` comes only from `register_plugin`. */
export interface RegisterOptions {
  priority?: number;
  source?: Source;
  version?: string;
}

/** Builds what `dyn_inventory` stands for. */
export function inventoryV2(spec: InventorySpecV2): Inventory<unknown, Metadata, unknown[]> {
  const registry = registryOf(spec.id);
  let current: (Lineup & { revision: number }) | undefined;

  function lineup(): Lineup {
    if (current?.revision !== registry.revision) {
      current = { ...lineupOf(spec, sortedEntries(registry.registrations)), revision: registry.revision };
    }
    return current;
  }

  // Keys are compared after the edit, so that it can settle a clash.
  function editedLineup(edit: (entry: Entry) => boolean | void): Lineup {
    const entries = sortedEntries(registry.registrations)
      .map((entry) => ({ ...entry, meta: copyData(entry.meta) }))
      .filter((entry) => edit(entry) !== false);
    for (const entry of entries) checkEntry(spec, entry);
    return lineupOf(spec, entries);
  }

  return {
    entries: () => lineup().steps.map(({ entry }) => entry),
    collect: (...args) => collect(spec, lineup(), args),
    collectWith: (edit, ...args) => collect(spec, editedLineup(edit), args),
    collectAsync: async (...args) => collectAsync(spec, lineup(), args),
    collectWithAsync: async (edit, ...args) => collectAsync(spec, editedLineup(edit), args),

    register(meta, maker, { priority = 0, source, version = '' }: RegisterOptions = {}) {
      const entry = {
        meta: Object.freeze({ ...meta }),
        ...(source && { source: Object.freeze({ ...source }) }),
      } as Entry;
      if (typeof maker !== 'function')
        throw failure(spec, entry, 'CreateFailed', `is ${typeof maker}. Register a class or a factory.`);
      if (typeof priority !== 'number' || Number.isNaN(priority))
        throw failure(spec, entry, 'InvalidMetadata', 'needs a number for its priority.');
      checkEntry(spec, entry);
      entry.create = creatorOf(maker);
      const registration = { entry: Object.freeze(entry), priority, version };
      registry.registrations.add(registration);
      registry.revision++;
      return () => {
        if (registry.registrations.delete(registration)) registry.revision++;
      };
    },

    clear() {
      registry.registrations.clear();
      registry.revision++;
    },
  };
}
