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
import { Instance } from './instance.js';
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
  #plugins: readonly Instance[] = [];
  #positions: ReadonlyMap<unknown, number> = new Map();
  #stopwatch: Stopwatch | undefined;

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
    const plugins = entries.map(
      (entry) => new Instance(entry, entry.meta[spec.key] as PluginKey, this.options),
    );
    this.#plugins = plugins;
    this.#positions = positions;
    const order = constrain(spec, entries, positions, (error, at) => this.fail(plugins[at]!, error));
    return this.run(order.map((at) => plugins[at]!));
  }

  /** An error that names no plugin is the host's own, as a fault of `intercept` is, so `'skip'` does not cover it. */
  #skip(error: unknown): asserts error is InventoryError {
    if (!(error instanceof InventoryError) || this.options.onFailure !== 'skip') throw error;
    this.errors.push(error);
  }

  #pluginOf(key: PluginKey): Instance | undefined {
    return this.#plugins[this.#positions.get(key) ?? -1];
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
  #checkRequirement({ entry }: Instance, key: PluginKey): void {
    const required = this.#pluginOf(key);
    if (required?.error && !required.running)
      throw missingDependency(this.spec, entry, key, 'could not start. Mend that first.', {
        cause: required.error,
      });
    if (required) return;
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
      old.required.every((required) => this.#pluginOf(required.key)!.running === required);
    return isGood ? old : undefined;
  }

  protected override needsMaking(plugin: Instance): boolean {
    const { entry, error, settings } = plugin;
    this.#turnTo(plugin);
    if (error && !plugin.running) return false;
    for (let at = 0; at < (entry.requires?.length ?? 0); at++)
      this.#checkRequirement(plugin, entry.requires![at]!);
    if ((plugin.running ??= this.#stillGood(plugin))) return false;
    if (!isEmpty(settings) && !takesSettings(entry.recipe))
      throw invalidConfig(this.spec, entry, NO_SETTINGS);
    return true;
  }

  protected override configure(plugin: Instance, { make, config }: Recipe): Create | Promise<Create> {
    return super.configure(plugin, { make, config: config && refusingStrays(config) }, plugin.settings);
  }

  protected contextFor(plugin: Instance): object {
    const used = plugin.entry.uses!.map((key) => [key, this.#pluginOf(key)!.running!.handle]);
    plugin.among = this.running;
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
    const { meta, requires } = plugin.entry;
    super.admit(plugin);
    if (intercept)
      plugin.interceptors = [(typeof intercept === 'function' ? intercept(meta) : intercept) ?? []].flat();
    plugin.methods = plugin.readMethods(spec);
    plugin.record(requires?.map((key) => this.#pluginOf(key)!.running!));
    lifetimes.hold(plugin);
    profile?.add(plugin.key, 'start', plugin.stopwatch!.milliseconds);
  }

  protected override fail(plugin: Instance, error: unknown): void {
    plugin.among = undefined;
    this.#skip(error);
    const isForOthers = error.kind === 'MissingDependency';
    // A long chain of causes would defeat any printer.
    plugin.error = (isForOthers && (error.cause as InventoryError | undefined)) || error;
    plugin.running =
      isForOthers || error.kind === 'OrderCycle' ? undefined : this.host.roster.get(plugin.key);
  }

  /** Reads the hooks of the kept plugins again. They take effect only once nothing can fail any more. */
  protected override finish(): void {
    const { spec, roster, lifetimes } = this.host;
    this.host.checkOpen();
    const kept = roster.plugins.filter((old) => this.#pluginOf(old.key)?.running === old);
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
