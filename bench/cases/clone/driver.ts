// Plain data with no cycle and no shared part, since that is all that every contender can copy.

/** The pages of one large graph. Without it, the graphs are single pages. */
const PAGES = Number(process.env.BENCH_SIZE ?? 0);

const page = (n: number) => ({
  id: n,
  title: `Page ${n}`,
  updated: new Date(1_700_000_000_000 + n * 86_400_000),
  author: { name: `Author ${n % 7}`, contact: { email: `a${n % 7}@example.com`, isPublic: n % 2 === 0 } },
  tags: ['news', 'draft', 'long'].slice(n % 3),
  sections: Array.from({ length: 1 + (n % 4) }, (_, index) =>
    index % 2
      ? { image: `figure-${index}.png`, width: 640.5 }
      : { heading: `Part ${index}`, words: 120 + n, note: null },
  ),
});

function site(size: number) {
  const pages = Array.from({ length: size }, (_, n) => page(n));
  return {
    id: size,
    pages,
    redirects: new Map(pages.filter(({ id }) => id % 10 === 0).map(({ id }) => [`/old/${id}`, { to: id }])),
    languages: new Set(['en', 'pt', 'pl']),
  };
}

const graphs: { id: number }[] = PAGES ? [site(PAGES)] : Array.from({ length: 24 }, (_, n) => page(n));

function objectsIn(value: unknown): unknown[] {
  if (typeof value !== 'object' || value === null) return [];
  return [value, ...(value instanceof Map ? [...value.values()] : Object.values(value)).flatMap(objectsIn)];
}

export const operations = graphs.length;

export function driver(clone: <V>(value: V) => V) {
  const copies = [...graphs];

  function run(passes: number): number {
    let sum = 0;
    for (let pass = 0; pass < passes; pass++)
      for (let i = 0; i < graphs.length; i++) sum = (sum + (copies[i] = clone(graphs[i]!)).id) | 0;
    return sum;
  }

  function outcome() {
    const originals = new Set(objectsIn(graphs));
    return { copies, shared: objectsIn(copies).filter((object) => originals.has(object)).length };
  }

  return { run, outcome };
}
