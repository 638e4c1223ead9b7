// Plugin instances without a host: the start-up in which every plugin is made, and the first failure ends it.
import { invalidArgument } from '../errors.js';
import { checkInstance } from './check.js';
import { disposableOf } from './dispose.js';
import { missingDependency } from './error.js';
import { constrain, indexByKey, NO_KEYS, type OnFailure, type Order } from './order.js';
import type { AnyRecipe } from './recipe.js';
import type { InventorySpec } from './spec.js';
import { type Made, Startup } from './startup.js';
import type { Steps } from './steps.js';
import type { Entry, Metadata } from './store.js';
import type { Collector } from './types.js';

type Plugin = Metadata & { handle: unknown };

/** The entries in their final order, which every collection can share until the registry changes. */
export interface OrderedEntries extends Order {
  readonly positions: ReadonlyMap<unknown, number>;
  /** Each entry's item in `plugins`, without its handle. Filling in a copy is much faster than adding a field to one. */
  readonly blanks: readonly Plugin[];
}

const throwIt: OnFailure = (_, error) => {
  throw error;
};

export function orderEntries(spec: InventorySpec, sorted: readonly Entry[]): OrderedEntries {
  const positions = indexByKey(spec, sorted, throwIt);
  const { entries, lacksRequirement } = constrain(spec, sorted, positions, throwIt);
  return {
    entries,
    lacksRequirement,
    positions: entries === sorted ? positions : indexByKey(spec, entries, throwIt),
    blanks: entries.map(({ meta }) => ({ handle: undefined, ...meta })),
  };
}

class Collection extends Startup {
  readonly plugins: Plugin[] = [];

  constructor(
    spec: InventorySpec,
    private readonly order: OrderedEntries,
    args: unknown[],
  ) {
    super(spec, args, 'Use collectAsync or collectWithAsync.');
  }

  protected recipeOf(entry: Entry): AnyRecipe | undefined {
    const { lacksRequirement, positions } = this.order;
    if (lacksRequirement)
      for (const key of entry.requires ?? NO_KEYS)
        if (!positions.has(key)) throw missingDependency(this.spec, entry, key);
    return entry.recipe;
  }

  protected needsMaking(): boolean {
    return true;
  }

  protected contextFor({ uses }: Entry): object {
    const { plugins, order } = this;
    return {
      plugins: Object.fromEntries(uses!.map((key) => [key, plugins[order.positions.get(key)!]!.handle])),
      get host() {
        return invalidArgument('It uses the host, but collect makes none. Use start or startSync.');
      },
    };
  }

  protected admit(entry: Entry, handle: unknown): void {
    checkInstance(this.spec, entry, handle);
    const plugin = { ...this.order.blanks[this.plugins.length]! };
    plugin.handle = handle;
    this.plugins.push(plugin);
  }

  protected made(): Made[] {
    return this.plugins.map(({ handle }, at) => ({ entry: this.order.entries[at]!, handle }));
  }
}

export function* collect(
  spec: InventorySpec,
  order: OrderedEntries,
  args: unknown[],
): Steps<Collector<unknown, Metadata>> {
  const collection = new Collection(spec, order, args);
  yield* collection.run(order.entries);
  const made = collection.plugins;
  return {
    // A copy, so that sorting or emptying it changes neither look-up nor disposal.
    plugins: made.slice(),
    get(key) {
      if (spec.key === undefined)
        invalidArgument(`${spec.name} has no key to look up by. Give dyn_inventory the option key.`);
      return made[order.positions.get(key) ?? -1] as never;
    },
    ...disposableOf(made),
  };
}
