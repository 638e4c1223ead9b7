import Decimal from 'decimal.js';
import type { CustomCodec } from 'dynkit';
import { schema_of, type_of } from 'dynkit/macro';
import { load } from '../../emit/codec/load';
import { thrownBy } from '../../support/errors';
import { Project } from '../../support/project';
import { faults } from './faults';

const decimal: CustomCodec<Decimal, string> = { encode: String, decode: (text) => new Decimal(text) };
const seconds: CustomCodec<Date, number> = {
  encode: (date) => +date / 1000,
  decode: (n) => new Date(n * 1000),
};

test('a codec serves its type wherever it occurs', () => {
  const schema = schema_of<{ price: Decimal; history?: Map<string, (Decimal | null)[]> }>({
    with: [decimal],
  });
  const json = { price: '19.99', history: { a: ['0.1', null] } };
  const value = schema.decode(json);
  expect(value.price.plus(value.history.get('a')[0]).toString()).toBe('20.09');
  expect(schema.encode(value)).toEqual(json);
  expect(schema.decode(value)).toEqual(value);
  expect([value, json].map(schema.is)).toEqual([true, false]);
  expect(schema.schema.properties.price).toEqual({ type: 'string' });
});

test('the wire value is checked first, and a throw is an issue', () => {
  const schema = schema_of<{ a: Decimal; b: Decimal | null; /** @maxLength 3 */ c?: Decimal }>({
    with: [decimal],
  });
  expect(schema.validate({ a: 1, b: 'x', c: '1234' }).issues).toEqual([
    { path: ['a'], rule: 'type', message: 'a must be a string.' },
    { path: ['b'], rule: 'type', message: 'b must be a valid Decimal: [DecimalError] Invalid argument: x.' },
    { path: ['c'], rule: 'maxLength', message: 'c must be at most 3 characters long.' },
  ]);
  expect(thrownBy(() => schema.decode({ a: 'x', b: null })).cause.message).toContain('DecimalError');
});

test('it comes ahead of a built-in form, and only where it is given', () => {
  interface Event {
    at: Date;
  }
  const both = [decimal, seconds] as const;
  const codecs = [
    type_of<Event>({ codecs: true }),
    type_of<Event>({ codecs: true, with: both }),
    type_of<Event>({ codecs: true }),
  ];
  const iso = '1970-01-01T00:00:01.000Z';
  expect(codecs.map(({ encode }) => encode({ at: new Date(1000) }).at)).toEqual([iso, 1, iso]);
});

test('each evaluation uses the codecs that it is given', () => {
  const scaled = (factor: number) =>
    schema_of<{ n: bigint }>({
      with: [{ encode: (n: bigint) => Number(n) / factor, decode: (n: number) => BigInt(n * factor) }],
    });
  const [one, ten] = [scaled(1), scaled(10)];
  expect([one, ten].map(({ decode }) => decode({ n: 2 }).n)).toEqual([2n, 20n]);
});

test('a union type, and a type that is its own wire type', () => {
  type Level = 'low' | 'high';
  const level: CustomCodec<Level, 0 | 1> = {
    encode: (l) => (l === 'low' ? 0 : 1),
    decode: (n) => (n ? 'high' : 'low'),
  };
  const trim: CustomCodec<string, string> = { encode: (text) => text, decode: (text) => text.trim() };
  const { decode } = schema_of<{ level?: Level | null; name: string }>({ with: [level, trim] });
  expect(decode({ level: 1, name: ' a ' })).toEqual({ level: 'high', name: 'a' });
});

test('a member of a union', () => {
  const withIs: CustomCodec<Decimal, string> = { ...decimal, is: Decimal.isDecimal };
  type Amount = Decimal | number | { note?: string };
  for (const { encode, decode } of [
    schema_of<Amount>({ with: [withIs] }),
    schema_of<Amount>({ with: [decimal] }),
  ]) {
    const values = [new Decimal('1.5'), 2, { note: 'a' }];
    expect(values.map(encode)).toEqual(['1.5', 2, { note: 'a' }]);
    expect(values.map(encode).map(decode)).toEqual(values);
  }
});

test('a class with toJSON and fromJSON is its own codec', () => {
  const schema = schema_of<{ total: Money | string }>();
  class Money {
    constructor(private cents: bigint) {}
    toJSON(): { cents: bigint } {
      return { cents: this.cents };
    }
    static fromJSON({ cents }: { cents: bigint }) {
      return new Money(cents);
    }
  }
  expect(schema.decode({ total: { cents: '5' } }).total).toStrictEqual(new Money(5n));
  expect(schema.encode({ total: new Money(5n) })).toEqual({ total: { cents: '5' } });
  expect(faults(schema, { total: { cents: 'x' } })).toEqual(['total.cents type']);
});

test('such a class need not be imported as a value', () => {
  const declare = (name) =>
    `export class ${name} { toJSON() { return 1; } static fromJSON(_: number) { return new ${name}(); } }`;
  const project = new Project({
    'classes.ts': `${['A', 'B', 'C'].map(declare).join('\n')}\nexport interface Holder { c: C }`,
    'main.ts': `import { type_of } from 'dynkit/macro';
      import { A, type B, type Holder } from './classes';
      const [a, b, { c }] = type_of<[A, B, Holder]>({ codecs: true }).decode([1, 1, { c: 1 }]);
      export const names = [a, b, c].map((one) => one.constructor.name);`,
  });
  expect(load(project, 'main.ts', 'classes.ts').names).toEqual(['A', 'B', 'C']);
});

test('binary data is base64', () => {
  const schema = schema_of<{ file: Buffer; raw: ArrayBuffer; samples: Int16Array | null; view: DataView }>();
  const value = {
    file: Buffer.from('hi'),
    raw: new Uint8Array([1]).buffer,
    samples: new Int16Array([9, 1, -1]).subarray(1),
    view: new DataView(new Uint8Array([2]).buffer),
  };
  const json = { file: 'aGk=', raw: 'AQ==', samples: 'AQD//w==', view: 'Ag==' };
  expect(schema.encode(value)).toEqual(json);
  const decoded = schema.decode(json);
  expect([decoded.file.toString(), [...decoded.samples], schema.encode(decoded)]).toEqual([
    'hi',
    [1, -1],
    json,
  ]);
  expect([decoded, json, { ...decoded, file: new Uint8Array(1) }].map(schema.is)).toEqual([
    true,
    false,
    false,
  ]);
  expect(faults(schema, { ...json, file: '!', samples: 'AQ==' })).toEqual(['file type', 'samples type']);
});

test('a codec for a plain object leaves the other objects of a union alone', () => {
  type Point = { x: number; y: number };
  const point: CustomCodec<Point, string> = {
    encode: ({ x, y }) => `${x},${y}`,
    decode: (text) => ({ x: Number(text.split(',')[0]), y: Number(text.split(',')[1]) }),
  };
  const places = schema_of<Point | { name: string }>({ with: [point] });
  expect([places.encode({ x: 1, y: 2 }), places.encode({ name: 'home' })]).toEqual(['1,2', { name: 'home' }]);
  expect([{ x: 1, y: 2 }, { other: 1 }, {}].map(places.is)).toEqual([true, false, false]);
});

test('an instance meets the constraints of its wire value', () => {
  const schema = schema_of<{
    /** @maxLength 3 */
    plain: Decimal;
    /** @maxLength 3 */
    either: Decimal | null;
  }>({ with: [decimal] });
  const [short, long] = [new Decimal(1), new Decimal(1234)];
  expect(schema.validate({ plain: short, either: short }).value.either).toBe(short);
  const { issues } = schema.validate({ plain: long, either: long });
  expect(issues.map(({ path, rule }) => `${path.join()} ${rule}`)).toEqual([
    'plain maxLength',
    'either maxLength',
  ]);
});

test('instances that differ only in private state are unique', () => {
  class Money {
    unit = 'EUR';
    #cents: number;
    constructor(cents: number) {
      this.#cents = cents;
    }
    static fromJSON(cents: number): Money {
      return new Money(cents);
    }
    toJSON(): number {
      return this.#cents;
    }
  }
  const schema = schema_of<{ /** @uniqueItems */ all: Money[] }>();
  expect(schema.is(schema.decode({ all: [1, 2] }))).toBe(true);
  expect(schema.is({ all: [new Money(1), new Money(1)] })).toBe(false);
  expect(schema.validate({ all: [1, 1] }).issues).toMatchObject([{ rule: 'uniqueItems' }]);
});

test('a codec that encodes to nothing is refused at its path', () => {
  const nothing: CustomCodec<Decimal, unknown> = { encode: () => undefined, decode: () => new Decimal(0) };
  const codec = type_of<{ price: Decimal }>({ codecs: true, with: [nothing] });
  expect(thrownBy(() => codec.encode({ price: new Decimal(1) }))).toMatchObject({
    kind: 'Encode',
    path: ['price'],
  });
});

test('a codec serves a narrower brand of its type, and the type under Readonly', () => {
  type Cents = number & { brand: 'Cents' };
  type Point = { x: number };
  const dollars: CustomCodec<Cents, number> = { encode: (n) => n / 100, decode: (n) => (n * 100) as Cents };
  const text: CustomCodec<Point, string> = { encode: ({ x }) => `${x}`, decode: (x) => ({ x: +x }) };
  const schema = schema_of<[Cents & { refund: true }, Readonly<Point>, Point & { y: number }]>({
    with: [dollars, text],
  });
  const value = [200, { x: 1 }, { x: 1, y: 2 }];
  expect(schema.encode(value)).toEqual([2, '1', { x: 1, y: 2 }]);
  expect(schema.decode(schema.encode(value))).toEqual(value);
});

test("a record's keys may not have a codec", () => {
  const main = `import { schema_of } from 'dynkit/macro';
    type Id = string & { brand: 'Id' };
    const id = { encode: (id: Id) => 'pub_' + id, decode: (text: string) => text.slice(4) as Id };
    schema_of<{ counts: Record<Id, number> }>({ with: [id] });`;
  expect(new Project({ 'main.ts': main }).error()).toMatch(
    /has a codec, which cannot convert the keys of `counts`[^]*Use a Map</,
  );
});

test('an invalid Date does not pass as unknown', () => {
  expect(() => schema_of<unknown[]>().encode([new Date(NaN)])).toThrow('but got an invalid Date');
});

test('an instance under a type that takes any keys goes as its toJSON says', () => {
  class Row {
    id = 1;
    hash = 'secret';
    toJSON() {
      return { id: this.id };
    }
  }
  expect(schema_of<[object, Record<string, unknown>]>().encode([new Row(), new Row()])).toEqual([
    { id: 1 },
    { id: 1 },
  ]);
});
