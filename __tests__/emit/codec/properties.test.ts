import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { CodecError } from 'dynkit';
import { type_of } from 'dynkit/macro';
import fc from 'fast-check';
import { rounds } from '../../support/rounds';

type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
type Figure = { kind: 'dot' } | { kind: 'ring'; radius: number } | { kind: 'group'; parts: Figure[] };
interface Everything {
  id: bigint;
  at: Date;
  link: URL;
  bytes: Uint8Array;
  note?: string;
  size: `${number}px` | 'auto';
  mail: `${string}@${string}.${string}`;
  pair: [boolean, ...number[]] | string[];
  tags: Set<string>;
  byName: Map<string, number | null>;
  byId: Map<number, Date>;
  either: { a: number } | { a: number; b: string };
  figure: Figure;
  json: Json;
}

const settings = { seed: 3, numRuns: rounds(60, 300) };
const record = (fields, optional = []) =>
  fc.record(fields, {
    noNullPrototype: true,
    requiredKeys: Object.keys(fields).filter((key) => !optional.includes(key)),
  });
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const date = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
const mapOf = (key, value) =>
  fc.array(fc.tuple(key, value), { maxLength: 3 }).map((entries) => new Map(entries));
const { figure } = fc.letrec((tie) => ({
  figure: fc.oneof(
    { maxDepth: 3 },
    record({ kind: fc.constant('dot') }),
    record({ kind: fc.constant('ring'), radius: number }),
    record({ kind: fc.constant('group'), parts: fc.array(tie('figure'), { maxLength: 3 }) }),
  ),
}));
const everything = record(
  {
    id: fc.bigInt(),
    at: date,
    link: fc.string().map((text) => new URL(`https://example.com/|?q[]=${text}`)),
    bytes: fc.uint8Array(),
    note: fc.string({ unit: 'binary' }),
    size: fc.oneof(
      fc.constant('auto'),
      number.map((value) => `${value}px`),
    ),
    mail: fc.tuple(fc.string(), fc.string(), fc.string()).map(([a, b, c]) => `${a}@${b}.${c}`),
    pair: fc.oneof(fc.tuple(fc.boolean(), number), fc.array(fc.string())),
    tags: fc.array(fc.string()).map((tags) => new Set(tags)),
    byName: mapOf(fc.string(), fc.option(number)),
    byId: mapOf(number, date),
    either: record({ a: number, b: fc.string() }, ['b']),
    figure,
    json: fc.json({ maxDepth: 3 }).map((text) => JSON.parse(text)),
  },
  ['note'],
);

const codec = type_of<Everything>({ codecs: true, schemas: true });
const ajv = addFormats(new Ajv({ strictTuples: false }));
const validatorOf = (schema) => ajv.compile(schema);
const validate = validatorOf(codec.schema);

function decodes({ decode }, json) {
  try {
    decode(json);
    return true;
  } catch (error) {
    if (error instanceof CodecError) return false;
    throw error;
  }
}

test('what is encoded fits the schema, and decodes to the same value', () => {
  fc.assert(
    fc.property(everything, (value) => {
      const json = JSON.parse(JSON.stringify(codec.encode(value)));
      expect(validate(json)).toBe(true);
      expect(codec.decode(json)).toEqual(value);
    }),
    settings,
  );
});

function placesIn(json) {
  if (typeof json !== 'object' || json === null) return [];
  return Object.keys(json).flatMap((key) => [[json, key], ...placesIn(json[key])]);
}

test('on JSON with one part changed, the decoder agrees with Ajv', () => {
  const near = fc.constantFrom(
    undefined,
    null,
    'ring',
    'group',
    '12',
    '1px',
    'a@b.c',
    '2023-02-29T00:00:00Z',
    [],
    {},
    [true],
  );
  const verdicts = { true: 0, false: 0 };
  fc.assert(
    fc.property(
      everything,
      fc.nat(),
      fc.oneof(near, fc.jsonValue({ maxDepth: 1 })),
      (value, choice, part) => {
        const changed = codec.encode(value);
        const places = placesIn(changed);
        const [parent, key] = places[choice % places.length];
        // The deliberate differences, which the next test lists.
        const differs = {
          id: Number.isSafeInteger(part),
          note: part === null,
          bytes: typeof part === 'string',
          link: typeof part === 'string',
        };
        fc.pre(parent !== changed || !differs[key]);
        parent[key] = part;
        const json = JSON.parse(JSON.stringify(changed));
        verdicts[validate(json)]++;
        expect(decodes(codec, json)).toBe(validate(json));
      },
    ),
    { ...settings, numRuns: rounds(300, 1500) },
  );
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(rounds(40, 200));
});

test.each([
  ['a safe integer for a bigint', type_of<bigint>({ codecs: true, schemas: true }), 1, true],
  ['null for an optional key', type_of<{ a?: 1 }>({ codecs: true, schemas: true }), { a: null }, true],
  ['a date with no time', type_of<Date>({ codecs: true, schemas: true }), '2024-01-01', true],
  ['a year of six digits', type_of<Date>({ codecs: true, schemas: true }), '+010000-01-01T00:00:00Z', true],
  ['a leap second', type_of<Date>({ codecs: true, schemas: true }), '2016-12-31T23:59:60Z', false],
  [
    'a URL with an impossible port',
    type_of<URL>({ codecs: true, schemas: true }),
    'https://example.com:99999',
    false,
  ],
  ['a broken RegExp', type_of<RegExp>({ codecs: true, schemas: true }), '/(/', false],
  ['broken base64', type_of<Uint8Array>({ codecs: true, schemas: true }), '%', false],
  [
    'elements after a rest, out of order',
    type_of<[...1[], 2]>({ codecs: true, schemas: true }),
    [2, 1],
    false,
  ],
])('deliberate difference: %s', (_, type, json, isDecoded) => {
  expect([decodes(type, json), validatorOf(type.schema)(json)]).toEqual([isDecoded, !isDecoded]);
});

test('a schema has descriptions, and refers only to itself', () => {
  interface Address {
    city: string;
  }
  /** Someone. */
  interface Person {
    /** Where they live. */
    home: Address;
    work?: Address;
    role: 'admin' | 'guest';
    friends: Person[];
  }
  expect(type_of<Person>({ schemas: true }).schema).toEqual({
    type: 'object',
    description: 'Someone.',
    properties: {
      home: { $ref: '#/$defs/Address', description: 'Where they live.' },
      work: { $ref: '#/$defs/Address' },
      role: { type: 'string', enum: ['admin', 'guest'] },
      friends: { type: 'array', items: { $ref: '#' } },
    },
    required: ['home', 'role', 'friends'],
    $defs: { Address: { type: 'object', properties: { city: { type: 'string' } }, required: ['city'] } },
  });
});
