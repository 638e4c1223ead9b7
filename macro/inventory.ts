import type { HostInventory, Inventory, PluginKey, PluginMaker } from '../src/runtime/index.js';
import type { PluginArgs, PluginOf, PluginOptions } from '../src/runtime/inventory/types.js';
import { type Options, unexpanded } from './unexpanded.js';

/** A registry that can also start its plugins, and call each method of `T` as a hook. `Apis` holds what plugins offer each other, by key. */
export function dyn_inventory<T, Meta extends object = {}, Args extends unknown[] = [], Apis = {}>(
  options: Options & {
    /** The metadata field that must be unique, and that names a plugin everywhere. */ key: keyof Meta &
      string;
    hooks: true;
  },
): HostInventory<T, Meta, Args, Apis>;
/** A registry of plugins that implement `T`, carry `Meta`, and are made from `Args`. */
export function dyn_inventory<T, Meta extends object = {}, Args extends unknown[] = []>(
  options?: Options & {
    /** The metadata field that must be unique, and that `get` looks up. */ key?: keyof Meta & string;
  },
): Inventory<T, Meta, Args>;
export function dyn_inventory(): never {
  return unexpanded('dyn_inventory');
}

/** Registers a class or a factory. Stands at a module's top level. */
export function register_plugin<T, Meta, Args extends unknown[], Apis = {}, const Name = unknown>(
  inventory: Inventory<T, Meta, Args, Apis>,
  meta: NoInfer<Meta> & { name?: Name },
  maker: NoInfer<PluginMaker<PluginOf<T, Apis, Name>, Args>>,
): void;
/** Registers a class or a factory, with options. */
export function register_plugin<
  T,
  Meta,
  Args extends unknown[],
  Config = never,
  Apis = {},
  const Uses extends readonly PluginKey[] = never,
  const Name = unknown,
>(
  inventory: Inventory<T, Meta, Args, Apis>,
  meta: NoInfer<Meta> & { name?: Name },
  maker: NoInfer<PluginMaker<PluginOf<T, Apis, Name>, PluginArgs<T, Meta, Args, Apis, Config, Uses>>>,
  options?: Options & PluginOptions<Config, Uses>,
): void;
/** Registers the class that it decorates. */
export function register_plugin<
  T,
  Meta,
  Args extends unknown[],
  Config = never,
  Apis = {},
  const Uses extends readonly PluginKey[] = never,
  const Name = unknown,
>(
  inventory: Inventory<T, Meta, Args, Apis>,
  meta: NoInfer<Meta> & { name?: Name },
  options?: Options & PluginOptions<Config, Uses>,
): (
  cls: new (...args: PluginArgs<T, Meta, Args, Apis, Config, Uses>) => PluginOf<T, Apis, Name>,
  context?: unknown,
) => void;
// When four overloads fail, `tsc` explains only the last. This one repeats the call, so that it names the faulty hook.
/** Registers a class or a factory. Stands at a module's top level. */
export function register_plugin<
  T,
  Meta,
  Args extends unknown[],
  Config = never,
  Apis = {},
  const Uses extends readonly PluginKey[] = never,
  const Name = unknown,
>(
  inventory: Inventory<T, Meta, Args, Apis>,
  meta: NoInfer<Meta> & { name?: Name },
  maker: NoInfer<PluginMaker<PluginOf<T, Apis, Name>, PluginArgs<T, Meta, Args, Apis, Config, Uses>>>,
  options?: Options & PluginOptions<Config, Uses>,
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
