import type { AsyncFn, Class, Fn } from '../types.js';

/** `any` and `never` fit every type, but promise nothing. */
type IsAsync<F> = F extends (...args: any[]) => infer R
  ? unknown extends R
    ? false
    : [R] extends [never]
      ? false
      : F extends AsyncFn
        ? true
        : false
  : false;

type TrySync<F> = F extends (...args: infer A) => PromiseLike<infer R>
  ? (...args: A) => R | Promise<R>
  : never;

type PlainOrAsync<F> = F extends (...args: infer A) => PromiseLike<infer R>
  ? F | ((...args: A) => R | PromiseLike<R>)
  : F;

/** The methods of `T`, and a `…TrySync` twin of each async one. */
export type DynObject<T> = Disposable & {
  [K in keyof T as NonNullable<T[K]> extends Fn ? K : never]: T[K];
} & {
  [
    K in keyof T as K extends string
      ? IsAsync<NonNullable<T[K]>> extends true
        ? `${K}TrySync`
        : never
      : never
  ]: TrySync<NonNullable<T[K]>>;
};

/** `T`, except that an async method may return its value plainly. */
export type DynImpl<T> = { [K in keyof T]: PlainOrAsync<T[K]> };

/** What `dyn_trait` gives: a class whose instances wrap an implementation of `T`. */
export interface DynClass<T> {
  new (impl: DynImpl<T>): DynObject<T>;
  /** Whether `value` has every required method, and so can be wrapped. */
  is(this: void, value: unknown): value is DynImpl<T>;
  /** The implementation behind `object`, if it is an instance of `cls`. */
  downcast<C>(this: void, object: DynObject<T>, cls: Class<C>): C | undefined;
}
