import type { DynamicProxy, ProxyClass } from '../src/runtime/index.js';
import { type Options, unexpanded } from './unexpanded.js';

type Handler<T, Codecs extends boolean> = DynamicProxy<T, Codecs> | DynamicProxy<unknown, Codecs>;
type HandlerClass<T, Codecs extends boolean> = new (...args: any[]) => Handler<T, Codecs>;
type Subclass<T, C extends new (...args: any[]) => unknown> = (new (
  ...args: ConstructorParameters<C>
) => InstanceType<C> & T) &
  Omit<C, 'prototype'>;
type WithCodecs = Options & { /** Gives argument and return types `encode` and `decode`. */ codecs: true };

/** A class that implements `T` by handing each call to a chain of interceptors, and then to a target. */
export function dynamic_proxy<T>(options: WithCodecs): ProxyClass<T, true>;
/** A subclass of `interceptor` that implements `T`. Name the class as `C` to keep its constructor and members. */
export function dynamic_proxy<T, C extends HandlerClass<T, true> = new () => Handler<T, true>>(
  interceptor: C,
  options: WithCodecs,
): Subclass<T, C>;
/** A subclass of `interceptor` that implements `T`. Name the class as `C` to keep its constructor and members. */
export function dynamic_proxy<T, C extends HandlerClass<T, false> = new () => Handler<T, false>>(
  interceptor: C,
  options?: Options,
): Subclass<T, C>;
/** A class that implements `T` by handing each call to a chain of interceptors, and then to a target. */
export function dynamic_proxy<T>(options?: Options): ProxyClass<T>;
export function dynamic_proxy(): never {
  return unexpanded('dynamic_proxy');
}
