// Makes the function for any way that calls plugins in turn: a loop, or what the build has written out.
import { invalidArgument } from '../../errors.js';
import { isPromise, isThenable } from '../../objects.js';
import { ignore } from '../dispose.js';
import type { Create } from '../store.js';
import { type Hook, refuseToRunBuilder } from './hook.js';
import type { Entrance, Stretch } from './spec.js';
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

/** Each written-out stretch calls the next, so their number must fit on the stack. */
const MAX_STRETCHES = 100;

function asyncLoop(way: Series, hook: Hook, forward: Forward): Create {
  const { traffic, isVoid } = hook;
  const methods = methodsOf(hook);
  return async (...args) => {
    if (traffic.isStale) return forward(args);
    let state = way.begin(args);
    if (isThenable(state) && !isPromise(state))
      invalidArgument(
        `${hook.owner.spec.name}: ${String(hook.key)} is async, so its result would run the thenable that it was given. Make the hook synchronous, or put the thenable in an object.`,
      );
    traffic.calls++;
    try {
      for (let at = 0, from = -1; at < methods.length; at++) {
        try {
          let result = methods[at]!(...args);
          if (hook.isPending(result, args)) result = await result;
          if (result === undefined || isVoid) continue;
          const taken = way.take(state, result, args, hook);
          if (taken === state) continue;
          if (isThenable(taken)) refuseToRunBuilder();
          state = taken;
          if (way.endsEarly) break;
          if (!hook.spec.carries) from = at;
        } catch (cause) {
          hook.excuse(at, cause, from);
        }
      }
      return state;
    } finally {
      traffic.leave();
    }
  };
}

/** Goes through the plugins from `start` on. Written-out code comes here after a failure that is excused. */
type Resume = (start: number, args: unknown[], state: unknown, from: number) => unknown;

function syncLoop(way: Series, hook: Hook, methods: readonly Create[]): Resume {
  return (start, args, state, from) => {
    for (let at = start; at < methods.length; at++) {
      try {
        const result = methods[at]!(...args);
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

/** Hands the methods out to as many copies of the stretch as they need, each of which calls the next. */
function chain(stretch: Stretch, hook: Hook, methods: readonly Create[], resume: Resume): Create | undefined {
  const places = stretch.length - 3;
  if (methods.length > places * MAX_STRETCHES) return undefined;
  const control = {
    hook,
    recover(at: number, cause: unknown, args: unknown[], state: unknown, from = -1): unknown {
      hook.excuse(at, cause, from);
      return resume(at + 1, args, state, from);
    },
  };
  let next: Create | undefined;
  for (
    let offset = Math.max(0, Math.ceil(methods.length / places) - 1) * places;
    offset >= 0;
    offset -= places
  )
    next = stretch(
      control,
      next,
      offset,
      ...Array.from({ length: places }, (_, at) => methods[offset + at] ?? ignore),
    );
  return next;
}

export function inTurn(
  way: Series,
  hook: Hook,
  forward: Forward,
  written?: readonly [Entrance, Stretch],
): Create {
  if (hook.isAsync) return asyncLoop(way, hook, forward);
  const methods = methodsOf(hook);
  const resume = syncLoop(way, hook, methods);
  const loop: Create = (...args) =>
    hook.traffic.isStale ? forward(args) : resume(0, args, way.begin(args), -1);
  const stretch = written && chain(written[1], hook, methods, resume);
  return stretch ? written[0](hook.traffic, stretch, loop) : loop;
}
