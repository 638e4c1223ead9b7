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

/** An ES module that registers more plugins than this is taken to do so in a loop. */
const MOST_READS_FOR_ONE_URL = 100;

let requireCache: NodeJS.Require['cache'] | undefined;
let running: NodeJS.Module | undefined;
let latest: { readonly url: string; reads: number } | undefined;
/** Long ago. A bundler would take `-Infinity` for an effect, and this module would need a file of its own. */
let askedAt = -1;

/**
 * The CommonJS module whose top level Node is running, or else the URL of the ES module whose code is. Each run of a
 * file has a new one. Reading the stack costs many times as much as registering, so calls in a row share one answer.
 * Nothing shows that an ES module has ended, so its URL is never shared.
 */
function runningModule(): NodeJS.Module | string | undefined {
  const node = globalThis.process as NodeJS.Process | undefined;
  requireCache ??= node?.getBuiltinModule?.('module').createRequire(node.execPath).cache;
  if (!requireCache) return undefined;
  // A clock that a test has stopped gives 0, which proves nothing.
  const pause = performance.now() - askedAt;
  const hasEnded = running && (running.loaded || requireCache[running.filename] !== running);
  const needsUrl = latest && latest.reads < MOST_READS_FOR_ONE_URL;
  let url: string | undefined;
  if (hasEnded || needsUrl || pause <= 0 || pause > SOONER_THAN_A_LOAD) {
    const files = callSites().map((site) => site.getFileName() ?? '');
    const loader = files.findIndex((name) => name.startsWith('node:internal/modules/'));
    running = requireCache[files[loader - 1] ?? ''];
    // After a top-level `await`, no loader is on the stack.
    const inside = loader < 0 ? files : files.slice(0, loader);
    url = running ? undefined : inside.filter((name) => name.startsWith('file:')).pop();
    if (latest?.url !== url) latest = url ? { url, reads: 0 } : undefined;
    if (latest) latest.reads++;
  }
  askedAt = performance.now();
  return running ?? url;
}

/**
 * Has `unregister` called when the CommonJS module that is running runs again, as after `require.cache` is cleared.
 * An ES module runs again only through `loadPlugins`, which needs to know whose entry this is.
 */
export function endWithRun(registration: Registration, unregister: () => void): void {
  const run = runningModule();
  if (typeof run !== 'object') return void (registration.importedFrom = run);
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
