import { isThenable } from '../objects.js';
import type { TypeInfo } from '../type-info.js';
import type { Tags } from '../types.js';
import { fail, noTarget, ProxyError } from './error.js';
import { argTypeOf, type Operation } from './member.js';
import { isLate, laterOutcome, NO_RESULT, outcome } from './outcome.js';

type Handler = (invocation: Invocation) => unknown;
export type AnyInterceptor = Handler | { call?: Handler; callAsync?: Handler };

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

/** In CommonJS, an import is looked up at each use. */
const NOTHING_STORED = NO_RESULT;

/** A target that returns itself yields the proxy. */
export function ownResult({ proxy, target }: Ends, result: unknown): unknown {
  // Comparing a primitive with an object takes the engine's slow path.
  return (typeof result === 'object' || typeof result === 'function') && result === target ? proxy : result;
}

/** Asked only after a call has failed, so that one that succeeds pays nothing. */
function requireMethod(target: any, member: Operation): void {
  if (member.kind === 'method' && !member.isProperty && typeof target[member.key] !== 'function')
    fail(member, 'MissingMethod', 'is no method of the target. Add it, or answer in an interceptor.');
}

export function callTarget(ends: Ends, member: Operation, args: unknown[]): unknown {
  const target = ends.target ?? noTarget(member);
  try {
    return ownResult(ends, member.forward(target, args));
  } catch (error) {
    requireMethod(target, member);
    throw error;
  }
}

export function intercept(interceptor: AnyInterceptor, isAsync: boolean, invocation: Invocation): unknown {
  if (typeof interceptor === 'function') return interceptor(invocation);
  if (isAsync && interceptor.callAsync) return interceptor.callAsync(invocation);
  return interceptor.call ? interceptor.call(invocation) : invocation.proceed();
}

function takenOff(name: string): never {
  const remedy = `Write invocation.${name}(), and do not destructure it.`;
  throw new ProxyError('Detached', `${name} was called without its invocation. ${remedy}`);
}

/** Later links get a copy of the arguments, or their changes would pile up over this link's retries. */
function callNext(link: Link, member: Operation, args: unknown[]): unknown {
  return link.next !== undefined
    ? Invocation.run(link.next, member, args.slice())
    : callTarget(link, member, args);
}

/**
 * One interceptor's view of a call. Each link has its own, since a shared cursor breaks on a retry after `await`.
 * Allocating it is most of a call's cost, so it has four fields, and no private methods, which would add a fifth.
 */
export class Invocation {
  declare argValues: unknown[];
  readonly #link: Link;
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
    if (typeof result !== 'object' && typeof result !== 'function' && result !== undefined) return result;
    return isLate(member, result, call.#result)
      ? Invocation.#outcomeOf(call, result)
      : outcome(member, result, call.#result);
  }

  static #runAsync(call: Invocation): Promise<unknown> {
    try {
      const result = intercept(call.#link.interceptor, true, call);
      return result !== call.#result && isThenable(result)
        ? Invocation.#outcomeOf(call, result)
        : Promise.resolve(outcome(call.#member, result, call.#result));
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** The stored result is the promise until it settles, then its value or, after a failure, what it was before. */
  static #proceedAsync(call: Invocation): Promise<unknown> {
    const link = call.#link;
    const earlier = call.#result;
    let result: unknown;
    try {
      result = callNext(link, call.#member, call.argValues);
    } catch (error) {
      result = Promise.reject(error);
    }
    const pending: Promise<unknown> = Promise.resolve(result).then(
      (value) => {
        if (value && value === link.target) value = link.proxy;
        if (call.#result === pending) call.#result = value;
        return value;
      },
      (error: unknown) => {
        if (call.#result === pending) call.#result = earlier;
        throw error;
      },
    );
    return pending;
  }

  static #outcomeOf(call: Invocation, pending: unknown): Promise<unknown> {
    return laterOutcome(call.#member, pending, () => call.#result);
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
    return this.#member.types[this.#member.returnType]!;
  }
  get isAsync(): boolean {
    return this.#member.isAsync;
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
  }

  proceed(): unknown {
    const member = (this ?? takenOff('proceed')).#member;
    return (this.#result =
      member.isAsync === true
        ? Invocation.#proceedAsync(this)
        : callNext(this.#link, member, this.argValues));
  }
}
