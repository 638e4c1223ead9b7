import { asyncDisposeSymbol, disposeSymbol } from '../symbols.js';
import type { Steps } from './steps.js';

export const ignore = (): void => {};

/** For a failure that no caller can be given. */
export const print = (error: unknown): void => console.error(error);

/** Calls the disposer that suits the caller, or else the other one. */
export function dispose(handle: any, canWait: boolean): unknown {
  const [now, later] = [handle?.[disposeSymbol()], handle?.[asyncDisposeSymbol()]];
  return (canWait ? (later ?? now) : (now ?? later))?.call(handle);
}

/**
 * Runs each disposal, whatever the others throw, and gives what `blame` makes of the failures. A caller that cannot
 * wait only starts an async one, and `report` hears if that fails.
 */
export function* disposeEach<P>(
  plugins: Iterable<P>,
  disposal: (plugin: P) => unknown,
  canWait: boolean,
  blame: (plugin: P, cause: unknown) => unknown = (_, cause) => cause,
  report?: (error: any) => void,
): Steps<unknown[]> {
  const errors: unknown[] = [];
  for (const plugin of plugins) {
    try {
      const pending = disposal(plugin);
      if (canWait) yield pending;
      else if (pending && report) Promise.resolve(pending).catch((cause) => report(blame(plugin, cause)));
    } catch (cause) {
      errors.push(blame(plugin, cause));
    }
  }
  return errors;
}

/** The order of disposal. Two plugins may share an instance, which is disposed in the first one's turn. */
export function lastFirst<P extends { readonly handle: unknown }>(plugins: readonly P[]): P[] {
  const seen = new Set<unknown>();
  return plugins.filter(({ handle }) => !seen.has(handle) && seen.add(handle)).reverse();
}

export function throwAny(errors: readonly unknown[]): void {
  if (errors.length > 0)
    throw errors.length > 1 ? new AggregateError(errors, 'Several plugins failed to dispose.') : errors[0];
}

/** The two methods that `using` and `await using` call. */
export function disposable(now: () => void, later: () => Promise<void>): Disposable & AsyncDisposable {
  return { [disposeSymbol()]: now, [asyncDisposeSymbol()]: later } as unknown as Disposable & AsyncDisposable;
}
