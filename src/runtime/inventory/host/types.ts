import type { DynkitError } from '../../errors.js';
import type { Interceptor } from '../../proxy/types.js';
import type { Fn } from '../../types.js';
import type { Collector, Inventory, PluginKey, PluginMaker, Source } from '../types.js';

/** A plugin that a host went on without. */
export interface PluginFailure {
  /** The plugin's key. */
  readonly key: string | number | undefined;
  /** Where the plugin was registered, if that is known. */
  readonly source: Source | undefined;
  /** Why it failed. What the plugin itself threw is the `cause`. */
  readonly error: DynkitError;
}

/** Which plugins a host starts, and how. */
export interface StartOptions<T, Meta, Args extends unknown[]> {
  /** Keys to start, with all that they require. The default is every plugin. */
  only?: readonly PluginKey[] | undefined;
  /** Keys to leave out. */
  disable?: readonly PluginKey[] | undefined;
  /** Each plugin's settings, by key. */
  config?: Readonly<Record<string, unknown>> | undefined;
  /** Stand-ins, by key, for this host alone. They take no settings. */
  replace?: Readonly<Record<string, PluginMaker<T, Args>>> | undefined;
  /** Interceptors for one plugin's hooks. */
  intercept?(plugin: Meta): Interceptor<T> | readonly Interceptor<T>[];
  /** With `'skip'`, a plugin that cannot start is left out and listed in `failures`. */
  onFailure?: 'throw' | 'skip' | undefined;
  /** Milliseconds for each plugin to load and be made. */
  timeout?: number | undefined;
}

type Hooks<T> = {
  [K in keyof T as NonNullable<T[K]> extends Fn ? K : never]-?: Extract<NonNullable<T[K]>, Fn>;
};
type ResultOf<T, K extends keyof Hooks<T>> = ReturnType<Hooks<T>[K]>;
type Given<R> = Exclude<Awaited<R>, undefined | void>;

/** `V`, as a promise if a hook that returns `R` may give one. */
type Outcome<R, V> = [Extract<R, PromiseLike<unknown>>] extends [never] ? V : Promise<V>;

/** Plugins that have started, with four ways to call each method of `T` on those that have it. */
export interface PluginHost<T, Meta> extends Collector<T, Meta> {
  /** The plugins that `onFailure: 'skip'` left out, then any rejection that no caller could be given. */
  readonly failures: readonly PluginFailure[];
  /** Each plugin in turn. Gives the results that are not `undefined`. */
  readonly all: {
    [K in keyof Hooks<T>]: (
      ...args: Parameters<Hooks<T>[K]>
    ) => Outcome<ResultOf<T, K>, Given<ResultOf<T, K>>[]>;
  };
  /** Stops at the first result that is neither `undefined` nor `null`. */
  readonly first: {
    [K in keyof Hooks<T>]: (
      ...args: Parameters<Hooks<T>[K]>
    ) => Outcome<ResultOf<T, K>, NonNullable<Given<ResultOf<T, K>>> | undefined>;
  };
  /** Each result becomes the next plugin's first argument; `undefined` and `null` leave it as it is. */
  readonly waterfall: {
    [K in keyof Hooks<T>]: (
      ...args: Parameters<Hooks<T>[K]>
    ) => Outcome<ResultOf<T, K>, Parameters<Hooks<T>[K]>[0]>;
  };
  /** All at once. Waits for every one, also after a failure. */
  readonly parallel: {
    [K in keyof Hooks<T>]: (...args: Parameters<Hooks<T>[K]>) => Promise<Given<ResultOf<T, K>>[]>;
  };
}

/** An inventory that can run its plugins, from `dyn_inventory` with `hooks: true`. */
export interface HostInventory<T, Meta = {}, Args extends unknown[] = []> extends Inventory<T, Meta, Args> {
  /** Orders, configures and makes the plugins. `args` go to each constructor or factory. */
  start(options: StartOptions<T, Meta, Args>, ...args: Args): Promise<PluginHost<T, Meta>>;
  /** Starts every plugin, with its default settings. */
  start(...args: [] extends Args ? [] : never): Promise<PluginHost<T, Meta>>;
  /** As `start`, but it refuses a plugin that is async or lazy. */
  startSync(options: Omit<StartOptions<T, Meta, Args>, 'timeout'>, ...args: Args): PluginHost<T, Meta>;
  /** Starts every plugin, with its default settings. It refuses one that is async or lazy. */
  startSync(...args: [] extends Args ? [] : never): PluginHost<T, Meta>;
}
