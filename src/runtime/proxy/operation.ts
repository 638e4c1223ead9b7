// What one call is made of: the member that is called, and the interceptors that it passes on its way to the target.
import type { TypeInfo } from '../type-info.js';
import type { Fn, Tags } from '../types.js';

export type Handler = (invocation: any) => unknown;

/** An interceptor of either form. A function has a `call` too, so one that lacks it serves only some members. */
export type AnyInterceptor = Partial<Record<'call' | 'callAsync' | 'callStream', Handler>>;

/** Where a call comes from, and where it ends. */
export interface Ends {
  readonly proxy: unknown;
  readonly target: any;
  /** The function to call, with `self` as its `this`, where that is not looked up on the target. */
  readonly callee?: Fn | undefined;
  readonly self?: unknown;
}

/** One interceptor's place in a chain. */
export interface Link extends Ends {
  readonly interceptor: AnyInterceptor;
  readonly next: Link | undefined;
  /** An unusual kind of result adds these for one call. This is shown what the rest of the chain gives, and may change it. */
  readonly receive?: ((result: unknown) => unknown) | undefined;
  /** This is shown the promise that `proceed()` gives. */
  readonly decorate?: ((promise: object) => void) | undefined;
}

/** What messages call a member. */
export interface Named {
  readonly className: string;
  readonly path: readonly string[];
  readonly key: string | symbol;
}

/** How one kind of result, such as a promise or a stream, is handled. The build names one for each signature. */
export interface ResultKind {
  /** Whether it is always a promise. */
  readonly isAsync?: boolean;
  /** Whether it is a promise at least sometimes, as `T | Promise<T>` is. */
  readonly isAwaited?: boolean;
  readonly isStream?: boolean;
  readonly allowsThenable?: boolean;
  /** Runs a link's interceptor, and gives what its caller should get. */
  readonly run: (link: Link, operation: Operation, args: unknown[]) => unknown;
}

/** A member with one of its signatures. */
export interface Operation extends Named, Required<ResultKind> {
  readonly kind: 'method' | 'get' | 'set';
  readonly tags: Tags;
  readonly argNames: readonly string[];
  readonly argTags: readonly Tags[];
  /** The last is the type of every further argument. */
  readonly argTypes: readonly TypeInfo[];
  readonly returnType: TypeInfo;
  readonly allowsUndefined: boolean;
  /** Whether its promise may give the target, and so cannot be handed to the caller as it is. */
  readonly resolvesToSelf: boolean;
  /** Calls the target. Each method has its own, so that the engine sees one call site for each. */
  readonly forward: (target: any, args: unknown[]) => unknown;
}

export function longest(operations: readonly Operation[]): Operation {
  return operations.reduce((best, next) => (next.argNames.length > best.argNames.length ? next : best));
}

export function argTypeOf({ argTypes }: Pick<Operation, 'argTypes'>, index: number): TypeInfo {
  return argTypes[index] ?? argTypes.at(-1)!;
}

export function define(object: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
  Object.defineProperty(object, key, { configurable: true, ...descriptor });
}

export function named(method: Fn, key: string | symbol, length: number): Fn {
  define(method, 'name', { value: typeof key === 'string' ? key : `[${key.description}]` });
  define(method, 'length', { value: length });
  return method;
}
