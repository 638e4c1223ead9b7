import { plainInventory, untilChanged } from '../inventory.js';
import { sortedEntries } from '../order.js';
import { runLater, runNow } from '../steps.js';
import { type Metadata, registryOf } from '../store.js';
import type { HostInventory } from '../types.js';
import { configSchema } from './config-schema.js';
import { Host } from './host.js';
import type { Options } from './options.js';
import type { HostSpec } from './spec.js';

/** Builds what `dyn_inventory` stands for with `hooks: true`. Only this leads to the host's code. */
export function hostInventory(given: HostSpec): HostInventory<unknown, Metadata, unknown[]> {
  let Class: ReturnType<HostSpec['proxyClass']> | undefined;
  const spec: HostSpec = { ...given, proxyClass: () => (Class ??= given.proxyClass()) };
  const registry = registryOf(spec.id);
  const sorted = untilChanged(registry, () => sortedEntries(registry));
  return {
    ...plainInventory(spec, registry),
    start: async (options: Options = {}, ...args: unknown[]) =>
      runLater(new Host(spec, sorted, options, args).start(true)),
    startSync: (options: Options = {}, ...args: unknown[]) =>
      runNow(new Host(spec, sorted, options, args).start(false)),
    configSchema: async () => configSchema(spec, sorted()),
  };
}
