import { sortedEntries } from '../entry.js';
import { inventoryOver, perRevision } from '../inventory.js';
import { type Metadata, registryOf } from '../store.js';
import { checkRegisterOptions } from './options.js';
import type { HostSpec, Options } from './spec.js';
import { start, startSync } from './start.js';
import { Startup } from './startup.js';
import type { HostInventory } from './types.js';

/** Builds what `dyn_inventory` stands for with `hooks: true`. Only this leads to the host's code. */
export function hostInventory(given: HostSpec): HostInventory<unknown, Metadata, unknown[]> {
  let Class: ReturnType<HostSpec['proxyClass']> | undefined;
  const spec: HostSpec = { ...given, proxyClass: () => (Class ??= given.proxyClass()) };
  const registry = registryOf(spec.id);
  const sorted = perRevision(registry, () => sortedEntries(registry.registrations));
  const inventory = inventoryOver(spec, registry);
  return {
    ...inventory,
    register(meta: Metadata, maker: any, options?: object) {
      checkRegisterOptions(spec, meta, options ?? {});
      return inventory.register(meta, maker, options);
    },
    start: async (options: Options = {}, ...args: unknown[]) =>
      start(new Startup(spec, sorted(), options), args),
    startSync: (options: Options = {}, ...args: unknown[]) =>
      startSync(new Startup(spec, sorted(), options), args),
  };
}
