// A registry outlives its plugins' modules. One that runs again replaces its entries, though it calls plain `register`.
import type { InventorySpec } from './spec.js';
import { type Registration, type Registry, removeFrom, restartModule, sharedInventories } from './store.js';

const MAX_FRAMES = 100;

/** The call stack. V8 also lists the async functions that await the running one. */
export function callSites(): NodeJS.CallSite[] {
  // oxlint-disable-next-line typescript/unbound-method -- it is only put back
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    // Unlike an assignment, this does not throw where the built-ins are frozen.
    Reflect.set(Error, 'prepareStackTrace', (_: Error, sites: unknown) => sites);
    Reflect.set(Error, 'stackTraceLimit', MAX_FRAMES);
    const sites: unknown = new Error().stack;
    return Array.isArray(sites) ? sites : [];
  } finally {
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}

/** In milliseconds. Node cannot find, read and compile a module in several times as long. */
const SOONER_THAN_A_LOAD = 0.01;

let requireCache: NodeJS.Require['cache'] | undefined;
let running: NodeJS.Module | undefined;
let askedAt = -Infinity;

/**
 * The CommonJS module whose top level Node is running. Each run of a file has a new one. Reading the stack costs many
 * times as much as registering, so calls in a row share one answer.
 */
function runningModule(): NodeJS.Module | undefined {
  const node = globalThis.process as NodeJS.Process | undefined;
  requireCache ??= node?.getBuiltinModule?.('module').createRequire(node.execPath).cache;
  if (!requireCache) return undefined;
  // A clock that a test has stopped gives 0, which proves nothing.
  const pause = performance.now() - askedAt;
  const hasEnded = running && (running.loaded || requireCache[running.filename] !== running);
  if (hasEnded || pause <= 0 || pause > SOONER_THAN_A_LOAD) {
    const files = callSites().map((site) => site.getFileName() ?? '');
    running =
      requireCache[files[files.findIndex((name) => name.startsWith('node:internal/modules/')) - 1] ?? ''];
  }
  askedAt = performance.now();
  return running;
}

/** Has `unregister` called when the CommonJS module that is running runs again, as after `require.cache` is cleared. */
export function endWithRun(unregister: () => void): void {
  const run = runningModule();
  if (!run) return;
  const runs = (sharedInventories().runs ??= new WeakMap());
  if (!runs.has(run)) runs.set(run, restartModule(run.filename));
  runs.get(run)!.push(unregister);
}

/**
 * After `jest.resetModules()` the inventory's module runs again, and so do its plugins'. This gives a function that
 * drops what an earlier run registered with the same key and the same code, if nothing else says where that came from.
 */
export function dropperOfEarlierRuns(
  { key }: InventorySpec,
  registry: Registry,
): (latest: Registration) => void {
  const earlier = new Map<unknown, Registration>();
  if (key !== undefined)
    for (const one of registry.registrations) if (!one.entry.source) earlier.set(one.entry.meta[key], one);
  return ({ entry, maker }) => {
    const same = earlier.size > 0 && earlier.get(entry.meta[key!]);
    if (same && String(same.maker) === String(maker)) removeFrom(registry, same);
  };
}
