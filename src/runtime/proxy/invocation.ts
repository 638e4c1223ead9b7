import { isThenable } from '../thenable.js';
import type { TypeInfo } from '../type-info/types.js';
import type { Tags } from '../types.js';
import { fail, type Member, requireTarget } from './member.js';

type Handler = (invocation: Invocation) => unknown;
export type AnyInterceptor = Handler | { call?: Handler; callAsync?: Handler };

export interface ProxyState {
  readonly proxy: unknown;
  readonly chain: readonly AnyInterceptor[];
  readonly target?: any;
}

export function callTarget({ proxy, target }: ProxyState, member: Member, args: unknown[]): unknown {
  const result = member.forward(requireTarget(member, target), args);
  return result === target ? proxy : result;
}

/** One interceptor's view of a call. Each link has its own, since a shared cursor breaks on a retry after `await`. */
export class Invocation {
  declare argValues: unknown[];
  declare returnValue: unknown;
  readonly #state: ProxyState;
  readonly #member: Member;
  readonly #link: number;
  #answeredBy: 'proceed' | 'setReturnValue' | undefined;

  constructor(state: ProxyState, member: Member, link: number, args: unknown[]) {
    this.#state = state;
    this.#member = member;
    this.#link = link;
    this.argValues = args;
    this.returnValue = undefined;
  }

  /** Runs one link's interceptor, and gives what its caller should get. */
  static run(invocation: Invocation): unknown {
    const { isAsync, allowsThenable } = invocation.#member;
    if (isAsync) return invocation.#runAsync();
    const result = invocation.#intercept();
    // An async interceptor may serve a method that is only sometimes async. Other thenables pass untouched.
    const isPending =
      allowsThenable === true && result !== invocation.returnValue && result?.constructor === Promise;
    return isPending ? invocation.#outcomeOf(result) : invocation.#outcome(result);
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
    return this.#state.proxy;
  }
  get target(): unknown {
    return this.#state.target;
  }

  getArgValue(index: number): unknown {
    return this.argValues[index];
  }

  getArgType(index: number): TypeInfo {
    const { types, argTypes } = this.#member;
    return types[argTypes[index] ?? argTypes.at(-1)!]!;
  }

  setReturnValue(value: unknown): void {
    this.returnValue = value;
    this.#answeredBy = 'setReturnValue';
  }

  proceed(): unknown {
    this.returnValue = this.#member.isAsync ? this.#proceedAsync() : this.#next();
    this.#answeredBy = 'proceed';
    return this.returnValue;
  }

  #next(): unknown {
    const state = this.#state;
    const link = this.#link + 1;
    // Later links get a copy of the arguments, or their changes would pile up over this link's retries.
    return link < state.chain.length
      ? Invocation.run(new Invocation(state, this.#member, link, this.argValues.slice()))
      : callTarget(state, this.#member, this.argValues);
  }

  /** `returnValue` is the promise until it settles, then its value or, after a failure, nothing. */
  #proceedAsync(): Promise<unknown> {
    let result: unknown;
    try {
      result = this.#next();
    } catch (error) {
      result = Promise.reject(error);
    }
    const pending: Promise<unknown> = Promise.resolve(result).then(
      (value) => {
        if (value && value === this.#state.target) value = this.#state.proxy;
        if (this.returnValue === pending) this.returnValue = value;
        return value;
      },
      (error: unknown) => {
        if (this.returnValue === pending) this.returnValue = this.#answeredBy = undefined;
        throw error;
      },
    );
    return pending;
  }

  #intercept(): unknown {
    const interceptor = this.#state.chain[this.#link]!;
    if (typeof interceptor === 'function') return interceptor(this);
    if (this.#member.isAsync && interceptor.callAsync) return interceptor.callAsync(this);
    return interceptor.call ? interceptor.call(this) : this.proceed();
  }

  #runAsync(): Promise<unknown> {
    try {
      const result = this.#intercept();
      return result !== this.returnValue && isThenable(result)
        ? this.#outcomeOf(result)
        : Promise.resolve(this.#outcome(result));
    } catch (error) {
      return Promise.reject(error);
    }
  }

  #outcomeOf(pending: unknown): Promise<unknown> {
    return Promise.resolve(pending).then((value) => this.#outcome(value));
  }

  #outcome(result: unknown): unknown {
    const member = this.#member;
    if (result === undefined) {
      if (!this.#answeredBy && !member.allowsUndefined) {
        fail(member, 'MissingReturnValue', 'got no result. Return one, or call setReturnValue or proceed.');
      }
      result = this.returnValue;
    }
    if (
      member.allowsThenable !== true &&
      isThenable(result) &&
      (member.allowsThenable !== this.#answeredBy || result !== this.returnValue)
    ) {
      fail(member, 'UnexpectedPromise', 'is synchronous, but got a promise. Keep async work in callAsync.');
    }
    return result;
  }
}
