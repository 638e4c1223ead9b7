import { InventoryError } from '../error.js';
import type { Create } from '../store.js';
import { callWith, type Hook } from './hook.js';
import type { Forward } from './series.js';
import { methodsOf } from './timed.js';

/** A copy of the first failure that lists them all. The first itself would be a cycle, which loggers choke on. */
function firstOf(errors: readonly unknown[]): unknown {
  const [error] = errors;
  // `onHookError` may have thrown anything.
  if (!(error instanceof InventoryError)) return error;
  const copy = new InventoryError(
    error.kind,
    error.message,
    'cause' in error ? { cause: error.cause } : undefined,
  );
  return Object.assign(copy, error, { errors });
}

/** Calls every plugin at once, and waits for all of them, also after a failure. */
export function atOnce(hook: Hook, forward: Forward): Create {
  const { traffic, isVoid } = hook;
  const methods = methodsOf(hook);

  function run(
    args: unknown[],
    resolve: (results: unknown[]) => void,
    reject: (error: unknown) => void,
  ): void {
    const results: unknown[] = [];
    let errors: unknown[] | undefined;
    let waiting = 1;

    function arrive(): void {
      if (--waiting > 0) return;
      traffic.leave();
      // `filter` also closes the gaps that plugins without a result or an error have left.
      if (errors) reject(firstOf(errors.filter(() => true)));
      else resolve(isVoid ? results : results.filter((result) => result !== undefined));
    }

    function fail(at: number, cause: unknown): void {
      try {
        hook.excuse(at, cause);
      } catch (error) {
        (errors ??= [])[at] = error;
      }
    }

    function waitFor(at: number, promise: Promise<unknown>): void {
      promise.then(
        isVoid ? arrive : (value) => ((results[at] = value), arrive()),
        (cause: unknown) => (fail(at, cause), arrive()),
      );
      waiting++;
    }

    traffic.calls++;
    for (let at = 0; at < methods.length; at++) {
      try {
        const result: any = callWith(methods[at]!, args);
        if (hook.isAsync && result?.constructor === Promise) waitFor(at, result);
        else if (hook.isPending(result, args)) waitFor(at, Promise.resolve(result));
        else if (!isVoid) results[at] = hook.accept(result);
      } catch (cause) {
        fail(at, cause);
      }
    }
    arrive();
  }

  return (...args) =>
    new Promise((resolve, reject) => {
      if (traffic.isStale) resolve(forward(args));
      else run(args, resolve, reject);
    });
}
