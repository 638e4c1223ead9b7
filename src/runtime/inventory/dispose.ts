import { ASYNC_DISPOSE, DISPOSE } from '../symbols.js';

type Handle = Record<symbol, (() => unknown) | undefined> | null | undefined;

/** Disposes each, last first, whatever the others throw. Async-only disposal is started, and `onLate` hears of its failure. */
export function disposeAll(plugins: readonly { handle: unknown }[], onLate?: () => void): unknown[] {
  const errors: unknown[] = [];
  for (const plugin of [...plugins].reverse()) {
    const handle = plugin.handle as Handle;
    try {
      const pending = (handle?.[DISPOSE] ?? handle?.[ASYNC_DISPOSE])?.call(handle);
      if (onLate) Promise.resolve(pending).catch(onLate);
    } catch (error) {
      errors.push(error);
    }
  }
  return errors;
}

export async function disposeAllAsync(plugins: readonly { handle: unknown }[]): Promise<unknown[]> {
  const errors: unknown[] = [];
  for (const plugin of [...plugins].reverse()) {
    const handle = plugin.handle as Handle;
    try {
      await (handle?.[ASYNC_DISPOSE] ?? handle?.[DISPOSE])?.call(handle);
    } catch (error) {
      errors.push(error);
    }
  }
  return errors;
}

export function throwAny(errors: readonly unknown[]): void {
  if (errors.length > 0)
    throw errors.length > 1 ? new AggregateError(errors, 'Several plugins failed to dispose.') : errors[0];
}
