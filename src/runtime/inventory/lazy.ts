// What `discover_plugins(…, { lazy: true })` calls: entries that stand for modules which have not been imported.
import { invalidArgument } from '../errors.js';
import { ignore } from './dispose.js';
import { moduleId, registerWith, type Registrar } from './module.js';
import { recipeOf } from './recipe.js';
import { isSchema } from './register.js';
import {
  type Delivery,
  type LazyModule,
  type Metadata,
  type Recipe,
  restartModule,
  sharedInventories,
} from './store.js';
import type { Placement, PluginKey } from './placement.js';

/** One call of `register_plugin`, without its code. */
type LiftedPlugin = readonly [
  line: number,
  inventory: Registrar | undefined,
  meta: Metadata,
  options?: Placement & { readonly uses?: readonly PluginKey[]; readonly hasConfig?: boolean },
];

/** What each failed run of a module threw. Asked for it again, webpack gives the half that ran as if all were well. */
const failedRuns = /* @__PURE__ */ new WeakMap<readonly Delivery[], unknown>();

/** A meta's strings and numbers, which hold its key, are enough to tell one plugin from another. */
function isSamePlugin(lifted: Metadata, meta: unknown): boolean {
  return Object.entries(lifted).every(
    ([field, value]) =>
      typeof value === 'object' || Object.is(value, (meta as Metadata | undefined)?.[field]),
  );
}

function recipeFrom(delivery: Delivery | undefined, [, , meta, options]: LiftedPlugin): Recipe {
  if (!delivery)
    return invalidArgument(
      'Its module registered nothing in its place. Compile both files with dynkit, and let no bundler empty it: list it under "sideEffects" in package.json.',
    );
  if (!isSamePlugin(meta, delivery.meta) || (delivery.config && !options?.hasConfig))
    return invalidArgument(
      'Its module did not register what the build found there. Compile the file that discovers it again.',
    );
  const { maker, config } = delivery;
  if (typeof maker !== 'function') invalidArgument(`It is ${typeof maker}. Register a class or a factory.`);
  if (config !== undefined && !isSchema(config))
    invalidArgument('Its config is no Standard Schema. Pass a schema.');
  return recipeOf(maker, config, !!options?.uses);
}

/** Registers the plugins of one module, unless the module has run and done that itself. */
export function lazyModule(
  name: string,
  version: string,
  file: string,
  importModule: () => unknown,
  plugins: readonly LiftedPlugin[],
): void {
  const store = sharedInventories();
  const lazy = (store.lazy ??= { modules: new Map<string, LazyModule>(), importsUnderWay: 0 });
  const id = moduleId(name, version, file);
  const earlier = lazy.modules.get(id);
  if (store.modules.has(id) && store.modules.get(id) !== earlier?.unregisters) return;
  const unregisters = restartModule(id);
  // A module that an earlier run of the discovering file imported will not run again.
  lazy.modules.set(id, { unregisters, deliveries: earlier?.deliveries ?? [] });

  async function importDeliveries(): Promise<readonly Delivery[]> {
    lazy.importsUnderWay++;
    try {
      await importModule();
    } catch (error) {
      failedRuns.set(lazy.modules.get(id)!.deliveries, error);
      throw error;
    } finally {
      lazy.importsUnderWay--;
    }
    const { deliveries } = lazy.modules.get(id)!;
    if (failedRuns.has(deliveries)) throw failedRuns.get(deliveries);
    return deliveries;
  }

  plugins.forEach((plugin, index) => {
    const [line, inventory, meta, { hasConfig = false, ...placement } = {}] = plugin;
    const load = async (): Promise<Recipe> => recipeFrom((await importDeliveries())[index], plugin);
    const source = { package: name, file, line };
    unregisters.push(
      registerWith(inventory, meta, ignore, { ...placement, source, version, lazy: { hasConfig, load } }),
    );
  });
}
