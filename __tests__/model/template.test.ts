// The decoder and the schema of a template literal type are held to each other, to `tsc`, and to a slow, plain reading.
import fc from 'fast-check';
import { nodeRequire, Project } from '../support/project';
import { rounds } from '../support/rounds';
import { COMPILERS, typeErrors } from '../support/typecheck';

const CASED = ['Uppercase<string>', 'Lowercase<string>', 'Capitalize<string>', 'Uncapitalize<string>'];
const TEXTS = ['', '', '-', '-', '.', '_', 'a', 'A', 'e', '--', '-a', 'aA', 'A-A', '::'];
const WORDS = ['', 'a', 'A', 'aB', 'Ab', 'É', 'ß', 'ǅ', '-', 'a-', '-A', '_', ':', 'a.b', '\n'];
const NUMBERS = ['1', '12', '-3', '1.5', '.5', '2.', '1e2', '1e-2', '+1'];

/** Templates as `[text, hole, text, …]`, each with strings that it can produce and others near those. */
function casesOf(holes, isWanted, count) {
  const gap = fc.tuple(fc.constantFrom(...holes), fc.constantFrom(...TEXTS));
  const templates = fc
    .tuple(fc.constantFrom('', '', 'a'), fc.array(gap, { minLength: 1, maxLength: 4 }))
    .map(([head, gaps]) => [head, ...gaps.flat()])
    .filter(isWanted);
  return fc.sample(templates, { seed: 1, numRuns: count }).map((parts, seed) => {
    const pieces = parts.map((part, index) => {
      if (index % 2 === 0)
        return fc.oneof(
          { weight: 9, arbitrary: fc.constant(part) },
          { weight: 1, arbitrary: fc.constantFrom(...TEXTS) },
        );
      return fc.constantFrom(...(/number|bigint/.test(part) ? [...NUMBERS, 'x'] : [...WORDS, '7']));
    });
    const texts = fc.sample(fc.tuple(...pieces), { seed, numRuns: 40 }).map((some) => some.join(''));
    const type = `\`${parts.map((part, index) => (index % 2 ? `\${${part}}` : part)).join('')}\``;
    return { parts, type, texts: [...new Set(texts)] };
  });
}

/** The two kinds whose schema may take more: a bigint in a run of holes, and a number between strings before another hole. */
const RELAXED = [
  /\$\{(string|bigint)\}(\$\{\w+\})+\$\{bigint\}|\$\{bigint\}(\$\{\w+\})+\$\{(string|bigint)\}/,
  /\$\{string\}.*\$\{(number|bigint)\}.*\$\{string\}.*\$\{/,
];
const isCased = (parts) => parts.some((part) => CASED.includes(part));
const cased = casesOf(['string', 'string', ...CASED], isCased, rounds(27, 90));
const mixed = casesOf(['string', 'number', 'bigint', ...CASED], isCased, rounds(15, 50));
const uncased = casesOf(['string', 'number', 'bigint'], () => true, rounds(40, 120));

const LENGTH = rounds(4e5, 2e6);
const digits = (count) => '1'.repeat(count);
const LONG = [
  ['`${string}${bigint}`', `${digits(LENGTH)}x`, digits(LENGTH)],
  ['`${string}${number}`', `${digits(LENGTH)}x`, digits(LENGTH)],
  ['`${string}${bigint}${string}!`', digits(LENGTH), `${digits(LENGTH)}!`],
  ['`${string}-${string}-${string}!`', '-'.repeat(LENGTH), `${'-'.repeat(LENGTH)}!`],
  ['`${string}--${Uppercase<string>}--${string}!`', '-'.repeat(LENGTH / 10), `${'-'.repeat(LENGTH / 10)}!`],
  ['`${string}-${number}-${string}!`', '-1'.repeat(LENGTH / 4), `${'-1'.repeat(LENGTH / 4)}!`],
  [
    '`${string}/${number}/${string}:${number}:${string}`',
    '/1'.repeat(LENGTH / 4),
    `${'/1'.repeat(LENGTH / 4)}:1:`,
  ],
  ['`${bigint}${bigint}`', `${digits(LENGTH)}x`, digits(8000)],
  ['`${string}1${bigint}!`', digits(LENGTH), `${digits(LENGTH)}!`],
  ['`${bigint}${number}${string}!`', digits(LENGTH), `${digits(LENGTH)}!`],
];
const OTHERS = [
  'Lowercase<string>',
  '`${bigint}${bigint}${bigint}`',
  '`${number}${number}`',
  '`${string}-${Uppercase<string>}`',
  '`id${bigint}`',
];

let codecs;
beforeAll(() => {
  const types = [...cased, ...mixed, ...uncased]
    .map(({ type }) => type)
    .concat(
      LONG.map(([type]) => type),
      OTHERS,
    );
  const rows = types.map(
    (type) => `[${JSON.stringify(type)}, type_of<${type}>({ codecs: true, schemas: true })]`,
  );
  const source = `import { type_of } from 'dynkit/macro';\nexport const codecs = new Map([${rows.join(',\n')}]);`;
  const project = new Project({ 'main.ts': source });
  project.write({ 'main.js': project.transform('main.ts').code });
  ({ codecs } = nodeRequire(project.path('main.js')));
}, 120_000);

function decodes(type, text) {
  try {
    return codecs.get(type).decode(text) === text;
  } catch (error) {
    if (error.name !== 'CodecError') throw error;
    return false;
  }
}

function patternsOf(type) {
  const { schema } = codecs.get(type);
  return [schema, ...(schema.allOf ?? [])].map(({ pattern = '' }) => new RegExp(pattern, 'u'));
}

// As a validator that reports every error does, this runs all the patterns.
const schemaTakes = (type, text) => patternsOf(type).filter((pattern) => !pattern.test(text)).length === 0;

const verdictsOf = (cases) =>
  cases.flatMap(({ parts, type, texts }) =>
    texts.map((text) => ({ parts, type, text, fits: decodes(type, text) })),
  );

test.each(COMPILERS)('a template with a cased hole takes what %s does', (compiler) => {
  const verdicts = verdictsOf(cased);
  const lines = verdicts.map(
    ({ type, text, fits }, index) =>
      `const v${index}: ${JSON.stringify(text)} extends ${type} ? true : false = ${fits};`,
  );
  const errors = typeErrors(compiler, { 'main.ts': lines.join('\n') });
  expect([...errors.matchAll(/\((\d+),/g)].map(([, line]) => lines[line - 1])).toEqual([]);
  expect(errors).toBe('');
  expect(verdicts.filter(({ fits }) => fits).length).toBeGreaterThan(rounds(150, 500));
  expect(verdicts.filter(({ fits }) => !fits).length).toBeGreaterThan(rounds(150, 500));
});

test('any other takes what it can produce', () => {
  const HOLES = { string: /^/, number: /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?$/i, bigint: /^-?\d+$/ };
  const produces = ([text, hole, ...rest], value) =>
    value.startsWith(text) &&
    (hole
      ? Array.from({ length: value.length - text.length + 1 }, (_, length) => text.length + length).some(
          (end) => HOLES[hole].test(value.slice(text.length, end)) && produces(rest, value.slice(end)),
        )
      : value === text);
  expect(verdictsOf(uncased).filter(({ parts, text, fits }) => fits !== produces(parts, text))).toEqual([]);
});

test('the schema takes what the decoder does', () => {
  const verdicts = verdictsOf([...cased, ...mixed, ...uncased]);
  const differing = verdicts.filter(({ type, text, fits }) => fits !== schemaTakes(type, text));
  expect(differing.filter(({ type, fits }) => fits || !RELAXED.some((kind) => kind.test(type)))).toEqual([]);
  const type = '`${string}-${Uppercase<string>}`';
  expect([decodes(type, 'a-b-A'), schemaTakes(type, 'a-b-A')]).toEqual([false, false]);
});

test('a pattern uses nothing that RE2 lacks', () => {
  const lacking = /\(\?[=!<]|\\[1-9u]|\{(\d*,)?\d{4,}|\\[pP]\{(?!L[lut]\})/;
  expect([...codecs.keys()].flatMap(patternsOf).filter(({ source }) => lacking.test(source))).toEqual([]);
  expect(codecs.get('`id${bigint}`').schema).toEqual({
    type: 'string',
    pattern: '^id-?\\d+$',
    maxLength: 4099,
  });
});

// Each would take minutes or hours if its time were not linear.
test.each(LONG)('%s answers for a long string, and so does its pattern', (type, bad, good) => {
  expect([decodes(type, bad), decodes(type, good)]).toEqual([false, true]);
  expect([schemaTakes(type, bad), schemaTakes(type, good)]).toEqual([false, true]);
});

test('nine million characters need no stack', () => {
  const text = 'я'.repeat(9e6);
  expect([decodes('Lowercase<string>', text), decodes('Lowercase<string>', `${text}Я`)]).toEqual([
    true,
    false,
  ]);
});

test('numbers side by side keep their limits', () => {
  const fit = (type, most) => [most, most + 1].map((count) => decodes(type, digits(count)));
  expect(fit('`${bigint}${bigint}${bigint}`', 3 * 4096)).toEqual([true, false]);
  expect(fit('`${number}${number}`', 2 * 64)).toEqual([true, false]);
});
