// A hook for each way to call, and the driver that every contender shares. The row writes plugins.js.
export interface Tally {
  sum: number;
}

export interface Hooks {
  notify?(tally: Tally, value: number): void;
  check?(value: number): number | undefined;
  resolve?(value: number): number | undefined;
  adjust?(value: number, step: number): number;
  notifyLater?(tally: Tally, value: number): Promise<void>;
  checkLater?(value: number): Promise<number | undefined>;
  resolveLater?(value: number): Promise<number | undefined>;
  adjustLater?(value: number, step: number): Promise<number>;
  handle?(tally: Tally, next: () => Promise<void>): Promise<void>;
}

/** One call, which gives a number or adds to the tally. */
export type Call = (value: number, tally: Tally) => unknown;

export const way = process.env.BENCH_WAY!;
export const operations = 1;

const worthOf = (result: any): number => (typeof result === 'number' ? result : (result?.length ?? 0));

export function driver(call: Call): (passes: number) => number | Promise<number> {
  const tally = { sum: 0 };
  if (way.startsWith('async'))
    return async (passes) => {
      let sum = (tally.sum = 0);
      for (let pass = 0; pass < passes; pass++) sum = (sum + worthOf(await call(pass & 255, tally))) | 0;
      return sum + tally.sum;
    };
  return (passes) => {
    let sum = (tally.sum = 0);
    for (let pass = 0; pass < passes; pass++) sum = (sum + worthOf(call(pass & 255, tally))) | 0;
    return sum + tally.sum;
  };
}
