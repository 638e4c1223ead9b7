// What the caller gets once an interceptor has run. A chain and a method with `inline` both ask here.
import { isThenable } from '../objects.js';
import { fail } from './error.js';
import { type Operation } from './member.js';

/** The stored result before `proceed` or `setReturnValue` has given one. */
export const NO_RESULT = {};

export function outcome(member: Operation, returned: unknown, stored: unknown): unknown {
  if (returned === undefined && stored === NO_RESULT) {
    if (member.allowsUndefined) return undefined;
    fail(member, 'MissingReturnValue', 'got no result. Return one, or call setReturnValue or proceed.');
  }
  const result = returned === undefined ? stored : returned;
  if (member.allowsThenable !== true && isThenable(result) && !(member.allowsThenable && result === stored)) {
    // Nobody will wait for it, and a rejection would end the process.
    if (result instanceof Promise) result.catch(() => {});
    fail(member, 'UnexpectedPromise', 'is synchronous, but got a promise. Keep async work in callAsync.');
  }
  return result;
}

/** An async interceptor may serve a method that is only sometimes async. Other thenables pass untouched. */
export function isLate(member: Operation, returned: unknown, stored: unknown): boolean {
  return member.allowsThenable === true && returned !== stored && returned?.constructor === Promise;
}

export function laterOutcome(member: Operation, pending: unknown, stored: () => unknown): Promise<unknown> {
  return Promise.resolve(pending).then((value) =>
    value === undefined ? outcome(member, value, stored()) : value,
  );
}

/** For an inlined method whose result may be a promise. */
export function outcomeNowOrLater(member: Operation, returned: unknown, stored: () => unknown): unknown {
  return isLate(member, returned, stored())
    ? laterOutcome(member, returned, stored)
    : outcome(member, returned, stored());
}
