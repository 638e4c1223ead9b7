// Random unions and random JSON, with `tsc`'s verdict on the same literal for the oracle.
import fc from 'fast-check';
import { nodeRequire, Project } from '../../support/project';
import { rounds } from '../../support/rounds';
import { typeErrors } from '../../support/typecheck';

const [UNIONS, VALUES_EACH] = [rounds(15, 50), 40];
const SEED = 13;

/** A type is a leaf's text, `{ fields }`, `{ element }` or `{ members }`. */
const LEAVES = {
  string: ['a', 'b', 'z'],
  number: [1, 2],
  boolean: [true, false],
  '"a"': ['a'],
  '"b"': ['b'],
  '1': [1],
};
const KEYS = ['k', 'p', 'q', 'r'];

function objectType(depth) {
  const field = fc.record({ type: anyType(depth - 1), isOptional: fc.constantFrom(false, false, true) });
  return fc
    .dictionary(fc.constantFrom(...KEYS), field, { minKeys: 1, maxKeys: 3 })
    .map((fields) => ({ fields: Object.entries(fields) }));
}

function unionType(depth) {
  return fc
    .array(objectType(depth), { minLength: 2, maxLength: depth > 1 ? 4 : 2 })
    .map((members) => ({ members }));
}

function anyType(depth) {
  const leaf = fc.constantFrom(...Object.keys(LEAVES));
  if (depth === 0) return leaf;
  const list = objectType(depth).map((element) => ({ element }));
  return fc.oneof(
    { arbitrary: leaf, weight: 6 },
    { arbitrary: objectType(depth), weight: 2 },
    list,
    unionType(depth),
  );
}

function print(type) {
  if (typeof type === 'string') return type;
  if (type.element) return `${print(type.element)}[]`;
  if (type.members) return type.members.map(print).join(' | ');
  return `{ ${type.fields.map(([key, field]) => `${key}${field.isOptional ? '?' : ''}: ${print(field.type)}`).join('; ')} }`;
}

/** Mostly a value of the type. Now and then a part is spoiled or left out, or members are mixed. */
function valueOf(type) {
  if (typeof type === 'string') {
    const any = fc.constantFrom(...Object.values(LEAVES).flat());
    return fc.oneof({ arbitrary: fc.constantFrom(...LEAVES[type]), weight: 4 }, any);
  }
  if (type.element) return fc.array(valueOf(type.element), { maxLength: 2 });
  if (type.members) {
    const one = fc.oneof(...type.members.map(valueOf));
    return fc.oneof(
      one,
      fc.tuple(one, one).map(([a, b]) => ({ ...a, ...b })),
    );
  }
  const fields = type.fields.map(([key, field]) => [
    key,
    fc.option(valueOf(field.type), { freq: field.isOptional ? 3 : 12, nil: undefined }),
  ]);
  return fc.record(Object.fromEntries(fields));
}

test('a union takes the literals that tsc takes, and refuses the others', () => {
  const unions = fc.sample(unionType(2), { seed: SEED, numRuns: UNIONS, unbiased: true });
  const cases = unions.flatMap((union, index) =>
    fc
      .sample(valueOf(union), { seed: SEED + index, numRuns: VALUES_EACH, unbiased: true })
      .map((value) => ({ index, type: print(union), json: JSON.stringify(value) })),
  );
  // Otherwise `tsc` may widen "a" to `string` before it has chosen a member.
  const literalOf = (json) => json.replace(/:("\w"|\d|true|false)/g, ': $1 as const');
  const literals = cases.map(
    ({ type, json }, line) => `export const v${line}: ${type} = ${literalOf(json)};`,
  );
  const errors = new Map();
  for (const report of typeErrors('typescript', { 'main.ts': literals.join('\n') }).split(
    /^(?=main\.ts\()/m,
  )) {
    const line = /\((\d+),/.exec(report)[1] - 1;
    errors.set(line, [...(errors.get(line) ?? []), report]);
  }

  const project = new Project({
    'main.ts': `import { schema_of } from 'dynkit/macro';
      export const schemas = [${unions.map((union) => `schema_of<${print(union)}>()`).join(',\n')}];`,
  });
  project.write({ 'main.js': project.transform('main.ts').code });
  const { schemas } = nodeRequire(project.path('main.js'));

  const counts = { taken: 0, refused: 0, withUndeclaredKeys: 0 };
  const disagreements = cases.flatMap(({ index, json }, line) => {
    const { issues } = schemas[index].validate(JSON.parse(json));
    const is = schemas[index].is(JSON.parse(json));
    const reports = errors.get(line) ?? [];
    // A key that no member in question declares is dropped, where `tsc` refuses it and looks no further.
    const isUndeclared = (report) => /may only specify known properties|no properties in common/.test(report);
    const verdict =
      reports.length === 0 ? 'taken' : reports.some(isUndeclared) ? 'withUndeclaredKeys' : 'refused';
    counts[verdict]++;
    const agrees = verdict === 'withUndeclaredKeys' || (verdict === 'taken') === !issues;
    return agrees && is === !issues
      ? []
      : JSON.stringify({ ...cases[line], tsc: reports[0]?.trim().split('\n').at(-1), issues, is });
  });
  expect(disagreements).toEqual([]);
  expect(Math.min(counts.taken, counts.refused)).toBeGreaterThan(cases.length / 5);
});
