// Results that are work to wait for, but no plain promise.
import { isPlain, isThenable } from '../objects.js';
import { fail } from './error.js';
import { Invocation, promiseResult } from './invocation.js';
import { define, type Operation, type ResultKind } from './operation.js';
import { Pending } from './pending.js';

/** `T | Promise<T>`. An interceptor that has only `callAsync` sees the method as async, and makes it so. */
export const sometimesPromisedResult: ResultKind = {
  isAwaited: true,
  allowsThenable: true,
  run(link, operation, args) {
    if (link.interceptor.call || !link.interceptor.callAsync) return Invocation.run(link, operation, args);
    const run: Operation['run'] = (next, _, given) => operation.run(next, operation, given);
    return Invocation.runAsync(link, { ...operation, isAsync: true, run }, args);
  },
};

/** A member that a subclass of `Promise` adds: a property, or a method by what it returns. */
type AddedMember = readonly [
  key: string | symbol,
  form: 'property' | 'value' | 'void' | 'promise' | 'stream',
];

/** One interceptor's calls of `proceed()`. The members of the subclass act on the last. */
class Attempts {
  latest: any;
  /** Calls such as `abort()`, which came before the first attempt. */
  readonly #early: (() => void)[] = [];

  constructor(private readonly operation: Operation) {}

  add(result: unknown): unknown {
    this.latest = result;
    for (const call of this.#early.splice(0)) call();
    return result;
  }

  /** The member as it stands on `promise`, which the interceptor has been given or has made. */
  describe(promise: unknown, [key, form]: AddedMember): PropertyDescriptor {
    if (form === 'property') return { get: () => this.latest?.[key] };
    const now = (...args: unknown[]): unknown => (this.latest ?? this.#unanswered(key))[key](...args);
    const methods = {
      value: now,
      void: (...args: unknown[]) => (this.latest ? now(...args) : void this.#early.push(() => now(...args))),
      promise: (...args: unknown[]) => this.#later(promise, key, args),
      stream: (...args: unknown[]) => this.#stream(promise, key, args),
    };
    const isUntouched = promise instanceof Pending && promise.source === this.latest;
    return { value: isUntouched ? now : methods[form], writable: true };
  }

  #unanswered(key: string | symbol): never {
    const remedy = 'Await the result itself, or leave this member out of that interceptor with `only`.';
    fail(
      this.operation,
      'NoTarget',
      `has an interceptor's result, and not the target's, so ${String(key)} cannot be used on it. ${remedy}`,
    );
  }

  /** Where the interceptors changed the value, theirs takes the place of the target's, which must not get past them. */
  async #later(promise: unknown, key: string | symbol, args: unknown[]): Promise<unknown> {
    const value = await promise;
    const latest = this.latest ?? this.#unanswered(key);
    const original: unknown = await latest;
    const result: unknown = await latest[key](...args);
    if (Object.is(value, original)) return result;
    if (result === original) return value;
    const fields = isPlain(result) ? Object.entries(result) : [];
    if (!fields.some(([, field]) => field === original)) this.#unanswered(key);
    return Object.fromEntries(fields.map(([name, field]) => [name, field === original ? value : field]));
  }

  async *#stream(promise: unknown, key: string | symbol, args: unknown[]): AsyncGenerator {
    const value: any = await promise;
    const { latest } = this;
    const source =
      latest && Object.is(value, await latest) ? latest : value?.[key] ? value : this.#unanswered(key);
    return yield* {
      [Symbol.asyncIterator]: () => {
        const stream = source[key](...args);
        return stream[Symbol.asyncIterator]?.() ?? stream;
      },
    };
  }
}

/** A subclass of `Promise`. Where the interceptors only pass it on, the caller gets the target's own. */
export function subclassResult(added: readonly AddedMember[]): ResultKind {
  return {
    ...promiseResult,
    run(link, operation, args) {
      const attempts = new Attempts(operation);
      function decorate(promise: object): void {
        for (const member of added)
          if (!(member[0] in promise)) define(promise, member[0], attempts.describe(promise, member));
      }
      const receive = (result: unknown): unknown => attempts.add(result);
      const result = Invocation.runAsync({ ...link, receive, decorate }, operation, args);
      if (!isThenable(result)) return Promise.resolve(result);
      if (result !== attempts.latest) decorate(result);
      return result;
    },
  };
}
