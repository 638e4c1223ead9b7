import { CodecError } from 'dynkit';
import { schema_of, type_of } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';
import { faults } from './faults';

/** An age in years. @integer @minimum 0 */
type Age = number;
/** @format email */
type Email = string;
/** @format uuid */
type Uuid = string;

const UUID = '123e4567-e89b-12d3-a456-426614174000';

interface Signup {
  /** Where we write to. @format email */ email: string;
  age: Age;
  /** @default "en" */ language?: string;
}

test('a form gets its value, or every fault in words', () => {
  const Signup = schema_of<Signup>({ unknownKeys: 'refuse' });
  expect(Signup.validate({ email: 'a@b.co', age: 3 })).toEqual({
    value: { email: 'a@b.co', age: 3, language: 'en' },
  });
  expect(Signup.validate({ age: -1.5, language: 1, admin: true }).issues).toEqual([
    { path: ['email'], rule: 'required', message: 'email is required.' },
    { path: ['age'], rule: 'integer', message: 'age must be a whole number.' },
    { path: ['age'], rule: 'minimum', message: 'age must be at least 0.' },
    { path: ['language'], rule: 'type', message: 'language must be a string.' },
    { path: ['admin'], rule: 'unknownKey', message: 'admin is not allowed.' },
  ]);
  expect(Signup.validate(null).issues).toEqual([
    { path: [], rule: 'type', message: 'The value must be an object.' },
  ]);
  expect(Signup).toMatchObject({ text: 'Signup', kind: 'object', id: type_of<Signup>().id });
  expect(Signup.schema).toEqual({
    type: 'object',
    properties: {
      email: { type: 'string', format: 'email', description: 'Where we write to.' },
      age: { type: 'integer', minimum: 0, description: 'An age in years.' },
      language: { type: 'string', default: 'en' },
    },
    required: ['email', 'age'],
    additionalProperties: false,
  });
});

test('decode and encode throw errors that have issues', () => {
  const { decode, encode } = schema_of<Signup>();
  const error = thrownBy(() => decode({ email: 'x', age: -1 }));
  expect(error).toBeInstanceOf(CodecError);
  expect(error).toMatchObject({ kind: 'Decode', path: ['email'], value: 'x' });
  expect(error.message).toBe(
    'Cannot decode Signup: expected an email address at $.email, but got "x". That is the first of 2 issues.',
  );
  expect(error.issues.map(({ rule }) => rule)).toEqual(['format', 'minimum']);
  expect(thrownBy(() => encode({ email: 'a@b.co', age: -1 })).issues).toEqual([
    { path: ['age'], rule: 'minimum', message: 'age must be at least 0.' },
  ]);
  expect(encode({ email: 'a@b.co', age: 1 })).toStrictEqual({ email: 'a@b.co', age: 1 });
});

describe('each constraint', () => {
  const schema = schema_of<{
    /** @minimum 1 @maximum 1_000 */ closed?: number;
    /** @exclusiveMinimum 0 @exclusiveMaximum 1 */ open?: number;
    /** @multipleOf 0.01 */ price?: number;
    /** @multipleOf 5 */ fives?: number;
    /** @asType integer */ a?: number;
    /** @isInt */ b?: number;
    /** @type int */ c?: number;
    /** @minimum 0 @maximum 18446744073709551615 @multipleOf 5 @integer */ big?: bigint;
    /** @minLength 2 @maxLength 3 */ short?: string | null;
    /** @pattern ^\p{Lu}/[a-z]+ ?$ */ word?: string;
    /** @minItems 1 @maxItems 2 @uniqueItems */ list?: unknown[];
    /** @minItems 2 @uniqueItems */ set?: Set<bigint>;
  }>();

  test.each([
    ['closed', [1, 1000], { minimum: 0, maximum: 1001 }],
    ['open', [0.5], { exclusiveMinimum: 0, exclusiveMaximum: 1 }],
    ['price', [19.99, 0.07, -4.35, 1e21, 123456789012.34], { multipleOf: 19.991 }],
    ['fives', [0, -5, 1e30], { multipleOf: 5.000000001 }],
    ['a', [1, 2 ** 53], { integer: 1.5 }],
    ['b', [1], { integer: 1.5 }],
    ['c', [1], { integer: 1.5 }],
    [
      'big',
      ['18446744073709551615', 0],
      { minimum: '-5', maximum: '18446744073709551620', multipleOf: '6', type: 'x' },
    ],
    ['short', ['ab', '😀😀😀', null], { minLength: '😀', maxLength: 'abcd', type: 1 }],
    ['word', ['É/a'], { pattern: 'e/a' }],
    [
      'list',
      [
        [1, '1'],
        [{ a: 1 }, { a: 2 }],
      ],
      {
        minItems: [],
        maxItems: [1, 1, 1],
        uniqueItems: [
          { a: 1, b: [2] },
          { b: [2], a: 1 },
        ],
      },
    ],
    ['set', [['1', '2']], { minItems: ['1'], uniqueItems: ['1', '2', '1'] }],
  ])('%s', (key, good, bad) => {
    for (const json of good) {
      const value = schema.decode({ [key]: json });
      expect(schema.is(value)).toBe(true);
      expect(schema.decode(schema.encode(value))).toEqual(value);
    }
    for (const [rule, json] of Object.entries(bad)) {
      expect(faults(schema, { [key]: json })).toEqual([`${key} ${rule}`]);
      expect(schema.is({ [key]: json })).toBe(false);
      expect(() => schema.encode({ [key]: json })).toThrow(CodecError);
    }
  });

  test('holds of the decoded value too', () => {
    expect(faults(schema, { set: ['1', 1] })).toEqual(['set minItems']);
    const rows = schema_of<{ /** @uniqueItems */ rows: { id: number }[] }>();
    expect(
      faults(rows, {
        rows: [
          { id: 1, x: 1 },
          { id: 1, x: 2 },
        ],
      }),
    ).toEqual(['rows uniqueItems']);
  });
});

test('an alias constrains wherever it is written', () => {
  type Years = Age;
  /** @maximum 17 */
  type Minor = Age;
  type Maybe<T> = T | null;
  interface Page<T> {
    items: T[];
    next?: Page<T>;
  }
  interface Ages extends Page<Age> {}
  type Patch<T> = { [K in keyof T]?: T[K] };
  const schema = schema_of<{
    years?: Years;
    minor?: Minor;
    list?: readonly Age[];
    nested?: Array<Age[] | null>;
    set?: Set<Age>;
    map?: Map<string, Age>;
    record?: Record<Uuid, Age>;
    fixed?: Record<'a', Age>;
    index?: { [key: string]: Age };
    tuple?: [number, Age, ...Age[]];
    maybe?: Maybe<Age>;
    page?: Page<Age>;
    plain?: Page<number>;
    ages?: Omit<Ages, 'next'>;
    patch?: Patch<Page<Age>>;
    field?: Signup['email'];
    brand?: Age & { __brand: 1 };
    mixed?: Age[] | string;
  }>();
  const json = (n) => ({
    years: n,
    minor: 17 - n - n + Math.max(n, 0),
    list: [n],
    nested: [[n]],
    set: [n],
    map: { a: n },
    record: { [UUID]: n },
    fixed: { a: n },
    index: { a: n },
    tuple: [-1, n, n],
    maybe: n,
    page: { items: [], next: { items: [n] } },
    plain: { items: [-1] },
    ages: { items: [n] },
    patch: { items: [n] },
    brand: n,
    mixed: [n],
  });
  expect(faults(schema, json(1))).toEqual([]);
  expect(faults(schema, { ...json(-1), field: 'x' }).map((fault) => fault.replace(' minimum', ''))).toEqual([
    'years',
    'minor maximum',
    'list.0',
    'nested.0.0',
    'set.0',
    'map.a',
    `record.${UUID}`,
    'fixed.a',
    'index.a',
    'tuple.1',
    'tuple.2',
    'maybe',
    'page.next.items.0',
    'ages.items.0',
    'patch.items.0',
    'field format',
    'brand',
    'mixed.0',
  ]);
  expect(faults(schema, { minor: -1, record: { a: 1 } })).toEqual(['minor minimum', 'record.a format']);
  expect(faults(schema_of<Age>(), -1)).toEqual([' minimum']);
  expect(faults(schema_of<Age[]>(), [0, -1])).toEqual(['1 minimum']);
});

test('aliases of one primitive stay apart in a union', () => {
  // oxlint-disable-next-line no-duplicate-type-constituents, no-redundant-type-constituents
  const { is, schema, validate } = schema_of<Email | Uuid | '' | undefined>();
  expect(validate('x').issues[0].message).toBe('The value must be an email address, a UUID or "".');
  expect(['a@b.co', UUID, '', undefined, 'x'].map(is)).toEqual([true, true, true, true, false]);
  expect(schema.anyOf[0].anyOf).toHaveLength(3);
});

test('a recursive alias', () => {
  /** @maxItems 1 */
  type Chain = Chain[];
  expect(faults(schema_of<Chain>(), [[[[], []]]])).toEqual(['0.0 maxItems']);
});

test('tags follow a field, but not into a type that only has its name', () => {
  interface Base {
    /** @minLength 2 @maxLength 3 */ name: string;
    age: Age;
  }
  class Row implements Base {
    /** @maxLength 5 */ name = '';
    age = 0;
  }
  const json = { name: 'a', age: -1 };
  for (const schema of [
    schema_of<Row>(),
    schema_of<Partial<Base>>(),
    schema_of<Pick<Base, 'name' | 'age'>>(),
    schema_of<Readonly<Omit<Base, 'x'>> & { y?: 1 }>(),
  ])
    expect(faults(schema, json)).toEqual(['name minLength', 'age minimum']);
  expect(faults(schema_of<Row>(), { name: 'abcde', age: 1 })).toEqual([]);
  expect(faults(schema_of<{ [K in keyof Base]?: string }>(), { name: '', age: '' })).toEqual([]);
});

test('a default is fresh, decoded, and only for decoding', () => {
  const schema = schema_of<{
    /** @default {"tags": [], "__proto__": 1} */ options: { tags: string[] };
    /** @default "2024-01-15" */ since?: Date;
    /** @default 5 */ limit?: number | null;
    /** @default false */ on?: boolean;
  }>();
  const [first, second] = [schema.decode({}), schema.decode({ since: null, limit: null })];
  expect(first).toEqual({ options: { tags: [] }, since: new Date('2024-01-15'), limit: 5, on: false });
  expect(second).toEqual({ ...first, limit: null });
  expect(second.options.tags).not.toBe(first.options.tags);
  expect([schema.is({}), schema.is({ options: { tags: [] } })]).toEqual([false, true]);
  expect(thrownBy(() => schema.encode({})).path).toEqual(['options']);
  expect(schema.schema.required).toEqual([]);
});

test('notes reach the schema, and a tag in a sentence is a word', () => {
  /** @title A point */
  interface Point {
    x: number;
  }
  const { schema } = schema_of<{
    /** @deprecated Use `to`. @title From
     * @example {"x": 1}
     * @example move(from) */
    from: Point;
    to: Point;
    /** Without it, the @default value is used. */ n?: number;
    /** @format date-time */ at: Date;
  }>();
  expect(schema.properties).toEqual({
    from: { $ref: '#/$defs/Point', deprecated: true, title: 'From', examples: [{ x: 1 }] },
    to: { $ref: '#/$defs/Point', title: 'A point' },
    n: { type: 'number', description: 'Without it, the @default value is used.' },
    at: { type: 'string', format: 'date-time' },
  });
});

test('validate: false turns them off', () => {
  const codec = type_of<Signup>({ codecs: true, schemas: true, validate: false });
  expect(codec.decode({ email: 'x', age: -1 })).toStrictEqual({ email: 'x', age: -1 });
  expect(codec.schema.properties.age).toEqual({ type: 'number' });
});

test('a constraint counts after any other tag on its line', () => {
  /** @minItems 1 */
  interface Names extends Array<string> {}
  const schema = schema_of<{
    /** @readonly @minimum 1 */ a: number;
    /** @deprecated use a @minimum 1 */ b: number;
    /** @description Where to. @format email */ c: string;
    /** @remarks A `@minimum` would be too strict here. */ d: number;
    e: Names;
  }>();
  expect(faults(schema, { a: 0, b: 0, c: '', d: 0, e: [] })).toEqual([
    'a minimum',
    'b minimum',
    'c format',
    'e minItems',
  ]);
});

test('a default may be of any type that JSON holds as text', () => {
  const { decode } = schema_of<{
    /** @default "aGk=" */ bytes: Buffer;
    /** @default "https://example.com/" */ link: URL;
    /** @default "a-b-1" */ id: `${string}-${number}`;
    /** @minimum 5 @default "7" */ count: bigint;
  }>();
  const { bytes, link, ...rest } = decode({});
  expect([bytes.toString(), link.href, rest]).toEqual([
    'hi',
    'https://example.com/',
    { id: 'a-b-1', count: 7n },
  ]);
});
