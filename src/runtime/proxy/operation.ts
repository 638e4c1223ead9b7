// What one call is made of: the member that is called, and the interceptors that it passes on its way to the target.
import type { TypeInfo } from '../type-info.js';
import type { Fn, Tags } from '../types.js';

type Handler = (invocation: any) => unknown;

/** An interceptor of either form. A function has a `call` too, so one that lacks it serves only some members. */
export interface AnyInterceptor {
  call?: Handler;
  callAsync?: Handler;
  callStream?: Handler;
}

/** The two objects that a call passes between. */
export interface Ends {
  readonly proxy: unknown;
  readonly target: any;
}

/** One interceptor's place in one proxy's chain. */
export interface Link extends Ends {
  readonly interceptor: AnyInterceptor;
  readonly next: Link | undefined;
}

/** What messages call a member. */
export interface Named {
  readonly className: string;
  readonly path: readonly string[];
  readonly key: string | symbol;
}

/** A member with one of its signatures. */
export interface Operation extends Named {
  readonly kind: 'method' | 'get' | 'set';
  /** Whether `forward` finds the function on the target, which may therefore lack it. */
  readonly isLookedUp: boolean;
  readonly tags: Tags;
  readonly argNames: readonly string[];
  readonly argTags: readonly Tags[];
  /** The last is the type of every further argument. */
  readonly argTypes: readonly TypeInfo[];
  readonly returnType: TypeInfo;
  /** Whether it always returns a promise. */
  readonly isAsync: boolean;
  /** Whether it returns a promise at least sometimes, as `T | Promise<T>` does. */
  readonly isAwaited: boolean;
  readonly isStream: boolean;
  readonly allowsUndefined: boolean;
  readonly allowsThenable: boolean;
  /** Whether its promise may give the target, and so cannot be handed to the caller as it is. */
  readonly resolvesToSelf: boolean;
  /** Calls the target. Each method has its own, so that the engine sees one call site for each. */
  readonly forward: (target: any, args: unknown[]) => unknown;
  /** Runs a link's interceptor. Results that need more than `Invocation.run` does, such as streams, have their own. */
  readonly run: (link: Link, operation: Operation, args: unknown[]) => unknown;
  /** For a subclass of `Promise`: gives a promise of ours the members that the subclass adds. */
  readonly decorate: ((promise: object) => void) | undefined;
}

/** Picks the overload that a call has. */
export type Chooser = (operations: readonly Operation[], args: unknown[]) => Operation;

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
