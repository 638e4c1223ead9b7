// The start-up of a host. A first start is an update of a host that has no plugins yet.
import { checkInstance } from '../check.js';
import { copyData, isSameData } from '../data.js';
import { ignore } from '../dispose.js';
import { createFailed, failure, InventoryError, missingDependency } from '../error.js';
import { creatorOf } from '../maker.js';
import { NO_KEYS } from '../order.js';
import type { PluginKey } from '../placement.js';
import { type AnyRecipe, invalidConfig, takesSettings } from '../recipe.js';
import { type Made, Startup } from '../startup.js';
import type { Pause, Steps } from '../steps.js';
import { Stopwatch } from '../stopwatch.js';
import type { Create, Entry, Recipe } from '../store.js';
import { listed, type PluginFailure } from './failures.js';
import type { HookOwner } from './hook.js';
import type { Lifetimes } from './lifetimes.js';
import { intercepted, readMethods } from './methods.js';
import { optionFor, type Options } from './options.js';
import { isPlaceholder, select, type Selection } from './select.js';
import type { HostSpec, Instance, Seat } from './spec.js';
import { refusingStrays } from './stray-settings.js';

/** What a start-up needs of its host. */
export interface StartupOwner extends HookOwner {
  readonly args: readonly unknown[];
  readonly lifetimes: Lifetimes;
  /** How many instances it has made. */
  serial: number;
  /** The `host` of a plugin that has `uses`. */
  viewFrom(seat: Seat): object;
  /** Throws if the host has been disposed. */
  checkOpen(): void;
}

const NO_SETTINGS = [{ message: 'This plugin takes no settings.' }];

function isEmpty(settings: unknown): boolean {
  return settings == null || (typeof settings === 'object' && Object.keys(settings).length === 0);
}

export class HostStartup extends Startup<HostSpec> {
  readonly failures: PluginFailure[] = [];
  /** The plugins that have had their turn, new and kept, in order. */
  readonly plugins: Instance[] = [];
  readonly #new: Instance[] = [];
  readonly #previous = new Map<unknown, Instance>();
  readonly #byKey = new Map<unknown, Instance>();
  readonly #selection: Selection;
  /** The keys that will be made anew, unless what they require fails and keeps its instance. */
  readonly #changed = new Set<unknown>();
  /** For each key that has failed, the error that began it. A long chain of causes would defeat any printer. */
  readonly #rootErrors = new Map<unknown, unknown>();
  /** Entries whose settings were refused, and whose old instance is to stay. */
  readonly #refused = new Set<Entry>();
  readonly #seats = new Map<Entry, Seat>();
  readonly #stopwatches = new Map<Entry, Stopwatch>();
  #stopwatch: Stopwatch | undefined;
  #isMaking = false;
  /** A fault of `intercept` is the host's own, so `'skip'` does not cover it. */
  #isIntercepting = false;

  constructor(
    private readonly host: StartupOwner,
    sorted: readonly Entry[],
    private readonly options: Options,
    previous: readonly Instance[],
    private readonly isConfigGiven: boolean,
  ) {
    super(host.spec, host.args, 'Use start, not startSync.');
    for (const instance of previous) this.#previous.set(this.#keyOf(instance.entry), instance);
    for (const instance of previous)
      instance.required ??= (instance.entry.requires ?? NO_KEYS).map((key) => this.#previous.get(key)!);
    this.#selection = select(host.spec, sorted, options, (entry, error) => this.fail(entry, error));
    for (const error of this.#selection.leftovers) this.failures.push(listed(error));
  }

  *start(): Steps<void> {
    try {
      yield* this.run(this.#selection.entries);
    } finally {
      // The host seats again each plugin that it takes on.
      for (const seat of this.#seats.values()) seat.among = undefined;
    }
  }

  #keyOf(entry: Entry): PluginKey {
    return entry.meta[this.spec.key] as PluginKey;
  }

  /** The instance of a plugin that has had its turn. The index is filled only as far as it is needed. */
  #instanceOf(key: unknown): Instance | undefined {
    for (let at = this.#byKey.size; at < this.plugins.length; at++)
      this.#byKey.set(this.#keyOf(this.plugins[at]!.entry), this.plugins[at]!);
    return this.#byKey.get(key);
  }

  /** Gives the time from here on to `entry`. Its import, its schema and its factory share one `timeout`. */
  #turnTo(entry: Entry | undefined): void {
    const { timeout, profile } = this.options;
    if (timeout === undefined && !profile) return;
    this.#stopwatch?.pause();
    this.#stopwatch = entry && this.#stopwatches.get(entry);
    if (this.#stopwatch) this.#stopwatch.resume();
    else if (entry) this.#stopwatches.set(entry, (this.#stopwatch = new Stopwatch(timeout)));
  }

  /** Requirements come earlier, so each has had its own turn by now. */
  #checkRequirements(entry: Entry): void {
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

  /** Settings that are given again may have been edited in place. Others may only have been changed by the plugin. */
  #hasSameSettings(old: Instance, settings: unknown): boolean {
    return (
      (!this.isConfigGiven && settings === old.settings) || isSameData(old.settingsThen ?? {}, settings ?? {})
    );
  }

  /** The running instance of the entry, if a new one would be made from the same things. */
  #stillGood(entry: Entry, instanceOf: (key: PluginKey) => Instance | undefined): Instance | undefined {
    const key = this.#keyOf(entry);
    const old = this.#previous.get(key);
    const { config, replace, restart } = this.options;
    const isGood =
      old &&
      (old.entry === entry || (isPlaceholder(old.entry) && isPlaceholder(entry))) &&
      !restart?.includes(key) &&
      old.standIn === optionFor(replace, key) &&
      (old.standIn !== undefined || this.#hasSameSettings(old, optionFor(config, key))) &&
      (entry.requires ?? NO_KEYS).every((required, at) => instanceOf(required) === old.required![at]);
    return isGood ? old : undefined;
  }

  protected recipeOf(entry: Entry): AnyRecipe | undefined {
    this.#turnTo(entry);
    this.#checkRequirements(entry);
    const key = this.#keyOf(entry);
    if (this.#previous.size > 0) {
      if (
        this.#stillGood(entry, (other) => (this.#changed.has(other) ? undefined : this.#previous.get(other)))
      )
        return undefined;
      this.#changed.add(key);
    }
    const standIn = optionFor(this.options.replace, key);
    if (standIn) return { make: creatorOf(standIn) };
    if (!takesSettings(entry.recipe) && !isEmpty(optionFor(this.options.config, key)))
      throw invalidConfig(this.spec, entry, NO_SETTINGS);
    return entry.recipe;
  }

  protected override configure(entry: Entry, { make, config }: Recipe): Create | Promise<Create> {
    const key = this.#keyOf(entry);
    if (optionFor(this.options.replace, key)) return make;
    const settings = optionFor(this.options.config, key);
    return super.configure(entry, { make, config: config && refusingStrays(config) }, settings);
  }

  protected needsMaking(entry: Entry): boolean {
    this.#isMaking = true;
    this.#turnTo(entry);
    if (this.#rootErrors.size > 0 && this.#rootErrors.has(this.#keyOf(entry))) return false;
    this.#checkRequirements(entry);
    if (this.#previous.size === 0) return true;
    const kept = this.#refused.has(entry)
      ? this.#previous.get(this.#keyOf(entry))
      : this.#stillGood(entry, (key) => this.#instanceOf(key));
    if (kept) this.plugins.push(kept);
    return !kept;
  }

  protected override make(entry: Entry, create: Create): unknown {
    const seat: Seat | undefined = entry.uses && { among: this.plugins };
    if (seat) this.#seats.set(entry, seat);
    return this.host.lifetimes.errands.run(seat ?? entry, () => super.make(entry, create));
  }

  protected contextFor(entry: Entry): object {
    const plugins = Object.fromEntries(entry.uses!.map((key) => [key, this.#instanceOf(key)!.handle]));
    return { plugins, host: this.host.viewFrom(this.#seats.get(entry)!) };
  }

  protected admit(entry: Entry, handle: unknown): void {
    const { spec, host, options } = this;
    checkInstance(spec, entry, handle);
    const key = this.#keyOf(entry);
    const settings = optionFor(options.config, key);
    const instance: Instance = {
      entry,
      handle,
      record: { handle, ...entry.meta },
      serial: host.serial++,
      settings,
      settingsThen: settings === undefined ? undefined : copyData(settings),
      standIn: optionFor(options.replace, key),
      seat: entry.uses && this.#seats.get(entry),
      interceptors: undefined,
      methods: readMethods(spec, { entry, handle }),
      required: undefined,
    };
    const { intercept } = options;
    if (intercept) {
      this.#isIntercepting = true;
      instance.interceptors = [
        (typeof intercept === 'function' ? intercept(entry.meta) : intercept) ?? [],
      ].flat();
      instance.methods = intercepted(spec, instance, instance.methods);
      this.#isIntercepting = false;
    }
    host.lifetimes.revive(handle as object);
    host.profile?.add(key, 'start', this.#stopwatch!.milliseconds);
    this.plugins.push(instance);
    this.#new.push(instance);
  }

  made(): readonly Made[] {
    return this.#new;
  }

  protected override fail(entry: Entry, thrown: unknown): void {
    if (this.#isIntercepting) throw thrown;
    // Even looking at what a plugin or its schema gave can throw.
    const error = thrown instanceof InventoryError ? thrown : createFailed(this.spec, entry, thrown);
    if (this.options.onFailure !== 'skip') throw error;
    const key = this.#keyOf(entry);
    this.failures.push({ key, source: entry.source, error });
    // After a clash, the key belongs to the plugin that had it first.
    if (error.kind === 'DuplicateKey') return;
    const old = this.#previous.get(key);
    if (!old || error.kind === 'MissingDependency' || error.kind === 'OrderCycle')
      this.#rootErrors.set(key, error.kind === 'MissingDependency' ? (error.cause ?? error) : error);
    else if (this.#isMaking) this.plugins.push(old);
    else this.#refused.add(entry);
  }

  /** Reads the hooks of the kept plugins again. They take effect only once nothing can fail any more. */
  protected override finish(): void {
    this.#turnTo(undefined);
    this.host.checkOpen();
    if (this.#previous.size === 0) return;
    const changes: [Instance, Instance['methods']][] = [];
    for (const instance of this.plugins) {
      const { entry, handle, methods } = instance;
      if (this.#previous.get(this.#keyOf(entry)) !== instance) continue;
      try {
        checkInstance(this.spec, entry, handle);
        const latest = readMethods(this.spec, instance, methods);
        if (latest.some((method, at) => method !== methods[at]))
          changes.push([instance, intercepted(this.spec, instance, latest)]);
      } catch (error) {
        if (this.options.onFailure !== 'skip') throw error;
        this.failures.push(listed(error as InventoryError));
      }
    }
    for (const [instance, methods] of changes) instance.methods = methods;
  }

  protected override wait(entry: Entry, pending: Promise<unknown>, abandon: () => void): Promise<unknown> {
    const message = `did not start within its timeout of ${this.options.timeout} ms. Mend the plugin, or allow more time.`;
    const timedOut = (): Error => (abandon(), failure(this.spec, entry, 'CreateFailed', message));
    return this.#stopwatch?.race(pending, timedOut) ?? pending;
  }

  /** A disposal that hangs must not keep the caller from hearing of the failure, so it has a `timeout` of its own. */
  protected override disposalOf(made: Made): Pause {
    const { lifetimes } = this.host;
    // A factory may give an object that another plugin, or its own running instance, already has.
    const isShared = !('serial' in made) && this.#new.some(({ handle }) => handle === made.handle);
    if (isShared || lifetimes.heldHandles().has(made.handle)) return { now: ignore, later: ignore };
    const { timeout } = this.options;
    const pause = lifetimes.disposalOf(made);
    const timedOut = (): Error => new Error(`it did not end within the timeout of ${timeout} ms.`);
    return { ...pause, later: () => new Stopwatch(timeout).race(pause.later(), timedOut) };
  }

  protected override report(error: unknown): void {
    this.host.report(error);
  }
}
