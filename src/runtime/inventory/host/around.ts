// What the generated loop of `around` calls. What a plugin throws is left as it is.
// Each list of arguments here ends in the caller's own `next`, which is the innermost.
import { invalidArgument } from '../../errors.js';
import { inventoryError } from '../error.js';
import type { Create } from '../store.js';
import type { Hook } from './hook.js';
import type { Loop } from './spec.js';

export class Middleware {
  /** The constructor of the results that need no `outward`. If all do, it is one that no result has. */
  readonly usualKind: unknown;
  readonly #isAsync: boolean;
  /**
   * A plugin may answer before its `next` has ended, as one that sets a deadline does. Counting that work costs a
   * promise, and serves only to hold a disposal back.
   */
  readonly #isCounted: boolean;

  constructor(
    private readonly hook: Hook,
    private readonly methods: readonly Create[],
    /** For each parameter of `next`, its position among the hook's, or -1. Mostly they stand in the same places. */
    private readonly places?: readonly number[],
  ) {
    this.#isAsync = !!hook.spec.isAsync;
    this.#isCounted = hook.hasDisposers;
    this.usualKind = this.#isAsync && !this.#isCounted ? Promise : Middleware;
  }

  /** `nextOf` makes the function that calls the plugin at `at`. */
  loop(nextOf: (at: number, args: unknown[]) => Create): Loop {
    const { name, traffic, owner } = this.hook;
    function begin(args: unknown[]): unknown {
      if (typeof args[args.length - 1] === 'function') return nextOf(0, args)();
      invalidArgument(`${name} needs a function as its last argument under around. Pass the innermost next.`);
    }
    if (!this.#isAsync) return begin;
    return owner.guard.mark('hook', async (args: unknown[]) => {
      traffic.calls++;
      try {
        return await begin(args);
      } finally {
        if (--traffic.calls === 0) traffic.wake();
      }
    });
  }

  /** Makes any call but the usual one, which the loop makes itself. */
  call(at: number, args: unknown[], next: Create): unknown {
    const { hook, methods } = this;
    const own = args.slice(0, -1);
    if (at === methods.length)
      return (args.at(-1) as Create)(...(this.places?.map((place) => own[place]) ?? own));
    if (!hook.instances[at]!.isDisposed) return methods[at]!(...own, next);
    const message = `${hook.name} had ended and its plugins were disposed when next was called. Await next, or call the hook anew.`;
    throw inventoryError('Disposed', message, { hook: hook.spec.key });
  }

  /** An argument that `next` is not given stays as it was, and one too many is dropped. */
  argumentsAfter(earlier: unknown[], given: ArrayLike<unknown>): unknown[] {
    const { places, hook } = this;
    if (!places) {
      if (earlier.length === 2) return [given[0], earlier[1]];
      return earlier.map((value, at) => (at < given.length && at < earlier.length - 1 ? given[at] : value));
    }
    if (places.some((place, at) => place < 0 && given[at] !== undefined))
      invalidArgument(
        `${hook.name}: next was given an argument that the hook has no parameter for. Give next the hook's own parameters. To fail, throw.`,
      );
    return earlier.map((value, at) => {
      const from = places.indexOf(at);
      return from >= 0 && from < given.length ? given[from] : value;
    });
  }

  /** The result of the plugin at `at`, or of the innermost function, as the hook's type says it must be. */
  outward(at: number, args: unknown[], result: any): unknown {
    if (!this.#isAsync) return this.#checked(at, args, result);
    const promise =
      result?.constructor === Promise ? result : Promise.resolve(this.#checked(at, args, result));
    return this.#isCounted && at > 0 ? this.hook.counted(promise) : promise;
  }

  #checked(at: number, args: unknown[], result: unknown): unknown {
    const { hook } = this;
    const isPlugin = at < this.methods.length;
    if (this.#isAsync ? hook.isPending(result, args) : !isPlugin) return result;
    // A result of any type, as in `span<T>(next: () => T): T`, may be the caller's own promise.
    if (!this.#isAsync && hook.spec.admitsBuilders && (result as object | undefined)?.constructor === Promise)
      return at === 0 ? hook.counted(result) : result;
    if (hook.spec.isVoid) return this.#isAsync ? undefined : hook.discard(at, result);
    try {
      hook.accept(result, true);
      return result;
    } catch (refusal) {
      if (isPlugin) throw hook.failed(at, refusal);
      invalidArgument(
        `${hook.name} is async, so it would run the thenable that next gave. Put that in an object.`,
      );
    }
  }

  thrown(error: unknown): unknown {
    if (this.#isAsync) return Promise.reject(error);
    throw error;
  }
}
