// A tag that stands away from the declaration which the checker gives holds all the same, or stops the build.
import { alone, type Check, outcomesOf } from './outcomes';

const DECLARATIONS = '/** @minimum 1 */ type Port = number;';

const calling = (members: string, values: unknown[]): Check => [
  `(() => {
    class Shop { ${members} }
    return (args) => dynamic_call<Shop>().callDynamic(new Shop(), 'pay', args);
  })()`,
  values,
];

test("a constraint holds on an overload's implementation and on a setter's parameter", () => {
  const overloads = 'pay(cents: number): void; pay(code: string, note: string): void;';
  const args = [[1], [0], ['', '']];
  const checks: Check[] = [
    calling(`${overloads} pay(/** @minimum 1 */ first: number | string) {}`, args),
    calling(`${overloads} pay(first: Port | string) {}`, args),
    ['schema_of<{ get n(): number; set n(/** @minimum 1 */ n: number) }>().decode', [{ n: 1 }, { n: 0 }]],
  ];
  expect(outcomesOf(DECLARATIONS, [checks])).toEqual([
    [true, false, true],
    [true, false, true],
    [true, false],
  ]);
});

test('a tag in a mapped type or on a destructured name stops the build', () => {
  const mapped = (comment: string, value = 'number') => `{ ${comment}\n [K in 'a' | 'b']?: ${value} }`;
  const stops: [Check, RegExp][] = [
    [
      [`schema_of<${mapped('/** @minimum 1 */')}>()`, []],
      /@minimum has no effect in a mapped type[^]*write the members out/,
    ],
    [
      [`schema_of<{ inner: ${mapped('/** @skip */')} & { id: 1 } }>()`, []],
      /@skip has no effect in a mapped type/,
    ],
    [
      [`dynamic_proxy<${mapped('/** @role admin */', '() => void')}>()`, []],
      /@role has no effect in a mapped type/,
    ],
    [
      calling('pay({ /** @minimum 1 */ n }: { n: number }) {}', []),
      /on a destructured name[^]*that field in the parameter's type/,
    ],
    [
      calling('pay({ a: [{ /** @skip */ b }] }: { a: [{ b?: 1 }] }) {}', []),
      /@skip has no effect on a destructured name/,
    ],
  ];
  const described: Check = [`schema_of<${mapped('/** A count.\n@see Port */')}>().decode`, [{ a: 0 }]];
  expect(outcomesOf(DECLARATIONS, alone([described, ...stops.map(([check]) => check)]))).toEqual([
    [true],
    ...stops.map(([, message]) => expect.stringMatching(message)),
  ]);
});

test("a function's marks and tags follow it through a wrapper, and those of its type's alias count", () => {
  const header = `/** @skip */ function wipe() {}
    /** @mut @role admin */ function clear() {}
    function read() {}
    const same = <F extends () => void>(action: F, onError?: () => void): F => action;
    const other = (action: () => void) => (): void => action();
    const traced = (name: string, action: () => void) => async () => action();
    /** @role admin */ type Guarded = () => void;
    const api = {
      skipped: other(same(wipe, read)), kept: same(clear, read), changed: traced('clear', clear),
      beside: same(read, wipe), typed: read as Guarded, size: String(wipe).length,
    };
    const passing = (test) => (name) => { if (!test(name)) throw { issues: [] }; };
    const calls = dynamic_call<typeof api>();
    const { members } = dynamic_proxy<Omit<typeof api, 'typed'> & { typed: Guarded }>();`;
  const names = ['skipped', 'kept', 'changed', 'beside', 'typed', 'size'];
  const checks: Check[] = [
    ['passing((name) => members.some((one) => one.name === name))', names],
    ["passing((name) => calls.method(name)?.selfType === 'mut')", names],
    ['passing((name) => members.some((one) => one.name === name && one.tags.role))', names],
  ];
  expect(outcomesOf('', [checks], { header })).toEqual([
    [false, true, true, true, true, true],
    [false, true, true, false, false, false],
    [false, true, true, false, true, false],
  ]);
});

test('a @skip function that a call may only use stops the build, unless the member says what it means', () => {
  const header = `/** @skip */ function log(text: string) {}
    const make = (helper: (text: string) => void) => (count: number) => count + 1;
    const retry = (action: () => void, helper: (text: string) => void) => (count: number) => count;`;
  const reaches = (member: string): Check => [
    `(() => {
      class Api { ${member}; other() {} }
      return (name) => { if (!dynamic_call<Api>().method(name)) throw { issues: [] }; };
    })()`,
    ['add'],
  ];
  const members = [
    'add: (count: number) => number = make(log)',
    'add = retry(() => {}, log)',
    '/** @skip */ add = make(log)',
  ];
  expect(outcomesOf('', [members.map(reaches), [reaches('add = make(log)')]], { header })).toEqual([
    [true],
    [true],
    [false],
    expect.stringMatching(
      /may wrap `log` or only use it, so @skip cannot follow[^]*write \/\*\* @skip \*\/ here too/,
    ),
  ]);
});

test('a member that comes from one base has the tags that another gives it', () => {
  const header = `interface Tagged {
      /** @minimum 1 */ size: number; /** @skip */ hash?: string;
      /** @mut @role admin */ pay(/** @minimum 1 */ cents: number): void;
    }
    class Plain { size = 1; hash?: string; pay(cents: number): void {} }
    interface Both extends Plain, Tagged {}
    class Implementing extends Plain implements Tagged {}
    class Further extends Implementing {}
    interface Merged { size: number; hash?: string; pay(cents: number): void }
    interface Merged extends Tagged {}
    interface Shed extends Plain, Omit<Tagged, 'hash' | 'size' | 'pay'> {}
    const passing = (test) => () => { if (!test()) throw { issues: [] }; };`;
  const checksOf = (type: string): Check[] => [
    [`schema_of<Pick<${type}, 'size'>>().decode`, [{ size: 0 }]],
    [`passing(() => schema_of<Pick<${type}, 'hash'>>().encode({ hash: 'x' }).hash)`, [0]],
    [`passing(() => dynamic_call<${type}>().method('pay').selfType === 'ref')`, [0]],
    [`passing(() => !dynamic_proxy<${type}>().members.some(({ tags }) => tags.role))`, [0]],
    [`(args) => dynamic_call<${type}>().callDynamicMut(new Plain(), 'pay', args)`, [[0]]],
  ];
  const types = ['Both', 'Implementing', 'Further', 'Merged', 'Shed'];
  const outcomes = outcomesOf('', [types.flatMap(checksOf)], { header }).flat();
  expect(types.map((type, at) => [type, outcomes.slice(at * 5, at * 5 + 5)])).toEqual(
    types.map((type) => [type, Array(5).fill(type === 'Shed')]),
  );
});

test("a constraint holds on a JSDoc typedef, and stops the build among its properties or in a macro's type argument", () => {
  const files = {
    'tsconfig.json': { compilerOptions: { strict: true, allowJs: true, lib: ['es5'] } },
    'types.js': `/**\n * @typedef {number} Count\n * @minimum 1\n */
      /**\n * @typedef {object} Box\n * @property {number} size @minimum 1\n */
      /** @minimum 1 */\n/** @typedef {number} Above */\n/** @typedef {number} Free */\nexport {};`,
  };
  const named = ['Count', 'Above', 'Free', 'Box'].map((name) => `import('./types').${name}`);
  const types = [...named, 'Array</** @minimum 1 */ number>'];
  const checks = types.map((type): Check => [`schema_of<${type}>().decode`, [0, 1]]);
  expect(outcomesOf('', alone(checks), { files })).toEqual([
    [false, true],
    [false, true],
    [true, true],
    expect.stringMatching(
      /@minimum has no effect in a comment that declares several things[^]*a comment of its own/,
    ),
    expect.stringMatching(/@minimum has no effect in a type argument[^]*before a type alias/),
  ]);
});

describe('a name that is imported as one thing and declared as another', () => {
  const files = {
    'values.ts': 'export const Age = 1, Person = 2, Key = 3;',
    'types.ts': `/** @minimum 1 */ export type port = number;
      export interface Limits { /** @minimum 1 */ low: number; /** @maximum 0 */ high: number }`,
    'both.ts': `import { Age, Person } from './values';
      /** @minimum 1 */ type Age = number;
      interface Person { /** @minimum 1 */ age: number }
      export { Age, Person };`,
    'exported.ts':
      "import { Age } from './values';\n/** @minimum 1 */ export type Age = number; export type Ages = Age[];",
    'value-here.ts': `import type { port } from './types';
      const port = 8080;
      export { port };`,
    'low.ts':
      "import { Key } from './values'; import type { Limits } from './types'; type Key = 'low'; export type Limit = Limits[Key];",
    'high.ts':
      "import { Key } from './values'; import type { Limits } from './types'; type Key = 'high'; export type Limit = Limits[Key];",
  };
  const decoding = (type, values = [0, 1]): Check => [`schema_of<${type}>().decode`, values];

  test('keeps the tags of its type, in that file and wherever it is exported to', () => {
    const header = "import type { Age } from './values';\n/** @minimum 1 */ type Age = number;";
    const checks = [
      ...['Age', "import('./both').Age", "import('./exported').Age", "import('./value-here').port"].map(
        (type) => decoding(type),
      ),
      decoding("import('./exported').Ages", [[0], [1]]),
      decoding("Partial<import('./both').Person>", [{ age: 0 }, { age: 1 }]),
    ];
    expect(outcomesOf('', [checks], { files, header })).toEqual(checks.map(() => [false, true]));
  });

  test('means in each file what that file declares', () => {
    const checks = ['low', 'high'].map((file) => decoding(`import('./${file}').Limit`));
    expect(outcomesOf('', [checks], { files })).toEqual([
      [false, true],
      [true, false],
    ]);
  });
});

describe('a tag on a re-export', () => {
  const origin = 'export type Port = number; export const RETRIES = 3; export function wipe(): void {}';
  const PORT = "schema_of<import('./barrel').Port>().decode";
  const CALLS = "dynamic_call<typeof import('./barrel')>()";
  const outcomeOf = (check, files) =>
    outcomesOf('', alone([[check, []]]), {
      files: {
        'tsconfig.json': { compilerOptions: { lib: ['es5'], allowJs: true } },
        'origin.ts': origin,
        ...files,
      },
    })[0];
  const passing = (inner) => ({ 'inner.ts': inner, 'barrel.ts': "export * from './inner';" });

  test.each([
    "/** @minimum 1 */\nexport type { Port } from './origin';",
    "export {\n  /** @minimum 1 */ type Port,\n} from './origin';",
    "export type { Port } from './origin'; // @minimum 1",
    "import * as all from './origin';\n/** @minimum 1 */ export import Port = all.Port;",
    "/** @minimum 1 */ export * from './origin';",
  ])('stops the build, since it would not hold: %s', (inner) => {
    expect(outcomeOf(PORT, passing(inner))).toMatch(
      /@minimum has no effect on a re-export[^]*the original declaration/,
    );
  });

  test.each([
    [{ 'barrel.ts': "import { wipe } from './origin';\n/** @skip */\nexport { wipe };" }, 'on a re-export'],
    [{ 'barrel.js': "/** @skip */ export { wipe } from './origin';" }, 'on a re-export'],
    [
      {
        'inner.ts': 'function wipe(): void {}\n/** @skip */ export default wipe;',
        'barrel.ts': "export { default as wipe } from './inner';",
      },
      'on a re-export',
    ],
    [{ 'barrel.ts': "/** @mut */ export { wipe } from './origin';" }, 'on a re-export'],
    [{ 'barrel.ts': "export {\n  wipe, // @skip\n} from './origin';" }, '@skip has no effect'],
    [{ 'barrel.ts': "/** @sikp */ export { wipe } from './origin';" }, 'the mark is spelt @skip'],
  ])('so does a mark: %j', (files, words) => {
    expect(outcomeOf(CALLS, files)).toContain(words);
  });

  test('a note, a path, disused code or a name that no macro uses does not', () => {
    const barrel = `/** @format */
      /** @deprecated Use \`@minimum\`. */
      // @shared/types
      // @ts-ignore
      // @todo split this up
      // /** @minimum 1 */
      // export type Old = number;
      export type { Port } from './origin';
      /** @default 3 */
      export { RETRIES } from './origin';`;
    const files = { 'origin.ts': origin, 'barrel.ts': barrel };
    const header = "import type { Port } from './barrel';";
    expect(outcomesOf('', [[['schema_of<Port>().decode', [0]]]], { files, header })).toEqual([[true]]);
  });
});

test('the nearest base wins a tag, though the class has several', () => {
  const header = `interface Named { name: string }
    class Far { /** @role admin */ list() {} }
    class Near extends Far { /** @role clerk */ list() {} }
    class Shop extends Near implements Named { name = ''; list() {} }
    const { tags } = dynamic_proxy<Shop>().members.find(({ name }) => name === 'list');`;
  const check: Check = ['(role) => { if (tags.role !== role) throw { issues: [] }; }', ['clerk']];
  expect(outcomesOf('', [[check]], { header })).toEqual([[true]]);
});

test('a constraint holds on branded and numeric keys, a narrowed union, and a field that is picked from', () => {
  const header = `/** @minLength 2 */ type Id = string & { __brand: 'Id' };
    type Event = { kind: 'refund'; cents: number } | { kind: 'pay'; /** @minimum 1 */ cents: number };
    const fields = { /** @minimum 1 */ age: { output: 0 } };
    type Output<Fields extends Record<string, { output: unknown }>> = { [K in keyof Fields]: Fields[K]['output'] };`;
  const checks: Check[] = [
    ['schema_of<Record<Id, number>>().decode', [{ ab: 1 }, { a: 1 }]],
    ['schema_of<Record<Port, string>>().decode', [{ 1: '' }, { 0: '' }]],
    ["schema_of<Event & { kind: 'pay' }>().decode", [1, 0].map((cents) => ({ kind: 'pay', cents }))],
    ["schema_of<(Event & { kind: 'pay' })['cents']>().decode", [1, 0]],
    ['schema_of<Output<typeof fields>>().decode', [{ age: 1 }, { age: 0 }]],
  ];
  expect(outcomesOf(DECLARATIONS, [checks], { header })).toEqual(checks.map(() => [true, false]));
});

test('a @skip that an inferred or a made-over type would lose stops the build', () => {
  const header = `interface Account { name: string; /** @skip */ hash?: string }
    declare const accounts: Map<number, Account>;
    declare function table<Columns>(...parts: Columns[]): { [K in keyof Columns & string]?: Stored<Columns[K]> };
    type Stored<Column> = Column extends { sample: infer Sample } ? Sample : never;`;
  const columns = "const row = table({ /** @skip */ hash: { sample: '' } }); return schema_of<typeof row>();";
  const checks: Check[] = [
    calling('pay(id: number) { return accounts.get(id) ?? {}; }', []),
    [`(() => { ${columns} })()`, []],
  ];
  expect(outcomesOf('', alone(checks), { header })).toEqual([
    expect.stringMatching(/@skip on `hash` would not hold in the result of `pay`[^]*Write that type out/),
    expect.stringMatching(/A mapped type makes `hash` anew, and @skip cannot follow it[^]*Omit/),
  ]);
});

test('a new value has no constraint, in generic code and in a parameter that is assigned to', () => {
  const header = `interface Server { name: string; port: Port; load: number }
    const ok = <T,>(data: T) => ({ data, code: 0 });
    const servers: Server[] = [{ name: '', port: 1, load: 0 }];`;
  const checks = [
    'pay() { return ok(servers); }',
    'pay() { return servers.map(({ load }) => load); }',
    'pay() { return Promise.resolve(servers).then((all) => all.length - 1); }',
    'pay(/** @minimum 1 */ left: number) { left -= 1; return { left }; }',
  ].map((member) => calling(member, [[1]]));
  expect(outcomesOf(DECLARATIONS, [checks], { header })).toEqual(checks.map(() => [true]));
});

test('a namespace that a barrel exports is a group', () => {
  const files = {
    'shop.ts': 'export function pay(/** @minimum 1 */ cents: number): void {}',
    'barrel.ts': "export * as shop from './shop';",
  };
  const calls = "dynamic_call<typeof import('./barrel')>({ nested: true })";
  const check: Check = [
    `(args) => ${calls}.callDynamic({ shop: { pay() {} } }, 'shop.pay', args)`,
    [[1], [0]],
  ];
  expect(outcomesOf('', [[check]], { files })).toEqual([[true, false]]);
});
