import { isPromise, isThenable } from '../objects.js';
import type { TypeInfo } from '../type-info.js';
import type { Tags } from '../types.js';
import { fail, noTarget, ProxyError } from './error.js';
import type { AnyInterceptor, Ends, Handler, Link, Operation, ResultKind } from './operation.js';
import { argTypeOf } from './operation.js';
import { type IsSet, NO_RESULT, outcome, resultOf } from './outcome.js';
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
  if (ends.callee !== undefined) return ownResult(ends, Reflect.apply(ends.callee, ends.self, args));
  try {
    return ownResult(ends, member.forward(target, args));
  } catch (error) {
    // This is asked only after a call has failed, so that one that succeeds pays nothing.
    if (member.kind === 'method' && typeof target[member.key] !== 'function')
      fail(member, 'MissingMethod', 'is no method of the target. Add it, or answer in an interceptor.');
    throw error;
  }
}

/** `handler` is the interceptor's method for this kind of result, if it has one. */
function intercept(interceptor: AnyInterceptor, handler: Handler | undefined, call: Invocation): unknown {
  if (handler !== undefined) return handler.call(interceptor, call);
  if (typeof interceptor === 'function') return (interceptor as Handler)(call);
  return interceptor.call ? interceptor.call(call) : call.proceed();
}

function takenOff(name: string): never {
  throw new ProxyError(
    'Detached',
    `${name} was called without its invocation. Write invocation.${name}(), and do not destructure it.`,
  );
}

/** Later links get a copy of the arguments, or their changes would pile up over this link's retries. */
function callNext(link: Link, member: Operation, args: unknown[]): unknown {
  const result =
    link.next !== undefined ? member.run(link.next, member, args.slice()) : callTarget(link, member, args);
  return link.receive === undefined ? result : link.receive(result);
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

  /** Runs a link's interceptor, for a member that need not give a promise. */
  static run(this: void, link: Link, member: Operation, args: unknown[], handler?: Handler): unknown {
    const call = new Invocation(link, member, args);
    const result: any = intercept(link.interceptor, handler, call);
    if (typeof result !== 'object' && typeof result !== 'function' && result !== undefined && !call[IS_SET])
      return result;
    // An async interceptor may serve a method that is only sometimes async. Other thenables pass untouched.
    return member.allowsThenable && result !== call.#result && result?.constructor === Promise
      ? Invocation.#resultLater(call, result)
      : outcome(member, result, call.#result, call[IS_SET]);
  }

  static runAsync(this: void, link: Link, member: Operation, args: unknown[]): unknown {
    const call = new Invocation(link, member, args);
    try {
      const result = intercept(link.interceptor, link.interceptor.callAsync, call);
      if (result instanceof Pending && !member.resolvesToSelf && !call[IS_SET]) return result.source;
      return isThenable(result)
        ? Invocation.#resultLater(call, result)
        : Promise.resolve(outcome(member, result, call.#result, call[IS_SET]));
    } catch (error) {
      return Promise.reject(error);
    }
  }

  static #resultLater(call: Invocation, pending: unknown): Promise<unknown> {
    return Promise.resolve(pending).then((value) =>
      resultOf(call.#member, value, call.#result, call[IS_SET]),
    );
  }

  /** The stored result is the promise until it settles, then its value or, after a failure, what it was before. */
  static #proceedAsync(call: Invocation): Promise<unknown> {
    const link = call.#link;
    const earlier = call.#result;
    let source: unknown;
    try {
      source = callNext(link, call.#member, call.argValues);
      // Any other thenable might start its work again at each `then`.
      if (!isPromise(source) && !link.decorate) source = Promise.resolve(source);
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
    link.decorate?.(pending);
    return pending;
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
    this.#link = { ...link, next: { ...link, interceptor, receive: undefined, decorate: undefined } };
    try {
      return this.proceed();
    } finally {
      this.#link = link;
    }
  }
}

export const promiseResult: ResultKind = {
  isAsync: true,
  isAwaited: true,
  allowsThenable: true,
  run: Invocation.runAsync,
};
