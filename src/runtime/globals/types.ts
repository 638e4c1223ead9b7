/** One value per thread, shared by every copy of the declaring package. */
export interface ThreadLocal<V> {
  get(): V;
  set(value: V): void;
}

/** One value for all copies and all threads. Every operation is atomic. */
export interface ProcessLocal<V> extends ThreadLocal<V> {
  /** Returns the value that was there, as `Atomics` does. */
  compareExchange(expected: V, replacement: V): V;
}

export interface ProcessCounter<V> extends ProcessLocal<V> {
  /** Returns the value that was there, as `Atomics` does. */
  add(amount: V): V;
}
