import { type_of } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';
import { nest } from './nest';

test('a tuple or an array', () => {
  const codec = type_of<[string, bigint] | number[]>({ codecs: true });
  expect([['a', '1'], [1, 2], []].map(codec.decode)).toEqual([['a', 1n], [1, 2], []]);
  expect(codec.encode(['a', 1n])).toEqual(['a', '1']);
  expect(thrownBy(() => codec.decode([1, 2, 'x'])).path).toEqual([2]);
});

test('an error points into the member that the tag chose', () => {
  type Figure =
    { kind: 'circle'; radius: number } | { kind: 'box' | 'square'; size: { width: number } } | null;
  const { decode } = type_of<Figure>({ codecs: true });
  expect(thrownBy(() => decode({ kind: 'box', radius: 1, size: {} }))).toMatchObject({
    path: ['size', 'width'],
    expected: 'number',
  });
  expect(thrownBy(() => decode({ kind: 'oval' }))).toMatchObject({
    path: ['kind'],
    expected: '"circle" | "box" | "square"',
    value: 'oval',
  });
  expect(thrownBy(() => decode([]))).toMatchObject({ path: [], expected: 'Figure' });
});

test('an optional tag', () => {
  const { decode, encode } = type_of<{ type?: 'text'; text: string } | { type: 'image'; url: string }>({
    codecs: true,
  });
  expect([{ text: 'a' }, { type: null, text: 'a' }].map(decode)).toStrictEqual([
    { text: 'a' },
    { text: 'a' },
  ]);
  expect(encode({ type: 'image', url: 'u', text: 'a' })).toStrictEqual({ type: 'image', url: 'u' });
  expect(thrownBy(() => decode({ url: 'u' })).path).toEqual(['text']);
});

test('members that share a tag are told apart by another, or by their keys', () => {
  type Event =
    | { on: 'a'; v: 1; x: string }
    | { on: 'a'; v: 2; x: bigint }
    | { on: 'b'; v: 1 }
    | { on: 'b'; v: 1; y: number };
  const { decode } = type_of<Event>({ codecs: true });
  expect(decode({ on: 'a', v: 2, x: '1' }).x).toBe(1n);
  expect(decode({ on: 'b', v: 1, y: 1 })).toEqual({ on: 'b', v: 1, y: 1 });
});

test('the member that loses no keys wins, at any depth', () => {
  type Either = { list: { a: 1 }[] } | { list: { a: 1; b: 2 }[] } | { list: { a: 1 }[]; c: 3 };
  const codec = type_of<Either>({ codecs: true });
  for (const value of [{ list: [{ a: 1 }] }, { list: [{ a: 1, b: 2 }] }, { list: [{ a: 1 }], c: 3 }]) {
    expect(codec.decode(value)).toEqual(value);
    expect(codec.encode(value)).toEqual(value);
  }
  expect(codec.decode({ list: [{ a: 1, b: 2 }], other: 0 })).toEqual({ list: [{ a: 1, b: 2 }] });
});

test('without a tag, the error is that of the closest member, or else of the whole', () => {
  type Either = { a: { deep: number } } | { b: string };
  const { decode } = type_of<Either>({ codecs: true });
  expect(thrownBy(() => decode({ a: { deep: '' } })).path).toEqual(['a', 'deep']);
  expect(thrownBy(() => decode({}))).toMatchObject({ path: [], expected: 'Either' });
});

test('JSON that is a member as it stands stays so', () => {
  expect(type_of<Date | string>({ codecs: true }).decode('2024-01-01')).toBe('2024-01-01');
  expect([1, '1'].map(type_of<bigint | number>({ codecs: true }).decode)).toEqual([1, 1n]);
  expect(type_of<Set<1> | 1[]>({ codecs: true }).decode([1])).toEqual([1]);
  const { decode, encode } = type_of<Date | bigint | Map<string, 1> | { size?: 2 }>({ codecs: true });
  const values = [new Date(0), 0n, new Map([['a', 1]]), { size: 2 }];
  expect(values.map(encode).map(decode)).toEqual(values);
});

test('nested unions read each value a fixed number of times', () => {
  type Chain = { next?: Chain; a?: 1 } | { next?: Chain; b?: 1 } | { next?: Chain; c?: 1 };
  const { decode } = type_of<Chain>({ codecs: true });
  let reads = 0;
  const chain = (end) =>
    nest(200, end, (next) => ({
      b: 1,
      get next() {
        if (++reads > 600) throw new Error('Too many reads.');
        return next;
      },
    }));
  expect(decode(chain({}))).toEqual(nest(200, {}, (next) => ({ b: 1, next })));
  reads = 0;
  expect(thrownBy(() => decode(chain(5))).path).toHaveLength(200);
});

test('of members that lose no keys, the one that converts least wins', () => {
  const { decode } = type_of<{ v: Date } | { v: bigint } | { v: Set<1> } | { v: string | number | 1[] }>({
    codecs: true,
  });
  for (const v of [1, '1', '2024-01-15', [1]]) expect(decode({ v })).toStrictEqual({ v });
  const dated = type_of<{ v: string } | { v: Date; w: 1 }>({ codecs: true });
  expect(dated.decode({ v: '2024-01-15', w: 1 })).toEqual({ v: new Date('2024-01-15'), w: 1 });
});

test('comparing members ends, though an unknown holds a cycle behind its toJSON', () => {
  const map = Object.assign(new Map(), { toJSON: () => 1 });
  map.set(1, map).set(2, map);
  expect(type_of<{ a: unknown } | { a: unknown; b?: 1 }>({ codecs: true }).decode({ a: map }).a).toBe(map);
});

test('unions that intersect', () => {
  type Table = { [key: string]: Value } & { [key: string]: Value | undefined };
  type Value = string | boolean | null | Table | readonly Value[];
  const { decode } = type_of<Value>({ codecs: true });
  expect(decode({ a: ['x', { b: null }], c: { d: true } })).toEqual({
    a: ['x', { b: null }],
    c: { d: true },
  });
  expect(thrownBy(() => decode({ a: [{ b: 1 }] })).path).toEqual(['a', 0, 'b']);
});

test('arrays that intersect', () => {
  const both = type_of<{ a: 1 }[] & { b: 2 }[]>({ codecs: true });
  expect(both.decode([{ a: 1, b: 2, c: 3 }])).toEqual([{ a: 1, b: 2 }]);
  expect(thrownBy(() => both.decode([{ a: 1 }])).path).toEqual([0, 'b']);
  const nonEmpty = type_of<string[] & [string, ...string[]]>({ codecs: true });
  expect(nonEmpty.decode(['a', 'b'])).toEqual(['a', 'b']);
  expect(thrownBy(() => nonEmpty.decode([])).path).toEqual([]);
});

test('a third tag within tags still finds its member, and an error points into it', () => {
  type Tagged<A, B, C, V> = { a: A; b: B; c: C; value: V };
  type Pair<A, B> = Tagged<A, B, 'text', string> | Tagged<A, B, 'big', bigint>;
  const { decode } = type_of<Pair<1, 1> | Pair<1, 2> | Pair<2, 1> | Pair<2, 2>>({ codecs: true });
  expect(['text', 'big'].map((c) => decode({ a: 2, b: 1, c, value: '7' }).value)).toEqual(['7', 7n]);
  expect(thrownBy(() => decode({ a: 2, b: 1, c: 'big', value: 'x' })).path).toEqual(['value']);
});
