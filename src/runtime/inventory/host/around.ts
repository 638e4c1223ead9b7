import { invalidArgument } from '../../errors.js';
import { isThenable } from '../../objects.js';
import { hasDisposer } from '../dispose.js';
import { InventoryError } from '../error.js';
import type { Create } from '../store.js';
import { type Hook, refuseToRunBuilder } from './hook.js';
import type { Forward } from './series.js';
import { methodsOf } from './timed.js';

/** One call through the plugins. */
interface Passage {
  readonly innermost: Create;
  isOver: boolean;
}

/** An argument that `next` is not given stays as it was, and one too many is dropped. */
function argumentsAfter(earlier: unknown[], given: unknown[]): unknown[] {
  return given.length === earlier.length
    ? given
    : earlier.map((value, at) => (at < given.length ? given[at] : value));
}

/** Calls each plugin with a `next` that calls the following one. What a plugin throws is left as it is. */
export function asMiddleware(hook: Hook, forward: Forward): Create {
  const { traffic, owner } = hook;
  const methods = methodsOf(hook, true);
  const name = `${owner.spec.name}: ${String(hook.key)}`;
  // Counting costs a promise for each `next`, and serves only to hold a disposal back.
  const stepInward = hook.isAsync && hook.plugins.some(hasDisposer) ? countedStep : step;

  /** A plugin may answer before `next` has ended, as one that sets a deadline does. That work is a call of its own. */
  async function countedStep(passage: Passage, at: number, args: unknown[]): Promise<unknown> {
    traffic.calls++;
    try {
      return await step(passage, at, args);
    } finally {
      traffic.leave();
    }
  }

  function call(passage: Passage, at: number, args: unknown[]): unknown {
    if (at === methods.length) return passage.innermost(...args);
    const next: Create = (...given) =>
      stepInward(passage, at + 1, given.length === 0 ? args : argumentsAfter(args, given));
    return args.length === 1 ? methods[at]!(args[0], next) : methods[at]!(...args, next);
  }

  /** The result of the plugin at `at`, or of the innermost function, as the hook's type says it must be. */
  function checked(at: number, result: unknown, args: unknown[]): unknown {
    if (hook.isPending(result, args) ? hook.isAsync : at === methods.length && !hook.isAsync) return result;
    try {
      if (hook.isVoid) return at < methods.length && !hook.isAsync ? hook.discard(at, result) : undefined;
      return hook.isAsync && isThenable(result) ? refuseToRunBuilder() : hook.accept(result);
    } catch (refusal) {
      if (at < methods.length) throw hook.failed(at, refusal);
      invalidArgument(
        `${name} is async, so it would run the thenable that next gave. Put that in an object.`,
      );
    }
  }

  function step(passage: Passage, at: number, args: unknown[]): unknown {
    try {
      if (passage.isOver && at < methods.length && owner.isStopped(hook.instances[at]!)) {
        const message = `${name} had ended and its plugins were disposed when next was called. Await next, or call the hook anew.`;
        throw Object.assign(new InventoryError('Disposed', message), { hook: hook.key });
      }
      const result = call(passage, at, args);
      if (!hook.isAsync) return checked(at, result, args);
      return result?.constructor === Promise ? result : Promise.resolve(checked(at, result, args));
    } catch (error) {
      if (hook.isAsync) return Promise.reject(error);
      throw error;
    }
  }

  function begin(args: unknown[]): Passage {
    const innermost = args.pop() as Create;
    if (typeof innermost !== 'function')
      invalidArgument(`${name} needs a function as its last argument under around. Pass the innermost next.`);
    return { innermost, isOver: false };
  }

  if (!hook.isAsync)
    return (...args) => {
      if (traffic.isStale) return forward(args);
      const passage = begin(args);
      try {
        return step(passage, 0, args);
      } finally {
        passage.isOver = true;
      }
    };
  return async (...args) => {
    if (traffic.isStale) return forward(args);
    const passage = begin(args);
    traffic.calls++;
    try {
      return await step(passage, 0, args);
    } finally {
      passage.isOver = true;
      traffic.leave();
    }
  };
}
