import { isThenable } from '../objects.js';
import type { TypeInfo } from '../type-info.js';
import type { Tags } from '../types.js';
import { fail, type Operation, noTarget } from './member.js';

type Handler = (invocation: Invocation) => unknown;
export type AnyInterceptor = Handler | { call?: Handler; callAsync?: Handler };

/** One interceptor's place in one proxy's chain. */
export interface Link {
  readonly proxy: unknown;
  readonly target: any;
  readonly interceptor: AnyInterceptor;
  readonly next: Link | undefined;
}

const NO_RESULT = {};

export function callTarget({ proxy, target }: Link, member: Operation, args: unknown[]): unknown {
  const result = member.forward(target ?? noTarget(member), args);
  // Comparing a primitive with an object takes the engine's slow path.
  return (typeof result === 'object' || typeof result === 'function') && result === target ? proxy : result;
}

function intercept({ interceptor }: Link, member: Operation, invocation: Invocation): unknown {
  if (typeof interceptor === 'function') return interceptor(invocation);
  if (member.isAsync && interceptor.callAsync) return interceptor.callAsync(invocation);
  return interceptor.call ? interceptor.call(invocation) : invocation.proceed();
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
  #result: unknown = NO_RESULT;

  constructor(link: Link, member: Operation, args: unknown[]) {
    this.#link = link;
    this.#member = member;
    this.argValues = args;
  }

  /** Runs one link's interceptor, and gives what its caller should get. */
  static run(this: void, link: Link, member: Operation, args: unknown[]): unknown {
    const call = new Invocation(link, member, args);
    if (member.isAsync === true) return Invocation.#runAsync(call);
    const result = intercept(link, member, call);
    if (typeof result !== 'object' && typeof result !== 'function' && result !== undefined) return result;
    // An async interceptor may serve a method that is only sometimes async. Other thenables pass untouched.
    return member.allowsThenable === true && result !== call.#result && result?.constructor === Promise
      ? Invocation.#outcomeOf(call, result)
      : Invocation.#outcome(call, result);
  }

  static #runAsync(call: Invocation): Promise<unknown> {
    try {
      const result = intercept(call.#link, call.#member, call);
      return result !== call.#result && isThenable(result)
        ? Invocation.#outcomeOf(call, result)
        : Promise.resolve(Invocation.#outcome(call, result));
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
    return Promise.resolve(pending).then((value) =>
      value === undefined ? Invocation.#outcome(call) : value,
    );
  }

  static #outcome(call: Invocation, result: unknown = call.returnValue): unknown {
    const member = call.#member;
    if (result === undefined && call.#result === NO_RESULT && !member.allowsUndefined) {
      fail(member, 'MissingReturnValue', 'got no result. Return one, or call setReturnValue or proceed.');
    }
    if (
      member.allowsThenable !== true &&
      isThenable(result) &&
      !(member.allowsThenable && result === call.#result)
    ) {
      fail(member, 'UnexpectedPromise', 'is synchronous, but got a promise. Keep async work in callAsync.');
    }
    return result;
  }

  get returnValue(): unknown {
    return this.#result === NO_RESULT ? undefined : this.#result;
  }
  get funcName(): string | symbol {
    return this.#member.key;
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
  get proxy(): unknown {
    return this.#link.proxy;
  }
  get target(): unknown {
    return this.#link.target;
  }

  getArgValue(index: number): unknown {
    return this.argValues[index];
  }

  getArgType(index: number): TypeInfo {
    const { types, argTypes } = this.#member;
    return types[argTypes[index] ?? argTypes.at(-1)!]!;
  }

  setReturnValue(value: unknown): void {
    this.#result = value;
  }

  proceed(): unknown {
    const member = this.#member;
    return (this.#result =
      member.isAsync === true
        ? Invocation.#proceedAsync(this)
        : callNext(this.#link, member, this.argValues));
  }
}
