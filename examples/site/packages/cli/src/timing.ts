import { logger } from '@site/core';
import type { Interceptor } from 'dynkit';

/** Adds up the time spent in the synchronous methods of any proxy. */
export class Timings {
  #milliseconds = new Map<string, number>();

  interceptor(label: string): Interceptor {
    return (invocation) => {
      const name = `${label}.${String(invocation.funcName)}`;
      const start = performance.now();
      try {
        return invocation.proceed();
      } finally {
        this.#milliseconds.set(name, (this.#milliseconds.get(name) ?? 0) + performance.now() - start);
      }
    };
  }

  log(): void {
    for (const [name, total] of this.#milliseconds) logger.get()(`${name}: ${total.toFixed(1)} ms`);
  }
}
