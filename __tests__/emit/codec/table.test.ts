import vm from 'node:vm';
import { CodecError } from 'dynkit';
import { type_of } from 'dynkit/macro';
import type { z } from 'zod';
import { thrownBy } from '../../support/errors';

function expectBothWays(codec, value, json) {
  expect(codec.encode(value)).toStrictEqual(json);
  expect(codec.decode(json)).toStrictEqual(value);
  expect(codec.decode(value)).toStrictEqual(value);
}

function expectRefused(convert, ...values) {
  for (const value of values) expect(() => convert(value)).toThrow(CodecError);
}

enum Colour {
  Red = 'red',
  Green = 'green',
}
enum Level {
  Low = -1,
  High = 1,
}
declare const brand: unique symbol;

test('primitives, literals, enums and brands are themselves', () => {
  type All = [
    string,
    boolean,
    null,
    'a',
    -1,
    true,
    Colour,
    Level,
    string & { __brand: 'Id' },
    number & { [brand]: 1 },
  ];
  const codec = type_of<All>({ codecs: true });
  const value = ['', false, null, 'a', -1, true, 'green', -1, 'id', 0];
  expectBothWays(codec, value, value);
  const wrong = [1, 0, undefined, 'b', 1, false, 'Green', 0, 1, '1'];
  wrong.forEach((part, index) =>
    expect(thrownBy(() => codec.decode(value.with(index, part))).path).toEqual([index]),
  );
});

test('numbers are finite', () => {
  const codec = type_of<number>({ codecs: true });
  expectBothWays(codec, -Number.MAX_VALUE, -Number.MAX_VALUE);
  expectRefused(codec.decode, NaN, Infinity, -Infinity, '1', null, 1n);
  expectRefused(codec.encode, NaN, Infinity, -Infinity);
});

test('a bigint is a decimal string, of at most 4096 digits', () => {
  const codec = type_of<bigint>({ codecs: true });
  expectBothWays(codec, -(2n ** 70n), '-1180591620717411303424');
  expectBothWays(codec, 0n, '0');
  expect(codec.decode(42)).toBe(42n);
  expect(codec.decode('9'.repeat(4096))).toBe(10n ** 4096n - 1n);
  expectRefused(codec.decode, 2 ** 53, 1.5, '', ' 1', '0x10', '1e3', '1\n', '9'.repeat(4097));
  expectRefused(codec.encode, 1, '1', 10n ** 4096n);
  const literal = type_of<0n | 2n>({ codecs: true });
  expectBothWays(literal, 0n, '0');
  expectRefused(literal.decode, '1', 1, 1n);
});

describe('dates', () => {
  const codec = type_of<Date>({ codecs: true });

  test.each([
    ['2024-02-29', '2024-02-29T00:00:00.000Z'],
    ['2024-03-01T00:30:00+01:00', '2024-02-29T23:30:00.000Z'],
    ['2024-03-01T00:30-0130', '2024-03-01T02:00:00.000Z'],
    ['2024-03-01 10:00:00,123456+02', '2024-03-01T08:00:00.123Z'],
    ['0001-01-01t00:00:00z', '0001-01-01T00:00:00.000Z'],
    ['+275760-09-13T00:00:00.000Z', '+275760-09-13T00:00:00.000Z'],
  ])('%s is %s', (text, instant) => expect(codec.encode(codec.decode(text))).toBe(instant));

  test('impossible ones are refused', () => {
    const days = [
      '2023-02-29',
      '2024-04-31',
      '2024-13-01',
      '2024-00-10',
      '2024-01-00',
      '2024-01-32',
      '-000000-01-01',
      '0001-13-01',
    ];
    const times = ['25:00:00Z', '10:60:00Z', '10:00:61Z', '10:00:00+25:00'].map(
      (time) => `2024-01-01T${time}`,
    );
    expectRefused(
      codec.decode,
      ...days,
      ...days.map((day) => `${day}T10:00:00Z`),
      ...times,
      'May 1, 2024',
      '2024',
      0,
      new Date(NaN),
    );
    expectRefused(codec.encode, new Date(NaN), '2024-01-01');
  });

  test('a time with no zone is refused by name, in a union too', () => {
    for (const { decode } of [codec, type_of<Date | null | number[]>({ codecs: true })])
      expect(() => decode('2024-01-01T10:00:00')).toThrow('expected Date with a time zone');
  });
});

test('URL, RegExp and Uint8Array', () => {
  const codec = type_of<[URL, RegExp, Readonly<Uint8Array>]>({ codecs: true });
  const json = ['https://example.com/a?b', '/a\\/b/gi', 'AP8Q'];
  expectBothWays(codec, [new URL(json[0]), /a\/b/gi, Uint8Array.of(0, 255, 16)], json);
  expectRefused(
    codec.decode,
    json.with(0, 'nowhere'),
    json.with(1, 'a'),
    json.with(1, '/(/'),
    json.with(1, '/a/x'),
    json.with(2, '%'),
  );
  expectRefused(codec.encode, json);
  const large = Buffer.alloc(300_001, 'xyz');
  expect(type_of<Uint8Array>({ codecs: true }).encode(large)).toBe(large.toString('base64'));
});

test('tuples', () => {
  const optional = type_of<[number, Date?, string?]>({ codecs: true });
  expectBothWays(optional, [1], [1]);
  expectBothWays(optional, [1, undefined, 'a'], [1, null, 'a']);
  expect(optional.decode([1, null])).toStrictEqual([1]);
  expectRefused(optional.decode, [], [1, null, 'a', 2], { 0: 1, length: 1 });
  const rest = type_of<readonly [string, ...bigint[], boolean]>({ codecs: true });
  expectBothWays(rest, ['a', true], ['a', true]);
  expectBothWays(rest, ['a', 1n, 2n, true], ['a', '1', '2', true]);
  expect(thrownBy(() => rest.decode(['a', '1', '2'])).path).toEqual([2]);
});

test('sets, maps and records', () => {
  interface Numbers extends Array<number> {}
  type All = [
    ReadonlySet<bigint>,
    Map<'a' | 'b', bigint>,
    Map<number, string>,
    Record<string, bigint>,
    Numbers,
  ];
  const codec = type_of<All>({ codecs: true });
  const json = [['1'], { a: '2' }, [[3, 'c']], { d: '4' }, [5]];
  expectBothWays(codec, [new Set([1n]), new Map([['a', 2n]]), new Map([[3, 'c']]), { d: 4n }, [5]], json);
  expect(thrownBy(() => codec.decode(json.with(1, { c: '2' }))).path).toEqual([1, 'c']);
  expect(thrownBy(() => codec.decode(json.with(2, [[3, 4]]))).path).toEqual([2, 0, 1]);
  expectRefused(codec.decode, json.with(3, []), json.with(3, new Map()), json.with(1, []));
  expectRefused(codec.encode, json);
});

test('index signatures take only the keys that they declare', () => {
  const codec = type_of<{ id: boolean; [n: number]: bigint; [data: `x-${string}`]: string }>({
    codecs: true,
  });
  expect(codec.decode({ id: true, 1: '1', 'x-a': 'a', other: 0 })).toStrictEqual({
    id: true,
    1: 1n,
    'x-a': 'a',
  });
});

test('unknown is any JSON, and object any array or object', () => {
  const value = { a: [1, { b: null }] };
  expect(type_of<unknown>({ codecs: true }).decode(value)).toBe(value);
  expectBothWays(type_of<any[]>({ codecs: true }), [0, '', false, null], [0, '', false, null]);
  expect(type_of<any>({ codecs: true }).encode(undefined)).toBe(null);
  const object = type_of<object>({ codecs: true });
  expectBothWays(object, value, value);
  expectRefused(object.decode, 1, null);
});

test('undefined is null or an absent key', () => {
  expectBothWays(type_of<void>({ codecs: true }), undefined, null);
  expectBothWays(type_of<(string | undefined)[]>({ codecs: true }), [undefined], [null]);
  const codec = type_of<{ a?: string; b?: string | null; c: string | undefined; d?: never }>({
    codecs: true,
  });
  expectBothWays(codec, { c: undefined }, {});
  expect(codec.decode({ a: null, b: null, c: null, d: null })).toStrictEqual({ b: null, c: undefined });
  expectRefused(codec.decode, { d: 1 }, [], null, new Date());
});

test('undeclared keys are dropped, and the input is left alone', () => {
  const codec = type_of<{ a: { b: number }[]; /** @skip */ secret?: string }>({ codecs: true });
  const input = Object.freeze({ a: Object.freeze([Object.freeze({ b: 1, c: 2 })]), secret: 's' });
  expect(codec.decode(input)).toStrictEqual({ a: [{ b: 1 }] });
  expect(codec.encode(input)).toStrictEqual({ a: [{ b: 1 }] });
});

test('intersections, data classes and branded objects', () => {
  class Point {
    x = 0;
  }
  const codec = type_of<Point & { y: bigint } & z.$brand<'P'>>({ codecs: true });
  expectBothWays(codec, { x: 1, y: 2n }, { x: 1, y: '2' });
  expectRefused(codec.decode, { x: 1 });
});

test('template literals', () => {
  const check = ({ decode }, good, bad) => {
    expect(good.map(decode)).toEqual(good);
    expectRefused(decode, ...bad);
  };
  check(
    type_of<`${number}px`>({ codecs: true }),
    ['1px', '-1.5px', '1e+21px'],
    ['px', `${'1'.repeat(65)}px`, `0.${'1'.repeat(65)}px`, '1e0001px', '1pxx', 'NaNpx', '1px\n'],
  );
  check(type_of<`a${string}` & `${string}z`>({ codecs: true }), ['az', 'a\nz'], ['a', 'z']);
  check(
    type_of<`${string}-${bigint}.${string}`>({ codecs: true }),
    ['a-b-1.c', `a-${'1'.repeat(4096)}.c`],
    ['a-b.c', `a-${'1'.repeat(4097)}.c`],
  );
  check(type_of<`(*/${string}\u2028\\`>({ codecs: true }), ['(*/x\u2028\\'], ['(/x\u2028\\']);
  check(type_of<`${Uppercase<string>}_${Capitalize<string>}`>({ codecs: true }), ['É1_Ab'], ['é_Ab', 'A_ab']);
  // Backtracking over these holes would take 10^20 steps.
  check(
    type_of<`${string}-${string}-${string}-${string}!`>({ codecs: true }),
    ['---!'],
    ['-'.repeat(100_000)],
  );
});

test('recursive types, and one generic with two arguments', () => {
  type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
  interface Author {
    books: Book[];
  }
  interface Book {
    at: Date;
    author?: Author;
  }
  interface Box<T> {
    value: T;
    inner?: Box<T>;
  }
  const json = { a: [1, { b: [null, 'c'] }] };
  expectBothWays(type_of<Json>({ codecs: true }), json, json);
  expect(thrownBy(() => type_of<Json>({ codecs: true }).encode({ a: [new Date()] })).path).toEqual(['a', 0]);
  const author = (at) => ({ books: [{ at, author: { books: [{ at }] } }] });
  expectBothWays(type_of<Author>({ codecs: true }), author(new Date(0)), author('1970-01-01T00:00:00.000Z'));
  expect(type_of<Box<bigint>>({ codecs: true }).decode({ value: '1' })).toEqual({ value: 1n });
  expect(type_of<Box<string>>({ codecs: true }).decode({ value: '1' })).toEqual({ value: '1' });
});

test('values from another realm are recognised', () => {
  const codec = type_of<[Date, Map<string, number[]>, Set<RegExp> | null, Uint8Array, Record<string, 1>]>({
    codecs: true,
  });
  const foreign = vm.runInNewContext(
    '[new Date(0), new Map([["a", [1]]]), new Set([/a/]), Uint8Array.of(1), { b: 1 }]',
  );
  const json = ['1970-01-01T00:00:00.000Z', { a: [1] }, ['/a/'], 'AQ==', { b: 1 }];
  expect(codec.encode(foreign)).toStrictEqual(json);
  expect(codec.encode(codec.decode(foreign))).toStrictEqual(json);
});

test('an error says where, what was expected, and what came', () => {
  const error = thrownBy(() =>
    type_of<{ list: { 'a b': number }[] }>({ codecs: true }).decode({ list: [{ 'a b': 'x' }] }),
  );
  expect({ ...error }).toEqual({ kind: 'Decode', path: ['list', 0, 'a b'], expected: 'number', value: 'x' });
  expect(error.message).toMatch(/: expected number at \$\.list\[0\]\["a b"\], but got "x"\.$/);
  expect(thrownBy(() => type_of<Date>({ codecs: true }).encode(null)).kind).toBe('Encode');
});
