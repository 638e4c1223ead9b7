import { Project } from '../../support/project';

const HEAD = `import type { CustomCodec } from 'dynkit';\nimport { dynamic_call, dynamic_proxy, schema_of, type_of } from 'dynkit/macro';\n`;
const field = (tags, type) => `schema_of<{ /** ${tags} */ x: ${type} }>();`;

const ERRORS = [
  [
    `import type { Context } from 'dynkit';\ninterface Session extends Context<{ id: 1 }> {}\nschema_of<Session[]>();`,
    'comes from the host',
  ],
  ['/** @minimum 1 */ interface Point { x: number }\nschema_of<Point>();', 'does not fit the type `Point`'],
  [
    field('@minimum 1', 'string'),
    '@minimum 1 does not fit the type `string`.',
    'It is for a number or a bigint.',
  ],
  [field('@minLength 1', 'string[]'), 'does not fit the type `string[]`', 'put it on a type alias'],
  [field('@minimum 0.5', 'bigint'), 'does not fit the type `bigint`'],
  ['/** @minItems 1 */ type Name = string;\nschema_of<Name[]>();', '@minItems 1 does not fit'],
  [
    field('@minimum ten', 'number'),
    '`ten` cannot be read as the value of @minimum.',
    'Follow it with a number.',
  ],
  [field('@maximum', 'number'), '@maximum has no value.'],
  [field('@multipleOf 0', 'number'), 'a number above zero'],
  [field('@minLength -1', 'string'), 'a whole number, 0 or more'],
  [field('@pattern (', 'string'), 'a regular expression'],
  [field('@pattern /^a$/', 'string'), 'without slashes'],
  [field('@default en', 'string'), 'Follow it with JSON'],
  [field('@minimum 2 @maximum 1', 'number'), 'No value meets both @minimum 2 and @maximum 1.'],
  [field('@exclusiveMinimum 1 @maximum 1', 'number'), 'No value meets both'],
  [field('@integer @exclusiveMinimum 1 @exclusiveMaximum 2', 'number'), 'No value meets both'],
  [field('@minLength 2 @maxLength 1', 'string'), 'No value meets both'],
  [field('@minItems 3', '[1, 2]'), 'No value meets both @minItems 3 and the length of `[1, 2]`.'],
  [`/** @minimum 5 */ type Big = number;\n${field('@maximum 4', 'Big')}`, 'No value meets both'],
  [field('@minimum 1 @default 0', 'number'), 'The default 0 would be refused: expected at least 1.'],
  [field('@default "1"', 'number'), 'expected number'],
  [field('@default "soon"', 'Date'), 'expected Date'],
  [
    `/** @format email */ type Email = string;\n${field('@default [{"to": "x"}]', '{ to: Email }[]')}`,
    'expected an email address',
  ],
  ['schema_of<{ run(): void }>();', 'has the method `run`', 'give the type a codec in the option `with`'],
  [`schema_of<1>({ unknownKeys: 'strip' });`, 'cannot be "strip"', 'one of "drop", "keep", "refuse"'],
  ['type_of<1>({ with: [] });', 'The option `with` has no effect here.'],
  ['schema_of<1>({ with: [{ encode: String }] });', 'lacks `encode` or `decode`'],
  [
    'declare const c: CustomCodec<any, string>;\nschema_of<1>({ with: [c] });',
    'does not say which type it serves',
  ],
  ['declare const c: CustomCodec<Date, 1>;\nschema_of<1>({ with: [c, c] });', 'Two codecs serve `Date`.'],
  ['declare const all: CustomCodec<Date, 1>[];\nschema_of<1>({ with: all });', 'declare it `as const`'],
  [`import type { Holder } from './hidden';\nschema_of<Holder>();`, 'has `fromJSON`, but is not exported'],
  [
    'class A { toJSON() { return 1; } static fromJSON() { return 1; } }\nschema_of<A>();',
    'gives another type',
  ],
  ['schema_of<string[] & { total?: number }>();', 'adds members to a built-in type'],
  [
    field('@format emial', 'string'),
    '`emial` cannot be read as the value of @format.',
    'Follow it with `email`',
  ],
  [field('@format phone', 'string'), 'For any other format, use @pattern'],
  [field('@pattern ^[a-z]+$ lower case only', 'string'), 'ends its line'],
  [field('@format email', 'string | string[]'), 'does not fit', 'put it on a type alias'],
  [
    'class Row { /** @param age @minimum 0 */ constructor(public age: number) {} }\nschema_of<Row>();',
    'in the comment of a function',
  ],
  [
    'type Id =\n| string\n/** @minimum 0 */\n| number;\nschema_of<Id>();',
    '@minimum has no effect inside a type.',
  ],
  ['schema_of<{ x /** @minimum 0 */: number }>();', '@minimum has no effect inside a type.'],
  [
    'dynamic_call<{ /** @minimum 0 */ count(): number }>();',
    '@minimum has no effect in the comment of a function.',
  ],
  [
    'dynamic_proxy<{ /** @param n the count @minimum 0 */ add: (n: number) => void }>({ codecs: true });',
    'directly before the parameter',
  ],
  [field('@pattern /[a-z]+/', 'string'), 'without slashes or quotes'],
  [field('@pattern "^a$"', 'string'), 'without slashes or quotes'],
  [field('Age @minimum 5 @maximum 1.', 'number'), 'No value meets both'],
  [field('Has @minimum 0 at times.', 'number'), '@minimum reads as a part of a sentence'],
  [field('@minLenght 1', 'string'), 'If you mean @minLength, write that.'],
  [
    'type_of<{\n// @minimum 0\nx: number }>({ codecs: true });',
    '@minimum has no effect outside a doc comment.',
    'Write /** @minimum 0 */',
  ],
  [
    'type_of<{ x: number; /** @minimum 0 */\ny: 1 }>({ schemas: true });',
    'has no effect after its declaration.',
  ],
  ['// @minimum 0\ntype N = number;\nschema_of<{ x: N[] }>();', 'has no effect outside a doc comment.'],
  ['schema_of<{ x: /** @minimum 0 */ number }>();', '@minimum has no effect inside a type.'],
  ['schema_of<{ x: Array</** @minimum 0 */ number> }>();', '@minimum has no effect inside a type.'],
  ['type_of<{ /** @default now */ at: Date }>({ codecs: true });', 'use @defaultValue'],
  ["type_of<1>({ unknownKeys: 'keep' });", 'The option `unknownKeys` has no effect here.'],
];

const QUIET = [
  'type_of<{ /** @minimum 1 */ x: number }>({ codecs: true, validate: false });',
  'type_of<{ /** @minimum 1 */ x: number }>();',
  'type_of<{ /** @deprecated @title X */ x: number; /** @defaultValue now */ at: Date }>({ codecs: true });',
  'type_of<{ /** @minimum ten */ x: number }>({ codecs: true, validate: false });',
  `import type { Theirs } from 'theirs';\ntype_of<Theirs>({ codecs: true });\nschema_of<Theirs>();`,
  field('@minimum 1 @maximum 1 @integer', 'number | null'),
  field('@type {string}', 'string'),
  'dynamic_call<{ /** @max 10 @format csv */ report(): string }>();',
  'dynamic_call<{ /** @pattern user.created */ on(): void }>({ validate: false });',
  'dynamic_proxy<{ /** @minimum 0 */ size: number }>({ codecs: true });',
  '/** @format email */ type Email = string;\nschema_of<{ to: Email | Email[]; cc: Email | string[] }>();',
  field('@minItems 1', 'string[] | string[][]'),
];

const sources = [...ERRORS.map(([source]) => source), ...QUIET];
const fileOf = (source) => `case${sources.indexOf(source)}.ts`;
const project = new Project({
  ...Object.fromEntries(sources.map((source) => [fileOf(source), HEAD + source])),
  'hidden.ts':
    'class H { toJSON() { return 1; } static fromJSON() { return new H(); } }\nexport type Holder = { h: H };',
  'node_modules/theirs/index.d.ts': `export interface Theirs {
    /** @minimum 1 @minLength 1 @default soon */ a: number;
    /** @format phone @pattern ( @minLength 2 @maxLength 1 @default 5 */ b: string;
  }`,
});

test.each(ERRORS)('%s is an error', (source, ...parts) => {
  const message = project.error(fileOf(source));
  for (const part of parts) expect(message).toContain(part);
});

test.each(QUIET)('%s builds quietly', (source) => {
  expect(project.warnings(fileOf(source))).toBe('');
});
