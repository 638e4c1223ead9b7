// What the generated steps of `around` call. What a plugin throws is left as it is.
import { invalidArgument } from '../../errors.js';
import { asyncDisposeSymbol, disposeSymbol } from '../../symbols.js';
import { ignore } from '../dispose.js';
import { inventoryError } from '../error.js';
import type { Create } from '../store.js';
import type { Hook } from './hook.js';
import type { Instance } from './instance.js';
import type { Loop } from './spec.js';

/** The arguments that a step is to pass on, and the caller's own `next`. */
interface Passage {
  readonly args: unknown[];
  readonly innermost: Create;
}

/** Calls one plugin, or the innermost function. It is the `next` of the plugin before. */
type Step = (this: Passage, ...given: unknown[]) => unknown;

function hasDisposer({ handle }: Instance): boolean {
  return disposeSymbol() in (handle as object) || asyncDisposeSymbol() in (handle as object);
}

class Chain {
  readonly #isAsync: boolean;

  constructor(
    private readonly hook: Hook,
    private readonly methods: readonly Create[],
  ) {
    this.#isAsync = !!hook.spec.isAsync;
  }

  /** Whether there is a plugin at `at` that can be called. */
  runs(at: number): boolean {
    return at < this.methods.length && !this.hook.instances[at]!.isDisposed;
  }

  /** Makes any call but the usual one, which the step makes itself. */
  call(at: number, { args, innermost }: Passage, next: Create): unknown {
    const { hook, methods } = this;
    if (at === methods.length) return hook.call(innermost, args);
    if (this.runs(at)) return methods[at]!(...args, next);
    const message = `${hook.name} had ended and its plugins were disposed when next was called. Await next, or call the hook anew.`;
    throw inventoryError('Disposed', message, { hook: hook.spec.key });
  }

  /** An argument that `next` is not given stays as it was, and one too many is dropped. */
  withArguments({ args, innermost }: Passage, given: ArrayLike<unknown>): Passage {
    return { args: args.map((value, at) => (at < given.length ? given[at] : value)), innermost };
  }

  /** The result of the plugin at `at`, or of the innermost function, as the hook's type says it must be. */
  outward(at: number, args: unknown[], result: any): unknown {
    if (!this.#isAsync) return this.#checked(at, args, result);
    return result?.constructor === Promise ? result : Promise.resolve(this.#checked(at, args, result));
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

/** Makes the loop of `around`, from the inside out. */
export function middleware(
  hook: Hook,
  methods: readonly Create[],
  stepOf: (chain: Chain, at: number, method: Create | undefined, inner: Step) => Step,
): Loop {
  const { traffic, spec, owner } = hook;
  const chain = new Chain(hook, methods);
  // A plugin may answer before its `next` has ended, as one that sets a deadline does. Counting that work costs a
  // promise, and serves only to hold a disposal back.
  const isCounted = spec.isAsync && hook.plugins.some(hasDisposer);
  const counted = (step: Step): Step =>
    function (...given) {
      return hook.counted(step.apply(this, given));
    };
  const outermost = methods.reduceRight<Step>(
    (inner, method, at) => stepOf(chain, at, method, isCounted ? counted(inner) : inner),
    stepOf(chain, methods.length, undefined, ignore),
  );
  function begin(args: unknown[]): unknown {
    const innermost = args.pop() as Create;
    if (typeof innermost === 'function') return outermost.call({ args, innermost });
    invalidArgument(
      `${hook.name} needs a function as its last argument under around. Pass the innermost next.`,
    );
  }
  if (!spec.isAsync) return begin;
  return owner.guard.mark('hook', async (args: unknown[]) => {
    traffic.calls++;
    try {
      return await begin(args);
    } finally {
      traffic.leave();
    }
  });
}
