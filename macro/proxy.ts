import type { DynamicProxy, Interceptor, Reflected, ReflectedProxyClass } from '../src/runtime/index.js';
import type { CodecOptions, ErrorOptions } from './codec-options.js';
import { type Options, unexpanded } from './unexpanded.js';

type Handler<T, Codecs extends boolean> = DynamicProxy<T, Codecs> | DynamicProxy<unknown, Codecs>;
type HandlerClass<T, Codecs extends boolean> = new (...args: any[]) => Handler<T, Codecs>;
type Subclass<T, C extends new (...args: any[]) => unknown> = (new (
  ...args: ConstructorParameters<C>
) => InstanceType<C> & T) &
  Omit<C, 'prototype'>;
type WithCodecs = Options & { /** Gives argument and return types `encode` and `decode`. */ codecs: true };

interface ProxyOptions extends Options, CodecOptions {
  /** Says that codecs ignore constraints such as `@minimum` on purpose, so that the build does not warn of them. */
  validate?: false;
  /** The properties to proxy in turn, by dotted name. `true` means every one that holds an object with methods. */
  nested?: true | readonly string[];
}

interface TargetOptions<T> extends ProxyOptions {
  /** Makes each proxy an instance of this class, which Node prints as its target. */
  instanceOf?: abstract new (...args: any[]) => T;
}

interface InlineOptions<T> extends TargetOptions<T> {
  /** The one interceptor, written in place. If it is a function, its body is copied into each method. */
  inline: Interceptor<T>;
}

type InlineClass<T> = (new (target?: T) => T) & Reflected;

/** A class that implements `T` with a copy of the interceptor `inline` in each method. */
export function dynamic_proxy<T>(options: InlineOptions<T>): InlineClass<T>;
/** A class that implements `T` by handing each call to a chain of interceptors, and then to a target. */
export function dynamic_proxy<T>(
  options: TargetOptions<T> & WithCodecs & ErrorOptions,
): ReflectedProxyClass<T, true>;
/** A class that implements `T` by handing each call to a chain of interceptors, and then to a target. */
export function dynamic_proxy<T>(options?: TargetOptions<T>): ReflectedProxyClass<T>;
/** A subclass of `interceptor` that implements `T`. Name the class as `C` to keep its constructor and members. */
export function dynamic_proxy<T, C extends HandlerClass<T, true> = new () => Handler<T, true>>(
  interceptor: C,
  options: ProxyOptions & WithCodecs,
): Subclass<T, C>;
/** A subclass of `interceptor` that implements `T`. Name the class as `C` to keep its constructor and members. */
export function dynamic_proxy<T, C extends HandlerClass<T, false> = new () => Handler<T, false>>(
  interceptor: C,
  options?: ProxyOptions,
): Subclass<T, C>;
export function dynamic_proxy(): never {
  return unexpanded('dynamic_proxy');
}

/** Wraps a method or an accessor, or every public method of a class's instances, in place. It needs no decorator plugin. */
export function intercept(...interceptors: Interceptor[]): (...decorated: any[]) => any;
/** The same, for interceptors that are written for one type: `@intercept<Orders>(…)`. */
export function intercept<T>(...interceptors: Interceptor<T>[]): (...decorated: any[]) => any;
export function intercept(): never {
  return unexpanded('intercept');
}

interface MockOptions<T> extends Options {
  /** Makes every method fail until it is stubbed. */
  strict?: boolean;
  /** Members to set on the mock. */
  given?: Partial<T>;
}

/**
 * An object that implements `T` with mock functions. Until it is stubbed, each gives the smallest value of its type,
 * or a mock in turn. `fn` is `jest.fn`, `vi.fn` or the like: it wraps the implementation that it is given.
 */
export function mock_of<T>(
  fn: (implementation: (...args: any[]) => any) => unknown,
  options?: MockOptions<T>,
): T;
export function mock_of(): never {
  return unexpanded('mock_of');
}
