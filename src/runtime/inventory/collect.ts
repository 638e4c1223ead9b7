// Plugin instances without a host.
import { invalidArgument } from '../errors.js';
import { disposable, dispose, disposeEach, lastFirst, throwAny } from './dispose.js';
import { missingDependency } from './error.js';
import { constrain, indexByKey, type OnFailure } from './order.js';
import type { InventorySpec } from './spec.js';
import { type Plugin, Startup } from './startup.js';
import { runLater, runNow, type Steps } from './steps.js';
import type { Entry, Metadata } from './store.js';
import type { Collector } from './types.js';

type Item = Metadata & { handle: unknown };

/** The entries in their final order, which every collection can share until the registry changes. */
export interface Order {
  readonly entries: readonly Entry[];
  readonly positions: ReadonlyMap<unknown, number>;
  /** Each entry's item in `plugins`, without its handle. Filling in a copy is much faster than adding a field to one. */
  readonly blanks: readonly Item[];
}

const throwIt: OnFailure = (error) => {
  throw error;
};

export function orderOf(spec: InventorySpec, sorted: readonly Entry[]): Order {
  const entries = constrain(spec, sorted, indexByKey(spec, sorted, throwIt), throwIt).map(
    (at) => sorted[at]!,
  );
  const blanks = entries.map(({ meta }) => ({ handle: undefined, ...meta }));
  return { entries, positions: indexByKey(spec, entries), blanks };
}

/** Disposes `items` once, however often it is asked. A second `await using` waits for the first. */
function disposableOf(items: readonly Item[]): Disposable & AsyncDisposable {
  let ended: Promise<unknown> | true | undefined;
  // An async disposal that fails after plain `using` has returned is left to reject, which the platform reports.
  function steps(canWait: boolean): Steps<unknown[]> {
    ended = true;
    return disposeEach(lastFirst(items), ({ handle }) => dispose(handle, canWait), canWait);
  }
  return disposable(
    () => throwAny(ended ? [] : runNow(steps(false))),
    async () => {
      if (ended) await ended;
      else throwAny(await (ended = runLater(steps(true))));
    },
  );
}

class Collection extends Startup<Plugin> {
  constructor(
    spec: InventorySpec,
    private readonly positions: Order['positions'],
    args: unknown[],
    canWait: boolean,
  ) {
    super(spec, args, canWait ? undefined : 'Use collectAsync or collectWithAsync.');
  }

  protected override needsMaking({ entry }: Plugin): boolean {
    const absent = entry.requires?.find((key) => !this.positions.has(key));
    if (absent !== undefined) throw missingDependency(this.spec, entry, absent);
    return true;
  }

  protected contextFor({ entry }: Plugin): object {
    const used = entry.uses!.map((key) => [key, this.running[this.positions.get(key)!]!.handle]);
    return {
      plugins: Object.fromEntries(used),
      get host() {
        return invalidArgument('It uses the host, but collect makes none. Use start or startSync.');
      },
    };
  }
}

export function* collect(
  spec: InventorySpec,
  { entries, positions, blanks }: Order,
  args: unknown[],
  canWait: boolean,
): Steps<Collector<unknown, Metadata>> {
  const collection = new Collection(spec, positions, args, canWait);
  yield* collection.run(
    entries.map((entry) => ({
      entry,
      recipe: entry.recipe,
      create: entry.create,
      handle: undefined,
      running: undefined,
    })),
  );
  const items = collection.running.map(({ handle }, at) => {
    const item = { ...blanks[at]! };
    item.handle = handle;
    return item;
  });
  return {
    // A copy, so that sorting or emptying it changes neither look-up nor disposal.
    plugins: items.slice(),
    get(key) {
      if (spec.key === undefined)
        invalidArgument(`${spec.name} has no key to look up by. Give dyn_inventory the option key.`);
      return items[positions.get(key) ?? -1] as never;
    },
    ...disposableOf(items),
  };
}
