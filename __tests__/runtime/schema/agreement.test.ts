// Random types with constraints, and random JSON near each. `validate`, `is` and `decode` must agree with one another,
// and with Ajv running our own schema.
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import { Ajv2020 } from 'ajv/dist/2020';
import { schema_of } from 'dynkit/macro';
import fc from 'fast-check';
import { nodeRequire, Project } from '../../support/project';
import { rounds } from '../../support/rounds';

const NUMBERS = [-1, 0, 0.5, 1, 2, 3, 4, 6, 10];
const STRINGS = ['', 'a', 'ab', 'abc', 'Ab1', '😀', '😀😀', 'a\n'];
const FORMATTED = {
  email: ['a@b.co', 'a@b'],
  uri: ['https://a.b/c?d', '/c'],
  uuid: ['0189f7ea-ae2f-7c3b-8a11-5d6e7f8091a2', '0189f7ea'],
  date: ['2024-02-29', '2023-02-29'],
  time: ['23:59:60Z', '08:30:00'],
  'date-time': ['2024-01-01T00:00:00+01:00', '2024-01-01'],
  duration: ['P1DT2H', 'PT'],
  hostname: ['a.b', 'a_b'],
  ipv4: ['1.2.3.4', '1.2.3.256'],
  ipv6: ['::1', '1::2::3'],
};

/** Any JSON but `null`, which decoders also take for an absent value. */
const stray = fc.constantFrom(true, 7, 'stray', [], [1], {}, { stray: 1 });
const mostly = (usual, rare, weight = 12) =>
  fc.oneof({ weight, arbitrary: usual }, { weight: 1, arbitrary: rare });

// A type is its text, the tags that stand before it, and the values to try. A tagged one gets an alias where needed.
const aliases = [];
function named({ text, tags }) {
  if (tags.length === 0) return text;
  return `A${aliases.push(`/** ${tags.join(' ')} */\ntype A${aliases.length} = ${text};`) - 1}`;
}
const typeOf = (text, tags, values) => ({ text, tags, values: mostly(values, stray, 25) });
const someOf = (...tags) => fc.subarray(tags, { maxLength: 2 });

const leaf = fc.oneof(
  someOf(
    '@integer',
    '@minimum 0',
    '@exclusiveMinimum 0',
    '@maximum 6',
    '@exclusiveMaximum 6',
    '@multipleOf 2',
  ).map((tags) => typeOf('number', tags, fc.constantFrom(2, 4, ...NUMBERS))),
  someOf('@minLength 2', '@maxLength 2', '@pattern ^[a-z]+$').map((tags) =>
    typeOf('string', tags, fc.constantFrom('ab', 'ab', ...STRINGS)),
  ),
  fc
    .constantFrom(...Object.entries(FORMATTED))
    .map(([format, [good, bad]]) =>
      typeOf('string', [`@format ${format}`], mostly(fc.constant(good), fc.constant(bad), 4)),
    ),
  fc.constantFrom(
    typeOf('boolean', [], fc.boolean()),
    typeOf(`('a' | 'b' | 1)`, [], fc.constantFrom('a', 'b', 1, 'c')),
    typeOf('`id-${number}`', [], fc.constantFrom('id-1', 'id-1.5', 'id-')),
  ),
);

function objectOf(fields, tag?) {
  const lines = fields.map(([{ text, tags }, isOptional], index) => {
    const comment = tags.length > 0 ? `/** ${tags.join(' ')} */ ` : '';
    return `\n${comment}${tag ?? 'f'}${index}${isOptional ? '?' : ''}: ${text};`;
  });
  const model = Object.fromEntries(fields.map(([{ values }], index) => [`${tag ?? 'f'}${index}`, values]));
  const requiredKeys = Object.keys(model).filter((_, index) => !fields[index][1]);
  const spoiled = fc.record({ ...model, extra: stray }, { requiredKeys: [] });
  const values = mostly(fc.record(model, { requiredKeys }), spoiled, 6).map((json) => ({
    ...json,
    ...(tag && { kind: tag }),
  }));
  return typeOf(`{ ${tag ? `kind: '${tag}';` : ''}${lines.join('')}\n}`, [], values);
}

function typesOf(depth) {
  if (depth === 0) return leaf;
  const part = fc.oneof(leaf, typesOf(depth - 1));
  const fields = fc.array(fc.tuple(part, fc.boolean()), { minLength: 1, maxLength: 3 });
  return fc.oneof(
    fields.map((some) => objectOf(some)),
    fc
      .tuple(part, someOf('@minItems 1', '@maxItems 2'))
      .map(([item, tags]) => typeOf(`${named(item)}[]`, tags, fc.array(item.values, { maxLength: 3 }))),
    leaf.map((item) => typeOf(`${named(item)}[]`, ['@uniqueItems'], fc.array(item.values, { maxLength: 3 }))),
    fc
      .tuple(part, part)
      .map(([a, b]) =>
        typeOf(
          `[${named(a)}, ...${named(b)}[]]`,
          [],
          mostly(fc.tuple(a.values, b.values), fc.tuple(b.values)),
        ),
      ),
    fc
      .tuple(part, part)
      .map(([a, b]) =>
        typeOf(
          `[${named(a)}, ${named(b)}]`,
          [],
          mostly(fc.tuple(a.values, b.values), fc.tuple(a.values, b.values, b.values)),
        ),
      ),
    part.map((item) =>
      typeOf(
        `Record<string, ${named(item)}>`,
        [],
        fc.dictionary(fc.constantFrom('x', 'y'), item.values, { noNullPrototype: true }),
      ),
    ),
    part.map((item) => typeOf(`(${named(item)} | null)`, [], fc.option(item.values))),
    fc.tuple(fields, fields).map(([some, others]) => {
      const [a, b] = [objectOf(some, 'a'), objectOf(others, 'b')];
      return typeOf(`(${a.text} | ${b.text})`, [], fc.oneof(a.values, b.values));
    }),
  );
}

const MODES = ['drop', 'keep', 'refuse'];
const cases = fc.sample(typesOf(3), { seed: 1, numRuns: rounds(24, 90) }).map((type, index) => ({
  text: named(type),
  unknownKeys: MODES[index % MODES.length],
  values: fc.sample(type.values, { seed: index, numRuns: 60 }),
}));

let schemas;
beforeAll(() => {
  const uses = cases.map(({ text, unknownKeys }) => `schema_of<${text}>({ unknownKeys: '${unknownKeys}' })`);
  const source = `import { schema_of } from 'dynkit/macro';\n${aliases.join('\n')}\nexport const all = [${uses.join(',\n')}];`;
  const project = new Project({ 'main.ts': source });
  project.write({ 'main.js': project.transform('main.ts').code });
  schemas = nodeRequire(project.path('main.js')).all;
}, 120_000);

/** The first few values on which `agrees` fails, with their types. */
function disagreements(prepare) {
  return cases
    .flatMap(({ text, unknownKeys, values }, index) => {
      const agrees = prepare(schemas[index]);
      const json = values.find((value) => !agrees(value));
      return json === undefined
        ? []
        : { text, unknownKeys, json: JSON.stringify(json), schema: JSON.stringify(schemas[index].schema) };
    })
    .slice(0, 3);
}

test('the values fall on both sides', () => {
  const verdicts = cases.flatMap(({ values }, index) => values.map((value) => schemas[index].is(value)));
  expect(verdicts.filter(Boolean).length).toBeGreaterThan(rounds(400, 1500));
  expect(verdicts.filter((fits) => !fits).length).toBeGreaterThan(rounds(400, 1500));
});

test('validate, is and decode agree', () => {
  const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
  const agree = (schema) => (json) => {
    const { value, issues } = schema.validate(json);
    try {
      return same(schema.decode(json), value) && !issues && schema.is(json) && schema.is(value);
    } catch (error) {
      return issues?.length > 0 && same(error.issues, issues) && !schema.is(json);
    }
  };
  expect(disagreements(agree)).toEqual([]);
});

test.each([
  ['draft-2020-12', Ajv2020],
  ['draft-07', Ajv],
])('Ajv agrees in %s, and finds a fault wherever an issue is', (target, Validator) => {
  const ajv = addFormats(new Validator({ allErrors: true, strictTuples: false, strictTypes: false }));
  const agree = (schema) => {
    const fits = ajv.compile(schema['~standard'].jsonSchema.input({ target }));
    return (json) => {
      const { issues } = schema.validate(json);
      if (fits(json) || !issues) return !fits.errors && !issues;
      const places = fits.errors.map(({ instancePath, params }) =>
        [instancePath, params.missingProperty ?? params.additionalProperty ?? []].flat().join('/'),
      );
      // Ajv does not compare items that are of the wrong type.
      return issues.every(
        ({ path, rule }) => rule === 'uniqueItems' || places.includes(['', ...path].join('/')),
      );
    };
  };
  expect(disagreements(agree)).toEqual([]);
});

test('the nulls that strict mode asks for decode as absent keys', () => {
  const ajv = addFormats(new Ajv2020({ strict: false }));
  interface Link {
    name?: string;
    /** @default 1 */ size: number;
    next?: Link;
  }
  const { validate, '~standard': standard } = schema_of<Link>();
  const fits = ajv.compile(
    standard.jsonSchema.input({ target: 'draft-2020-12', libraryOptions: { strict: true } }),
  );
  const json = { name: null, size: null, next: { name: 'a', size: 2, next: null } };
  expect([fits(json), fits({})]).toEqual([true, false]);
  expect(validate(json)).toEqual({ value: { size: 1, next: { name: 'a', size: 2 } } });
});
