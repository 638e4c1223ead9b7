// Results that can be awaited, but are no plain promise.
import { isPlain, isPromise, isThenable } from '../objects.js';
import { fail } from './error.js';
import { Invocation, ownResult } from './invocation.js';
import { define, type Operation } from './operation.js';
import { refusePromise } from './outcome.js';
import { Pending } from './pending.js';

/** `T | Promise<T>`. An interceptor that has only `callAsync` sees the method as async, and makes it so. */
export const sometimesPromised: Partial<Operation> = {
  run(link, operation, args) {
    if (link.interceptor.call || !link.interceptor.callAsync) return Invocation.run(link, operation, args);
    const run: Operation['run'] = (next, _, given) => operation.run(next, operation, given);
    return Invocation.run(link, { ...operation, isAsync: true, run }, args);
  },
};

const BUILDER = 'must hand over its query builder unrun';

/**
 * A query builder. Resolving a promise with it would run it, before the caller has added a condition. So its `then`
 * refuses for as long as the interceptors have it.
 */
export const builderResult: Partial<Operation> = {
  run(link, operation, args) {
    const refuse = (promise?: unknown): never => refusePromise(operation, promise, BUILDER);
    const ownThens = new Map<object, PropertyDescriptor | undefined>();
    let phase: 'intercepting' | 'handedOver' | 'refused' = 'intercepting';
    let fromTarget: unknown;
    function guard(result: unknown): unknown {
      if (phase === 'intercepting' && isThenable(result) && !isPromise(result) && !ownThens.has(result)) {
        ownThens.set(result, Object.getOwnPropertyDescriptor(result, 'then'));
        // oxlint-disable-next-line no-thenable
        Reflect.defineProperty(result, 'then', { value: () => refuse(), configurable: true });
      }
      return result;
    }
    const guarded: Operation = {
      ...operation,
      run: (...step) => guard(Invocation.run(...step)),
      forward: (target, given) =>
        phase === 'refused'
          ? refuse()
          : guard((fromTarget = ownResult(link, operation.forward(target, given)))),
    };
    try {
      const result = Invocation.run(link, guarded, args);
      phase = isPromise(result) && result !== fromTarget ? 'refused' : 'handedOver';
      return phase === 'refused' ? refuse(result) : result;
    } finally {
      for (const [builder, own] of ownThens) {
        // oxlint-disable-next-line no-thenable
        if (own) Reflect.defineProperty(builder, 'then', own);
        else Reflect.deleteProperty(builder, 'then');
      }
    }
  },
};

/** A member that a subclass of `Promise` adds: a property, or a method by what it returns. */
export type AddedMember = readonly [
  key: string | symbol,
  form: 'property' | 'value' | 'void' | 'promise' | 'stream',
];

/** One call of a method that returns a subclass of `Promise`. Its interceptors may reach the target any number of times. */
class Attempts {
  /** What the target returned last. */
  latest: any;
  /** Calls such as `abort()`, which came before the target was reached. */
  readonly #early: (() => void)[] = [];

  constructor(private readonly operation: Operation) {}

  add(result: unknown): unknown {
    this.latest = result;
    for (const call of this.#early.splice(0)) call();
    return result;
  }

  /** The member as it stands on `promise`, which is what some interceptors have made of the target's. */
  describe(promise: any, [key, form]: AddedMember): PropertyDescriptor {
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

/**
 * A subclass of `Promise`. Where the interceptors only pass it on, the caller gets the target's own. Otherwise their
 * promise gains the subclass's members, which act on the last attempt once the interceptors are done.
 */
export function promiseSubclass(added: readonly AddedMember[]): Partial<Operation> {
  return {
    run(link, operation, args) {
      const attempts = new Attempts(operation);
      const decorate = (promise: object): void => {
        for (const member of added)
          if (!(member[0] in promise)) define(promise, member[0], attempts.describe(promise, member));
      };
      const forward: Operation['forward'] = (target, given) => attempts.add(operation.forward(target, given));
      const result = Invocation.run(link, { ...operation, forward, decorate, run: Invocation.run }, args);
      if (!isThenable(result)) return Promise.resolve(result);
      if (result !== attempts.latest) decorate(result);
      return result;
    },
  };
}
