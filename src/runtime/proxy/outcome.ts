// What the caller gets once an interceptor has run. A chain and a method with `inline` both ask here.
// What an interceptor returns is the result. Only one that has called `setReturnValue` may leave it to the stored one.
import { isPromise, isThenable } from '../objects.js';
import { fail } from './error.js';
import type { Operation } from './operation.js';

/** The stored result before `proceed` or `setReturnValue` has given one. */
export const NO_RESULT = {};

function missing(member: Operation): never {
  fail(member, 'MissingReturnValue', 'got no result. Return one, as in `return invocation.proceed()`.');
}

/** `undefined` may also pass where the target itself gave it, whatever its type says. */
function nothingReturned(member: Operation, stored: unknown, isSet?: boolean): unknown {
  return isSet ? stored : member.allowsUndefined || stored === undefined ? undefined : missing(member);
}

export function outcome(member: Operation, returned: unknown, stored: unknown, isSet?: boolean): unknown {
  // The caller could not wait for the work that has been started, or hear of its failure.
  if (returned === undefined && !isSet && member.isAwaited && isThenable(stored)) missing(member);
  const result = returned === undefined ? nothingReturned(member, stored, isSet) : returned;
  if (!member.allowsThenable && (isSet || result !== stored) && isThenable(result)) {
    // Nobody will wait for it, and a rejection would end the process.
    if (isPromise(result)) result.catch(() => {});
    fail(member, 'UnexpectedPromise', 'is synchronous, but got a promise. Keep async work in callAsync.');
  }
  return result;
}

/** An async interceptor may serve a method that is only sometimes async. Other thenables pass untouched. */
export function isLate(member: Operation, returned: unknown, stored: unknown): boolean {
  return member.allowsThenable && returned !== stored && returned?.constructor === Promise;
}

/** Gives the stored result, and whether `setReturnValue` has been called. */
type ReadStored = () => [stored: unknown, isSet?: boolean];

export function laterOutcome(member: Operation, pending: unknown, read: ReadStored): Promise<unknown> {
  return Promise.resolve(pending).then((value) =>
    value === undefined ? nothingReturned(member, ...read()) : value,
  );
}

/** For an inlined method whose result may be a promise. */
export function outcomeNowOrLater(member: Operation, returned: unknown, read: ReadStored): unknown {
  return isLate(member, returned, read()[0])
    ? laterOutcome(member, returned, read)
    : outcome(member, returned, ...read());
}
