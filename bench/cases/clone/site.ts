// A site made of plain data.

export type Section =
  { image: string; width: number } | { heading: string; words: number; note: string | null };

export interface Page {
  id: number;
  title: string;
  updated: Date;
  author: { name: string; contact: { email: string; isPublic: boolean } };
  tags: string[];
  sections: Section[];
}

export interface Site {
  id: number;
  pages: Page[];
  redirects: Map<string, { to: number }>;
  languages: Set<string>;
}

export const small = (n: number): Page => ({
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

export function large(size: number): Site {
  const pages = Array.from({ length: size }, (_, n) => small(n));
  return {
    id: size,
    pages,
    redirects: new Map(pages.filter(({ id }) => id % 10 === 0).map(({ id }) => [`/old/${id}`, { to: id }])),
    languages: new Set(['en', 'pt', 'pl']),
  };
}
