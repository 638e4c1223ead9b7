// A registry outlives its plugins' modules. One that runs again replaces its entries, though it calls plain `register`.
import type { InventorySpec } from './spec.js';
import { type Registration, type Registry, removeFrom, restartModule, sharedInventories } from './store.js';

const MAX_FRAMES = 100;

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

/** The CommonJS module whose top level Node is running. Each run of a file has a new one. */
function runningModule(): NodeJS.Module | undefined {
  const loader = (globalThis.process as NodeJS.Process | undefined)?.getBuiltinModule?.('module');
  if (!loader) return undefined;
  const files = callSites().map((site) => site.getFileName() ?? '');
  const file = files[files.findIndex((name) => name.startsWith('node:internal/modules/')) - 1];
  return file ? loader.createRequire(process.execPath).cache[file] : undefined;
}

/** Has `unregister` called when the CommonJS module that is running runs again, as after `require.cache` is cleared. */
export function endWithRun(unregister: () => void): void {
  const running = runningModule();
  if (!running) return;
  const store = sharedInventories();
  const runs = (store.runs ??= new WeakMap());
  if (!runs.has(running)) runs.set(running, restartModule(running.filename));
  runs.get(running)!.push(unregister);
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
