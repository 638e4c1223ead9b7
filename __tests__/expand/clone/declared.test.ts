import vm from 'node:vm';
import { clone } from 'dynkit';
import { clone_dyn } from 'dynkit/macro';
import fc from 'fast-check';
import { thrownBy } from '../../support/errors';
import { buildError, Project } from '../../support/project';
import { rounds } from '../../support/rounds';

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
  fc.assert(property, { seed: 18, numRuns: rounds(25, 100) });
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

test('a class or a member with a method leaves the rest of its union declared', () => {
  class Spot {
    x = 1;
  }
  type Step = { kind: 'wait'; ms: number } | { kind: 'run'; run(): void } | Money | Spot | Promise<1>;
  const copy = clone_dyn<Step>({ declared: true });
  const run = { kind: 'run', run() {}, state: [1] };
  expect(copy({ kind: 'wait', ms: 1, secret: 2 })).toStrictEqual({ kind: 'wait', ms: 1 });
  expect([copy(run), copy(new Money()), copy({ x: 2 })]).toStrictEqual([run, new Money(), { x: 2 }]);
  expect(copy(run).state).not.toBe(run.state);
  expect(clone_dyn<{ a: number } | Spot>({ declared: true })({ x: 2 })).toEqual({ x: 2 });
  // Nothing tells these members from the first, so no key may be dropped.
  const value = { a: 1, b: 2 };
  expect(clone_dyn<{ a: number } | object>({ declared: true })(value)).toEqual(value);
  expect(clone_dyn<{ a: number } | { a: number; m?(): void }>({ declared: true })(value)).toEqual(value);
});

test('an index signature declares only the keys that fit it', () => {
  const value = { 1: 'a', '-1.5': 'b', Infinity: 'c', '01': 'd', 'data-x': 'e', secret: {} };
  const keysBy = (copy) => Object.keys(copy(value));
  expect(keysBy(clone_dyn<Record<number, string>>({ declared: true }))).toEqual(['1', '-1.5', 'Infinity']);
  expect(keysBy(clone_dyn<Record<`data-${string}`, string>>({ declared: true }))).toEqual(['data-x']);
  expect(keysBy(clone_dyn<Record<string, unknown>>({ declared: true }))).toEqual(Object.keys(value));
});

test('a Map or a Set of another realm is copied as declared, and a subclass by clone', () => {
  const copy = clone_dyn<[Map<string, { a: 1 }>, Set<{ a: 1 }>]>({ declared: true });
  const foreign = vm.runInNewContext("[new Map([['k', { a: 1, b: 2 }]]), new Set([{ a: 1, b: 2 }])]");
  expect([...copy(foreign)]).toEqual([new Map([['k', { a: 1 }]]), new Set([{ a: 1 }])]);
  expect(thrownBy(() => copy([new (class Cache extends Map {})(), new Set()])).path).toEqual([0]);
});

test('a part that cannot be cloned is named by its whole path', () => {
  class Socket {}
  type Pool = { list: { byName: Map<string, Set<unknown>> }[] };
  const pool = {
    list: [{ byName: new Map() }, { byName: new Map([['k', new Set([1, { deep: new Socket() }])]]) }],
  };
  const error = thrownBy(() => clone_dyn<Pool>({ declared: true })(pool));
  expect(error.path).toEqual(['list', 1, 'byName', 'k', 1, 'deep']);
  expect(error.message).toBe(thrownBy(() => clone_dyn<Pool>()(pool)).message);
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

  test('only declared keys are blamed', () => {
    const looped = { owner: {}, payload: [] };
    looped.owner.self = looped.owner;
    looped.next = looped;
    expect(thrownBy(() => copy(looped))).toMatchObject({ kind: 'Cycle', path: ['next'] });
    const deep = chain(1200);
    deep.next.parent = deep;
    expect(thrownBy(() => copy(deep)).kind).toBe('NotCloneable');
  });

  test.each([1, 2, 5, 100])('a cycle of %i is copied only a few times before it is refused', (length) => {
    let reads = 0;
    const links = Array.from({ length }, () => ({
      get payload() {
        return (reads++, []);
      },
    }));
    links.forEach((link, index) => (link.next = links[(index + 1) % length]));
    expect(thrownBy(() => copy(links[0]))).toMatchObject({ kind: 'Cycle', path: Array(length).fill('next') });
    expect(reads).toBeLessThanOrEqual(Math.max(8, 2 * length));
  });

  test('an object may hold itself as a narrower type', () => {
    type Owned = { id: number; owner: { id: number }; next?: Owned };
    const owned = Array.from({ length: 20 }).reduce((next, _, id) => {
      const link = { id, next };
      return Object.assign(link, { owner: link });
    }, undefined);
    expect(clone_dyn<Owned>({ declared: true })(owned).next.owner).toEqual({ id: 18 });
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
    'type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;\nclone_dyn<`${0 | 1 | 2 | 3 | 4}${D}${D}${D}${D}`[]>({ declared: true });',
    'past 50000 fields, elements and union members',
  ],
  [
    '<T,>() => clone_dyn<{ value: T }>({ declared: true });',
    '`T` is a type parameter of the code around this macro',
  ],
])('%j is refused', (source, message) => {
  expect(buildError(`import { clone_dyn } from 'dynkit/macro';\n${source}`)).toContain(message);
});

describe('a @shared field', () => {
  interface Layer {
    /** @shared */
    canvas: { width: number; draw(): void };
    at: { x: number };
  }
  class Sprite {
    /** @shared */ canvas = new WeakMap();
    at = { x: 0 };
  }
  const layer = { canvas: new WeakMap(), at: { x: 1 } };
  const sharing = (copy) => [copy.canvas === layer.canvas, copy.at === layer.at, copy.at.x];

  test('is shared by a declared copy, wherever its type is used', () => {
    interface Wider extends Layer {
      name?: string;
    }
    type Tagged = ({ kind: 'a' } & Layer) | { kind: 'b'; canvas: { width: number } };
    const copies = [
      clone_dyn<Layer>({ declared: true })(layer),
      clone_dyn<Wider>({ declared: true })(layer),
      clone_dyn<Partial<Readonly<Layer>>>({ declared: true })(layer),
      clone_dyn<Pick<Sprite, 'canvas' | 'at'>>({ declared: true })(layer),
      clone_dyn<{ all: Map<string, Layer[]> }>({ declared: true })({
        all: new Map([['a', [layer]]]),
      }).all.get('a')[0],
      clone_dyn<Layer | { other: 1 }>({ declared: true })(layer),
      clone_dyn<Tagged>({ declared: true })({ kind: 'a', ...layer }),
    ];
    expect(copies.map(sharing)).toEqual(copies.map(() => [true, false, 1]));
    const unmarked = { kind: 'b', canvas: { width: 1 } };
    expect(clone_dyn<Tagged>({ declared: true })(unmarked).canvas).not.toBe(unmarked.canvas);
  });

  const project = new Project();
  const errorOf = (use) => {
    project.write({
      'main.ts': `import { clone_dyn } from 'dynkit/macro';
        interface Layer { /** @shared */ canvas: { width: number } }
        clone_dyn${use};`,
    });
    return project.error();
  };

  test('is no obstacle where it is left out, even in a type that grows without end', () => {
    interface Growing<V> {
      value: V;
      next?: Growing<V[]>;
    }
    const value = { value: { at: layer.at } };
    expect(clone_dyn<Growing<Omit<Layer, 'canvas'>>>()(value)).toEqual(value);
  });

  test.each([
    ['<Layer>()', 'sees only the marks of classes'],
    ['<{ all: Map<string, Layer[]> } | null>()', 'sees only the marks of classes'],
    ['<{ part: { layer: Layer; draw(): void } }>({ declared: true })', 'sees only the marks of classes'],
    [
      '<Layer | { canvas: { height: number } }>({ declared: true })',
      'cannot tell that member from the others',
    ],
    ['<{ layer: Layer } | { draw?(): void }>({ declared: true })', 'cannot tell that member from the others'],
  ])('stops the build where it would be copied: %s', (use, cause) => {
    expect(errorOf(use)).toContain(cause);
  });
});

test('a function that uses the original is refused, and any other is shared', () => {
  interface Counter {
    state: { count: number };
    actions?: ((() => unknown) | { label: string })[];
    /** @shared */ reset?: () => void;
  }
  const copy = clone_dyn<Counter>({ declared: true });
  const [state, other] = [{ count: 0 }, { count: 0 }];
  const harmless = { state, actions: [() => other.count++], reset: () => void (state.count = 0) };
  expect(copy(harmless)).toEqual(harmless);
  expect(() => copy({ state, actions: [() => state.count++] })).toThrow(
    'at actions.0: it is a function that uses the original. Mark its field /** @shared */',
  );
  expect(() => copy({ state, actions: [Object.keys.bind(Object, state)] })).toThrow('uses the original');
});

test("an interface's @shared field is shared in an instance too, or the build stops", () => {
  interface Sprite {
    /** @shared */ canvas: object;
  }
  @clone_dyn
  class Ball {
    canvas = {};
  }
  const ball = new Ball();
  expect(clone_dyn<Sprite>({ declared: true })(ball).canvas).toBe(ball.canvas);
  expect(
    buildError(`import { clone_dyn } from 'dynkit/macro';
      interface Sprite { /** @shared */ canvas: object }
      @clone_dyn class Ball implements Sprite { canvas = {} }
      clone_dyn<Ball>();`),
  ).toMatch(
    /`canvas` is @shared in an interface, but not in the class[^]*Write \/\*\* @shared \*\/ here too/,
  );
});

test("a class may repeat an interface's mark in its constructor, and one that cannot share the field is refused", () => {
  interface Sprite {
    /** @shared */ readonly canvas: object;
  }
  @clone_dyn
  class Ball implements Sprite {
    canvas: object;
    constructor() {
      /** @shared */ this.canvas = {};
    }
  }
  @clone_dyn
  class Hidden {
    #canvas = {};
    get canvas() {
      return this.#canvas;
    }
  }
  const ball = new Ball();
  expect(clone_dyn<Ball>()(ball).canvas).toBe(ball.canvas);
  expect(() => clone_dyn<Sprite>({ declared: true })(new Hidden())).toThrow(
    'at canvas: it is @shared in the type, but its class has copied it. Mark it there too.',
  );
});
