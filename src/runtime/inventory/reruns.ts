// A registry outlives its plugins' modules. One that runs again replaces its entries, though it calls plain `register`.
import type { InventorySpec } from './spec.js';
import { type Registration, type Registry, removeFrom, restartModule, sharedInventories } from './store.js';

const MAX_FRAMES = 100;
/** Enough for a module that calls `register` itself, or through a helper. Each frame costs as much as registering. */
const FEW_FRAMES = 4;

/** The call stack below `callee`. V8 also lists the async functions that await the running one. */
export function callSites(callee: Function = callSites, limit = MAX_FRAMES): NodeJS.CallSite[] {
  // oxlint-disable-next-line typescript/unbound-method -- it is only put back
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    // Unlike an assignment, this does not throw where the built-ins are frozen.
    Reflect.set(Error, 'prepareStackTrace', (_: Error, sites: unknown) => sites);
    Reflect.set(Error, 'stackTraceLimit', limit);
    const holder: { stack?: unknown } = {};
    Error.captureStackTrace?.(holder, callee);
    return Array.isArray(holder.stack) ? holder.stack : [];
  } finally {
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}

let requireCache: NodeJS.Require['cache'] | undefined;

/** The CommonJS module whose top level has led to the call of `callee`. Each run of a file has a new one. */
function runningModule(callee: Function, limit = FEW_FRAMES): NodeJS.Module | undefined {
  const node = globalThis.process as NodeJS.Process | undefined;
  requireCache ??= node?.getBuiltinModule?.('module').createRequire(node.execPath).cache;
  if (!requireCache) return undefined;
  const files = callSites(callee, limit).map((site) => site.getFileName() ?? '');
  const loader = files.findIndex((name) => name.startsWith('node:internal/modules/'));
  if (loader >= 0) return requireCache[files[loader - 1] ?? ''];
  return files.length === FEW_FRAMES && limit < MAX_FRAMES ? runningModule(callee, MAX_FRAMES) : undefined;
}

/** Has `unregister` called when the CommonJS module that is running runs again, as after `require.cache` is cleared. */
export function endWithRun(unregister: () => void, register: Function): void {
  const running = runningModule(register);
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
