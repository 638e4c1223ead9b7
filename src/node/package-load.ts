// Follows what one module registers while it loads, in order to name it and, after a failure, to take it back.
import { AsyncLocalStorage } from 'node:async_hooks';
import { packageOf, pathInPackage } from '../packages/package.js';
import { realPath } from '../files/paths.js';
import type { Patience } from '../runtime/inventory/patience.js';
import {
  addTo,
  type PackageLoad,
  type Registration,
  type Registry,
  removeFrom,
  sharedInventories,
} from '../runtime/inventory/store.js';
import type { Source } from '../runtime/inventory/types.js';
import { runningModule } from './caller.js';
import { filesRequiredBy, runModule } from './resolve.js';

type Registered = Map<Registration, Registry>;

/**
 * What failed loads registered. A module that one of them imported, and that ran to its end, will not run again:
 * if it is asked for later, its plugins come back from here.
 */
const takenBack: Registered = new Map();
/** Those of `takenBack` that came from a package which the failed one had only imported. */
const fromDependencies = new WeakSet<Registration>();
/** Where each plain `register` call ran, which may be a package that only another plugin had imported. */
const origins = new WeakMap<Registration, Source>();

function sourceAt(file: string, line: number): Source {
  const owner = packageOf(file);
  return { package: owner.name, file: pathInPackage(owner, file), line };
}

function everyRegistration(): Registered {
  const all: Registered = new Map();
  for (const registry of sharedInventories().registries.values())
    for (const registration of registry.registrations) all.set(registration, registry);
  return all;
}

const originOf = (registration: Registration): Source | undefined =>
  origins.get(registration) ?? registration.entry.source;

const nameOf = (source: Source | undefined): string => `${source?.package}/${source?.file}`;

const fileOf = (registration: Registration): string => nameOf(originOf(registration));

class Load implements PackageLoad {
  readonly #added: Registered = new Map();
  readonly #before = everyRegistration();
  readonly #own: Source;
  readonly #dependencies: object;
  #hasEnded = false;
  #isAbandoned = false;
  #latestCaller: Source | undefined;

  constructor(
    private readonly file: string,
    /** False for a path: the other files of its package are no part of it. */
    private readonly isWholePackage: boolean,
    /** The packages that were asked for along with this one. */
    private readonly siblings: ReadonlySet<string>,
  ) {
    this.#own = sourceAt(file, 0);
    this.#dependencies = packageOf(file).manifest.dependencies ?? {};
  }

  /** A plugin that imports another must not lend it its name, or the order would depend on which loads first. */
  sourceOfCaller(): Source | undefined {
    if (this.#hasEnded && !this.#isAbandoned) return undefined;
    const place = runningModule();
    const source = (this.#latestCaller = place && sourceAt(realPath(place.file), place.line));
    return source && (source.package === this.#own.package || this.siblings.has(source.package))
      ? source
      : this.#own;
  }

  add(registry: Registry, registration: Registration): void {
    if (this.#latestCaller) origins.set(registration, this.#latestCaller);
    this.#latestCaller = undefined;
    if (!this.#hasEnded) this.#added.set(registration, registry);
    else if (this.#isAbandoned && removeFrom(registry, registration)) takenBack.set(registration, registry);
  }

  /** The module may still go on, and what it registers then is kept back for a later load. */
  abandon(): void {
    this.#isAbandoned = true;
  }

  /** 0.1.0 does not report what it registers. Its entries are those with no priority. */
  #adoptUnreported(): void {
    for (const [registration, registry] of everyRegistration()) {
      const { entry } = registration;
      if (entry.priority !== undefined || this.#before.has(registration)) continue;
      registration.entry = Object.freeze({ source: Object.freeze(this.#own), ...entry });
      registry.revision++;
      this.#added.set(registration, registry);
    }
  }

  /** A module that ran again, as a second copy of the tool's own plugins does, has only replaced what was there. */
  #takeBack(): void {
    const earlierFiles = new Set([...this.#before.keys()].map(fileOf));
    for (const [registration, registry] of this.#added) {
      const isReplacement = earlierFiles.has(fileOf(registration));
      const isForeign = originOf(registration)?.package !== this.#own.package;
      if ((isReplacement && isForeign) || !removeFrom(registry, registration)) continue;
      takenBack.set(registration, registry);
      if (isForeign) fromDependencies.add(registration);
    }
  }

  /** Whether loading this module would have made the registration, had its module not run before. */
  #wouldRun(registration: Registration, { package: name, file }: Source): boolean {
    if (name === this.#own.package) return this.isWholePackage || file === this.#own.file;
    return (
      this.isWholePackage && fromDependencies.has(registration) && Object.hasOwn(this.#dependencies, name)
    );
  }

  end(hasFailed: boolean): void {
    this.#hasEnded = true;
    this.#adoptUnreported();
    const ranAgain = new Set([...this.#added.keys()].map(fileOf));
    for (const registration of takenBack.keys())
      if (ranAgain.has(fileOf(registration))) takenBack.delete(registration);
    if (hasFailed) return this.#takeBack();
    if (takenBack.size === 0) return;
    const required = new Set(filesRequiredBy(this.file).map((file) => nameOf(sourceAt(file, 0))));
    for (const [registration, registry] of takenBack) {
      const source = originOf(registration);
      if (!source || !(required.has(nameOf(source)) || this.#wouldRun(registration, source))) continue;
      registration.entry = Object.freeze({ ...registration.entry, source: Object.freeze(source) });
      takenBack.delete(registration);
      addTo(registry, registration);
    }
  }
}

/** Runs a module so that `load` hears of what it registers. */
async function runWithin(load: Load, file: string): Promise<void> {
  const store = sharedInventories();
  // The context tells this module's calls from those that the rest of the program makes meanwhile.
  const loads = (store.packageLoads ??= { context: new AsyncLocalStorage<PackageLoad>(), count: 0 });
  const context = loads.context as AsyncLocalStorage<PackageLoad>;
  loads.count++;
  try {
    await context.run(load, runModule, file);
  } finally {
    // While a context is enabled, every promise in the process pays for it.
    if (--loads.count === 0) {
      context.disable();
      delete store.packageLoads;
    }
  }
}

/** Runs the module in `file`. If it throws, or outlasts `patience`, what it registered is taken back. */
export async function loadModule(
  file: string,
  isWholePackage: boolean,
  siblings: ReadonlySet<string>,
  patience: Patience,
): Promise<void> {
  const load = new Load(file, isWholePackage, siblings);
  let hasFailed = true;
  try {
    await patience.wait(runWithin(load, file), () => load.abandon());
    hasFailed = false;
  } finally {
    load.end(hasFailed);
  }
}
