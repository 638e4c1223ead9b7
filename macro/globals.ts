import type { ProcessCounter, ProcessLocal, ThreadLocal } from '../src/runtime/index.js';
import { type Options, unexpanded } from './unexpanded.js';

interface GlobalOptions extends Options {
  /** Names the global within its package, in place of the constant's name. Published packages should give one. */
  key?: string;
}

/** One value per thread, shared by every copy of this package. `init` runs once, at the first `get`. */
export function thread_local<V>(init: () => V, options?: GlobalOptions): ThreadLocal<V>;
export function thread_local(): never {
  return unexpanded('thread_local');
}

/** One number for every copy of this package and every worker thread, with atomic updates. */
export function process_local(init: number, options?: GlobalOptions): ProcessCounter<number>;
/** One signed 64-bit bigint for every copy of this package and every worker thread, with atomic updates. */
export function process_local(init: bigint, options?: GlobalOptions): ProcessCounter<bigint>;
/** One boolean for every copy of this package and every worker thread, with atomic updates. */
export function process_local(init: boolean, options?: GlobalOptions): ProcessLocal<boolean>;
export function process_local(): never {
  return unexpanded('process_local');
}

/**
 * Pairs that every copy of this package must declare alike. They are checked at this copy's first use of a global,
 * or by calling the function returned.
 */
export function compatibility_check(pairs: Record<string, string | number | boolean | undefined>): () => void;
export function compatibility_check(): never {
  return unexpanded('compatibility_check');
}
