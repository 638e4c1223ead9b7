import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

/** Keeps `error` from ending the process as an unhandled rejection. Any other is left as unhandled as it was. */
async function absorb(error: unknown): Promise<void> {
  const others: unknown[] = [];
  const listener = (reason: unknown): void => {
    if (reason !== error && process.listenerCount('unhandledRejection') === 1) others.push(reason);
  };
  process.on('unhandledRejection', listener);
  await setImmediate();
  process.off('unhandledRejection', listener);
  for (const reason of others) void Promise.reject(reason);
}

export async function importModule(file: string): Promise<void> {
  try {
    await import(/* webpackIgnore: true */ /* @vite-ignore */ pathToFileURL(file).href);
  } catch (error) {
    // When an ES module imports CommonJS that throws, Node 20 also rejects a promise that no one can reach.
    await absorb(error);
    throw error;
  }
}
