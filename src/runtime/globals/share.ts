import { GlobalError } from './errors.js';
import { FORMAT, STATE_KEY, type Table } from './format.js';
import { readable, threadState } from './state.js';
import { MAX_KEYS, MAX_VALUES } from './table.js';

/** A service worker, and an edge runtime that imitates one, was started by no thread and starts none. */
function isWebWorker(): boolean {
  return 'WorkerGlobalScope' in globalThis && !('ServiceWorkerGlobalScope' in globalThis);
}

function hasSharedMemory(): boolean {
  return typeof SharedArrayBuffer === 'function';
}

/** Node's threads. Other runtimes may offer the module with little in it. */
function nodeThreads(): typeof import('node:worker_threads') | undefined {
  const threads = (globalThis.process as NodeJS.Process | undefined)?.getBuiltinModule?.('worker_threads');
  return typeof threads?.getEnvironmentData === 'function' ? threads : undefined;
}

/** The process's table, which a main thread creates. A worker that inherited none has none. */
export function findTable(): Table | undefined {
  const state = threadState();
  if (state.table) return state.table;
  const threads = nodeThreads();
  // Each Jest test file stands for a process of its own, on whichever thread it runs.
  const isJest = Symbol.for('jest-native-promise') in globalThis;
  const inherited = !isJest && (threads?.getEnvironmentData(STATE_KEY) as Table | undefined);
  if (inherited) return (state.table = readable(inherited));
  if (isJest || (threads?.isMainThread ?? !isWebWorker())) {
    // A page has no shared memory unless it is cross-origin isolated, and needs none.
    const canShare = threads && hasSharedMemory();
    const Memory = canShare ? SharedArrayBuffer : ArrayBuffer;
    state.table = {
      format: FORMAT,
      keys: new BigInt64Array(new Memory(MAX_KEYS * 8)),
      owners: new Int32Array(new Memory(MAX_KEYS * 4 + 4)),
      values: new BigInt64Array(new Memory(MAX_VALUES * 8)),
      claims: state.claims,
    };
    if (canShare) threads.setEnvironmentData(STATE_KEY, state.table);
  }
  return state.table;
}

/** Lets workers started from now on use `process_local`. Declaring one on the main thread does the same. */
export function shareProcessLocals(): void {
  if (findTable()) return;
  const remedy =
    nodeThreads() && hasSharedMemory()
      ? 'In Node, call shareProcessLocals() on the main thread before it starts workers.'
      : 'Here threads can inherit no shared memory: use it on the main thread, or use thread_local.';
  throw new GlobalError('NotShared', `This worker has no process_local state. ${remedy}`);
}
