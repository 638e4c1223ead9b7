import { isPromise, isThenable } from '../objects.js';
import type { TypeInfo } from '../type-info.js';
import type { Tags } from '../types.js';
import { fail, noTarget, ProxyError } from './error.js';
import { type AnyInterceptor, argTypeOf, type Ends, type Link, type Operation } from './operation.js';
import { isLate, type IsSet, NO_RESULT, outcome, resultOf } from './outcome.js';
import { Pending } from './pending.js';

/** In CommonJS, an import is looked up at each use. */
const NOTHING_STORED = NO_RESULT;
const IS_SET = Symbol();

/** A target that returns itself yields the proxy. */
export function ownResult({ proxy, target }: Ends, result: unknown): unknown {
  // Comparing a primitive with an object takes the engine's slow path.
  return (typeof result === 'object' || typeof result === 'function') && result === target ? proxy : result;
}

/** Calls the target, or says why that cannot be done. */
export function callTarget(ends: Ends, member: Operation, args: unknown[]): unknown {
  const target = ends.target ?? noTarget(member);
  try {
    return ownResult(ends, member.forward(target, args));
  } catch (error) {
    // This is asked only after a call has failed, so that one that succeeds pays nothing.
    if (member.isLookedUp && typeof target[member.key] !== 'function')
      fail(member, 'MissingMethod', 'is no method of the target. Add it, or answer in an interceptor.');
    throw error;
  }
}

function intercept(interceptor: AnyInterceptor, isAsync: boolean, invocation: Invocation): unknown {
  if (typeof interceptor === 'function') return (interceptor as (call: Invocation) => unknown)(invocation);
  if (isAsync && interceptor.callAsync) return interceptor.callAsync(invocation);
  return interceptor.call ? interceptor.call(invocation) : invocation.proceed();
}

function takenOff(name: string): never {
  throw new ProxyError(
    'Detached',
    `${name} was called without its invocation. Write invocation.${name}(), and do not destructure it.`,
  );
}

/** Later links get a copy of the arguments, or their changes would pile up over this link's retries. */
function callNext(link: Link, member: Operation, args: unknown[]): unknown {
  return link.next !== undefined
    ? member.run(link.next, member, args.slice())
    : callTarget(link, member, args);
}

/**
 * One interceptor's view of a call. Each link has its own, since a shared cursor breaks on a retry after `await`.
 * Allocating it is most of a call's cost, so it has four fields, and no private methods, which would add a fifth.
 */
export class Invocation {
  declare argValues: unknown[];
  /** Present only once `setReturnValue` has been called. */
  declare [IS_SET]: IsSet;
  #link: Link;
  readonly #member: Operation;
  #result: unknown = NOTHING_STORED;

  constructor(link: Link, member: Operation, args: unknown[]) {
    this.#link = link;
    this.#member = member;
    this.argValues = args;
  }

  /** Runs one link's interceptor, and gives what its caller should get. */
  static run(this: void, link: Link, member: Operation, args: unknown[]): unknown {
    const call = new Invocation(link, member, args);
    if (member.isAsync === true) return Invocation.#runAsync(call);
    const result = intercept(link.interceptor, false, call);
    if (typeof result !== 'object' && typeof result !== 'function' && result !== undefined && !call[IS_SET])
      return result;
    return isLate(member, result, call.#result)
      ? Invocation.#resultLater(call, result)
      : outcome(member, result, call.#result, call[IS_SET]);
  }

  static #runAsync(call: Invocation): unknown {
    const member = call.#member;
    try {
      const returned = intercept(call.#link.interceptor, true, call);
      if (returned instanceof Pending && !member.resolvesToSelf && !call[IS_SET]) return returned.source;
      return isThenable(returned)
        ? Invocation.#resultLater(call, returned)
        : Promise.resolve(outcome(member, returned, call.#result, call[IS_SET]));
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** The stored result is the promise until it settles, then its value or, after a failure, what it was before. */
  static #proceedAsync(call: Invocation): Promise<unknown> {
    const link = call.#link;
    const member = call.#member;
    const earlier = call.#result;
    let source: unknown;
    try {
      source = callNext(link, member, call.argValues);
      // Any other thenable might start its work again at each `then`.
      if (!isPromise(source) && !member.decorate) source = Promise.resolve(source);
    } catch (error) {
      source = Promise.reject(error);
    }
    const watch = (): Promise<unknown> =>
      Promise.resolve(source).then(
        (settled) => {
          const value = ownResult(link, settled);
          if (call.#result === pending) call.#result = value;
          return value;
        },
        (error: unknown) => {
          if (call.#result === pending) call.#result = earlier;
          throw error;
        },
      );
    // An async function cannot pass a promise on, and it awaits a plain one faster.
    const handler: any = link.interceptor.callAsync ?? link.interceptor;
    const pending: Promise<unknown> =
      handler[Symbol.toStringTag] === 'AsyncFunction' ? watch() : new Pending(source, watch);
    member.decorate?.(pending);
    return pending;
  }

  static #resultLater(call: Invocation, pending: unknown): Promise<unknown> {
    return Promise.resolve(pending).then((value) =>
      resultOf(call.#member, value, call.#result, call[IS_SET]),
    );
  }

  get returnValue(): unknown {
    return this.#result === NOTHING_STORED ? undefined : this.#result;
  }
  get funcName(): string | symbol {
    return this.#member.key;
  }
  get path(): readonly string[] {
    return this.#member.path;
  }
  get kind(): string {
    return this.#member.kind;
  }
  get argNames(): readonly string[] {
    return this.#member.argNames;
  }
  get returnType(): TypeInfo {
    return this.#member.returnType;
  }
  get isAsync(): boolean {
    return this.#member.isAsync;
  }
  get isStream(): boolean {
    return this.#member.isStream;
  }
  get tags(): Tags {
    return this.#member.tags;
  }
  get argTags(): readonly Tags[] {
    return this.#member.argTags;
  }
  get proxy(): unknown {
    return this.#link.proxy;
  }
  get target(): unknown {
    return this.#link.target;
  }

  getArgValue(index: number): unknown {
    return (this ?? takenOff('getArgValue')).argValues[index];
  }

  getArgType(index: number): TypeInfo {
    return argTypeOf((this ?? takenOff('getArgType')).#member, index);
  }

  setReturnValue(value: unknown): void {
    (this ?? takenOff('setReturnValue')).#result = value;
    this[IS_SET] = true;
  }

  proceed(): unknown {
    const member = (this ?? takenOff('proceed')).#member;
    this[IS_SET] &&= false;
    return (this.#result =
      member.isAsync === true
        ? Invocation.#proceedAsync(this)
        : callNext(this.#link, member, this.argValues));
  }

  /** Proceeds as if `interceptor` stood next in the chain. Only `only` and `handlers` use it. */
  proceedThrough(interceptor: AnyInterceptor): unknown {
    const link = this.#link;
    this.#link = { ...link, next: { ...link, interceptor } };
    try {
      return this.proceed();
    } finally {
      this.#link = link;
    }
  }
}
