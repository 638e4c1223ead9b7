import type { DynkitError } from '../../errors.js';
import type { Interceptor } from '../../proxy/types.js';
import type { Fn } from '../../types.js';
import type { InventoryError } from '../error.js';
import type { PluginMaker } from '../maker.js';
import type { PluginKey, Source } from '../placement.js';
import type { HookCalls } from './call-types.js';
import type { ProfileRow } from './profile.js';

/** Which plugins a host runs, and with what settings. */
export interface PluginChoice<T, Args extends unknown[], Apis = {}> {
  /** Keys to start, with all that they require. The default is every plugin. */
  only?: readonly PluginKey[] | undefined;
  /** Keys to leave out. */
  disable?: readonly PluginKey[] | undefined;
  /** Each plugin's settings, by key. */
  config?: Readonly<Record<string, unknown>> | undefined;
  /** Stand-ins, by key, for this host alone. They take no settings. */
  replace?: Readonly<Record<string, PluginMaker<T | (T & Apis[keyof Apis]), Args>>> | undefined;
}

/** Which plugins a host starts, and how. */
export interface StartOptions<T, Meta, Args extends unknown[], Apis = {}> extends PluginChoice<
  T,
  Args,
  Apis
> {
  /** Interceptors for every plugin's hooks. A function that is not in a list is asked for those of each plugin. */
  intercept?:
    | Exclude<Interceptor<T>, Fn>
    | readonly Interceptor<T>[]
    // As in `Interceptor`, `call` keeps a function's own from competing with that of an object.
    | { (plugin: Meta): Interceptor<T> | readonly Interceptor<T>[]; call: Function }
    | undefined;
  /** With `'skip'`, a plugin that cannot start is left out and listed in `failures`. */
  onFailure?: 'throw' | 'skip' | undefined;
  /** Milliseconds for each plugin to load and be made. */
  timeout?: number | undefined;
  /** Hears of a plugin that fails in a call, which then goes on without it, and of failures that no caller can be given. */
  onHookError?: ((error: InventoryError) => void) | undefined;
  /** Milliseconds for each plugin's part in an async call. One that takes longer has failed. */
  hookTimeout?: number | undefined;
  /** Whether to measure each plugin, for `profile()`. */
  profile?: boolean | undefined;
}

/** What `update` changes. Each option that is given, even as `undefined`, takes the place of the earlier one. */
export interface UpdateOptions<T, Args extends unknown[], Apis = {}> extends PluginChoice<T, Args, Apis> {
  /** Keys to make anew, though nothing about them has changed. */
  restart?: readonly PluginKey[] | undefined;
}

/** A plugin that a host went on without. */
export interface PluginFailure {
  /** The plugin's key. */
  readonly key: PluginKey | undefined;
  /** Where the plugin was registered, if that is known. */
  readonly source: Source | undefined;
  /** Why it failed. What the plugin itself threw is the `cause`. */
  readonly error: DynkitError;
}

/** Plugin instances, in order and by key. */
export interface PluginList<T, Meta, Apis = {}> {
  /** Each plugin's metadata, with its instance as `handle`, in order. */
  readonly plugins: readonly (Meta & { handle: T })[];
  /** Looks a plugin up by the metadata field that the option `key` names. It gives `undefined` if there is none, though the type trusts a required key of `Apis`. */
  get<Key extends PluginKey>(
    key: Key,
  ): Key extends keyof Apis
    ? (Meta & { handle: T & Apis[Key] }) | (undefined extends Apis[Key] ? undefined : never)
    : (Meta & { handle: T }) | undefined;
}

/** All that a host offers but its disposal. A plugin that has `uses` gets this. */
export interface HostControls<T, Meta, Apis = {}, Args extends unknown[] = any[]>
  extends PluginList<T, Meta, Apis>, HookCalls<T> {
  /** The plugins that `onFailure: 'skip'` went on without, then the latest failures that no caller could be given. */
  readonly failures: readonly PluginFailure[];
  /** Makes the host what a fresh `start` would give. If it fails, the host is as it was. */
  update(options?: UpdateOptions<T, Args, Apis>): Promise<void>;
  /** The time that each plugin has spent in each hook, slowest first. It needs the option `profile`. */
  profile(): ProfileRow[];
}

/** Plugins that have started. Disposing it lets running calls end, and then disposes the plugins, last first. */
export interface PluginHost<T, Meta, Apis = {}, Args extends unknown[] = any[]>
  extends HostControls<T, Meta, Apis, Args>, Disposable, AsyncDisposable {}
