/** Where a plugin was registered. `file` is relative to its package. */
export interface Source {
  package: string;
  file: string;
  line: number;
}

export type PluginMaker<T, Args extends unknown[]> =
  (new (...args: Args) => T) | ((...args: Args) => T | PromiseLike<T>);

export interface PluginEntry<T, Meta, Args extends unknown[]> {
  meta: Meta;
  create(...args: Args): T | PromiseLike<T>;
  /** Absent for a plugin registered at run time without one. */
  readonly source?: Source;
}

/** One set of plugin instances. Disposing it disposes them, last first. */
export interface Collector<T, Meta> extends Disposable, AsyncDisposable {
  readonly plugins: readonly (Meta & { handle: T })[];
  /** Looks a plugin up by the metadata field that the option `key` names. */
  get(key: string | number): (Meta & { handle: T }) | undefined;
}

export interface Inventory<T, Meta = {}, Args extends unknown[] = []> {
  /** What is registered, in order. Instantiates nothing. */
  entries(): readonly Readonly<PluginEntry<T, Meta, Args>>[];
  /** Makes a fresh instance of each plugin. */
  collect(...args: Args): Collector<T, Meta>;
  /** `edit` gets a copy of each entry. It may change `meta` or `create`, or return `false` to leave the plugin out. */
  collectWith(edit: (entry: PluginEntry<T, Meta, Args>) => boolean | void, ...args: Args): Collector<T, Meta>;
  collectAsync(...args: Args): Promise<Collector<T, Meta>>;
  collectWithAsync(
    edit: (entry: PluginEntry<T, Meta, Args>) => boolean | void,
    ...args: Args
  ): Promise<Collector<T, Meta>>;
  /** The run-time form of `register_plugin`. Returns a function that unregisters. */
  register(
    meta: Meta,
    maker: PluginMaker<T, Args>,
    options?: { priority?: number; source?: Source },
  ): () => void;
  clear(): void;
}
