import { ASYNC_DISPOSE, DISPOSE } from '../symbols.js';

/** For failures that follow the one that the caller is told of. */
export const ignore = (): void => {};

type Handle = Record<symbol, (() => unknown) | undefined> | null | undefined;

interface Held {
  readonly handle: unknown;
}

/** Turns what a plugin's disposal threw into what the caller gets. */
type Blame<P> = (error: unknown, plugin: P) => unknown;

/** Two plugins may share an instance, which is disposed in the first one's turn. */
export function lastFirst<P extends Held>(plugins: readonly P[]): P[] {
  const seen = new Set<unknown>();
  return plugins.filter(({ handle }) => !seen.has(handle) && seen.add(handle)).reverse();
}

/** Disposes each, last first, whatever the others throw. Async-only disposal is started, and `onLate` hears of its failure. */
export function disposeAll<P extends Held>(
  plugins: readonly P[],
  onLate?: (error: unknown, plugin: P) => void,
  blame?: Blame<P>,
): unknown[] {
  const errors: unknown[] = [];
  for (const plugin of lastFirst(plugins)) {
    const handle = plugin.handle as Handle;
    try {
      const pending = (handle?.[DISPOSE] ?? handle?.[ASYNC_DISPOSE])?.call(handle);
      if (onLate) Promise.resolve(pending).catch((error: unknown) => onLate(error, plugin));
    } catch (error) {
      errors.push(blame ? blame(error, plugin) : error);
    }
  }
  return errors;
}

export async function disposeAllAsync<P extends Held>(
  plugins: readonly P[],
  blame?: Blame<P>,
): Promise<unknown[]> {
  const errors: unknown[] = [];
  for (const plugin of lastFirst(plugins)) {
    const handle = plugin.handle as Handle;
    try {
      await (handle?.[ASYNC_DISPOSE] ?? handle?.[DISPOSE])?.call(handle);
    } catch (error) {
      errors.push(blame ? blame(error, plugin) : error);
    }
  }
  return errors;
}

/** For an instance that nobody waits for any more, and whose failure nobody will hear of. */
export function disposeOnArrival(pending: PromiseLike<unknown>): void {
  Promise.resolve(pending).then((handle) => disposeAllAsync([{ handle }]), ignore);
}

export function throwAny(errors: readonly unknown[]): void {
  if (errors.length > 0)
    throw errors.length > 1 ? new AggregateError(errors, 'Several plugins failed to dispose.') : errors[0];
}
