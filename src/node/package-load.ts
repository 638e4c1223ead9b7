// Follows what one module registers while it loads. A load is all or nothing: if it succeeds, its entries replace those
// of the files that ran again, and if it fails, the registries are as they were.
import { AsyncLocalStorage } from 'node:async_hooks';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { packageOf, pathInPackage } from '../packages/package.js';
import { DynkitError } from '../runtime/errors.js';
import { InventoryError } from '../runtime/inventory/error.js';
import type { Source } from '../runtime/inventory/placement.js';
import { Stopwatch } from '../runtime/inventory/stopwatch.js';
import {
  addTo,
  fileOf,
  type PackageLoad,
  type Registration,
  type Registry,
  removeFrom,
  sharedInventories,
} from '../runtime/inventory/store.js';
import { callers } from './caller.js';
import { filesReachedFrom } from './resolve.js';
import { runModule, willRun } from './run-module.js';

/** One module to load. */
export interface PluginModule {
  /** As the user gave it. */
  readonly name: string;
  readonly file: string;
  /** That file, as a source names it. */
  readonly source: Source;
  /** False for a path: the other files of its package are no part of it. */
  readonly isWholePackage: boolean;
}

export interface LoadOptions {
  /** Everything that was asked for in the same call. */
  readonly siblings: readonly PluginModule[];
  readonly timeout: number | undefined;
  readonly isFresh: boolean;
}

type Registered = Map<Registration, Registry>;

/** The registrations that loads have made, in the inventories that no other copy of dynkit shares too. */
const committed: Registered = new Map();
/**
 * What failed loads registered. A module that one of them imported, and that ran to its end, will not run again:
 * if a later load reaches it, its plugins come back from here.
 */
const takenBack: Registered = new Map();
/** The latest load of each file, if it failed. */
const failedLoads = new Map<string, Load>();
/** Loads are numbered as they begin. For each file, this is the highest that has run it with success. */
const newestRuns = new Map<string, number>();
let loadCount = 0;

export function sourceAt(file: string, line = 0): Source {
  const owner = packageOf(file);
  return { package: owner.name, file: pathInPackage(owner, file), line };
}

function everyRegistration(): Registered {
  for (const [registration, registry] of committed)
    if (!registry.registrations.has(registration)) committed.delete(registration);
  const all = new Map(committed);
  for (const registry of sharedInventories().registries.values())
    for (const registration of registry.registrations) all.set(registration, registry);
  return all;
}

/** The file whose run made the registration. */
function originOf({ origin, entry, importedFrom }: Registration): string {
  const source = origin ?? entry.source ?? (importedFrom && sourceAt(fileURLToPath(importedFrom)));
  return source ? fileOf(source) : '';
}

/** Whether code in `place` is part of `module`. */
function isPartOf({ source: own, isWholePackage }: PluginModule, place: Source): boolean {
  return own.package === place.package && (isWholePackage || own.file === place.file);
}

/** A timer that a failed module has left behind outlives the load's context, but the stack still shows its file. */
function failedLoadOfCaller(): PackageLoad | undefined {
  if (failedLoads.size === 0) return undefined;
  const { places, isModuleRun } = callers();
  const outermost = places.at(-1);
  if (isModuleRun || !outermost) return undefined;
  const source = sourceAt(outermost.file);
  return [...failedLoads.values()].find(({ module }) => isPartOf(module, source));
}

class Load implements PackageLoad {
  #state: 'running' | 'loaded' | 'failed' = 'running';
  readonly #number = ++loadCount;
  readonly #own: Source;
  readonly #earlierFiles = new Set(Array.from(everyRegistration().keys(), originOf));
  readonly #added: Registered = new Map();
  /** The files that are known to have run during this load. */
  readonly #ran = new Set<string>();
  readonly #replaced: [earlier: readonly (() => void)[], latest: (() => void)[]][] = [];
  #latestOrigin: Source | undefined;

  constructor(
    readonly module: PluginModule,
    private readonly options: LoadOptions,
  ) {
    this.#own = module.source;
    if (willRun(module.file, options.isFresh)) this.#ran.add(fileOf(this.#own));
  }

  /** A plugin that imports another must not lend it its name, or the order would depend on which loads first. */
  sourceOfCaller(): Source | undefined {
    if (this.#state === 'loaded') return undefined;
    const { places, isModuleRun } = callers();
    const place = places.at(-1);
    const source = place && sourceAt(place.file, place.line);
    this.#latestOrigin = source && isModuleRun ? source : this.#own;
    const isNamed = this.options.siblings.some((other) => other.source.package === source?.package);
    return isNamed ? source : this.#own;
  }

  add(registry: Registry, registration: Registration): void {
    if (this.#state === 'loaded') return;
    registration.origin = this.#latestOrigin ?? registration.entry.source ?? this.#own;
    // A source that the caller gave need not name a file that has run.
    if (this.#latestOrigin) this.#ran.add(originOf(registration));
    this.#latestOrigin = undefined;
    (this.#state === 'failed' ? takenBack : this.#added).set(registration, registry);
    // What replaces earlier entries waits for the end, so that an update meanwhile sees no plugin twice.
    if (this.#state === 'failed' || this.#earlierFiles.has(originOf(registration)))
      removeFrom(registry, registration);
  }

  replace(earlier: readonly (() => void)[], latest: (() => void)[]): void {
    if (this.#state === 'running') this.#replaced.push([earlier, latest]);
    else if (this.#state === 'failed') latest.push(...earlier);
    else for (const unregister of earlier) unregister();
  }

  /** What earlier runs of the same files left behind is outdated. */
  #forgetEarlierAttempts(): void {
    for (const registration of takenBack.keys())
      if (this.#ran.has(originOf(registration)) || registration.isWithdrawn) takenBack.delete(registration);
  }

  /** A module that only outlasted its timeout may yet finish, and then has its entries when it is loaded again. */
  fail(mayFinish: boolean): void {
    this.#state = 'failed';
    for (const [earlier, latest] of this.#replaced) latest.push(...earlier);
    this.#forgetEarlierAttempts();
    for (const [registration, registry] of this.#added) {
      removeFrom(registry, registration);
      const origin = originOf(registration);
      if (!this.#earlierFiles.has(origin) && (mayFinish || origin !== fileOf(this.#own)))
        takenBack.set(registration, registry);
    }
    // After a failed reload the old module's code still runs, and may register.
    if (this.#earlierFiles.has(fileOf(this.#own))) return;
    failedLoads.set(this.module.file, this);
    sharedInventories().failedLoadOfCaller = failedLoadOfCaller;
  }

  /** Takes over what failed loads left of the files that this module reaches. */
  #reclaim(reached: ReadonlySet<string>): void {
    this.#forgetEarlierAttempts();
    for (const [registration, registry] of takenBack) {
      const origin = originOf(registration);
      if (!reached.has(origin) || this.#earlierFiles.has(origin)) continue;
      registration.entry = Object.freeze({
        ...registration.entry,
        source: Object.freeze(registration.origin!),
      });
      takenBack.delete(registration);
      this.#added.set(registration, registry);
    }
  }

  /** The registrations that are not this load's. Another load of the same file may have added some meanwhile. */
  #others(): Registered {
    return new Map([...everyRegistration()].filter(([registration]) => !this.#added.has(registration)));
  }

  /** Whether the module, or a plugin that it imports, registered when it ran before. */
  #hasEarlierEntries(reached: ReadonlySet<string>): boolean {
    const hasRun = this.#ran.has(fileOf(this.#own));
    let text: string | undefined;
    return [...this.#others().keys()].some((registration) => {
      const { origin, entry } = registration;
      if (origin ?? entry.source) {
        // Every plugin imports the tool, so the tool's own plugins prove nothing.
        const isItsOwn = origin ? reached.has(fileOf(origin)) : isPartOf(this.module, entry.source!);
        return isItsOwn && !this.#ran.has(originOf(registration));
      }
      // The program may have imported the module itself, which leaves no source. Then it names its plugin.
      const names = Object.values(entry.meta).filter((value) => typeof value === 'string');
      return !hasRun && names.some((name) => (text ??= this.#ownText()).includes(name));
    });
  }

  #ownText(): string {
    const files = filesReachedFrom(this.module.file).filter((file) => isPartOf(this.module, sourceAt(file)));
    return files.map((file) => readFileSync(file, 'utf8')).join('\n');
  }

  /** Gives the files that the module's plugins have as their source. It throws if the module has no plugin. */
  succeed(): Set<string> {
    const { module } = this;
    failedLoads.delete(module.file);
    const needsImports = this.#added.size === 0 || takenBack.size > 0;
    const reached = new Set(
      needsImports ? filesReachedFrom(module.file).map((file) => fileOf(sourceAt(file))) : [],
    );
    this.#reclaim(reached);
    if (this.#added.size === 0 && !this.#hasEarlierEntries(reached)) {
      const message = `The plugin ${module.name} registered nothing. It must import the tool's inventory, and call its register as it loads.`;
      throw new DynkitError('NothingRegistered', message);
    }
    this.#state = 'loaded';
    for (const unregister of this.#replaced.flatMap(([earlier]) => earlier)) unregister();
    // A watcher may start two loads for one save. The one that began later has read the newer text.
    for (const file of this.#ran) newestRuns.set(file, Math.max(this.#number, newestRuns.get(file) ?? 0));
    const newestOf = (registration: Registration): number => newestRuns.get(originOf(registration)) ?? 0;
    for (const [registration, registry] of this.#others())
      if (newestOf(registration) === this.#number) removeFrom(registry, registration);
    for (const [registration, registry] of this.#added) {
      if (newestOf(registration) > this.#number) removeFrom(registry, registration);
      else addTo(registry, registration);
      committed.set(registration, registry);
    }
    return this.#sources();
  }

  /** A module that is listed too keeps its own place, though this one imports it. */
  #sources(): Set<string> {
    const { module, options } = this;
    const isSiblings = (source: Source): boolean => options.siblings.some((other) => isPartOf(other, source));
    const sources = [...everyRegistration().keys()].flatMap((registration) => {
      const { source } = registration.entry;
      const isOwn =
        source && (isPartOf(module, source) || (this.#added.has(registration) && !isSiblings(source)));
      return isOwn ? fileOf(source) : [];
    });
    return new Set(sources);
  }
}

/** Runs a module so that `load` hears of what it registers. */
async function runWithin(load: Load, isFresh: boolean): Promise<void> {
  const store = sharedInventories();
  // The context tells this module's calls from those that the rest of the program makes meanwhile.
  const loads = (store.packageLoads ??= { context: new AsyncLocalStorage<PackageLoad>(), count: 0 });
  const context = loads.context as AsyncLocalStorage<PackageLoad>;
  loads.count++;
  try {
    await context.run(load, runModule, load.module.file, isFresh);
  } finally {
    // While a context is enabled, every promise in the process pays for it.
    if (--loads.count === 0) {
      context.disable();
      delete store.packageLoads;
    }
  }
}

/** Runs the module, and gives the files that its plugins have as their source. If it fails, it leaves no plugin. */
export async function loadModule(module: PluginModule, options: LoadOptions): Promise<Set<string>> {
  const { timeout, isFresh } = options;
  const load = new Load(module, options);
  let hasTimedOut = false;
  const timedOut = (): Error => {
    hasTimedOut = true;
    const message = `${module.name} did not load within its timeout of ${timeout} ms. Mend the plugin, or allow more time.`;
    return new InventoryError('CreateFailed', message);
  };
  try {
    const running = runWithin(load, isFresh);
    await new Stopwatch(timeout).race(running, timedOut);
    return load.succeed();
  } catch (error) {
    load.fail(hasTimedOut);
    throw error;
  }
}
