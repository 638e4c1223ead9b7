import type { StandardSchemaV1 } from '../codec/standard-schema.js';
import { DynkitError } from '../errors.js';
import type { Placement, PluginKey, Source } from './placement.js';

// Every copy of dynkit in a thread, of any version, reads and writes these shapes. They are format 1, which
// docs/formats.md describes.

export type Metadata = Record<string, unknown>;

export type Create = (...args: unknown[]) => unknown;

/** What a plugin's code gives. After the inventory's arguments, `make` takes any settings, then any context. */
export interface Recipe {
  readonly make: Create;
  readonly config?: StandardSchemaV1 | undefined;
}

/** Stands for a recipe whose module has yet to be imported. */
export interface LazyRecipe {
  readonly hasConfig: boolean;
  load(): Promise<Recipe>;
}

export interface Entry extends Readonly<Placement> {
  meta: Metadata;
  /** Does all that it takes, with the default settings, so that any copy can make the plugin. */
  create: Create;
  readonly source?: Source;
  /** These keys are in `requires` too. */
  readonly uses?: readonly PluginKey[];
  /** The steps of `create`, for a plugin that has settings, has `uses` or is lazy. */
  recipe?: Recipe | LazyRecipe;
}

export interface Registration {
  entry: Entry;
  readonly priority: number;
  /** The plugin package's version, which orders two versions of one module. */
  readonly version: string;
  /** The class or factory, as it was given. */
  readonly maker?: unknown;
  /** The module whose run made it, if `loadPlugins` caused that run. */
  origin?: Source;
  /** The URL of the ES module that made it, if the program imported that by itself. */
  importedFrom?: string | undefined;
  /** Whether its owner has unregistered it, so that `loadPlugins` must not put it back. */
  isWithdrawn?: boolean;
}

export interface Registry {
  readonly registrations: Set<Registration>;
  /** Goes up with each change, so that every copy knows when to sort again. */
  revision: number;
}

/** One call of `register_plugin`, as its module made it. */
export interface Delivery {
  readonly meta: unknown;
  readonly maker: unknown;
  readonly config: StandardSchemaV1 | undefined;
}

/** A module that lazy discovery has listed. */
export interface LazyModule {
  /** Its list in `modules`, for as long as the lazy entries stand for it. */
  readonly unregisters: (() => void)[];
  /** What its latest run registered, in order. */
  deliveries: Delivery[];
}

/** The loading of one package by `loadPlugins`. */
export interface PackageLoad {
  sourceOfCaller(): Source | undefined;
  add(registry: Registry, registration: Registration): void;
  /** Unregisters a module's earlier entries if the load succeeds, and otherwise moves them to its `latest` list. */
  replace?(earlier: readonly (() => void)[], latest: (() => void)[]): void;
}

/** The place in the `modules` of `loadPlugins` that each file has, by `fileOf`. */
export type Ranks = ReadonlyMap<string, number>;

export const fileOf = (source: Source): string => `${source.package}/${source.file}`;

interface SharedInventories {
  readonly format: number;
  readonly registries: Map<string, Registry>;
  /** For each plugin module, the functions that unregister its entries. */
  readonly modules: Map<string, (() => void)[]>;
  /** For each run of a CommonJS module that has called plain `register`, its list in `modules`. */
  runs?: WeakMap<object, (() => void)[]>;
  /** For each discovering module, what it imported. Storing those modules keeps bundlers from dropping them. */
  readonly discovered: Map<string, readonly object[]>;
  /** For each discovering module, the ids of the modules that its latest run matched. */
  matched?: Map<string, ReadonlySet<string>>;
  lazy?: { readonly modules: Map<string, LazyModule>; importsUnderWay: number };
  /** Present only while `loadPlugins` runs. `context` is an `AsyncLocalStorage`. */
  packageLoads?: { readonly context: { getStore(): PackageLoad | undefined }; count: number };
  /** Present once a load has failed. It gives that load, if the caller is code that the failed module left running. */
  failedLoadOfCaller?: () => PackageLoad | undefined;
  /** It is replaced, and never changed, so that an inventory can tell when to sort again. */
  ranks?: Ranks;
}

const FORMAT = 1;

export function sharedInventories(): SharedInventories {
  const store = ((globalThis as Record<symbol, SharedInventories>)[Symbol.for('dynkit.inventories')] ??= {
    format: FORMAT,
    registries: new Map(),
    modules: new Map(),
    discovered: new Map(),
  });
  if (store.format !== FORMAT) {
    throw new DynkitError(
      'UnknownFormat',
      `Another copy of dynkit keeps inventories in format ${store.format}; this one reads ${FORMAT}. Upgrade it (npm ls dynkit).`,
    );
  }
  return store;
}

/** The load that the calling code belongs to, if any. */
export function currentLoad(): PackageLoad | undefined {
  const store = sharedInventories();
  return store.packageLoads?.context.getStore() ?? store.failedLoadOfCaller?.();
}

export function addTo(registry: Registry, registration: Registration): void {
  if (registration.isWithdrawn) return;
  registry.registrations.add(registration);
  registry.revision++;
}

export function removeFrom(registry: Registry, registration: Registration): boolean {
  const wasThere = registry.registrations.delete(registration);
  if (wasThere) registry.revision++;
  return wasThere;
}

/** The registry of that id, or with none a private one. */
export function registryOf(id: string | undefined): Registry {
  const registries = id === undefined ? new Map<unknown, Registry>() : sharedInventories().registries;
  if (!registries.has(id!)) registries.set(id!, { registrations: new Set(), revision: 0 });
  return registries.get(id!)!;
}

/** Drops all that the module has registered, in any inventory, and gives its new list. */
export function restartModule(id: string): (() => void)[] {
  const { modules } = sharedInventories();
  const unregisters: (() => void)[] = [];
  const earlier = modules.get(id) ?? [];
  const load = currentLoad();
  if (load?.replace) load.replace(earlier, unregisters);
  else for (const unregister of earlier) unregister();
  modules.set(id, unregisters);
  return unregisters;
}
