import { nodeRequire, Project } from '../support/project';

const IMPORT =
  "import { clone_dyn, dyn_inventory, dyn_trait, dynamic_call, dynamic_proxy, type_of } from 'dynkit/macro';\n";

// The cases share one project, since opening one is what takes time.
const project = new Project({
  'node_modules/bank/package.json': { name: 'bank' },
  'node_modules/bank/index.d.ts': `interface Base { /** @mut */ wipe(): void }
    export interface Bank extends Base { /** Never @skip the audit. */ pay(): void; /** Wipes. */ wipe(): void }`,
});
let runs = 0;

/** What `result` evaluates to after `source`, as JSON would carry it. A warning fails the test. */
function run(source, result) {
  project.write({ 'main.ts': `${IMPORT}${source}\nexport const json = JSON.stringify(${result});` });
  const output = `out/${runs++}.js`;
  project.write({ [output]: project.transform('main.ts', { options: { warnings: 'error' } }).code });
  return JSON.parse(nodeRequire(project.path(output)).json);
}

function errorOf(source) {
  project.write({ 'main.ts': IMPORT + source });
  return project.error();
}

describe('a @skip field is left out', () => {
  const ACCOUNT = 'interface Account { id: number; /** @skip */ hash?: string }\n';
  const bothWays = (declaration) =>
    run(
      `${ACCOUNT}${declaration}\nconst row = type_of<Row>({ codecs: true, schemas: true }); const full = { id: 1, hash: 'x' };`,
      "[row.encode(full), row.decode(full), 'hash' in row.schema.properties]",
    );

  test.each([
    'class Row implements Account { id = 0; hash?: string }',
    'class Row implements Account { constructor(public id: number, public hash?: string) {} }',
    'class Base implements Account { id = 0; hash?: string } class Row extends Base { override hash?: "x" }',
    'const Class = class implements Account { id = 0; hash?: string }; type Row = InstanceType<typeof Class>;',
    'class Row implements Account { id = 0; /** A digest. */ hash?: string }',
    'interface Row extends Account { hash?: "x" }',
    'interface Row extends Partial<Readonly<Account>> { hash?: "x" }',
    'interface Other { /** A digest. */ hash?: string } type Row = Other & Account;',
    'class Plain implements Account { id = 0; hash?: string } type Row = Pick<Plain, "id" | "hash">;',
    'type Row = { [K in "id" | "hash"]?: Account[K] };',
    'type Without<T, X> = { [K in Exclude<keyof T, X>]?: T[K] | null }; interface Row extends Without<Account, "x"> {}',
    'interface Row { id: number; /** @skip */ digest?: Account["hash"] }',
    'declare const account: Account; const spread = () => ({ ...account }); type Row = ReturnType<typeof spread>;',
  ])('of %s', (declaration) => {
    expect(bothWays(declaration)).toEqual([{ id: 1 }, { id: 1 }, false]);
  });

  test('but not of a type that only shares its name', () => {
    const source = `${ACCOUNT}const row = type_of<Record<'hash', Account>>({ codecs: true });`;
    expect(run(source, "row.encode({ hash: { id: 1, hash: 'x' } })")).toEqual({ hash: { id: 1 } });
  });

  test('or the build stops, where a field of another name has its type', () => {
    expect(errorOf(`${ACCOUNT}type_of<{ digest?: Account['hash'] }>({ codecs: true });`)).toContain(
      '`digest` has the type of `hash`, and @skip cannot follow it',
    );
  });

  test.each([
    'interface Row { id: Account["id"]; hash?: Account["hash"] }',
    'interface Row { id: number; hash?: NonNullable<Account["hash"]> | null }',
    'type Hash = Account["hash"]; interface Row { id: number; hash?: Hash }',
  ])('or the build stops, where it may be meant for sending: %s', (declaration) => {
    expect(errorOf(`${ACCOUNT}${declaration}\ntype_of<Row>({ codecs: true });`)).toContain(
      '`hash` has the type of `hash`, and @skip cannot follow it',
    );
  });

  test('or the build stops, where it has become required', () => {
    const source = `${ACCOUNT}class Row implements Account { id = 0; hash = '' }\ntype_of<Row>({ codecs: true });`;
    expect(errorOf(source)).toContain(
      'the @skip member `hash`, which can be left out only if it is optional',
    );
  });
});

test.each([
  ['/** Never @skip the audit. */ a(): void;', '@skip could be a tag, or a part of the sentence.'],
  [
    '/** @audit big orders @role admin */ a(): void;',
    '@role could be a tag, or a part of the text of @audit.',
  ],
  ['// @skip\na(): void;', '@skip has no effect outside a doc comment.'],
  ['/** @Skip */ a(): void;', 'the mark is spelt @skip'],
  ['a(): void; /** @skip */\nb(): void;', '@skip has no effect after its declaration.'],
  ['a(): void; // @mut\r\nb(): void;', '@mut has no effect after its declaration.'],
  ['a(): void /** @skip */;', '@skip has no effect after its declaration.'],
  ['a(): void\n/** @consumes */', '@consumes has no effect after its declaration.'],
  ['a(): void; /** @role admin */\nb(): void;', '@role has no effect after its declaration.'],
  ['a: /** @skip */ () => void;', '@skip has no effect inside a type.'],
])('the member %j stops the build', (body, problem) => {
  expect(errorOf(`interface Api {\n${body}\n}\ndynamic_proxy<Api>();`)).toContain(problem);
});

describe('a @skip parameter', () => {
  const API = `interface Api {
      remove(id: string, /** @skip */ who?: { isAdmin: boolean }): string;
      move(id: string, /** @skip */ signal?: () => void, to?: number, /** @skip */ ...more: symbol[]): string;
    }
    const echo = (...args: unknown[]) => JSON.stringify(args);
    const api = { remove: echo, move: echo };\n`;

  test.each([
    'type Served = Api;',
    'type Served = { [K in keyof Api]: (...args: Parameters<Api[K]>) => string };',
    `class Served implements Api {
      remove(id: string, user?: { isAdmin: boolean }) { return id; }
      move = (id: string, signal?: () => void, to?: number, ...more: symbol[]) => id;
    }`,
  ])('is never filled from JSON: %s', (declaration) => {
    const result = `[
      calls.callDynamic(api, 'remove', ['a', { isAdmin: true }]),
      calls.callDynamic(api, 'remove', { id: 'a', who: { isAdmin: true }, user: { isAdmin: true } }),
      calls.callDynamic(api, 'move', ['a', 'stop', 2, 'more']),
      calls.callDynamic(api, 'move', { id: 'a', signal: 1 }),
      calls.methods().map(({ paramNames, paramsSchema }) => [paramNames, Object.keys(paramsSchema.properties)]),
    ]`;
    expect(
      run(`${API}${declaration}\nconst calls = dynamic_call<Served>({ schemas: true });`, result),
    ).toEqual([
      '["a"]',
      '["a"]',
      '["a",null,2]',
      '["a"]',
      [
        [['id'], ['id']],
        [
          ['id', 'to'],
          ['id', 'to'],
        ],
      ],
    ]);
  });

  test('is never sent by a client, and keeps the positions after it', () => {
    const source = `${API}const calls = dynamic_call<Api>();
      const sent: unknown[] = [];
      const client = new (dynamic_proxy<import('dynkit').Remote<Api>>({ codecs: true }))((call) => {
        const args = call.argValues.map((value, index) => call.getArgType(index).encode(value));
        sent.push(args, calls.callDynamic(api, call.funcName, args));
        return '';
      });
      client.remove('a', { isAdmin: true });
      client.move('a', () => {}, 2);`;
    expect(run(source, 'sent')).toEqual([['a', null], '["a"]', ['a', null, 2], '["a",null,2]']);
  });

  test('is not filled through the tuple of its parameters', () => {
    const source = `${API}const args = type_of<Parameters<Api['remove']>>({ codecs: true });`;
    expect(run(source, "args.encode(['a', { isAdmin: true }])")).toEqual(['a', null]);
  });

  test.each([
    'remove(id: string, /** @skip */ who: boolean): void;',
    'remove(id: string, /* @skip */ who?: boolean): void;',
    'remove(id: string, who?: boolean /** @skip */): void;',
    'remove(\nwho?: boolean, // @skip\nid?: string,\n): void;',
  ])('%j stops the build where JSON carries the call', (member) => {
    const api = `interface Api {\n${member}\n}\n`;
    expect(errorOf(`${api}dynamic_call<Api>();`)).toMatch(
      /@skip has no effect|@skip, so JSON never fills it, but it is required/,
    );
    expect(run(`${api}const proxy = new (dynamic_proxy<Api>())(() => 1);`, 'proxy.remove()')).toBe(1);
  });
});

describe('an override', () => {
  const selfTypes = (source) =>
    run(
      `${source}\nconst calls = dynamic_call<Impl, typeof Impl>();`,
      'calls.methods().map((one) => one.selfType)',
    );

  test.each([
    ['mut', ['mut']],
    ['consumes', ['value']],
    ['skip', []],
  ])('with a doc comment of its own inherits @%s', (mark, expected) => {
    const source = `interface Base { /** @${mark} */ wipe(): void } class Impl implements Base { /** Wipes all. */ wipe() {} }`;
    expect(selfTypes(source)).toEqual(expected);
  });

  test('inherits a mark from further up, past the comment of another base', () => {
    const source = `interface Base { /** @mut */ wipe(): void }
      interface Middle extends Base { wipe(): void }
      interface Other { /** Wipes all. */ wipe(): void }
      class Impl implements Middle, Other { wipe() {} }`;
    expect(selfTypes(source)).toEqual(['mut']);
  });

  test('has the strongest of its own marks and those that it inherits', () => {
    const source = `interface Base { /** @consumes */ a(): void; /** @mut */ b(): void; /** @mut */ c(): void }
      class Impl implements Base { /** Does. @mut */ a() {} /** @consumes */ b() {} /** @skip */ c() {} }`;
    expect(selfTypes(source)).toEqual(['value', 'value']);
  });

  test.each([
    'const api = { wipe() {}, set(n) {} } satisfies Api;',
    'const api = ({ wipe() {}, set: (n) => {} } as const) satisfies Api;',
    '/** @skip */ function wipe() {}\n/** @mut */ const set = () => {}; const api = { wipe, set };',
    'const other: Api = { wipe() {}, set() {} }; const api = { wipe: other.wipe.bind(other), set: other.set };',
  ])('in an object literal keeps its marks: %s', (declaration) => {
    const source = `interface Api { /** @skip */ wipe(): void; /** @mut */ set(n: number): void }
      function methods() {\n${declaration}\nreturn dynamic_call<typeof api>().methods(); }`;
    expect(run(source, 'methods().map(({ name, selfType }) => [name, selfType])')).toEqual([['set', 'mut']]);
  });

  test('of a static method keeps its mark', () => {
    const source =
      'class Base { /** @skip */ static wipe() {} } class Impl extends Base { static wipe() {} }';
    expect(selfTypes(source)).toEqual([]);
  });

  test("inherits the program's own tags, but not the prose of a comment that it replaces", () => {
    const source = `interface Base { /** Wipes. @role admin @audit all\n@deprecated Use v2. */ wipe(): void }
      class Impl implements Base { /** Wipes all. @audit none */ wipe() {} }
      const [{ description, tags }] = dynamic_call<Impl>().methods();`;
    expect(run(source, '[description, tags]')).toEqual(['Wipes all.', { audit: 'none', role: 'admin' }]);
  });
});

test('a member that has the type of a marked function has its marks and tags', () => {
  const source = `interface Base { /** @skip */ wipe(): void; /** @mut @role admin */ set: (n: number) => void }
    class Store implements Base { wipe() {} set = (n: number) => {} }
    /** @skip */ function drop() {}
    type Wipe = Base['wipe'];
    type Plain = () => void;
    interface Api<T extends { wipe(): void }> {
      f: T['wipe']; a: Base['wipe']; b?: Store['wipe']; c: typeof drop; d: Wipe; e: { /** @skip */ (): void };
      put: Store['set']; end: { /** @consumes */ (): void }; get: Plain;
    }
    const store = new Store();
    const named = { clear: store.wipe };`;
  const listed = (type) =>
    `dynamic_call<${type}>().methods().map((one) => [one.name, one.selfType, one.tags])`;
  expect(run(source, `[${listed('Api<Store>')}, ${listed('typeof named')}]`)).toEqual([
    [
      ['put', 'mut', { mut: '', role: 'admin' }],
      ['end', 'value', { consumes: '' }],
      ['get', 'ref', {}],
    ],
    [],
  ]);
});

test.each([
  ['enum Role { User, /** @skip */ Admin } type_of<Role>({ codecs: true });', 'skip'],
  ['enum Role { User, /** @skip */ Admin } type_of<{ role?: Role }>({ codecs: true });', 'skip'],
  ['enum Can { Read = 1 << 0, /** @skip */ Write = 1 << 1 } type_of<Can>({ codecs: true });', 'skip'],
  ['/** @skip */ type Secret = string; type_of<{ secret?: Secret | null }>({ codecs: true });', 'skip'],
  ['/** @mut */ type Wipe = () => void; dynamic_call<{ wipe: Wipe }>();', 'mut'],
  ['/** @mut */ interface Api { run(): void } dynamic_call<Api>();', 'mut'],
  ['interface Api { run(/** @mut */ id: string): void } dynamic_call<Api>();', 'mut'],
  ['interface Api { run(/** @shared */ log: object): void } dynamic_call<Api>();', 'shared'],
  ['interface Bag { /** @skip */ [key: string]: number } type_of<Bag>({ codecs: true });', 'skip'],
  ['/** @skip */ type Secret = { key: string }; type_of<{ secret?: Secret }>({ codecs: true });', 'skip'],
])('a mark in the wrong place is an error: %s', (source, mark) => {
  expect(errorOf(source)).toContain(`@${mark} has no effect here.`);
});

test('@shared in the middle of a sentence is an error', () => {
  const source = '@clone_dyn class Page { /** Never @shared between pages. */ links = []; }';
  expect(errorOf(source)).toContain('@shared could be a tag');
});

test('no macro asks an object for a @skip member', () => {
  const source = `interface Tool { run(): number; /** @skip */ debug(): void; /** @skip */ log: string[] }
    const tool = { run: () => 1 } as Tool;
    const Tools = dyn_inventory<Tool>();
    Tools.register({}, () => tool);`;
  const result =
    '[new (dyn_trait<Tool>())(tool), Tools.collect().plugins[0].handle, clone_dyn<Tool>()(tool)].map((one) => one.run())';
  expect(run(source, result)).toEqual([1, 1, 1]);
});

test("an installed package's prose stays prose, and its marks are inherited", () => {
  const methods =
    "dynamic_call<import('bank').Bank>().methods().map(({ name, selfType }) => [name, selfType]).sort()";
  expect(run('', methods)).toEqual([
    ['pay', 'ref'],
    ['wipe', 'mut'],
  ]);
});
