// The types of the ways to call a hook. A new way is a member of `HookCalls`, and a row in `expand/inventory/ways.ts`.
import type { Fn } from '../../types.js';

/** `K`, if the build makes a hook of it. It makes none of an index signature, or of a member of type `any`. */
type HookKey<K, Member> = string extends K
  ? never
  : 0 extends 1 & Member
    ? never
    : NonNullable<Member> extends Fn
      ? K
      : never;

type Hooks<T> = {
  [K in keyof T as HookKey<K, T[K]>]-?: Extract<NonNullable<T[K]>, Fn>;
};
type ArgsOf<T, K extends keyof Hooks<T>> = Parameters<Hooks<T>[K]>;
type ResultOf<T, K extends keyof Hooks<T>> = ReturnType<Hooks<T>[K]>;

/** The `this` that a caller must give. It gives none where that is `void`, or the plugin itself. */
type GivenThis<T, Declared> = [Declared] extends [void]
  ? unknown
  : [T] extends [Declared]
    ? unknown
    : Declared;
type ThisOf<T, K extends keyof Hooks<T>> = GivenThis<T, ThisParameterType<Hooks<T>[K]>>;

/** The public methods of `R`, beyond a promise's, that give another `R`, as `where` does on a query builder. */
type Chaining<R> = {
  [K in Exclude<keyof R, keyof Promise<unknown> | `_${string}`>]: R[K] extends (...args: any) => infer Next
    ? 0 extends 1 & Next
      ? never
      : keyof R extends keyof Next
        ? K
        : never
    : never;
}[Exclude<keyof R, keyof Promise<unknown> | `_${string}`>];

/** The members of the union `R` that a host waits for. It mirrors the rule that the build applies to the same type. */
type Promises<R> = 0 extends 1 & R
  ? Promise<any>
  : R extends PromiseLike<unknown>
    ? keyof R extends keyof Promise<unknown>
      ? R
      : R extends Promise<unknown>
        ? [Chaining<R>] extends [never]
          ? R
          : never
        : never
    : never;

type Settled<R> = R extends unknown ? ([Promises<R>] extends [never] ? R : Awaited<R>) : never;
type Given<R> = Exclude<Settled<R>, undefined | void>;

/** `V`, as a promise if a hook that returns `R` may give one. */
type Outcome<R, V> = [Promises<R>] extends [never] ? V : Promise<V>;

/** The five ways to call each method of `T` on the plugins that have it. */
export interface HookCalls<T> {
  /** Each plugin in turn. Gives the results that are not `undefined`. */
  readonly all: {
    [K in keyof Hooks<T>]: (
      this: ThisOf<T, K>,
      ...args: ArgsOf<T, K>
    ) => Outcome<ResultOf<T, K>, Given<ResultOf<T, K>>[]>;
  };
  /** Stops at the first result that is neither `undefined` nor `null`. */
  readonly first: {
    [K in keyof Hooks<T>]: (
      this: ThisOf<T, K>,
      ...args: ArgsOf<T, K>
    ) => Outcome<ResultOf<T, K>, NonNullable<Given<ResultOf<T, K>>> | undefined>;
  };
  /** Each result becomes the next plugin's first argument, but for `undefined`, and a `null` that it does not admit. */
  readonly waterfall: {
    [K in keyof Hooks<T>]: (
      this: ThisOf<T, K>,
      ...args: ArgsOf<T, K>
    ) => Outcome<ResultOf<T, K>, ArgsOf<T, K>[0]>;
  };
  /** All at once. Waits for every one, also after a failure. */
  readonly parallel: {
    [K in keyof Hooks<T>]: (this: ThisOf<T, K>, ...args: ArgsOf<T, K>) => Promise<Given<ResultOf<T, K>>[]>;
  };
  /** As middleware, for a hook whose last parameter is `next`. The first plugin is outermost, and the caller's `next` innermost. */
  readonly around: {
    [K in keyof Hooks<T> as Required<ArgsOf<T, K>> extends [...unknown[], Fn] ? K : never]: (
      this: ThisOf<T, K>,
      ...args: ArgsOf<T, K>
    ) => Outcome<ResultOf<T, K>, Settled<ResultOf<T, K>>>;
  };
}
