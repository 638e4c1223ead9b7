import type { StandardSchemaV1 } from '../codec/standard-schema.js';
import type { JsonSchema } from '../types.js';
import type { HostControls, PluginHost, PluginList, StartOptions } from './host/types.js';
import type { PluginMaker } from './maker.js';
import type { Placement, PluginKey, Source } from './placement.js';

/** A plugin that is registered, but not made yet. */
export interface PluginEntry<T, Meta, Args extends unknown[]> {
  /** The metadata that it was registered with. */
  meta: Meta;
  /** Makes an instance. */
  create(...args: Args): T | PromiseLike<T>;
  /** Absent for a plugin registered at run time without one. */
  readonly source?: Source;
}

/** An entry with its options. It can be registered again: `register(entry.meta, entry.create, entry)`. */
export interface ListedEntry<T, Meta, Args extends unknown[]>
  extends Readonly<PluginEntry<T, Meta, Args>>, Readonly<Placement> {
  /** The priority that it was registered with, or 0. */
  readonly priority: number;
  /** The plugins that its factory is given. They are in `requires` too. */
  readonly uses?: readonly PluginKey[];
  /** The schema of its settings. A lazy plugin shows none, since listing imports nothing. */
  readonly config?: StandardSchemaV1;
}

/** One set of plugin instances. Disposing it disposes them, last first. */
export interface Collector<T, Meta> extends PluginList<T, Meta>, Disposable, AsyncDisposable {}

/** The last argument of a plugin that has the option `uses`. `Used` are the keys in that list. */
export interface PluginContext<
  T,
  Meta,
  Apis = {},
  Used extends PluginKey = never,
  Args extends unknown[] = any[],
> {
  /** The instances that `uses` names. */
  readonly plugins: { readonly [Key in Used]: Key extends keyof Apis ? T & Apis[Key] : T };
  /** The host. While plugins are starting or stopping, a call of a hook reaches those that run. */
  readonly host: HostControls<T, Meta, Apis, Args>;
}

/** The options of `register` and `register_plugin`. */
export interface PluginOptions<Config, Uses> extends Placement {
  /** Checks the plugin's settings: `schema_of<Settings>()`, or any other Standard Schema. */
  config?: StandardSchemaV1<unknown, Config>;
  /** Like `requires`, and gives the factory `{ plugins, host }` as its last argument. It needs `hooks: true`. */
  uses?: Uses;
}

/**
 * What a plugin's constructor or factory receives: the inventory's arguments, any settings, then any context. Without
 * settings, the context may stand in their place or after it.
 */
export type PluginArgs<T, Meta, Args extends unknown[], Apis, Config, Uses extends readonly PluginKey[]> = [
  ...Args,
  ...([Config] extends [never] ? ContextArgs<T, Meta, Args, Apis, Uses> : [config: Config]),
  ...ContextArgs<T, Meta, Args, Apis, Uses>,
];

type ContextArgs<T, Meta, Args extends unknown[], Apis, Uses extends readonly PluginKey[]> = [Uses] extends [
  never,
]
  ? []
  : [context: PluginContext<T, Meta, Apis, Uses[number], Args>];

/** A plugin whose `name` is a key of `Apis` must offer that API. Where plugins have another key, any of them may. */
export type PluginOf<T, Apis, Name> = [Name] extends [keyof Apis]
  ? T & Apis[Name]
  : T | (T & Apis[keyof Apis]);

/** A registry of plugins, from `dyn_inventory`. */
export interface Inventory<T, Meta = {}, Args extends unknown[] = [], Apis = {}> {
  /** For the compiler only. */
  readonly '~types'?: { readonly apis: Apis };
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
  /** The run-time form of `register_plugin`. Returns a function that unregisters. */
  register<Config = never, const Uses extends readonly PluginKey[] = never, const Name = unknown>(
    meta: Meta & { name?: Name },
    maker: NoInfer<PluginMaker<PluginOf<T, Apis, Name>, PluginArgs<T, Meta, Args, Apis, Config, Uses>>>,
    options?: PluginOptions<Config, Uses> & { source?: Source },
  ): () => void;
  /** Unregisters every plugin. Instances that exist are left as they are. */
  clear(): void;
}

/** An inventory that can run its plugins, from `dyn_inventory` with `hooks: true`. */
export interface HostInventory<T, Meta = {}, Args extends unknown[] = [], Apis = {}> extends Inventory<
  T,
  Meta,
  Args,
  Apis
> {
  /** Orders, configures and makes the plugins. `args` go to each constructor or factory. */
  start(options: StartOptions<T, Meta, Args, Apis>, ...args: Args): Promise<PluginHost<T, Meta, Apis, Args>>;
  /** Starts every plugin, with its default settings. */
  start(...args: [] extends Args ? [] : never): Promise<PluginHost<T, Meta, Apis, Args>>;
  /** As `start`, but it refuses a plugin that is async or lazy. */
  startSync(
    options: Omit<StartOptions<T, Meta, Args, Apis>, 'timeout'>,
    ...args: Args
  ): PluginHost<T, Meta, Apis, Args>;
  /** Starts every plugin, with its default settings. It refuses one that is async or lazy. */
  startSync(...args: [] extends Args ? [] : never): PluginHost<T, Meta, Apis, Args>;
  /** One JSON Schema for the option `config` of `start`. It imports the lazy plugins that take settings. */
  configSchema(): Promise<JsonSchema>;
}
