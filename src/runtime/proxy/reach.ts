import { invalidArgument } from '../errors.js';
import type { AnyInterceptor } from './operation.js';
import type { Member } from './table.js';

function canRun(interceptor: AnyInterceptor, { operations }: Member): boolean {
  return (
    !!interceptor.call ||
    operations.some(
      ({ isAwaited, isStream }) =>
        (isAwaited && interceptor.callAsync) || (isStream && interceptor.callStream),
    )
  );
}

/** Refuses an interceptor that was aimed at `subject` and can run for none of the members that this stands for. */
export function requireReach(subject: string, aimed: readonly (readonly [AnyInterceptor, Member])[]): void {
  if (aimed.length === 0 || aimed.some((pair) => canRun(...pair))) return;
  const [, { operations }] = aimed[0]!;
  const [result, needed] = operations.some(({ isStream }) => isStream)
    ? ['a stream', 'callStream or call']
    : operations.some(({ isAwaited }) => isAwaited)
      ? ['a promise', 'callAsync or call']
      : ['neither a promise nor a stream', 'call'];
  invalidArgument(
    `An interceptor is aimed at ${subject}, which gives ${result}, and so would never run. Give it ${needed}.`,
  );
}
