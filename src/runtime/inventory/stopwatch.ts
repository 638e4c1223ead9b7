/** Timers fire at once for any longer delay. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** Measures one plugin's own time, and ends a wait when that reaches a limit. It runs from when it is made. */
export class Stopwatch {
  #earlier = 0;
  #since = performance.now();
  #pauses = 0;
  #expire: (() => void) | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly limit = Infinity) {}

  get milliseconds(): number {
    return this.#earlier + (this.#pauses > 0 ? 0 : performance.now() - this.#since);
  }

  /** Pauses nest: it runs again once each has had its `resume`. */
  pause(): void {
    this.#earlier = this.milliseconds;
    this.#pauses++;
    this.#setTimer();
  }

  resume(): void {
    this.#pauses--;
    this.#since = performance.now();
    this.#setTimer();
  }

  #setTimer(): void {
    clearTimeout(this.#timer);
    if (this.#expire && this.#pauses === 0)
      this.#timer = setTimeout(this.#expire, Math.max(0, this.limit - this.milliseconds));
  }

  /** Settles as `pending` does, unless the limit is reached first. Then it rejects with what `timedOut` gives. */
  race<V>(pending: V, timedOut: () => Error): Promise<Awaited<V>> {
    const promise = Promise.resolve(pending);
    if (this.limit > LONGEST_DELAY) return promise;
    return new Promise((resolve, reject) => {
      const expire = (): void => reject(timedOut());
      const end = (): void => {
        if (this.#expire !== expire) return;
        this.#expire = undefined;
        this.#setTimer();
      };
      this.#expire = expire;
      this.#setTimer();
      promise.finally(end).then(resolve, reject);
    });
  }
}
