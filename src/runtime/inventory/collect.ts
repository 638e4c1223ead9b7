import { DynkitError } from '../errors.js';
import { hasMethod, isObject, missingMember } from '../objects.js';
import { ASYNC_DISPOSE, DISPOSE } from '../symbols.js';
import { disposeAll, disposeAllAsync, throwAny } from './dispose.js';
import { failure, indexByKey, type InventorySpecV2 } from './spec.js';
import type { Entry, Metadata } from './store.js';
import type { Collector } from './types.js';

type Plugin = Metadata & { handle: unknown };

/** What every collection of the same entries can share. */
export interface Lineup {
  /** Each entry in order, with its record. Filling in a copy is much faster than adding `handle` to one. */
  readonly steps: readonly { readonly entry: Entry; readonly blank: Plugin }[];
  readonly positions: ReadonlyMap<unknown, number>;
}

export function lineupOf(spec: InventorySpecV2, entries: readonly Entry[]): Lineup {
  const steps = entries.map((entry) => ({ entry, blank: { handle: undefined, ...entry.meta } }));
  return { steps, positions: indexByKey(spec, entries) };
}

function isPending(spec: InventorySpecV2, handle: unknown): handle is PromiseLike<unknown> {
  return !spec.isThenable && isObject(handle) && hasMethod(handle, 'then');
}

/** For failures that follow the one that the caller is told of. */
const ignore = (): void => {};

function createFailed(spec: InventorySpecV2, entry: Entry, cause: unknown): Error {
  const reason =
    (cause as Error | undefined)?.message ?? (typeof cause === 'string' ? cause : 'see the cause');
  return failure(spec, entry, 'CreateFailed', `could not be created: ${reason}`, { cause });
}

/** Lists the instance first, so that it is disposed with the others if it is refused. */
function admit(spec: InventorySpecV2, entry: Entry, blank: Plugin, handle: unknown, plugins: Plugin[]): void {
  const plugin = { ...blank };
  plugin.handle = handle;
  plugins.push(plugin);
  if (!isObject(handle)) {
    throw failure(
      spec,
      entry,
      'MissingMember',
      `is ${String(handle)}, not an object. Return the plugin from its factory.`,
    );
  }
  if (spec.isCallable && typeof handle !== 'function') {
    throw failure(spec, entry, 'MissingMember', 'is not a function. Return one from its factory.');
  }
  const missing = missingMember(spec.required, handle);
  if (missing !== undefined)
    throw failure(spec, entry, 'MissingMember', `lacks the member ${missing}. Implement it.`);
}

function collectorOf(
  spec: InventorySpecV2,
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
        throw new DynkitError(
          'InvalidArgument',
          `${spec.name} has no key to look up by. Give dyn_inventory the option key.`,
        );
      return made[positions.get(key) ?? -1];
    },
    [DISPOSE]: () => throwAny(disposeAll(takeOnce())),
    [ASYNC_DISPOSE]: async () => throwAny(await disposeAllAsync(takeOnce())),
  };
}

export function collect(
  spec: InventorySpecV2,
  lineup: Lineup,
  args: unknown[],
): Collector<unknown, Metadata> {
  const plugins: Plugin[] = [];
  try {
    for (const { entry, blank } of lineup.steps) {
      let handle: unknown;
      try {
        handle = entry.create(...args);
      } catch (cause) {
        throw createFailed(spec, entry, cause);
      }
      if (isPending(spec, handle)) {
        // Nobody will get this instance, or hear of its failure.
        handle.then((late) => disposeAll([{ handle: late }], ignore), ignore);
        throw failure(
          spec,
          entry,
          'CreateFailed',
          'has an async factory. Use collectAsync or collectWithAsync.',
        );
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
  spec: InventorySpecV2,
  lineup: Lineup,
  args: unknown[],
): Promise<Collector<unknown, Metadata>> {
  const plugins: Plugin[] = [];
  try {
    for (const { entry, blank } of lineup.steps) {
      let handle: unknown;
      try {
        handle = entry.create(...args);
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
