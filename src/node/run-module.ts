// Runs a module as CommonJS or as an ES module, for the first time or again.
import { createRequire } from 'node:module';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { types } from 'node:util';
import { packageOf } from '../packages/package.js';
import { invalidArgument } from '../runtime/errors.js';
import { codeOf } from './resolve.js';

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

/** Node runs an ES module once for each URL, so each fresh run has a query of its own. This is the last that worked. */
const latestUrls = new Map<string, string>();
/** What each file threw the last time. Node throws the same object again for an ES module, which it does not run again. */
const latestErrors = new Map<string, unknown>();

async function importModule(file: string, isFresh: boolean): Promise<void> {
  const plain = pathToFileURL(file).href;
  const url = isFresh
    ? `${plain}?fresh=${Math.random().toString(36).slice(2)}`
    : (latestUrls.get(file) ?? plain);
  try {
    await import(/* webpackIgnore: true */ /* @vite-ignore */ url);
    latestUrls.set(file, url);
  } catch (error) {
    // When an ES module imports CommonJS that throws, Node 20 also rejects a promise that no one can reach.
    await absorb(error);
    throw error;
  }
}

/** Runs the file through `require`, unless it turns out to be an ES module that needs `import`. It says which. */
function required(file: string, isFresh: boolean): boolean {
  const require = createRequire(file);
  const earlier = require.cache[file];
  if (isFresh && earlier) {
    if (types.isModuleNamespaceObject(earlier.exports)) return false;
    delete require.cache[file];
    if (require.cache[file])
      invalidArgument(
        `loadPlugins: this loader cannot run ${file} again. Under Jest, call jest.resetModules() first.`,
      );
  }
  try {
    require(file);
    return true;
  } catch (error) {
    if (earlier) require.cache[file] = earlier;
    // Node can also tell an ES module by its syntax, and `require` refuses one that awaits.
    if (codeOf(error) === 'ERR_REQUIRE_ASYNC_MODULE' || (isFresh && error === latestErrors.get(file)))
      return false;
    latestErrors.set(file, error);
    throw error;
  }
}

/** Whether `runModule` is sure to run the file, and not to find it in a cache. */
export function willRun(file: string, isFresh: boolean): boolean {
  return isFresh || (!isEsModule(file) && !createRequire(file).cache[file]);
}

function isEsModule(file: string): boolean {
  return (
    latestUrls.has(file) || /\.m[jt]s$/.test(file) || (!/\.c[jt]s$/.test(file) && packageOf(file).isModule)
  );
}

/** CommonJS goes through `require`, which also works under Jest and its like. */
export async function runModule(file: string, isFresh: boolean): Promise<void> {
  if (isEsModule(file) || !required(file, isFresh)) await importModule(file, isFresh);
}
