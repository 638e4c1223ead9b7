import { asyncDisposeSymbol, disposeSymbol } from '../symbols.js';
import { type Pause, runLater, runNow, type Steps } from './steps.js';

export const ignore = (): void => {};

/** For a failure that no caller can be given. */
export const print = (error: unknown): void => console.error(error);

export interface Held {
  readonly handle: unknown;
}

export function hasDisposer({ handle }: Held): boolean {
  return disposeSymbol() in Object(handle) || asyncDisposeSymbol() in Object(handle);
}

/** Disposes one instance. A caller that cannot wait only starts an async disposal, and `onLate` hears if that fails. */
export function disposal({ handle }: Held, onLate?: (error: unknown) => void): Pause {
  const call = (preferred: symbol, other: symbol): unknown => {
    const methods = handle as Record<symbol, (() => unknown) | undefined> | null | undefined;
    return (methods?.[preferred] ?? methods?.[other])?.call(handle);
  };
  return {
    now() {
      const pending = call(disposeSymbol(), asyncDisposeSymbol());
      if (pending && onLate) Promise.resolve(pending).catch(onLate);
    },
    later: () => call(asyncDisposeSymbol(), disposeSymbol()),
  };
}

/**
 * Disposes each, last first, whatever the others throw, and gives what `blame` makes of the failures. Two plugins may
 * share an instance, which is disposed in the first one's turn.
 */
export function* disposeAll<P extends Held>(
  plugins: readonly P[],
  disposalOf: (plugin: P) => Pause,
  blame: (plugin: P, cause: unknown) => unknown = (_, cause) => cause,
): Steps<unknown[]> {
  const seen = new Set<unknown>();
  const errors: unknown[] = [];
  for (const plugin of plugins.filter(({ handle }) => !seen.has(handle) && seen.add(handle)).reverse()) {
    try {
      yield disposalOf(plugin);
    } catch (cause) {
      errors.push(blame(plugin, cause));
    }
  }
  return errors;
}

export function throwAny(errors: readonly unknown[]): void {
  if (errors.length > 0)
    throw errors.length > 1 ? new AggregateError(errors, 'Several plugins failed to dispose.') : errors[0];
}

/** The two methods that `using` and `await using` call. */
export function disposable(now: () => void, later: () => Promise<void>): Disposable & AsyncDisposable {
  return { [disposeSymbol()]: now, [asyncDisposeSymbol()]: later } as unknown as Disposable & AsyncDisposable;
}

/** Disposes `plugins` once, however often it is asked. A second `await using` waits for the first. */
export function disposableOf(plugins: readonly Held[]): Disposable & AsyncDisposable {
  let ended: Promise<unknown> | true | undefined;
  // An async disposal that fails after plain `using` has returned is left to reject, which the platform reports.
  const steps = (): Steps<unknown[]> => ((ended = true), disposeAll(plugins, disposal));
  return disposable(
    () => {
      if (!ended) throwAny(runNow(steps()));
    },
    async () => {
      if (ended) await ended;
      else throwAny(await (ended = runLater(steps())));
    },
  );
}
