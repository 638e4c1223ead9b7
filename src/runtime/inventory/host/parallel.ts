import { InventoryError } from '../error.js';
import type { Create } from '../store.js';
import type { Hook } from './hook.js';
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
  return (...args) =>
    new Promise((resolve, reject) => {
      if (traffic.isStale) return resolve(forward(args));
      const results: unknown[] = [];
      const errors: unknown[] = [];
      let waiting = 1;
      const arrive = (): void => {
        if (--waiting > 0) return;
        traffic.leave();
        // `filter` also closes the gaps that plugins without a result or an error have left.
        if (errors.length > 0) reject(firstOf(errors.filter(() => true)));
        else resolve(isVoid ? results : results.filter((result) => result !== undefined));
      };
      const fail = (at: number, cause: unknown): void => {
        try {
          hook.excuse(at, cause);
        } catch (error) {
          errors[at] = error;
        }
      };
      traffic.calls++;
      for (let at = 0; at < methods.length; at++) {
        try {
          const result = methods[at]!(...args);
          if (hook.isPending(result, args)) {
            Promise.resolve(result).then(
              isVoid ? arrive : (value) => ((results[at] = value), arrive()),
              (cause: unknown) => (fail(at, cause), arrive()),
            );
            waiting++;
          } else if (!isVoid) results[at] = hook.accept(result);
        } catch (cause) {
          fail(at, cause);
        }
      }
      arrive();
    });
}
