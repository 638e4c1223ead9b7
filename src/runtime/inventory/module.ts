import { DynkitError } from '../errors.js';
import type { RegisterOptions } from './inventory.js';
import { sharedInventories } from './store.js';

interface Registrar {
  register(meta: unknown, maker: unknown, options: RegisterOptions): () => void;
}

type RegisterPlugin = (
  line: number,
  inventory: Registrar | undefined,
  meta: unknown,
  maker: unknown,
  priority?: number,
) => void;

/**
 * Starts a run of a plugin module, which drops all that its last run registered, in any inventory.
 * `part` tells a `jest.mock` factory from the file around it.
 */
export function pluginModule(name: string, version: string, file: string, part = 0): RegisterPlugin {
  const { modules } = sharedInventories();
  const id = JSON.stringify([name, version, file, part]);
  const unregisters: (() => void)[] = [];
  for (const unregister of modules.get(id) ?? []) unregister();
  modules.set(id, unregisters);
  return (line, inventory, meta, maker, priority) => {
    if (typeof inventory?.register !== 'function') {
      throw new DynkitError(
        'InvalidArgument',
        `register_plugin (${file}:${line}) got no inventory. If the inventory's module imports this one, break that cycle.`,
      );
    }
    unregisters.push(
      inventory.register(meta, maker, { priority, source: { package: name, file, line }, version }),
    );
  };
}

/** Storing a module's namespace is the one use of it that no bundler drops under `"sideEffects": false`. */
export function keepModules(owner: string, modules: readonly object[]): void {
  sharedInventories().discovered.set(owner, modules);
}
