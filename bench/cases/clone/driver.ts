// The graphs have no cycle and no shared part, since that is all that every contender can copy.
import * as drawing from './drawing.js';
import * as site from './site.js';

export const isDrawing = process.env.BENCH_GRAPH === 'drawing';
const { small, large } = isDrawing ? drawing : site;
/** How many small graphs make up one large one. Without it, the graphs are small. */
const SIZE = Number(process.env.BENCH_SIZE ?? 0);

const graphs: { id: number }[] = SIZE ? [large(SIZE)] : Array.from({ length: 24 }, (_, n) => small(n));

function objectsIn(value: unknown): unknown[] {
  if (typeof value !== 'object' || value === null) return [];
  return [value, ...(value instanceof Map ? [...value.values()] : Object.values(value)).flatMap(objectsIn)];
}

export const isLarge = SIZE > 0;
export const operations = graphs.length;

export function driver(clone: (value: any) => { id: number }) {
  const copies = [...graphs];

  function run(passes: number): number {
    let sum = 0;
    for (let pass = 0; pass < passes; pass++)
      for (let i = 0; i < graphs.length; i++) sum = (sum + (copies[i] = clone(graphs[i]!)).id) | 0;
    return sum;
  }

  function outcome() {
    const originals = new Set(objectsIn(graphs));
    const shared = objectsIn(copies).filter((object) => originals.has(object)).length;
    // `structuredClone` keeps no class, so only the data can be compared.
    return { data: structuredClone(copies), shared };
  }

  return { run, outcome };
}
