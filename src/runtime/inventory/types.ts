import type { StandardSchemaV1 } from '../codec/standard-schema.js';

/** Where a plugin was registered. `file` is relative to its package. */
export interface Source {
  /** The name in the nearest `package.json`. */
  package: string;
  /** The path in that package. */
  file: string;
  /** The line of the registration, counted from 1. */
  line: number;
}

/** The value of the metadata field that the option `key` names. */
export type PluginKey = string | number;

/** Where a plugin stands among the others. The lists need an inventory with a `key`. */
export interface Placement {
  /** Higher comes first, among plugins that the lists leave free. The default is 0. */
  priority?: number;
  /** Plugins that this one precedes, if they are there. */
  before?: readonly PluginKey[];
  /** Plugins that this one follows, if they are there. */
  after?: readonly PluginKey[];
  /** Plugins that this one follows, and cannot start without. */
  requires?: readonly PluginKey[];
}

/** A class, or a function that returns a plugin or a promise of one. */
export type PluginMaker<T, Args extends unknown[]> =
  (new (...args: Args) => T) | ((...args: Args) => T | PromiseLike<T>);

/** A plugin that is registered, but not made yet. */
export interface PluginEntry<T, Meta, Args extends unknown[]> {
  /** The metadata that it was registered with. */
  meta: Meta;
  /** Makes an instance. */
  create(...args: Args): T | PromiseLike<T>;
  /** Absent for a plugin registered at run time without one. */
  readonly source?: Source;
}

/** An entry with its placement. It can be registered again: `register(entry.meta, entry.create, entry)`. */
export interface ListedEntry<T, Meta, Args extends unknown[]>
  extends Readonly<PluginEntry<T, Meta, Args>>, Readonly<Placement> {
  /** The priority that it was registered with, or 0. */
  readonly priority: number;
}

/** One set of plugin instances. Disposing it disposes them, last first. */
export interface Collector<T, Meta> extends Disposable, AsyncDisposable {
  /** Each plugin's metadata, with its instance as `handle`, in order. */
  readonly plugins: readonly (Meta & { handle: T })[];
  /** Looks a plugin up by the metadata field that the option `key` names. */
  get(key: string | number): (Meta & { handle: T }) | undefined;
}

/** A registry of plugins, from `dyn_inventory`. */
export interface Inventory<T, Meta = {}, Args extends unknown[] = []> {
  /** What is registered, in order. Instantiates nothing. */
  entries(): readonly ListedEntry<T, Meta, Args>[];
  /** Makes a fresh instance of each plugin. */
  collect(...args: Args): Collector<T, Meta>;
  /** `edit` gets a copy of each entry. It may change `meta` or `create`, or return `false` to leave the plugin out. */
  collectWith(edit: (entry: PluginEntry<T, Meta, Args>) => boolean | void, ...args: Args): Collector<T, Meta>;
  /** As `collect`, but it waits for async factories and loads lazy plugins. */
  collectAsync(...args: Args): Promise<Collector<T, Meta>>;
  /** As `collectWith`, but it waits for async factories and loads lazy plugins. */
  collectWithAsync(
    edit: (entry: PluginEntry<T, Meta, Args>) => boolean | void,
    ...args: Args
  ): Promise<Collector<T, Meta>>;
  /** Registers a plugin that takes settings, which `config` checks. Returns a function that unregisters. */
  register<Config>(
    meta: Meta,
    maker: NoInfer<PluginMaker<T, [...Args, config: Config]>>,
    options: Placement & { source?: Source; config: StandardSchemaV1<unknown, Config> },
  ): () => void;
  /** The run-time form of `register_plugin`. Returns a function that unregisters. */
  register(meta: Meta, maker: PluginMaker<T, Args>, options?: Placement & { source?: Source }): () => void;
  /** Unregisters every plugin. Instances that exist are left as they are. */
  clear(): void;
}
