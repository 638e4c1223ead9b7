// What the generated loop of `around` calls. What a plugin throws is left as it is.
import { invalidArgument } from '../../errors.js';
import { asyncDisposeSymbol, disposeSymbol } from '../../symbols.js';
import { inventoryError } from '../error.js';
import type { Create } from '../store.js';
import type { Hook } from './hook.js';
import type { Instance } from './instance.js';
import type { Loop } from './spec.js';

function hasDisposer({ handle }: Instance): boolean {
  return disposeSymbol() in (handle as object) || asyncDisposeSymbol() in (handle as object);
}

export class Middleware {
  readonly #isAsync: boolean;
  /**
   * A plugin may answer before its `next` has ended, as one that sets a deadline does. Counting that work costs a
   * promise, and serves only to hold a disposal back.
   */
  readonly #isCounted: boolean;

  constructor(
    private readonly hook: Hook,
    private readonly methods: readonly Create[],
  ) {
    this.#isAsync = !!hook.spec.isAsync;
    this.#isCounted = hook.plugins.some(hasDisposer);
  }

  /** `nextOf` makes the function that calls the plugin at `at`. */
  loop(nextOf: (at: number, args: unknown[], innermost: Create) => Create): Loop {
    const { name, traffic, owner } = this.hook;
    function begin(args: unknown[]): unknown {
      const innermost = args.pop();
      if (typeof innermost === 'function') return nextOf(0, args, innermost as Create)();
      invalidArgument(`${name} needs a function as its last argument under around. Pass the innermost next.`);
    }
    if (!this.#isAsync) return begin;
    return owner.guard.mark('hook', async (args: unknown[]) => {
      traffic.calls++;
      try {
        return await begin(args);
      } finally {
        traffic.leave();
      }
    });
  }

  /** Makes any call but the usual one, which the loop makes itself. */
  call(at: number, args: unknown[], next: Create, innermost: Create): unknown {
    const { hook, methods } = this;
    if (at === methods.length) return hook.call(innermost, args);
    if (!hook.instances[at]!.isDisposed) return methods[at]!(...args, next);
    const message = `${hook.name} had ended and its plugins were disposed when next was called. Await next, or call the hook anew.`;
    throw inventoryError('Disposed', message, { hook: hook.spec.key });
  }

  /** An argument that `next` is not given stays as it was, and one too many is dropped. */
  argumentsAfter(earlier: unknown[], given: ArrayLike<unknown>): unknown[] {
    return earlier.length === 1
      ? [given[0]]
      : earlier.map((value, at) => (at < given.length ? given[at] : value));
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
