export type Row = { id: number; name: string } | { id: number; size: number; at?: string };

export const operations = process.env.BENCH_SMOKE ? 10_000 : 1_000_000;

export const items: unknown[] = Array.from({ length: operations }, (_, id) =>
  id % 2 ? { id, name: 'row' } : { id, size: id },
);

export function runner(decode: () => readonly unknown[]): (passes: number) => number {
  return (passes) => {
    let sum = 0;
    for (let pass = 0; pass < passes; pass++) sum += decode().length;
    return sum;
  };
}
