import type { InventoryError } from './error.js';

/** Timers fire at once for any longer delay. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** The time that one plugin may still keep `start` or `loadPlugins` waiting. Its import, its schema and its factory share it. */
export class Patience {
  constructor(
    private milliseconds: number,
    private readonly timedOut: () => InventoryError,
  ) {}

  /** `onTimeout` runs if `pending` is given up on. */
  async wait<V>(pending: PromiseLike<V>, onTimeout?: () => void): Promise<V> {
    if (this.milliseconds > LONGEST_DELAY) return pending;
    const started = performance.now();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const deadline = new Promise<never>((_, reject) => {
      timer = setTimeout(() => (onTimeout?.(), reject(this.timedOut())), this.milliseconds);
    });
    try {
      return await Promise.race([pending, deadline]);
    } finally {
      clearTimeout(timer);
      this.milliseconds = Math.max(0, this.milliseconds - (performance.now() - started));
    }
  }
}
