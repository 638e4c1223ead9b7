import type { Inventory, PluginMaker } from '../src/runtime/index.js';
import { type Options, unexpanded } from './unexpanded.js';

type RegisterOptions = Options & { /** Higher comes first. The default is 0. */ priority?: number };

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
export function register_plugin(): never {
  return unexpanded('register_plugin');
}

/** Imports the files that match globs (`!` excludes), or the dependencies whose names match. */
export function discover_plugins(
  where: string | readonly string[] | { packages: string | readonly string[] },
  options?: Options & { /** Whether a pattern may match nothing. */ allowEmpty?: boolean },
): void;
export function discover_plugins(): never {
  return unexpanded('discover_plugins');
}
