import type { StandardSchemaV1 } from '../src/runtime/codec/standard-schema.js';
import type { HostInventory, Inventory, Placement, PluginMaker } from '../src/runtime/index.js';
import { type Options, unexpanded } from './unexpanded.js';

type RegisterOptions = Options & Placement;

interface Configured<Config> {
  /** Checks the plugin's settings: `schema_of<Settings>()`, or any other Standard Schema. */
  config: StandardSchemaV1<unknown, Config>;
}

/** A registry that can also start its plugins, and call each method of `T` as a hook. */
export function dyn_inventory<T, Meta extends object = {}, Args extends unknown[] = []>(
  options: Options & {
    /** The metadata field that must be unique, and that names a plugin everywhere. */ key: keyof Meta &
      string;
    hooks: true;
  },
): HostInventory<T, Meta, Args>;
/** A registry of plugins that implement `T`, carry `Meta`, and are made from `Args`. */
export function dyn_inventory<T, Meta extends object = {}, Args extends unknown[] = []>(
  options?: Options & {
    /** The metadata field that must be unique, and that `get` looks up. */ key?: keyof Meta & string;
  },
): Inventory<T, Meta, Args>;
export function dyn_inventory(): never {
  return unexpanded('dyn_inventory');
}

/** Registers a class or a factory that takes settings, which `config` checks. Stands at a module's top level. */
export function register_plugin<T, Meta, Args extends unknown[], Config>(
  inventory: Inventory<T, Meta, Args>,
  meta: NoInfer<Meta>,
  maker: NoInfer<PluginMaker<T, [...Args, config: Config]>>,
  options: RegisterOptions & Configured<Config>,
): void;
/** Registers a class or a factory. Stands at a module's top level. */
export function register_plugin<T, Meta, Args extends unknown[]>(
  inventory: Inventory<T, Meta, Args>,
  meta: NoInfer<Meta>,
  maker: NoInfer<PluginMaker<T, Args>>,
  options?: RegisterOptions,
): void;
/** Registers the class that it decorates. */
export function register_plugin<T, Meta, Args extends unknown[]>(
  inventory: Inventory<T, Meta, Args>,
  meta: NoInfer<Meta>,
  options?: RegisterOptions,
): (cls: new (...args: Args) => T, context?: unknown) => void;
/** Registers the class that it decorates, whose constructor takes the settings last. */
export function register_plugin<T, Meta, Args extends unknown[], Config>(
  inventory: Inventory<T, Meta, Args>,
  meta: NoInfer<Meta>,
  options: RegisterOptions & Configured<Config>,
): (cls: new (...args: [...Args, config: Config]) => T, context?: unknown) => void;
// When no overload fits, `tsc` explains only the last. This one repeats both calls, so that it names the faulty hook.
/** Registers a class or a factory, with settings or without. */
export function register_plugin<T, Meta, Args extends unknown[], Config = never>(
  inventory: Inventory<T, Meta, Args>,
  meta: NoInfer<Meta>,
  maker: NoInfer<PluginMaker<T, [Config] extends [never] ? Args : [...Args, config: Config]>>,
  options?: RegisterOptions & Partial<Configured<Config>>,
): void;
export function register_plugin(): never {
  return unexpanded('register_plugin');
}

/** Imports the files that match globs (`!` excludes), or the dependencies whose names match. */
export function discover_plugins(
  where: string | readonly string[] | { packages: string | readonly string[] },
  options?: Options & { /** Whether a pattern may match nothing. */ allowEmpty?: boolean },
): void;
/** Lists the plugins in the files that match globs, and imports a file only when one of its plugins is made. */
export function discover_plugins(
  where: string | readonly string[],
  options: Options & { /** Whether a pattern may match nothing. */ allowEmpty?: boolean; lazy: true },
): void;
export function discover_plugins(): never {
  return unexpanded('discover_plugins');
}
