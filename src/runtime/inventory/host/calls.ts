// The four ways to call a hook. Each synchronous one is a loop of its own inside one `try`, so that a call
// allocates nothing for each plugin.
import { ignore } from '../dispose.js';
import { InventoryError } from '../error.js';
import type { Create } from '../store.js';
import { type Hook, unlessPromise } from './hook.js';

export function all(hook: Hook): Create {
  const { methods } = hook;
  if (hook.isAsync) {
    return async (...args) => {
      hook.checkOpen();
      const results: unknown[] = [];
      for (let index = 0; index < methods.length; index++) {
        const result = await hook.callAsync(index, args);
        if (result !== undefined) results.push(result);
      }
      return results;
    };
  }
  return (...args) => {
    hook.checkOpen();
    const results: unknown[] = [];
    let index = 0;
    try {
      for (; index < methods.length; index++) {
        const result = hook.accept(index, methods[index]!(...args));
        if (result !== undefined) results.push(result);
      }
    } catch (cause) {
      throw hook.failed(index, cause);
    }
    return results;
  };
}

export function first(hook: Hook): Create {
  const { methods } = hook;
  if (hook.isAsync) {
    return async (...args) => {
      hook.checkOpen();
      for (let index = 0; index < methods.length; index++) {
        const result = await hook.callAsync(index, args);
        if (result != null) return result;
      }
      return undefined;
    };
  }
  return (...args) => {
    hook.checkOpen();
    let index = 0;
    try {
      for (; index < methods.length; index++) {
        const result = hook.accept(index, methods[index]!(...args));
        if (result != null) return result;
      }
    } catch (cause) {
      throw hook.failed(index, cause);
    }
    return undefined;
  };
}

export function waterfall(hook: Hook): Create {
  const { methods } = hook;
  if (hook.isAsync) {
    return async (value, ...rest) => {
      hook.checkOpen();
      for (let index = 0; index < methods.length; index++)
        value = (await hook.callAsync(index, [value, ...rest])) ?? value;
      return value;
    };
  }
  const loop: Create = (value, ...rest) => {
    hook.checkOpen();
    let index = 0;
    try {
      for (; index < methods.length; index++)
        value = hook.accept(index, methods[index]!(value, ...rest)) ?? value;
    } catch (cause) {
      throw hook.failed(index, cause);
    }
    return value;
  };
  const { unrolled } = hook;
  const places = unrolled ? unrolled.length - 3 : 0;
  if (!unrolled || methods.length > places) return loop;
  return unrolled(
    hook,
    unlessPromise,
    loop,
    ...Array.from({ length: places }, (_, index) => methods[index] ?? ignore),
  );
}

/** A copy of the first failure that lists them all. The first itself would be a cycle, which loggers choke on. */
function firstOf(errors: readonly InventoryError[]): InventoryError {
  const error = errors[0]!;
  const copy = new InventoryError(
    error.kind,
    error.message,
    'cause' in error ? { cause: error.cause } : undefined,
  );
  return Object.assign(copy, error, { errors });
}

export function parallel(hook: Hook): Create {
  return async (...args) => {
    hook.checkOpen();
    const outcomes = await Promise.allSettled(hook.methods.map((_, index) => hook.callAsync(index, args)));
    const results: unknown[] = [];
    const errors: InventoryError[] = [];
    for (const outcome of outcomes) {
      if (outcome.status === 'rejected') errors.push(outcome.reason as InventoryError);
      else if (outcome.value !== undefined) results.push(outcome.value);
    }
    if (errors.length > 0) throw firstOf(errors);
    return results;
  };
}
