import { collect, collectAsync, type Plan, planOf } from './collect.js';
import { copyData, creatorOf, sortedEntries } from './entry.js';
import { checkEntry, failure, type InventorySpec } from './spec.js';
import { type Entry, type Metadata, registryOf } from './store.js';
import type { Inventory, Source } from './types.js';

/** `version` comes only from `register_plugin`. */
export interface RegisterOptions {
  priority?: number;
  source?: Source;
  version?: string;
}

/** Builds what `dyn_inventory` stands for. */
export function inventory(spec: InventorySpec): Inventory<unknown, Metadata, unknown[]> {
  const registry = registryOf(spec.id);
  let current: (Plan & { revision: number }) | undefined;

  function plan(): Plan {
    if (current?.revision !== registry.revision) {
      current = { ...planOf(spec, sortedEntries(registry.registrations)), revision: registry.revision };
    }
    return current;
  }

  // Keys are compared after the edit, so that it can settle a clash.
  function editedPlan(edit: (entry: Entry) => boolean | void): Plan {
    const entries = sortedEntries(registry.registrations)
      .map((entry) => ({ ...entry, meta: copyData(entry.meta) }))
      .filter((entry) => edit(entry) !== false);
    for (const entry of entries) checkEntry(spec, entry);
    return planOf(spec, entries);
  }

  return {
    entries: () => plan().steps.map(({ entry }) => entry),
    collect: (...args) => collect(spec, plan(), args),
    collectWith: (edit, ...args) => collect(spec, editedPlan(edit), args),
    collectAsync: async (...args) => collectAsync(spec, plan(), args),
    collectWithAsync: async (edit, ...args) => collectAsync(spec, editedPlan(edit), args),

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
