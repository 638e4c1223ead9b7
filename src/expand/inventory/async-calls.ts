// What the async ways to call a hook share.
import type * as t from '@babel/types';
import { expression, statements } from '../../emit/syntax.js';

/** How many plugins of an async hook are called from a place of their own, where the engine can inline them. */
const PLACES = 12;

export const itemsOfArgs = (length: number): t.Expression[] =>
  Array.from({ length }, (_, at) => expression`args[${at}]`);

/** Calls the plugin at `at`. If the calls are written out, each of the first has its own place. */
export function callInTurn(parameterCount: number, isWrittenOut: boolean): t.Expression {
  const anyCall = expression`hook.call(methods[at], args)`;
  if (!isWrittenOut) return anyCall;
  const call = expression`methods[at](${itemsOfArgs(parameterCount)})`;
  const from = (place: number): t.Expression =>
    place === PLACES - 1 ? call : expression`at === ${place} ? ${call} : ${from(place + 1)}`;
  return expression`at >= ${PLACES} || args.length !== ${parameterCount} ? ${anyCall} : ${from(0)}`;
}

/** Whether to wait for `result`, which is then made a promise. Asking the runtime costs a fifth of a plugin's call. */
export const isAwaited = (): t.Expression =>
  expression`result != null && (result.constructor === hook.awaitedKind || hook.isPending(result, args) && (result = hook.promiseOf(result)))`;

/**
 * Starts an async `call`, and gives its promise. Only a full stack makes `start` throw, as under a hook that calls
 * itself. No function can be called then, and a call that stayed counted would hold disposal back for ever.
 */
export const launch = (start: t.Statement[]): t.Statement[] => statements`
  try {
    ${start}
  } catch (overflow) {
    hook.traffic.calls--;
    throw overflow;
  }
  return call.promise;`;
