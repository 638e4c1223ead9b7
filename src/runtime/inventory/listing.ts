// Entries as `entries()` shows them.
import { isPending } from './collect.js';
import { disposeAll, ignore } from './dispose.js';
import { checkInstance, type InventorySpec } from './spec.js';
import type { Create, Entry } from './store.js';

const originals = new WeakMap<object, Entry>();

/** The stored entry behind a listed `create`. Registering that again keeps its settings and its laziness. */
export function originalOf(maker: object): Entry | undefined {
  return originals.get(maker);
}

/** Its `create` checks the instance, as a collection does. */
export function listed(spec: InventorySpec, entry: Entry): Entry {
  const checked = (handle: unknown): unknown => {
    try {
      checkInstance(spec, entry, handle);
    } catch (error) {
      disposeAll([{ handle }], ignore);
      throw error;
    }
    return handle;
  };
  const create: Create = (...args) => {
    const handle = entry.create(...args);
    return isPending(spec, handle) ? Promise.resolve(handle).then(checked) : checked(handle);
  };
  originals.set(create, entry);
  const { recipe: _, ...shown } = entry;
  return Object.freeze({ ...shown, create });
}
