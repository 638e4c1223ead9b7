// `profile` and `hookTimeout` wrap each method, so that a host without them pays nothing.
import { Stopwatch } from '../stopwatch.js';
import type { Create } from '../store.js';
import { type Hook, isOfSubclass, Refusal } from './hook.js';

/** `next`, with the stopwatch paused while it runs. */
function untimed(hook: Hook, stopwatch: Stopwatch, next: Create): Create {
  const resume = (): void => stopwatch.resume();
  return (...args) => {
    stopwatch.pause();
    // In an async hook `next` gives a promise, and never throws.
    if (hook.spec.isAsync) return (next(...args) as Promise<unknown>).finally(resume);
    try {
      return next(...args);
    } finally {
      resume();
    }
  };
}

function timed(hook: Hook, at: number, hasNext: boolean): Create {
  const { profile, options } = hook.owner;
  const method = hook.methods[at]!;
  const { key } = hook.instances[at]!;
  const canWait = hook.spec.isAsync || hook.spec.isVoid;
  const reason = `it did not finish within the hookTimeout of ${options.hookTimeout} ms. Mend the plugin, or allow more time.`;
  const timedOut = (): Error => hook.failed(at, new Refusal(reason));
  return (...args) => {
    const stopwatch = new Stopwatch(options.hookTimeout);
    const record = (): void => profile?.add(key, hook.spec.key, stopwatch.milliseconds);
    if (hasNext) args.push(untimed(hook, stopwatch, args.pop() as Create));
    let isOver = true;
    // This comes before all that the plugin itself queues.
    if (canWait) void Promise.resolve().then(() => isOver || stopwatch.resume());
    try {
      const result = method(...args);
      // A synchronous hook's result is not awaited, so only a plain promise is safe to touch.
      if (!hook.isPending(result, args) || (!hook.spec.isAsync && isOfSubclass(result))) return result;
      isOver = false;
      // Until this turn of the thread ends, it runs others, such as the next plugins of a parallel call.
      stopwatch.pause();
      return stopwatch.race(result, timedOut).finally(record);
    } finally {
      if (isOver) record();
    }
  };
}

/** The functions for a way to call. With `hasNext`, their last argument is `next`, whose time is not theirs. */
export function methodsOf(hook: Hook, hasNext = false): readonly Create[] {
  const { profile, options } = hook.owner;
  const isTimed = profile || (options.hookTimeout !== undefined && (hook.spec.isAsync || hook.spec.isVoid));
  return isTimed ? hook.methods.map((_, at) => timed(hook, at, hasNext)) : hook.methods;
}
