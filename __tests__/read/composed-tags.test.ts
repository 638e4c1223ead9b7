// A constraint holds wherever its type is composed into another, and nowhere else. Where that cannot be told, the build stops.
import { Project } from '../support/project';
import { alone, outcomesOf } from './outcomes';

const DECLARATIONS = `
/** @format email */ type Email = string;
/** @minimum 0 */ type Age = number;
/** @maxLength 3 */ type Code = string;
/** @deprecated */ type Old = string;
/** @minItems 1 */ type Some = string[];
interface Ok<T> { ok: true; value: T }
interface Err<E> { ok: false; error: E }
type Result<T, E> = Ok<T> | Err<E>;
type Inline<T, E> = { ok: true; value: T } | { ok: false; error: E };
type ListOrSet<A, B> = A[] | Set<B>;
type Two<A, B> = A[] | B[];
type Nested<A, B> = Two<A[], B[]> | null;
type Records<A, B> = Record<string, A> | Record<string, B>;
type OrEmail<A extends string> = A | Email;
type OrEmails<A> = Two<A, Email>;
interface Contact<A> { to: A | Email }
type Change<T> = ({ kind: 'a' } & Ok<T>) | { kind: 'b' };
type Tree<A> = A | Tree<A>[];
type Unwrap<T> = T extends (infer Item)[] ? Item : never;
type Either<A, B> = Unwrap<A> | Unwrap<B>;
interface Emails extends Array<Email> {}
interface List<T> extends ReadonlyArray<T> {}
interface Ages extends Record<string, Age> {}
interface Keyed extends Record<'a', Age>, Record<'b', number> { c?: number }
interface Holder<T> extends Record<'a', T> {}
type Both<K extends string, V> = Record<K, V> & Record<'b', number>;
type Brand<T> = { __brand?: T };
type Pair = [Age, Age];
type Named<T> = [first: T, second: number];
type Append<T extends unknown[]> = [...T, Email];
type Fn<T> = (x: T, ...more: Age[]) => void;
interface Store<K> { find(key: K): void }
interface User { /** @minimum 0 */ age: number; mail: Email; count: number }
type Without<T> = { [K in Exclude<keyof T, 'z'>]: T[K] };
type Simplify<T> = { [K in keyof T]: T[K] } & {};
type Labels<T> = { [K in keyof T]: number };
type Prefixed<T> = { [K in keyof T & string as \`u_\${K}\`]: T[K] };
interface Api<Args extends unknown[]> {
  tuple(...args: [Email, Age]): void;
  named(...args: Named<Email>): void;
  open(...args: [Email, ...Age[]]): void;
  given(...args: Args): void;
  borrowed(...args: Parameters<Fn<Email>>): void;
}
interface Config { a: Age; b: Age; c: number }
type Override<A, B> = { [K in keyof A | keyof B]: K extends keyof B ? B[K] : K extends keyof A ? A[K] : never };
type Frozen<T> = T extends (infer Item)[] ? readonly Frozen<Item>[] : T extends object ? { readonly [K in keyof T]: Frozen<T[K]> } : T;
type Widen<T> = { [K in keyof T]: T[K] extends number ? number : T[K] };
type Swapped = { [K in 'age' | 'count' as K extends 'age' ? 'count' : 'age']: User[K] };
interface Picker<T extends User> { age: T['age'] }
interface Linked<T> { value: T; next?: Linked<T | null> }
interface Family { /** @minItems 1 */ ages: Age[]; children?: Family[] }
interface Scores { /** @maximum 9 */ [name: string]: number }
interface Mailed { to: Email; old: Email; all: Email[] }
interface Short extends Mailed { to: Brief; old: Old; all: Old[] }
/** @maxLength 13 */ type Brief = string;
interface Chained { age: Age; next?: this }
`;

const CODECS = `
import type { CustomCodec } from 'dynkit';
/** @pattern ^\\d+$ */ type Digits = string;
class Id { constructor(readonly text: string) {} show() {} }
class Pin { toJSON(): Digits { return '1'; } static fromJSON(text: string) { return new Pin(); } }
const annotated: CustomCodec<Id, Digits> = { encode: (id) => id.text, decode: (text) => new Id(text) };
const inferred = { encode: (id: Id) => id.text, decode: (text: Digits) => new Id(text) };
const satisfying = { encode: (id) => id.text, decode: (text) => new Id(text) } satisfies CustomCodec<Id, Digits>;
const free: CustomCodec<Id, string> = annotated;
const listed = [annotated] as const;
const typed: [CustomCodec<Id, Digits>] = [annotated];
class Implementing<Wire extends string> implements CustomCodec<Id, Wire> {
  encode(id: Id) { return id.text as Wire; }
  decode(text: string) { return new Id(text); }
}
function codecOf<Wire>(): CustomCodec<Id, Wire> { return annotated as never; }
`;

const MAIL = 'a@example.com';
const ok = (value: unknown) => ({ ok: true, value });
const err = (error: unknown) => ({ ok: false, error });
const user = { age: 1, mail: MAIL, count: -1 };
const badUsers = [
  { ...user, age: -1 },
  { ...user, mail: 'x' },
];

/** Something to check values with, those that it takes, and those that it refuses. */
type Row = [string, unknown[], unknown[]];

const types: Row[] = [
  ['Result<Email, Code>', [ok(MAIL), err('x')], [ok('x'), err(MAIL)]],
  ['Result<Email, string>', [ok(MAIL), err('long')], [ok('x')]],
  ['Inline<Email, Code>', [ok(MAIL), err('x')], [ok('x'), err(MAIL)]],
  ['Readonly<Result<Email, Code>>', [ok(MAIL), err('x')], [ok('x'), err(MAIL)]],
  ['Exclude<Result<Email, Code>, { ok: false }>', [ok(MAIL)], [ok('x')]],
  ['Result<Email, Code> & { id?: number }', [ok(MAIL), err('x')], [ok('x'), err(MAIL)]],
  [
    "Result<Email, Code> & Partial<Record<'a', Age>>",
    [ok(MAIL), err('x')],
    [ok('x'), { ...err('x'), a: -1 }],
  ],
  ['ListOrSet<Email, Code>', [[MAIL], ['x']], [['long']]],
  ['Two<Email, Age>', [[MAIL], [1]], [['x'], [-1]]],
  ['Two<Email, Code>', [[MAIL], ['x']], [['long'], [MAIL, 'x']]],
  ['Two<Email, string>', [['long']], []],
  ['Two<Email | null, Age>', [[MAIL, null], [1]], [['x'], [-1]]],
  ['Nested<Email, Age>', [[[MAIL]], [[1]], null], [[['x']], [[-1]]]],
  ['Records<Email, Age>', [{ a: MAIL }, { a: 1 }], [{ a: 'x' }, { a: -1 }]],
  ['OrEmail<string>', ['x'], []],
  ['OrEmails<string>', [['x']], []],
  ['Contact<number>', [{ to: 1 }], [{ to: 'x' }]],
  ["Omit<Change<Email>, 'z'>", [{ kind: 'a' }], []],
  ['Tree<Email>', [MAIL, [[MAIL]]], ['x', [['x']]]],
  ['Emails', [[MAIL]], [['x']]],
  ['List<Email>', [[MAIL]], [['x']]],
  ['Email[] & Brand<Code>', [[MAIL]], [['x']]],
  ['string & Brand<Code>', ['long'], []],
  ['Readonly<Map<Code, Age>>', [{ a: 1 }], [{ a: -1 }, { long: 1 }]],
  ['Ages', [{ a: 1 }], [{ a: -1 }]],
  ['Ages[string]', [1], [-1]],
  ['Keyed', [{ a: 1, b: -1, c: -1 }], [{ a: -1, b: 1 }]],
  ["Keyed['b']", [-1], []],
  ['Partial<Keyed>', [{ b: -1 }], [{ a: -1 }]],
  ['Holder<Age>', [{ a: 1 }], [{ a: -1 }]],
  [
    "Record<'a', Age> & Record<'b', Email>",
    [{ a: 1, b: MAIL }],
    [
      { a: -1, b: MAIL },
      { a: 1, b: 'x' },
    ],
  ],
  ["Record<'a', Age> & Record<'b', number>", [{ a: 1, b: -1 }], [{ a: -1, b: 1 }]],
  ["(Record<'a', Age> | Err<Code>) & Record<'b', number>", [{ a: 1, b: -1 }], [{ a: -1, b: 1 }]],
  ["Record<'a', Age> & { a: number }", [{ a: 1 }], [{ a: -1 }]],
  ["Both<'a', Age>", [{ a: 1, b: -1 }], [{ a: -1, b: 1 }]],
  ["Simplify<Both<'a', Age>>", [{ a: 1, b: -1 }], [{ a: -1, b: 1 }]],
  ["Labels<Record<'a', Age>>", [{ a: -1 }], []],
  ["Pick<Record<string, Age>, 'a'>", [{ a: 1 }], [{ a: -1 }]],
  [
    "Ok<Email> & Record<'a', Age>",
    [{ ...ok(MAIL), a: 1 }],
    [
      { ...ok(MAIL), a: -1 },
      { ...ok('x'), a: 1 },
    ],
  ],
  [
    '[...Pair, Email]',
    [[1, 1, MAIL]],
    [
      [1, -1, MAIL],
      [1, 1, 'x'],
    ],
  ],
  [
    '[...Named<Email>, ...Age[]]',
    [[MAIL, -1, 1]],
    [
      ['x', 1],
      [MAIL, 1, -1],
    ],
  ],
  ['Append<[string, string]>', [['x', 'x', MAIL]], [['x', 'x', 'x']]],
  ['Parameters<Fn<Email>>', [[MAIL, 1]], [['x'], [MAIL, -1]]],
  ['Parameters<Fn<string>>', [['x', 1]], [['x', -1]]],
  ["Parameters<Store<Email>['find']>", [[MAIL]], [['x']]],
  ['Without<User>', [user], badUsers],
  ['Without<Without<User>>', [user], badUsers],
  ['Without<Ok<Email>>', [ok(MAIL)], [ok('x')]],
  ["{ [K in 'age' | 'mail']: User[K] }", [user], badUsers],
  ["{ [K in 'value']: Ok<Email>[K] }", [ok(MAIL)], [ok('x')]],
  ["{ [K in 'mail']: User[K] } & Record<'age', number>", [{ ...user, age: -1 }], [{ ...user, mail: 'x' }]],
  ['{ /** Age in years @minimum 0\n * Set by the user. */ a: number }', [{ a: 0 }], [{ a: -1 }]],
  ['{ /** Mail @format email\n * Never shown. */ a: string }', [{ a: MAIL }], [{ a: 'x' }]],
  ['{ /** Mail @format email. */ a: string }', [{ a: MAIL }], [{ a: 'x' }]],
  ['{ /** Age @minimum 0. */ a: number }', [{ a: 0 }], [{ a: -1 }]],
  ['{ /** Count @integer\n * Set by the user. */ a: number }', [{ a: 1 }], [{ a: 0.5 }]],
  ['{ /** Code @pattern abc\n * Set by the user. */ a: string }', [{ a: 'abc' }], [{ a: 'x' }]],
  ['{ /** No `@minimum` here, nor at me@minimum.org or in @format/x. */ a: number }', [{ a: -1 }], []],
  ['Either<Email[], Code[]>', [MAIL, 'x'], ['long']],
  ['Unwrap<Set<Email>[]>', [[MAIL]], [['x']]],
  ["Unwrap<Record<'a', Age>[]>", [{ a: 1 }], [{ a: -1 }]],
  ['Contact<string>', [{ to: 'x' }], []],
  ['Contact<Code>', [{ to: 'x' }, { to: MAIL }], [{ to: 'long' }]],
  ['Records<Email, Code>', [{ a: MAIL }, { a: 'x' }], [{ a: 'long' }]],
  ['Two<Email | null, Code>', [[MAIL, null], ['x']], [['x', null]]],
  ["{ [K in 'age' | 'count']: User[K][] }", [{ age: [1], count: [-1] }], [{ age: [-1], count: [] }]],
  ['Prefixed<User>', [{ u_age: 1, u_mail: MAIL, u_count: -1 }], [{ u_age: -1, u_mail: MAIL, u_count: 1 }]],
  ['Swapped', [{ age: -1, count: 1 }], [{ age: 1, count: -1 }]],
  ["Config['a' | 'b']", [1], [-1]],
  ["Omit<Config, 'c'>[keyof Omit<Config, 'c'>]", [1], [-1]],
  ['Config[keyof Config]', [-1], []],
  ['keyof Record<Email, 1>', [MAIL], ['x']],
  ['Override<User, { age: number }>', [{ ...user, age: -1 }], [{ ...user, mail: 'x' }]],
  ["Omit<User, 'age'> & { age: number }", [{ ...user, age: -1 }], [{ ...user, mail: 'x' }]],
  ['Widen<User>', [user], badUsers],
  ['Frozen<Some>', [['x']], [[]]],
  [
    'Frozen<Family>',
    [{ ages: [1], children: [{ ages: [1] }] }],
    [{ ages: [] }, { ages: [1], children: [{ ages: [-1] }] }],
  ],
  ['Picker<User>', [{ age: 1 }], [{ age: -1 }]],
  [
    'Linked<Age>',
    [{ value: 1, next: { value: null } }],
    [{ value: 1, next: { value: 1, next: { value: -1 } } }],
  ],
  ['Chained', [{ age: 1, next: { age: 1 } }], [{ age: 1, next: { age: -1 } }]],
  ["Pick<Short, 'to'>", [{ to: MAIL }], [{ to: 'x' }, { to: `a${MAIL}` }]],
  ["Short['old']", [MAIL], ['x']],
  ["Short['all']", [[MAIL]], [['x']]],
  ['Scores', [{ a: 9 }], [{ a: 10 }]],
  ['NoInfer<User>', [user], badUsers],
  [
    '{ a?: NoInfer<User>; b: NoInfer<{ n: Age }> & { c?: 1 } }',
    [{ a: user, b: { n: 1 } }],
    [{ b: { n: -1 } }],
  ],
  ['{ /** @format email */ to: Lowercase<Email> }', [{ to: MAIL }], [{ to: 'x' }]],
  ['Lowercase<Old>', ['x'], []],
  ['Unwrap<Old[]>', ['x'], []],
  ['Prefixed<{ a: Old }>', [{ u_a: 'x' }], []],
];

const codecs = [
  '[annotated]',
  '[inferred]',
  '[satisfying]',
  '[codecOf<Digits>()]',
  '[new Implementing<Digits>()]',
  'listed',
  '[...typed]',
];

const methods: Row[] = [
  [
    'tuple',
    [[MAIL, 1]],
    [
      ['x', 1],
      [MAIL, -1],
    ],
  ],
  ['named', [[MAIL, -1]], [['x', 1]]],
  ['open', [[MAIL, 1, 1]], [['x'], [MAIL, 1, -1]]],
  [
    'given',
    [['x', 1]],
    [
      ['long', 1],
      ['x', -1],
    ],
  ],
  ['borrowed', [[MAIL, 1]], [['x'], [MAIL, -1]]],
];

const COMMENT_MISTAKES: [string, RegExp][] = [
  ['{ /** Code @pattern abc? */ a: string }', /@pattern reads as a part of a sentence/],
  ['{ /** Has @minimum 0\n * when it is strict. */ a: number }', /@minimum reads as a part of a sentence/],
  ['{ /** Age (@minimum 0) */ a: number }', /@minimum reads as a part of a sentence/],
  ['{\n// @minimum 0\na: number }', /@minimum has no effect outside a doc comment/],
  ['{ /* @minimum 0 */ a: number }', /@minimum has no effect outside a doc comment/],
  ['{ a: number; /** @minimum 0 */\nb: number }', /@minimum has no effect after its declaration/],
];

const refused: [string, RegExp][] = [
  ['Lowercase<Email>', /cannot tell whether @format email \(declarations.ts:2\) holds of `Lowercase<Email>`/],
  ['{ /** @title To */ to: `${Email}` }', /cannot tell whether @format email .* holds of `to`/],
  ['[Age] extends [...unknown[], infer Last] ? Last : never', /cannot tell whether @minimum 0/],
  ['[number, ...Some]', /cannot tell whether @minItems 1/],
  ['{ /** Name @minimum 0. */ a: string }', /does not fit the type/],
  [
    "Pick<{ /** @minLength 1 */ a: number }, 'a'> & { /** @minLength 1 */ b: number }",
    /does not fit the type/,
  ],
  ...COMMENT_MISTAKES,
];

function expectToHold(rows: Row[], outcomes: unknown[]) {
  const taken = (values: unknown[], outcome) =>
    typeof outcome === 'string' ? outcome : JSON.stringify(values.filter((_, at) => outcome[at]));
  expect(
    rows.map(([check, good, bad], index) => `${check} ${taken([...good, ...bad], outcomes[index])}`),
  ).toEqual(rows.map(([check, good]) => `${check} ${JSON.stringify(good)}`));
}

test('constraints hold of their own values and of no others, or the build says where they cannot', () => {
  const call = (name: string) =>
    `(args: any) => dynamic_call<Pick<Api<[Code, Age]>, '${name}'>>().callDynamic({ ${name}() {} }, '${name}', args)`;
  const rows: Row[] = [
    ...types.map(([type, ...values]): Row => [`schema_of<${type}>().decode`, ...values]),
    ...methods.map(([name, ...values]): Row => [call(name), ...values]),
  ];
  const outcomes = outcomesOf(DECLARATIONS, [
    rows.map(([check, good, bad]) => [check, [...good, ...bad]] as const),
    ...alone(refused.map(([type]) => [`schema_of<${type}>().decode`, []])),
  ]);
  expectToHold(rows, outcomes);
  expect(outcomes.slice(rows.length)).toEqual(refused.map(([, message]) => expect.stringMatching(message)));
});

test("the constraints of a codec's wire type hold, and a codec for a mere alias is refused", () => {
  const rows: Row[] = [
    ...codecs.map((list): Row => [`schema_of<Id>({ with: ${list} }).decode`, ['12'], ['abc']]),
    ['schema_of<Id>({ with: [free] }).decode', ['abc'], []],
    ['schema_of<Pin>().decode', ['12'], ['abc']],
    [
      'schema_of<{ a: Branded; b: number }>({ with: [branded] }).decode',
      [{ a: '1', b: 1 }],
      [{ a: 1, b: 1 }],
    ],
    ['schema_of<Cents>({ with: [everyNumber] }).decode', ['1'], [1]],
  ];
  const mistakes = [
    ['schema_of<Id>({ with: [codecFrom((text: Digits) => new Id(text))] })', /cannot tell whether @pattern/],
    [
      'schema_of<{ a: Cents; b: number }>({ with: [cents] })',
      /`Cents` is just `number`[^]*Give the type a brand/,
    ],
    [
      'schema_of<Cents>({ with: [{ encode: (n: Cents) => `${n}`, decode: (text: string) => +text }] })',
      /`Cents` is just/,
    ],
    ['schema_of<Day>({ with: [day] })', /`Day` is just `Date`/],
  ] as const;
  const header = `${CODECS}
    function codecFrom<Wire>(decode: (wire: Wire) => Id): CustomCodec<Id, Wire> { return annotated as never; }
    type Cents = number;
    type Day = Date;
    type Branded = number & { brand: 'Cents' };
    const cents: CustomCodec<Cents, string> = { encode: String, decode: Number };
    const everyNumber: CustomCodec<number, string> = { encode: String, decode: Number };
    const branded: CustomCodec<Branded, string> = { encode: String, decode: (text) => +text as Branded };
    const day: CustomCodec<Day, number> = { encode: Number, decode: (time) => new Date(time) };`;
  const checks = [
    rows.map(([check, good, bad]) => [check, [...good, ...bad]] as const),
    ...alone(mistakes.map(([check]) => [check, []])),
  ];
  const outcomes = outcomesOf('', checks, { header });
  expectToHold(rows, outcomes);
  expect(outcomes.slice(rows.length)).toEqual(mistakes.map(([, message]) => expect.stringMatching(message)));
});

test('a constraint in the wrong comment is found on an alias and on a parameter, but not in a package', () => {
  const all = `[${COMMENT_MISTAKES.map(([type]) => type).join(', ')}]`;
  const project = new Project({
    'node_modules/theirs/index.d.ts': `export type Theirs = ${all};`,
    'quiet.ts': `import { schema_of, type_of } from 'dynkit/macro';
      type_of<${all}>({ codecs: true, validate: false });
      schema_of<import('theirs').Theirs>();`,
    'main.ts': `import { dynamic_call } from 'dynkit/macro';
      // @maximum 9
      type Digit = number;
      dynamic_call<{ add(a: Digit, /* @minimum 0 */ b: number): void }>();`,
  });
  expect(project.warnings('quiet.ts')).toBe('');
  expect(project.error()).toMatch(/@maximum has no effect[^]*@minimum has no effect/);
});
