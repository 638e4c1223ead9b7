import vm from 'node:vm';
import { clone } from 'dynkit';
import { clone_dyn } from 'dynkit/macro';
import fc from 'fast-check';
import { thrownBy } from '../../support/errors';
import { buildError } from '../../support/project';

@clone_dyn
class Money {
  #cents = 0;
  add(cents: number) {
    return (this.#cents += cents);
  }
}

type Block = { kind: 'text'; words: string[] } | { kind: 'image'; size: [number, { unit: string }?] };

interface Page {
  note?: { by: string };
  id: bigint;
  updated: Date | null;
  blocks: Block[];
  link: { href: string } | { page: Page } | string[] | string;
  counts: Record<string, { n: number }>;
  index: Map<string, Set<{ at: number }>>;
}

const copyPage = clone_dyn<Page>({ declared: true });

function objectsIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  const parts = value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(value);
  return [value, ...parts.flatMap(objectsIn)];
}

const record = (fields, optional = {}) =>
  fc.record({ ...optional, ...fields }, { requiredKeys: Object.keys(fields), noNullPrototype: true });

const { page: pages } = fc.letrec((tie) => ({
  page: record(
    {
      id: fc.bigInt(),
      updated: fc.option(fc.date({ noInvalidDate: true })),
      blocks: fc.array(
        fc.oneof(
          record({ kind: fc.constant('text'), words: fc.array(fc.string()) }),
          record({
            kind: fc.constant('image'),
            size: fc.oneof(fc.tuple(fc.double()), fc.tuple(fc.double(), record({ unit: fc.string() }))),
          }),
        ),
      ),
      link: fc.oneof(
        { maxDepth: 3 },
        fc.string(),
        fc.array(fc.string()),
        record({ href: fc.string() }),
        record({ page: tie('page') }),
      ),
      counts: fc.dictionary(fc.oneof(fc.string(), fc.constant('__proto__')), record({ n: fc.integer() }), {
        noNullPrototype: true,
      }),
      index: fc
        .array(
          fc.tuple(
            fc.string(),
            fc.array(record({ at: fc.integer() })).map((list) => new Set(list)),
          ),
        )
        .map((entries) => new Map(entries)),
    },
    { note: fc.option(record({ by: fc.string() }), { nil: undefined }) },
  ),
}));

test('a value that is as declared gets the copy that clone makes, and shares nothing', () => {
  const property = fc.property(pages, (page) => {
    const copy = copyPage(page);
    expect(copy).toStrictEqual(clone(page));
    expect(Object.keys(copy)).toEqual(Object.keys(page));
    const originals = new Set(objectsIn(page));
    expect(objectsIn(copy).filter((object) => originals.has(object))).toEqual([]);
  });
  fc.assert(property, { seed: 18, numRuns: 100 });
});

test('undeclared keys and shared references are not kept, in another realm too', () => {
  const copy = clone_dyn<{ blocks: Block[] }>({ declared: true });
  const source =
    "const block = { kind: 'text', words: [], size: [1] }; ({ blocks: [block, block], extra: 1 })";
  for (const value of [vm.runInNewContext(source), vm.runInThisContext(`{ ${source} }`)]) {
    const { blocks, ...others } = copy(value);
    expect([others, [...blocks].map(Object.keys)]).toEqual([
      {},
      [
        ['kind', 'words'],
        ['kind', 'words'],
      ],
    ]);
    expect(blocks[0]).not.toBe(blocks[1]);
  }
});

test('instances and unknown parts go through clone, and functions are shared', () => {
  @clone_dyn
  class Point {
    x = 1;
  }
  interface Order {
    total: Money;
    at: { x: number };
    meta: unknown;
    wallet: { add(cents: number): number };
    onPaid: () => void;
  }
  const order = {
    total: new Money(),
    at: new Point(),
    meta: { tags: [1] },
    wallet: new Money(),
    onPaid() {},
  };
  const copy = clone_dyn<Order>({ declared: true })(order);
  expect([copy.total.add(5), copy.wallet.add(2), order.total.add(0), order.wallet.add(0)]).toEqual([
    5, 2, 0, 0,
  ]);
  expect(copy).toStrictEqual(order);
  expect([copy.at === order.at, copy.meta.tags === order.meta.tags]).toEqual([false, false]);
});

test('names that every object inherits are ordinary keys', () => {
  type Odd = { constructor?: { a: 1 }; toString?: string; ['__proto__']?: { b: 2 } };
  const copy = clone_dyn<Odd>({ declared: true });
  const json = '{"constructor":{"a":1},"__proto__":{"b":2}}';
  expect([JSON.stringify(copy(JSON.parse(json))), Object.keys(copy({}))]).toEqual([json, []]);
});

describe('depth', () => {
  type Link = { payload: number[]; next?: Link };
  const copy = clone_dyn<Link>({ declared: true });
  const chain = (length) => Array.from({ length }).reduce((next) => ({ payload: [], next }), undefined);

  test('a cycle is an error that says where it closes', () => {
    const first = chain(2);
    first.next.next = first;
    expect(thrownBy(() => copy(first))).toMatchObject({
      name: 'CloneError',
      kind: 'Cycle',
      path: ['next', 'next'],
      message: expect.stringContaining(
        'Cannot clone `Link` at next.next: it leads back to a value around it.',
      ),
    });
  });

  test('a tree may be 1,000 objects and arrays deep', () => {
    expect(copy(chain(999)).next.payload).toEqual([]);
    expect(thrownBy(() => copy(chain(1000)))).toMatchObject({
      kind: 'NotCloneable',
      message:
        'Cannot clone `Link`: it nests over 1000 deep. Leave out the option `declared`, which is for trees.',
    });
  });
});

test.each([
  [
    'type Grow<T> = { next: Grow<T[]> };\nclone_dyn<Grow<1>>({ declared: true });',
    'nests more than 100 types deep',
  ],
  [
    'type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;\nclone_dyn<`${D}${D}${D}${D}`>({ declared: true });',
    'leads to more than 10000 types',
  ],
  [
    '<T,>() => clone_dyn<{ value: T }>({ declared: true });',
    '`T` is a type parameter of the code around this macro',
  ],
])('%j is refused', (source, message) => {
  expect(buildError(`import { clone_dyn } from 'dynkit/macro';\n${source}`)).toContain(message);
});
