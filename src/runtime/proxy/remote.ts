import type { WithoutContext } from '../call/types.js';
import type { Fn } from '../types.js';

/** An async iterable or iterator with no members of its own. `any` and `never` are none. */
type IsStream<R> = [R] extends [AsyncIterable<unknown> | AsyncIterator<unknown>]
  ? keyof R extends keyof AsyncGenerator
    ? true
    : false
  : false;

type Call<Args extends unknown[], Result> = (
  ...args: WithoutContext<Args>
) => IsStream<Result> extends true ? Result : Promise<Awaited<Result>>;

/** TypeScript infers overloads only against a fixed number of them. It fills the spare places with the first. */
type RemoteMethod<F> = F extends {
  (...args: infer A0): infer R0;
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
}
  ? Call<A0, R0> &
      Call<A1, R1> &
      Call<A2, R2> &
      Call<A3, R3> &
      Call<A4, R4> &
      Call<A5, R5> &
      Call<A6, R6> &
      Call<A7, R7>
  : never;

/** By structure, since a program may be compiled without the types of the DOM or of Node. */
type BuiltIn =
  | readonly unknown[]
  | Date
  | RegExp
  | PromiseLike<unknown>
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | { readonly [Symbol.toStringTag]: string }
  | { readonly href: string; readonly searchParams: object }
  | { setMaxListeners(count: number): unknown }
  | { dispatchEvent(event: never): boolean };

/** `Depth` has an element for each further property that may be followed. */
type IsGroup<V, Depth extends unknown[]> = [V] extends [BuiltIn]
  ? false
  : [V, Depth] extends [object, [unknown, ...infer Deeper]]
    ? string extends keyof V
      ? false
      : true extends { [K in keyof V]-?: IsKept<NonNullable<V[K]>, Deeper> }[keyof V]
        ? true
        : false
    : false;

type IsKept<V, Depth extends unknown[]> = [V] extends [Fn] ? true : IsGroup<V, Depth>;

type RemoteMember<V, Depth extends unknown[]> = [V] extends [Fn]
  ? RemoteMethod<V>
  : RemoteGroup<V, Depth extends [unknown, ...infer Deeper] ? Deeper : []>;

type RemoteGroup<T, Depth extends unknown[]> = {
  [K in keyof T as IsKept<NonNullable<T[K]>, Depth> extends true ? K : never]: RemoteMember<
    NonNullable<T[K]>,
    Depth
  >;
};

/**
 * The methods of `T` as a client calls them: each gives a promise or a stream, and has no `Context` parameter. Parameter names, tags
 * and the last eight overloads survive it. `Remote<T, true>` also keeps groups of methods, four properties deep.
 */
export type Remote<T, Nested extends boolean = false> = {
  [
    K in keyof T as IsKept<NonNullable<T[K]>, Nested extends true ? [1, 1, 1, 1] : []> extends true
      ? K
      : never
  ]: RemoteMember<NonNullable<T[K]>, [1, 1, 1, 1]>;
};
