export interface Logger {
  level: number;
}

interface Global {
  get(): Logger;
  set(logger: Logger): void;
}

const levels = Uint8Array.from({ length: 1024 }, (_, n) => (n * n) % 7);

export const operations = levels.length * 2;

/** Filters messages by the levels of two loggers. One is replaced now and then, so no read can leave the loop. */
export function driver(audit: Global, debug: Global) {
  return (passes: number): number => {
    let sum = 0;
    for (let pass = 0; pass < passes; pass++) {
      for (let i = 0; i < levels.length; i++) {
        if ((i & 255) === 255) (i & 256 ? audit : debug).set({ level: (pass + i) % 7 });
        sum = (sum + (levels[i]! ^ audit.get().level) + debug.get().level) | 0;
      }
    }
    return sum;
  };
}
