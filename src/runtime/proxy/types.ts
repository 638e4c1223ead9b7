import type { Codec, TypeInfo } from '../type-info.js';
import type { Fn, Tags } from '../types.js';

// `Codecs` is true for a proxy made with `{ codecs: true }`.
type Described<V, Codecs> = Codecs extends true ? Codec<Awaited<V>> : TypeInfo;

type ResultOf<I extends { proceed(): unknown }> = ReturnType<I['proceed']>;

/** Typed through `this`, so that it can be called before `funcName` has narrowed the union. */
type SetReturnValue = <I extends { proceed(): unknown }>(
  this: I,
  value: NoInfer<ResultOf<I> | Awaited<ResultOf<I>>>,
) => void;

interface Invocation<T, Name, Kind, Args extends unknown[], Result, ResultType, ArgType> {
  /** The name of the method or property. Testing it narrows the types of the rest. */
  readonly funcName: Name;
  /** The properties that lead to the member, under `nested`. */
  readonly path: readonly string[];
  /** Whether this is a call, or the reading or writing of a property. */
  readonly kind: Kind;
  /** The names of the declared parameters. */
  readonly argNames: readonly string[];
  /** The arguments as passed. Changes reach `proceed`. */
  argValues: Args;
  /** For an async method, the type that it resolves to. */
  readonly returnType: ResultType;
  /** What `proceed` or `setReturnValue` has stored. */
  readonly returnValue: Result | Awaited<Result> | undefined;
  /** Whether the method is declared to return a promise. */
  readonly isAsync: boolean;
  /** Whether the method is declared to return an async iterable, iterator or generator. */
  readonly isStream: boolean;
  /** The tags of the member's doc comment, and those of its interface or class. */
  readonly tags: Tags;
  /** The doc tags of each parameter in `argNames`. */
  readonly argTags: readonly Tags[];
  /** The object that was called. */
  readonly proxy: T;
  /** The object that `proceed` ends at, if the proxy has one. */
  readonly target: T | undefined;
  /** The same as `argValues[index]`. */
  getArgValue<I extends number>(index: I): Args[I];
  /** Describes the declared type of an argument. */
  getArgType(index: number): ArgType;
  /** Stores a result, which the caller gets in place of what the interceptor returns. */
  setReturnValue: SetReturnValue;
  /** Runs the rest of the chain, then the target, and returns and stores the result. */
  proceed(): Result;
}

type InvocationOf<T, K, Kind, Args extends unknown[], Result, Codecs> = Invocation<
  T,
  K extends number ? `${K}` : K,
  Kind,
  Args,
  Result,
  Described<Result, Codecs>,
  Described<unknown, Codecs>
>;

type Accesses<T, K extends keyof T, Codecs> =
  InvocationOf<T, K, 'get', [], T[K], Codecs> | InvocationOf<T, K, 'set', [T[K]], void, Codecs>;

/** A function with members of its own, such as an HTTP client, is handed over whole, as a property. */
type MemberInvocation<T, K extends keyof T, Codecs> =
  NonNullable<T[K]> extends (...args: infer A) => infer R
    ? [Exclude<keyof NonNullable<T[K]>, `__${string}`>] extends [never]
      ? InvocationOf<T, K, 'method', A, R, Codecs>
      : Accesses<T, K, Codecs>
    : Accesses<T, K, Codecs>;

type CallName<T> = T extends Function ? '()' : never;

/** It is a mapped type because tsc does not relate a conditional one here to its twin in `dynkit-runtime`. */
type OwnCall<T, Codecs> = {
  [K in CallName<T>]: InvocationOf<
    T,
    K,
    'method',
    Parameters<Extract<T, Fn>>,
    ReturnType<Extract<T, Fn>>,
    Codecs
  >;
}[CallName<T>];

type Stream = AsyncIterable<unknown> | AsyncIterator<unknown>;

/** One intercepted call. Narrows on `funcName`. Without `T` its values are `unknown`, and it fits every proxy. */
export type InvocationInfo<T = unknown, Codecs extends boolean = false> = unknown extends T
  ? InvocationOf<unknown, string | symbol, 'method' | 'get' | 'set', unknown[], unknown, Codecs>
  : { [K in keyof T]-?: MemberInvocation<T, K, Codecs> }[keyof T] | OwnCall<T, Codecs>;

/** An interceptor object, with at least one of the three. A missing `call` proceeds. */
export interface DynamicProxy<T = unknown, Codecs extends boolean = false> {
  /** Receives every call that the other two do not. Call `invocation.proceed()` to pass it on. */
  call?(invocation: InvocationInfo<T, Codecs>): unknown;
  /** Receives the methods that return a promise and, if there is no `call`, those that return `T | Promise<T>`. */
  callAsync?(invocation: { proceed(): Promise<unknown> } & InvocationInfo<T, Codecs>): unknown;
  /** Receives the methods that return a stream. It is usually an async generator, with `yield* invocation.proceed()`. */
  callStream?(invocation: { proceed(): AsyncIterable<unknown> } & InvocationInfo<T, Codecs>): Stream;
}

/** Two unlike signatures give no contextual type, so they do not compete with the one that `DynamicProxy<T>` gives. */
type Unobtrusive<I, R = unknown> = { (invocation: I): R; <_>(invocation: I): R };

/** `DynamicProxy<unknown>`, which fits every proxy. */
interface AnyProxy<Codecs extends boolean> {
  call?: Unobtrusive<InvocationInfo<unknown, Codecs>>;
  callAsync?: Unobtrusive<{ proceed(): Promise<unknown> } & InvocationInfo<unknown, Codecs>>;
  callStream?: Unobtrusive<{ proceed(): AsyncIterable<unknown> } & InvocationInfo<unknown, Codecs>, Stream>;
}

// Every function has a `call`: `apply?: never` keeps it from passing as an object, and `call: Function` out of inference.
/** What runs around a call: a function of the invocation, or an object with `call`, `callAsync` or `callStream`. */
export type Interceptor<T = unknown, Codecs extends boolean = false> =
  | ((DynamicProxy<T, Codecs> | AnyProxy<Codecs>) & { apply?: never })
  | { (invocation: InvocationInfo<T, Codecs>): unknown; call: Function };

/** What `dynamic_proxy` gives. The first interceptor runs outermost. Without a `target`, they must answer every call. */
export type ProxyClass<T, Codecs extends boolean = false> = new (
  interceptors: Interceptor<T, Codecs> | readonly Interceptor<T, Codecs>[],
  target?: T,
) => T;

/** One thing that can be intercepted. A writable property is two: its `get` and its `set`. */
export interface MemberInfo {
  /** The member's own name, which an invocation has as `funcName`. */
  readonly name: string | symbol;
  /** The properties that lead to it, under `nested`. */
  readonly path: readonly string[];
  /** Whether it is a call, or the reading or writing of a property. */
  readonly kind: 'method' | 'get' | 'set';
  /** Whether it, or any of its overloads, returns a promise. */
  readonly isAsync: boolean;
  /** Whether it, or any of its overloads, returns a stream. */
  readonly isStream: boolean;
  /** Of its longest overload, as `argTags` is. */
  readonly argNames: readonly string[];
  /** The tags of its doc comment, and those of its interface or class. */
  readonly tags: Tags;
  /** The doc tags of each parameter in `argNames`. */
  readonly argTags: readonly Tags[];
}

/** What a class from `dynamic_proxy` also has, where no base class could own those names. */
export interface Reflected {
  /** All that can be intercepted, in declaration order. */
  readonly members: readonly MemberInfo[];
  /** The tags of the interface itself. */
  readonly tags: Tags;
}

/** A class of proxies that lists its members. */
export type ReflectedProxyClass<T, Codecs extends boolean = false> = ProxyClass<T, Codecs> & Reflected;
