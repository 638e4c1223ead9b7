import { invalidArgument } from '../errors.js';
import { hasMethod, isObject } from '../objects.js';
import { ASYNC_DISPOSE, DISPOSE } from '../symbols.js';
import { disposeAll, disposeAllAsync, disposeOnArrival, ignore, throwAny } from './dispose.js';
import { createFailed, failure, missingDependency } from './error.js';
import { constrain, indexByKey, NO_KEYS, type OnFailure } from './order.js';
import { configureSync, prepare, takesSettings } from './recipe.js';
import { checkInstance, type InventorySpec } from './spec.js';
import type { Create, Entry, Metadata } from './store.js';
import type { Collector } from './types.js';

export type Plugin = Metadata & { handle: unknown };

/** What every collection of the same entries can share. */
export interface Lineup {
  /** Each entry in order, with its record. Filling in a copy is much faster than adding `handle` to one. */
  readonly steps: readonly { readonly entry: Entry; readonly blank: Plugin }[];
  readonly positions: ReadonlyMap<unknown, number>;
  readonly lacksRequirement: boolean;
  /** The entries that have settings or are lazy. */
  readonly withRecipes: readonly Entry[];
}

const USE_ASYNC = 'Use collectAsync or collectWithAsync.';

const throwIt: OnFailure = (_, error) => {
  throw error;
};

export function lineupOf(spec: InventorySpec, sorted: readonly Entry[]): Lineup {
  const positions = indexByKey(spec, sorted, throwIt);
  const { entries, lacksRequirement } = constrain(spec, sorted, positions, throwIt);
  return {
    steps: entries.map((entry) => ({ entry, blank: { handle: undefined, ...entry.meta } })),
    positions: entries === sorted ? positions : indexByKey(spec, entries, throwIt),
    lacksRequirement,
    withRecipes: entries.filter(({ recipe }) => recipe),
  };
}

export function isPending(spec: InventorySpec, handle: unknown): handle is PromiseLike<unknown> {
  return !spec.isThenable && isObject(handle) && hasMethod(handle, 'then');
}

function checkRequirements(spec: InventorySpec, { steps, positions, lacksRequirement }: Lineup): void {
  if (!lacksRequirement) return;
  for (const { entry } of steps)
    for (const key of entry.requires ?? NO_KEYS)
      if (!positions.has(key)) throw missingDependency(spec, entry, key);
}

/** Lists the instance first, so that it is disposed with the others if it is refused. */
function admit(spec: InventorySpec, entry: Entry, blank: Plugin, handle: unknown, plugins: Plugin[]): void {
  const plugin = { ...blank };
  plugin.handle = handle;
  plugins.push(plugin);
  checkInstance(spec, entry, handle);
}

function collectorOf(
  spec: InventorySpec,
  { positions }: Lineup,
  plugins: Plugin[],
): Collector<unknown, Metadata> {
  // A copy, so that sorting or emptying `plugins` changes neither look-up nor disposal.
  const made = plugins.slice();
  let isDisposed = false;
  const takeOnce = (): Plugin[] => (isDisposed ? [] : ((isDisposed = true), made));
  return {
    plugins,
    get(key) {
      if (spec.key === undefined)
        invalidArgument(`${spec.name} has no key to look up by. Give dyn_inventory the option key.`);
      return made[positions.get(key) ?? -1];
    },
    // A collector has no `failures`, so an async disposal that fails after this is left to reject in the open.
    [DISPOSE]: () => throwAny(disposeAll(takeOnce())),
    [ASYNC_DISPOSE]: async () => throwAny(await disposeAllAsync(takeOnce())),
  };
}

export function collect(spec: InventorySpec, lineup: Lineup, args: unknown[]): Collector<unknown, Metadata> {
  checkRequirements(spec, lineup);
  const prepared = new Map<Entry, Create>();
  for (const entry of lineup.withRecipes)
    prepared.set(entry, configureSync(spec, entry, entry.recipe!, USE_ASYNC));
  const plugins: Plugin[] = [];
  try {
    for (const { entry, blank } of lineup.steps) {
      let handle: unknown;
      try {
        handle = entry.recipe ? prepared.get(entry)!(...args) : entry.create(...args);
      } catch (cause) {
        throw createFailed(spec, entry, cause);
      }
      if (isPending(spec, handle)) {
        disposeOnArrival(handle);
        throw failure(spec, entry, 'CreateFailed', `has an async factory. ${USE_ASYNC}`);
      }
      admit(spec, entry, blank, handle, plugins);
    }
  } catch (error) {
    disposeAll(plugins, ignore);
    throw error;
  }
  return collectorOf(spec, lineup, plugins);
}

export async function collectAsync(
  spec: InventorySpec,
  lineup: Lineup,
  args: unknown[],
): Promise<Collector<unknown, Metadata>> {
  checkRequirements(spec, lineup);
  const prepared = new Map<Entry, Create>();
  for (const entry of lineup.withRecipes)
    if (takesSettings(entry.recipe)) prepared.set(entry, await prepare(spec, entry, entry.recipe));
  const plugins: Plugin[] = [];
  try {
    for (const { entry, blank } of lineup.steps) {
      const create = entry.recipe && (prepared.get(entry) ?? (await prepare(spec, entry, entry.recipe)));
      let handle: unknown;
      try {
        handle = create ? create(...args) : entry.create(...args);
        if (isPending(spec, handle)) handle = await handle;
      } catch (cause) {
        throw createFailed(spec, entry, cause);
      }
      admit(spec, entry, blank, handle, plugins);
    }
  } catch (error) {
    await disposeAllAsync(plugins);
    throw error;
  }
  return collectorOf(spec, lineup, plugins);
}
