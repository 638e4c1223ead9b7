// What the caller gets once an interceptor has run. A chain and a method with `inline` both ask here.
// What an interceptor returns is the result, unless it has called `setReturnValue`.
import { isPromise, isThenable } from '../objects.js';
import { fail } from './error.js';
import type { Operation } from './operation.js';

/** The stored result before `proceed` or `setReturnValue` has given one. */
export const NO_RESULT = {};

/** It is `true` once `setReturnValue` has been called, and `false` if the interceptor has proceeded since. */
export type IsSet = boolean | undefined;

function missing(member: Operation): never {
  fail(member, 'MissingReturnValue', 'got no result. Return one, as in `return invocation.proceed()`.');
}

/** `undefined` may also pass where the target itself gave it, whatever its type says. */
export function resultOf(member: Operation, returned: unknown, stored: unknown, isSet: IsSet): unknown {
  if (isSet) return stored;
  if (returned !== undefined) return returned;
  if (isSet === false) return stored;
  return member.allowsUndefined || stored === undefined ? undefined : missing(member);
}

/** For an interceptor that has given no promise to wait for. */
export function outcome(member: Operation, returned: unknown, stored: unknown, isSet: IsSet): unknown {
  // The caller could not wait for the work that has been started, or hear of its failure.
  if (returned === undefined && isSet === undefined && member.isAwaited && isThenable(stored))
    missing(member);
  const result = resultOf(member, returned, stored, isSet && !isPromise(returned));
  if (!member.allowsThenable && (isSet || result !== stored) && isThenable(result))
    refusePromise(member, result, 'is synchronous');
  return result;
}

export function refusePromise(member: Operation, promise: unknown, reason: string): never {
  // Nobody will wait for it, and a rejection would end the process.
  if (isPromise(promise)) promise.catch(() => {});
  fail(
    member,
    'UnexpectedPromise',
    `${reason}, but got a promise. Keep async work in callAsync or callStream.`,
  );
}
