/** One value per thread, shared by every copy of the declaring package. */
export interface ThreadLocal<V> {
  /** Gives the current value. */
  get(): V;
  /** Replaces the value, for every copy that shares it. */
  set(value: V): void;
}

/** One value for all copies and all threads. Every operation is atomic. */
export interface ProcessLocal<V> extends ThreadLocal<V> {
  /** Returns the value that was there, as `Atomics` does. */
  compareExchange(expected: V, replacement: V): V;
}

/** A `ProcessLocal` that holds a number or a bigint, and so can be added to. */
export interface ProcessCounter<V> extends ProcessLocal<V> {
  /** Returns the value that was there, as `Atomics` does. */
  add(amount: V): V;
}
