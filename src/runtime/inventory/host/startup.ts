// The start-up of a host. A first start is an update of a host that has no plugins yet.
import { checkInstance } from '../check.js';
import { failure, InventoryError, missingDependency } from '../error.js';
import { constrain } from '../order.js';
import type { PluginKey } from '../placement.js';
import { invalidConfig, takesSettings } from '../recipe.js';
import { Startup } from '../startup.js';
import type { Steps } from '../steps.js';
import { Stopwatch } from '../stopwatch.js';
import type { Create, Entry, Recipe } from '../store.js';
import type { HookOwner } from './hook.js';
import { Instance, type PluginSet } from './instance.js';
import type { Lifetimes } from './lifetimes.js';
import type { Options } from './options.js';
import type { Roster } from './roster.js';
import { select } from './select.js';
import { refusingStrays } from './stray-settings.js';

/** What a start-up needs of its host. */
export interface StartupOwner extends HookOwner {
  readonly args: readonly unknown[];
  readonly lifetimes: Lifetimes;
  /** The plugins that run until the start-up has succeeded. */
  readonly roster: Roster;
  /** The `host` of a plugin that has `uses`. */
  viewFrom(instance: Instance): object;
  /** Whether a set that has been replaced, and has yet to end, holds that plugin. */
  isStopping(key: PluginKey): boolean;
  /** Throws if the host has been disposed. */
  checkOpen(): void;
}

const NO_SETTINGS = [{ message: 'This plugin takes no settings.' }];

function isEmpty(settings: unknown): boolean {
  return settings == null || (typeof settings === 'object' && Object.keys(settings).length === 0);
}

export class HostStartup extends Startup<Instance> {
  /** What `'skip'` has gone on without. */
  readonly errors: InventoryError[] = [];
  /** The host's options, with the changes. */
  readonly options: Options;
  #stopwatch: Stopwatch | undefined;
  #set: PluginSet | undefined;

  constructor(
    private readonly host: StartupOwner,
    private readonly changes: Options,
    canWait: boolean,
  ) {
    super(host.spec, host.args, canWait ? undefined : 'Use start, not startSync.');
    this.options = { ...host.options, restart: undefined, ...changes };
  }

  start(sorted: readonly Entry[]): Steps<void> {
    const { spec } = this.host;
    const [entries, positions] = select(spec, sorted, this.options, (error) => this.#skip(error));
    const plugins = entries.map((): Instance | undefined => undefined);
    const pluginAt = (at: number): Instance =>
      (plugins[at] ??= new Instance(entries[at]!, spec.key, this.options));
    const order = constrain(spec, entries, positions, (error, at) => this.fail(pluginAt(at), error));
    // Made in their order, and with each key looked up once, thousands of plugins are quick to go through.
    const ordered = order.map((at) => {
      const plugin = pluginAt(at);
      const { requires } = plugin.entry;
      if (requires) plugin.needs = requires.map((key) => plugins[positions.get(key) ?? -1]);
      return plugin;
    });
    this.#set = { plugins: ordered };
    return this.run(ordered);
  }

  /** An error that names no plugin is the host's own, as a fault of `intercept` is, so `'skip'` does not cover it. */
  #skip(error: unknown): asserts error is InventoryError {
    if (!(error instanceof InventoryError) || this.options.onFailure !== 'skip') throw error;
    this.errors.push(error);
  }

  /** Gives the time from here on to `plugin`. Its import, its schema and its factory share one `timeout`. */
  #turnTo(plugin: Instance): void {
    const { timeout, profile } = this.options;
    if (timeout === undefined && !profile) return;
    this.#stopwatch?.pause();
    plugin.stopwatch?.resume();
    this.#stopwatch = plugin.stopwatch ??= new Stopwatch(timeout);
  }

  /** Requirements come earlier, so each has had its own turn in this round. */
  #checkRequirements({ entry, needs }: Instance): void {
    const at = needs.findIndex((needed) => !needed || (needed.error && !needed.running));
    if (at < 0) return;
    const key = entry.requires![at]!;
    const cause = needs[at]?.error;
    if (cause) throw missingDependency(this.spec, entry, key, 'could not start. Mend that first.', { cause });
    const why = this.options.disable?.includes(key)
      ? 'is disabled. Enable it, or disable this one too.'
      : undefined;
    throw missingDependency(this.spec, entry, key, why);
  }

  /** The running instance of the plugin, if a new one would be made from the same things. */
  #stillGood(plugin: Instance): Instance | undefined {
    const old = this.host.roster.get(plugin.key);
    const isGood =
      old?.isMadeLike(plugin, 'config' in this.changes) &&
      !this.options.restart?.includes(plugin.key) &&
      old.required.every((required, at) => plugin.needs[at]!.running === required);
    return isGood ? old : undefined;
  }

  protected override needsMaking(plugin: Instance): boolean {
    const { entry, error, settings } = plugin;
    this.#turnTo(plugin);
    if (error && !plugin.running) return false;
    this.#checkRequirements(plugin);
    if ((plugin.running ??= this.#stillGood(plugin))) return false;
    if (!isEmpty(settings) && !takesSettings(entry.recipe))
      throw invalidConfig(this.spec, entry, NO_SETTINGS);
    return true;
  }

  protected override configure(plugin: Instance, { make, config }: Recipe): Create | Promise<Create> {
    return super.configure(plugin, { make, config: config && refusingStrays(config) }, plugin.settings);
  }

  protected contextFor(plugin: Instance): object {
    const handles = new Map(plugin.needs.map((needed) => [needed!.key, needed!.running!.handle]));
    const used = plugin.entry.uses!.map((key) => [key, handles.get(key)]);
    plugin.among = this.#set;
    return { plugins: Object.fromEntries(used), host: this.host.viewFrom(plugin) };
  }

  protected override wait(
    plugin: Instance,
    pending: Promise<unknown>,
    abandon?: () => void,
  ): Promise<unknown> {
    const message = `did not start within its timeout of ${this.options.timeout} ms. Mend the plugin, or allow more time.`;
    const timedOut = (): Error => (abandon?.(), failure(this.spec, plugin.entry, 'CreateFailed', message));
    return this.host.guard.awaitPlugin(plugin.stopwatch?.race(pending, timedOut) ?? pending);
  }

  protected override admit(plugin: Instance): void {
    const { spec, profile, lifetimes } = this.host;
    const { intercept } = this.options;
    const { meta } = plugin.entry;
    super.admit(plugin);
    if (intercept)
      plugin.interceptors = [(typeof intercept === 'function' ? intercept(meta) : intercept) ?? []].flat();
    plugin.methods = plugin.readMethods(spec);
    plugin.record();
    lifetimes.hold(plugin);
    profile?.add(plugin.key, 'start', plugin.stopwatch!.milliseconds);
  }

  protected override fail(plugin: Instance, error: unknown): void {
    plugin.among = undefined;
    this.#explainOverlap(plugin, error);
    this.#skip(error);
    const isForOthers = error.kind === 'MissingDependency';
    // A long chain of causes would defeat any printer.
    plugin.error = (isForOthers && (error.cause as InventoryError | undefined)) || error;
    const hasNoPlace = plugin.error.kind === 'MissingDependency' || plugin.error.kind === 'OrderCycle';
    plugin.running = hasNoPlace ? undefined : this.host.roster.get(plugin.key);
  }

  /** The instance that an earlier update has disabled may still hold the port that this one needs. */
  #explainOverlap({ key }: Instance, error: unknown): void {
    if (!(error instanceof InventoryError) || error.kind !== 'CreateFailed') return;
    if (this.host.roster.get(key) || !this.host.isStopping(key)) return;
    error.message +=
      '\n  Its last instance is not disposed yet, since older calls are still running. If the two cannot overlap, update again once it is.';
  }

  /** Reads the hooks of the kept plugins again. They take effect only once nothing can fail any more. */
  protected override finish(): void {
    const { spec, roster, lifetimes } = this.host;
    this.host.checkOpen();
    const kept = this.running.filter((one) => roster.get(one.key) === one);
    const latest = kept.map((plugin) => {
      try {
        checkInstance(spec, plugin.entry, plugin.handle);
        return plugin.readMethods(spec);
      } catch (error) {
        this.#skip(error);
        return plugin.methods;
      }
    });
    kept.forEach((plugin, at) => {
      plugin.methods = latest[at]!;
      lifetimes.hold(plugin);
    });
  }

  /** A disposal that hangs must not keep the caller from hearing of the failure, so it has a `timeout` of its own. */
  protected override dispose(plugins: readonly Instance[], canWait: boolean): Steps<unknown[]> {
    const { lifetimes } = this.host;
    // One that was never admitted may yet have the handle of another, which holding it brings to light.
    for (const plugin of plugins) if (plugin.holders === 0) lifetimes.hold(plugin);
    return lifetimes.release(plugins, canWait, this.options.timeout);
  }

  protected override report(error: unknown): void {
    this.host.report(error);
  }
}
