// Entries as `entries()` shows them.
import { checkInstance, isPending } from './check.js';
import { dispose, disposeEach, print } from './dispose.js';
import { isLazy } from './recipe.js';
import type { InventorySpec } from './spec.js';
import { runNow } from './steps.js';
import type { Create, Entry } from './store.js';

const originals = /* @__PURE__ */ new WeakMap<object, Entry>();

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
      runNow(disposeEach([handle], () => dispose(handle, false), false, undefined, print)).forEach(print);
      throw error;
    }
    return handle;
  };
  const create: Create = (...args) => {
    const handle = entry.create(...args);
    return isPending(spec, handle) ? Promise.resolve(handle).then(checked) : checked(handle);
  };
  originals.set(create, entry);
  const { recipe, ...shown } = entry;
  const config = isLazy(recipe) ? undefined : recipe?.config;
  return Object.freeze({ ...shown, create, ...(config && { config }) });
}
