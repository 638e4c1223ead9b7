import { GlobalError } from './errors.js';
import { FORMAT, STATE_KEY, type Table } from './format.js';
import { readable, threadState } from './state.js';
import { MAX_KEYS, MAX_VALUES } from './table.js';

/** The process's table, which a main thread creates. A worker that inherited none has none. */
export function findTable(): Table | undefined {
  const state = threadState();
  if (state.table) return state.table;
  const threads = (globalThis.process as NodeJS.Process | undefined)?.getBuiltinModule?.('worker_threads');
  // Each Jest test file stands for a process of its own, on whichever thread it runs.
  const isJest = Symbol.for('jest-native-promise') in globalThis;
  const inherited = !isJest && (threads?.getEnvironmentData(STATE_KEY) as Table | undefined);
  if (inherited) return (state.table = readable(inherited));
  if (isJest || (threads?.isMainThread ?? !('WorkerGlobalScope' in globalThis))) {
    // A page has no shared memory unless it is cross-origin isolated, and needs none.
    const Memory = threads ? SharedArrayBuffer : ArrayBuffer;
    state.table = {
      format: FORMAT,
      keys: new BigInt64Array(new Memory(MAX_KEYS * 8)),
      owners: new Int32Array(new Memory(MAX_KEYS * 4 + 4)),
      values: new BigInt64Array(new Memory(MAX_VALUES * 8)),
      claims: state.claims,
    };
    threads?.setEnvironmentData(STATE_KEY, state.table);
  }
  return state.table;
}

/** Lets workers started from now on use `process_local`. Declaring one on the main thread does the same. */
export function shareProcessLocals(): void {
  if (!findTable()) {
    throw new GlobalError(
      'NotShared',
      'This worker has no process_local state. In Node, call shareProcessLocals() on the main thread before it starts workers.',
    );
  }
}
