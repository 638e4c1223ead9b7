import { invalidArgument } from '../errors.js';
import type { Source } from './placement.js';
import { type RegisterOptions, USES_NEEDS_HOOKS } from './register.js';
import { type Delivery, restartModule, sharedInventories } from './store.js';

export interface Registrar {
  register(meta: unknown, maker: unknown, options: RegisterOptions): () => void;
}

type RegisterPlugin = (
  line: number,
  inventory: Registrar | undefined,
  meta: unknown,
  maker: unknown,
  options?: RegisterOptions,
) => void;

export function moduleId(name: string, version: string, file: string, part = 0): string {
  return JSON.stringify([name, version, file, part]);
}

export function registerWith(
  inventory: Registrar | undefined,
  meta: unknown,
  maker: unknown,
  options: RegisterOptions & { source: Source },
): () => void {
  const refuse = (problem: string): never => {
    const { file, line } = options.source;
    invalidArgument(`register_plugin (${file}:${line}) ${problem}`);
  };
  if (typeof inventory?.register !== 'function')
    return refuse("got no inventory. If the inventory's module imports this one, break that cycle.");
  // The inventory may come from a copy of dynkit that does not check its options.
  if (options.uses && !('start' in inventory)) refuse(USES_NEEDS_HOOKS);
  return inventory.register(meta, maker, options);
}

/**
 * Starts a run of a plugin module, which replaces all that its last run registered. `part` tells a `jest.mock`
 * factory from the file around it. A run that a lazy entry has caused only hands over its makers.
 */
export function pluginModule(name: string, version: string, file: string, part = 0): RegisterPlugin {
  const { modules, lazy } = sharedInventories();
  const id = moduleId(name, version, file, part);
  const listed = lazy?.modules.get(id);
  const deliveries: Delivery[] = [];
  if (listed) listed.deliveries = deliveries;
  const isAwaited = listed && lazy!.importsUnderWay > 0 && modules.get(id) === listed.unregisters;
  const unregisters = isAwaited ? undefined : restartModule(id);
  return (line, inventory, meta, maker, options) => {
    const source = { package: name, file, line };
    unregisters?.push(registerWith(inventory, meta, maker, { ...options, source, version }));
    if (listed) deliveries.push({ meta, maker, config: options?.config });
  };
}

/** Storing a module's namespace is the one use of it that no bundler drops under `"sideEffects": false`. */
export function keepModules(owner: string, modules: readonly object[]): void {
  sharedInventories().discovered.set(owner, modules);
}

/** A file of the discovering module's own package, or the package, version and file of any other. */
type MatchedFile = string | readonly [name: string, version: string, file: string];

/**
 * Records what a module's globs match. When it runs again in a dev server, the plugins of a file that no glob
 * matches any more are dropped: a deleted file never runs to replace them.
 */
export function matchedFiles(
  name: string,
  version: string,
  file: string,
  files: readonly MatchedFile[],
): void {
  const store = sharedInventories();
  const matched = (store.matched ??= new Map<string, ReadonlySet<string>>());
  const owner = moduleId(name, version, file);
  const earlier = matched.get(owner) ?? [];
  matched.set(
    owner,
    new Set(files.map((one) => (typeof one === 'string' ? moduleId(name, version, one) : moduleId(...one)))),
  );
  const lists = [...matched.values()];
  for (const id of earlier) {
    if (lists.some((ids) => ids.has(id))) continue;
    restartModule(id);
    store.modules.delete(id);
  }
}
