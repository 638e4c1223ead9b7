// The steps of one start that need no waiting, and the state that they share.
import { ignore } from '../dispose.js';
import { creatorOf } from '../entry.js';
import { createFailed, InventoryError, keyOf, missingDependency } from '../error.js';
import { NO_KEYS } from '../order.js';
import { invalidConfig, takesSettings } from '../recipe.js';
import { checkInstance } from '../spec.js';
import type { Create, Entry, LazyRecipe, Recipe } from '../store.js';
import type { PluginKey } from '../types.js';
import { checkOptions, optionFor } from './options.js';
import type { Patience } from '../patience.js';
import { select, type Selection } from './select.js';
import type { HostSpec, Options, Running } from './spec.js';
import type { PluginFailure } from './types.js';

/** One plugin on its way to being made. It has a recipe until it has been loaded and configured. */
export interface Candidate {
  readonly entry: Entry;
  recipe: Recipe | LazyRecipe | undefined;
  readonly settings: unknown;
  create: Create;
  patience: Patience | undefined;
}

const NO_SETTINGS = [{ message: 'This plugin takes no settings.' }];

function isEmpty(settings: unknown): boolean {
  return settings == null || (typeof settings === 'object' && Object.keys(settings).length === 0);
}

/** Goes last in a chain. The proxy refuses a promise from a synchronous hook, and would leave it unhandled. */
function guardRejection(invocation: { proceed(): unknown }): unknown {
  const result = invocation.proceed();
  if (result instanceof Promise) result.catch(ignore);
  return result;
}

export class Startup {
  readonly failures: PluginFailure[] = [];
  /** Every instance that has been accepted, in order. */
  readonly running: Running[] = [];
  readonly #selection: Selection;
  /** For each key that has failed, the error that began it. A long chain of causes would defeat any printer. */
  readonly #rootErrors = new Map<unknown, unknown>();

  constructor(
    readonly spec: HostSpec,
    sorted: readonly Entry[],
    readonly options: Options,
  ) {
    checkOptions(spec, options);
    this.#selection = select(spec, sorted, options, (entry, error) => this.fail(entry, error));
  }

  get entries(): readonly Entry[] {
    return this.#selection.entries;
  }

  fail(entry: Entry, thrown: unknown): void {
    // Even looking at what a plugin or its schema gave can throw.
    const error = thrown instanceof InventoryError ? thrown : createFailed(this.spec, entry, thrown);
    if (this.options.onFailure !== 'skip') throw error;
    const key = keyOf(this.spec, entry);
    this.failures.push({ key, source: entry.source, error });
    // After a clash, the key belongs to the plugin that had it first.
    if (error.kind === 'DuplicateKey') return;
    this.#rootErrors.set(key, error.kind === 'MissingDependency' ? (error.cause ?? error) : error);
  }

  /** Requirements come earlier, so each has had its own turn by now. */
  checkRequirements(entry: Entry): void {
    if (this.#rootErrors.size === 0 && !this.#selection.lacksRequirement) return;
    for (const key of entry.requires ?? NO_KEYS) {
      const cause = this.#rootErrors.get(key);
      if (cause)
        throw missingDependency(this.spec, entry, key, 'could not start. Mend that first.', { cause });
      if (this.#selection.positions.has(key)) continue;
      const why = this.options.disable?.includes(key)
        ? 'is disabled. Enable it, or disable this one too.'
        : undefined;
      throw missingDependency(this.spec, entry, key, why);
    }
  }

  candidateFor(entry: Entry): Candidate {
    this.checkRequirements(entry);
    const key = entry.meta[this.spec.key] as PluginKey;
    const standIn = optionFor(this.options.replace, key);
    const settings = optionFor(this.options.config, key);
    if (standIn)
      return { entry, recipe: undefined, settings, create: creatorOf(standIn), patience: undefined };
    if (!takesSettings(entry.recipe) && !isEmpty(settings))
      throw invalidConfig(this.spec, entry, NO_SETTINGS);
    return { entry, recipe: entry.recipe, settings, create: entry.create, patience: undefined };
  }

  make({ entry, create }: Candidate, args: unknown[]): unknown {
    try {
      return create(...args);
    } catch (cause) {
      throw createFailed(this.spec, entry, cause);
    }
  }

  #methodsOf(entry: Entry, owner: object): Running['methods'] {
    try {
      return this.spec.hooks.map(({ key }) => {
        const method: unknown = Reflect.get(owner, key);
        // A hook may be called `toString`, which every object inherits.
        const isOwn = typeof method === 'function' && method !== Reflect.get(Object.prototype, key);
        return isOwn ? (method as Create).bind(owner) : undefined;
      });
    } catch (cause) {
      throw createFailed(this.spec, entry, cause);
    }
  }

  admit(entry: Entry, handle: unknown): void {
    checkInstance(this.spec, entry, handle);
    const methods = this.#methodsOf(entry, handle as object);
    this.running.push({ entry, handle, record: { handle, ...entry.meta }, methods });
  }

  /** The plugins with their interceptors. A fault here is the host's, so `'skip'` does not cover it. */
  intercepted(): readonly Running[] {
    const { options, spec, running } = this;
    if (!options.intercept) return running;
    return running.map((plugin) => {
      const chain = [options.intercept!(plugin.entry.meta) ?? []].flat();
      if (chain.length === 0) return plugin;
      const proxy = new (spec.proxyClass())([...chain, guardRejection], plugin.handle);
      const wrapped = this.#methodsOf(plugin.entry, proxy);
      return { ...plugin, methods: plugin.methods.map((method, index) => method && wrapped[index]) };
    });
  }
}
