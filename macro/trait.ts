import type { DynClass } from '../src/runtime/index.js';
import { type Options, unexpanded } from './unexpanded.js';

/**
 * A class whose instances expose the methods of `T`, and nothing else, of the implementation that they wrap.
 * Each async method gets a `…TrySync` twin. In the option `name`, `{}` stands for the name of `T`.
 */
export function dyn_trait<T>(options?: Options & { name?: string }): DynClass<T>;
export function dyn_trait(): never {
  return unexpanded('dyn_trait');
}

/** Marks an async method that never awaits, so that its `…TrySync` twin returns with no promise. */
export function sync(
  method: (...args: any[]) => PromiseLike<unknown>,
  context: ClassMethodDecoratorContext,
): void;
/** The same, under `experimentalDecorators`. */
export function sync(target: object, key: string | symbol, descriptor: PropertyDescriptor): void;
export function sync(): never {
  return unexpanded('sync');
}

/** Awaits `value` only if it is a thenable. It is allowed wherever `await` is. */
export function maybe_await<V>(value: V): Awaited<V>;
export function maybe_await(): never {
  return unexpanded('maybe_await');
}
