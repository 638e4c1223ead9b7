import { invalidArgument } from '../errors.js';
import type { AnyInterceptor } from './operation.js';
import type { Described } from './table.js';

export type Aim = readonly [interceptor: AnyInterceptor, member: Described];

function canRun([{ call, callAsync, callStream }, { isAwaited, isStream }]: Aim): unknown {
  return call || (isAwaited && callAsync) || (isStream && callStream);
}

/** Refuses an interceptor that was aimed at `subject` and can run for none of the members that this stands for. */
export function requireReach(subject: string, aims: readonly Aim[]): void {
  if (aims.some(canRun)) return;
  const [, { isStream, isAwaited }] = aims[0]!;
  const [result, needed] = isStream
    ? ['a stream', 'callStream or call']
    : isAwaited
      ? ['a promise', 'callAsync or call']
      : ['neither a promise nor a stream', 'call'];
  invalidArgument(
    `An interceptor is aimed at ${subject}, which gives ${result}, and so would never run. Give it ${needed}.`,
  );
}
