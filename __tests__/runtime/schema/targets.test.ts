import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020';
import { schemaForTarget } from '../../../dist/src/runtime/schema/targets';
import { thrownBy } from '../../support/errors';

const [string, number] = [{ type: 'string' }, { type: 'number' }];
const object = (properties, required = Object.keys(properties)) => ({ type: 'object', properties, required });
const ref = (name) => ({ $ref: `#/$defs/${name}` });

const draft07 = (schema) => schemaForTarget(schema, { target: 'draft-07' });
const openApi = (schema) => schemaForTarget(schema, { target: 'openapi-3.0' });
const strict = (schema) =>
  schemaForTarget(schema, { target: 'draft-2020-12', libraryOptions: { strict: true } });

test('2020-12 is a copy that names its draft', () => {
  const schema = object({ a: string });
  const copy = schemaForTarget(schema, { target: 'draft-2020-12' });
  expect(copy).toEqual({ $schema: 'https://json-schema.org/draft/2020-12/schema', ...schema });
  expect(copy.properties.a).not.toBe(string);
});

test('an unknown target is refused', () => {
  expect(thrownBy(() => schemaForTarget({}, { target: 'draft-04' }))).toMatchObject({
    name: 'DynkitError',
    kind: 'UnsupportedSchema',
    message:
      'There is no JSON Schema for the target "draft-04". Ask for draft-2020-12, draft-07 or openapi-3.0.',
  });
});

describe('draft-07', () => {
  test('takes the same values', () => {
    const pair = { type: 'array', prefixItems: [string, ref('N')], items: { type: 'boolean' }, minItems: 2 };
    const schema = { ...object({ pair, n: { ...ref('N'), maximum: 5 } }, []), $defs: { N: number } };
    const values = [['a', 1], ['a', 1, true], ['a', 1, 1], [1, 1], ['a']].map((pair) => ({ pair }));
    const verdicts = (fits) => [...values, { n: 5 }, { n: 6 }, { n: '' }].map((value) => fits(value));
    const expected = [true, true, false, false, false, true, false, false];
    expect(verdicts(new Ajv2020({ strict: false }).compile(schema))).toEqual(expected);
    expect(verdicts(new Ajv({ strict: false }).compile(draft07(schema)))).toEqual(expected);
    expect(draft07(schema).properties.n).toEqual({ maximum: 5, allOf: [{ $ref: '#/definitions/N' }] });
  });

  test('leaves data, and fields that are named like keywords, alone', () => {
    const data = { $ref: '#/$defs/A', prefixItems: [] };
    const properties = JSON.parse('{ "__proto__": {}, "$defs": {}, "prefixItems": {}, "$ref": {} }');
    const result = draft07({ ...object(properties), default: data });
    expect(Object.keys(result.properties)).toEqual(Object.keys(properties));
    expect(result.default).toEqual(data);
  });
});

describe('OpenAPI 3.0', () => {
  const NULL = { type: 'string', nullable: true, enum: [null] };
  const orNull = (...choices) => ({ anyOf: [...choices, { type: 'null' }] });

  test.each([
    [orNull(string), { ...string, nullable: true }],
    [orNull({ ...string, const: 'a' }), { ...string, nullable: true, enum: ['a', null] }],
    [orNull(string, number), { anyOf: [string, number, NULL] }],
    [
      { exclusiveMinimum: 0, exclusiveMaximum: 9, maximum: 5 },
      { minimum: 0, exclusiveMinimum: true, maximum: 5 },
    ],
    [
      { ...string, contentEncoding: 'base64', examples: ['AA=='] },
      { ...string, format: 'byte', example: 'AA==' },
    ],
    [
      { type: 'array', prefixItems: [string, number, number], maxItems: 3 },
      { type: 'array', items: { anyOf: [string, number] }, maxItems: 3 },
    ],
    [
      { type: 'object', patternProperties: { '^a': string }, additionalProperties: number, required: [] },
      { type: 'object', additionalProperties: { anyOf: [string, number] } },
    ],
  ])('%j', (schema, expected) => expect(openApi(schema)).toEqual(expected));

  test('writes references out, but for a recursive type', () => {
    const $defs = { Name: object({ first: string }), Tree: object({ name: ref('Name'), next: ref('Tree') }) };
    const tree = { $ref: '#/definitions/Tree' };
    expect(
      openApi({ ...object({ a: { ...ref('Name'), description: 'A' }, tree: ref('Tree') }), $defs }),
    ).toEqual({
      ...object({ a: { ...$defs.Name, description: 'A' }, tree }),
      definitions: { Tree: object({ name: $defs.Name, next: tree }) },
    });
  });

  test('does not grow exponentially', () => {
    const levels = Array.from({ length: 60 }, (_, n) => [
      `T${n}`,
      object({ a: ref(`T${n + 1}`), b: ref(`T${n + 1}`) }),
    ]);
    const $defs = { ...Object.fromEntries(levels), T60: string };
    expect(JSON.stringify(openApi({ ...ref('T0'), $defs })).length).toBeLessThan(50_000);
  });
});

describe('strict mode', () => {
  test('closes every object, requires every key, and describes what it has no keyword for', () => {
    const properties = {
      name: { ...string, minLength: 1, description: 'Who.' },
      site: { ...string, format: 'uri' },
      mail: { ...string, format: 'email' },
      home: { ...ref('Point'), description: 'Where.' },
      mixed: { enum: ['a', 1] },
      absent: { not: {} },
    };
    const pair = { type: 'array', minItems: 2, maxItems: 2 };
    const $defs = { Point: object({ at: { ...pair, prefixItems: [number, number] } }) };
    const closed = (fields) => ({ ...object(fields), additionalProperties: false });
    expect(strict({ ...object(properties, ['name', 'mail', 'home', 'mixed']), $defs })).toEqual({
      ...closed({
        name: { ...string, description: 'Who. (minLength: 1)' },
        site: { anyOf: [string, { type: 'null' }], description: '(format: "uri")' },
        mail: properties.mail,
        home: { anyOf: [ref('Point')], description: 'Where.' },
        mixed: {
          anyOf: [
            { ...string, enum: ['a'] },
            { ...number, enum: [1] },
          ],
        },
      }),
      $defs: { Point: closed({ at: { ...pair, items: number } }) },
    });
  });

  test('a union of objects is its closed members', () => {
    const union = {
      type: 'object',
      anyOf: [object({ a: string }), object({ b: number })],
      properties: { a: string },
    };
    const anyOf = union.anyOf.map((member) => ({ ...member, additionalProperties: false }));
    expect(strict(object({ union })).properties.union).toEqual({ anyOf });
    expect(() => strict(union)).toThrow('anything but one object at the root');
  });

  test.each([
    [string, 'anything but one object at the root. Wrap the type in an object.'],
    [object({ a: { type: 'array', items: {} } }), 'a value of any type at $.a[]. Give it a type.'],
    [
      object({ a: { type: 'object', additionalProperties: string } }),
      'an object with free keys at $.a. Name its keys, or use an array of entries.',
    ],
    [
      object({ a: { type: 'array', prefixItems: [string, number] } }),
      'a tuple of different types at $.a. Use an object.',
    ],
    [object({ a: { not: {} } }), 'never at $.a. Leave it out of the type.'],
  ])('names what it cannot express: %j', (schema, message) => {
    expect(thrownBy(() => strict(schema)).message).toBe(`Strict mode cannot express ${message}`);
  });
});

test('OpenAPI names a recursive root, since `#` would be the whole document', () => {
  const node = object({ next: { $ref: '#/definitions/Root' } });
  expect(openApi(object({ next: { $ref: '#' } }))).toEqual({ ...node, definitions: { Root: node } });
});
