// Makes the function for any way that calls plugins in turn: a loop, or what the build has written out.
import { invalidArgument } from '../../errors.js';
import { isPromise, isThenable } from '../../objects.js';

import { ignore } from '../dispose.js';
import type { Create } from '../store.js';
import { callWith, type Hook, refuseToRunBuilder } from './hook.js';
import type { Handover, Stretch, WrittenOut } from './spec.js';
import { methodsOf } from './timed.js';

/** A way to call plugins in turn. Its state is what the call gives in the end. */
export interface Series {
  begin(args: unknown[]): unknown;
  /** The state after a result that is not `undefined`. It may change `args` for the plugins that follow. */
  take(state: any, result: unknown, args: unknown[], hook: Hook): unknown;
  /** Whether the call ends as soon as it has a state. */
  readonly endsEarly?: boolean;
}

/** Takes the calls of a function whose set of plugins has been replaced. */
export type Forward = (args: unknown[]) => unknown;

/** What `all` gives for a `void` hook. Making a list for each call would cost as much as several plugins. */
const NO_RESULTS: readonly never[] = /* @__PURE__ */ Object.freeze([]);

/** Each written-out stretch calls the next, so more plugins than this go through the loop, and spare the stack. */
const MAX_WRITTEN = 500;

/** It goes on from each promise's `then`, which costs less than resuming an async function. */
function asyncLoop(way: Series, hook: Hook, forward: Forward): Create {
  const { traffic, isVoid } = hook;
  const methods = methodsOf(hook);
  const tracksOrigin = !hook.spec.carries;

  function run(args: unknown[], resolve: (state: unknown) => void, reject: (error: unknown) => void): void {
    let state = way.begin(args);
    let at = -1;
    let from = -1;
    if (isThenable(state) && !isPromise(state))
      invalidArgument(
        `${hook.owner.spec.name}: ${String(hook.key)} is async, so its result would run the thenable that it was given. Make the hook synchronous, or put the thenable in an object.`,
      );

    /** Whether the call goes on without the plugin. If not, it has ended. */
    function isExcused(cause: unknown): boolean {
      try {
        hook.excuse(at, cause, from);
        return true;
      } catch (error) {
        traffic.leave();
        reject(error);
        return false;
      }
    }

    function onRejection(cause: unknown): void {
      if (isExcused(cause)) proceed(undefined);
    }

    /** Takes the result of the plugin at `at`, and calls those that follow until one gives a promise. */
    function proceed(result: any): void {
      for (;;) {
        try {
          if (result !== undefined && !isVoid) {
            const taken = way.take(state, result, args, hook);
            if (taken !== state) {
              if (typeof taken === 'object' && isThenable(taken)) refuseToRunBuilder();
              state = taken;
              if (way.endsEarly) break;
              if (tracksOrigin) from = at;
            }
          }
          if (++at === methods.length) break;
          result = callWith(methods[at]!, args);
          if (result?.constructor === Promise) return void result.then(proceed, onRejection);
          if (hook.isPending(result, args)) return void Promise.resolve(result).then(proceed, onRejection);
        } catch (cause) {
          if (!isExcused(cause)) return;
          result = undefined;
        }
      }
      traffic.leave();
      resolve(state);
    }

    traffic.calls++;
    proceed(undefined);
  }

  return (...args) =>
    new Promise((resolve, reject) => (traffic.isStale ? resolve(forward(args)) : run(args, resolve, reject)));
}

/** Goes through the plugins from `start` on. With `given`, the first of them has been called already, and gave that. */
type Resume = (start: number, args: unknown[], state: unknown, from: number, given?: unknown) => unknown;

function syncLoop(way: Series, hook: Hook, methods: readonly Create[]): Resume {
  return (start, args, state, from, given) => {
    for (let at = start; at < methods.length; at++) {
      try {
        const result = at === start && given !== undefined ? given : callWith(methods[at]!, args);
        if (result === undefined) continue;
        if (hook.isVoid) {
          hook.discard(at, result);
          continue;
        }
        const taken = way.take(state, hook.accept(result), args, hook);
        if (taken === state) continue;
        state = taken;
        if (way.endsEarly) break;
        if (!hook.spec.carries) from = at;
      } catch (cause) {
        hook.excuse(at, cause, from);
      }
    }
    return state;
  };
}

/** Hands the methods from `offset` on to the first of `stretches`, which calls the next. The last is used as often as needed. */
function chain(
  stretches: readonly Stretch[],
  hook: Hook,
  methods: readonly Create[],
  resume: Resume,
  offset = 0,
): Create {
  const [stretch, ...others] = stretches;
  const places = stretch!.length - 5;
  const hasMore = offset + places < methods.length;
  const next = hasMore
    ? chain(others.length > 0 ? others : stretches, hook, methods, resume, offset + places)
    : undefined;
  const discard = (at: number, result: unknown): void => hook.discard(offset + at, result);
  const takeOver: Handover = (at, result, state, from, ...args) =>
    resume(offset + at, args, state, from, result);
  const recover: Handover = (at, cause, state, from, ...args) => {
    hook.excuse(offset + at, cause, from);
    return resume(offset + at + 1, args, state, from);
  };
  const own = Array.from({ length: places }, (_, at) => methods[offset + at] ?? ignore);
  return stretch!(discard, recover, takeOver, next, offset, ...own);
}

export function inTurn(way: Series, hook: Hook, forward: Forward, written?: WrittenOut): Create {
  if (hook.isAsync) return asyncLoop(way, hook, forward);
  const methods = methodsOf(hook);
  const resume = syncLoop(way, hook, methods);
  const loop: Create = (...args) =>
    hook.traffic.isStale ? forward(args) : resume(0, args, way.begin(args), -1);
  if (!written || methods.length > MAX_WRITTEN) return loop;
  const [entrance, ...stretches] = written;
  return entrance(hook.traffic, chain(stretches, hook, methods, resume), loop, NO_RESULTS);
}
