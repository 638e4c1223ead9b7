import { buildError, Project } from '../support/project';

const IMPORT =
  "import { clone_dyn, dyn_inventory, dyn_trait, dynamic_call, dynamic_proxy, type_of } from 'dynkit/macro';\n";

/** What `result` evaluates to after `source`, and the first line of each warning. */
function run(source, result, files = {}) {
  const project = new Project({
    'main.ts': `${IMPORT}${source}\nconsole.log(JSON.stringify(${result}));`,
    ...files,
  });
  return { value: project.run({ options: { warnings: 'off' } }), warnings: headlines(project.warnings()) };
}

const headlines = (text) => [...text.matchAll(/^[a-z_]+: (.*)/gm)].map(([, line]) => line);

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
    'interface Row extends Account { hash?: "x" }',
    'interface Row extends Partial<Readonly<Account>> { hash?: "x" }',
    'interface Other { /** A digest. */ hash?: string } type Row = Other & Account;',
    'class Plain implements Account { id = 0; hash?: string } type Row = Pick<Plain, "id" | "hash">;',
    'type Row = { [K in "id" | "hash"]?: Account[K] };',
    'type Without<T, X> = { [K in Exclude<keyof T, X>]?: T[K] | null }; interface Row extends Without<Account, "x"> {}',
    'declare const account: Account; const spread = () => ({ ...account }); type Row = ReturnType<typeof spread>;',
  ])('of %s', (declaration) => {
    expect(bothWays(declaration)).toEqual({ value: [{ id: 1 }, { id: 1 }, false], warnings: [] });
  });

  test('under a doc comment of its own, with a warning', () => {
    expect(bothWays('class Row implements Account { id = 0; /** A digest. */ hash?: string }')).toEqual({
      value: [{ id: 1 }, { id: 1 }, false],
      warnings: [
        '`Account.hash` is marked @skip. The mark holds here too, though this doc comment does not show it.',
      ],
    });
  });

  test('but not of a type that only shares its name', () => {
    const source = `${ACCOUNT}const row = type_of<Record<'hash', Account>>({ codecs: true });`;
    expect(run(source, "row.encode({ hash: { id: 1, hash: 'x' } })").value).toEqual({ hash: { id: 1 } });
  });

  test('or the build stops, where it has become required', () => {
    const source = `${ACCOUNT}class Row implements Account { id = 0; hash = '' }\ntype_of<Row>({ codecs: true });`;
    expect(buildError(IMPORT + source)).toContain(
      'the @skip member `hash`, which can be left out only if it is optional',
    );
  });

  test('or the build warns, where a mapped type renames it', () => {
    const source = `${ACCOUNT}type Loud<T> = { [K in keyof T & string as Uppercase<K>]: T[K] };
      type_of<Loud<Account>>({ codecs: true }); type_of<Loud<Omit<Account, 'hash'>>>({ codecs: true });`;
    expect(run(source, '0').warnings).toEqual([
      'A mapped type renames `hash`, and @skip does not follow it to its new name.',
    ]);
  });
});

describe('wherever a mark stands in its comment', () => {
  const service = (comment) =>
    `interface Api {\n${comment}\npay(): void }\nconst { methods } = dynamic_call<Api>();`;
  const read = (comment) => {
    const { value, warnings } = run(service(comment), 'methods().length === 0');
    return { isSkipped: value, warnings };
  };

  test.each([
    '/** @skip */',
    '/** Pays. @skip */',
    '/** Pays (slowly.) @mut @skip */',
    '/** @skip because it is internal */',
    '/**\n * Pays\n * @skip\n */',
    '/**\n * @param amount in cents\n * @skip\n */',
    '/** Installs @acme/cli and runs it. @skip */',
  ])('%j counts', (comment) => expect(read(comment)).toEqual({ isSkipped: true, warnings: [] }));

  test.each([
    '/** Callers must never @skip the audit. */',
    '/** Do not @skip. */',
    '/** Callers must never @skip */',
    '/** Pays. @skip is not allowed here. */',
    '/**\n * Callers must never\n * @skip the audit.\n */',
    '/**\n * Mark it so:\n * ```\n * @skip\n * ```\n */',
  ])('%j counts, with a warning', (comment) => {
    expect(read(comment)).toEqual({
      isSkipped: true,
      warnings: [expect.stringContaining('and counts as a mark.')],
    });
  });

  test.each([
    '/** Old. @deprecated Use v2. @skip */',
    '/** @mut @deprecated Use v2 @skip */',
    '/**\n * @deprecated Use\n * v2 @skip\n */',
    '/** Old. @role admin. @skip */',
    '/** Old. @deprecated @skip @since 2 */',
    '/** Old. @deprecated Use v2. @Skip */',
  ])('%j stops the build', (comment) => {
    expect(buildError(IMPORT + service(comment))).toMatch(/^dynamic_call: @skip has no effect/i);
  });

  test.each([
    '/** @role admin @skip */',
    '/** @deprecated Use v2. @skip @since 2 */',
    '/** @deprecated Use v2. @skip. */',
    '/** Old.@skip */',
  ])('%j does not count, with a warning', (comment) => {
    expect(read(comment)).toEqual({
      isSkipped: false,
      warnings: [expect.stringContaining('@skip has no effect')],
    });
  });

  test.each([
    '/** Never `@skip` it. */',
    '/** Mail a@skip.example, or see {@link skip}. */',
    '/** @skipped */',
  ])('%j is no mark', (comment) => expect(read(comment)).toEqual({ isSkipped: false, warnings: [] }));
});

test.each([
  ['Installs @acme/cli and runs it.', {}],
  ['Installs\n@types/node first', {}],
  ['Ask @ada about it.', { ada: 'about it.' }],
])('the description %j is kept whole', (description, tags) => {
  const source = `interface Api { /** ${description} */ run(): void }\nconst [info] = dynamic_call<Api>().methods();`;
  expect(run(source, '[info.description, info.tags]').value).toEqual([description, tags]);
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
    ).toEqual({
      value: [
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
      ],
      warnings: [],
    });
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
    expect(run(source, 'sent').value).toEqual([['a', null], '["a"]', ['a', null, 2], '["a",null,2]']);
  });

  test('is not filled through the tuple of its parameters', () => {
    const source = `${API}const args = type_of<Parameters<Api['remove']>>({ codecs: true });`;
    expect(run(source, "args.encode(['a', { isAdmin: true }])").value).toEqual(['a', null]);
  });

  test.each([
    'remove(id: string, /** @skip */ who: boolean): void;',
    'remove(id: string, /* @skip */ who?: boolean): void;',
    'remove(id: string, who?: boolean /** @skip */): void;',
    'remove(\nwho?: boolean, // @skip\nid?: string,\n): void;',
  ])('%j stops the build where JSON carries the call', (member) => {
    const api = `${IMPORT}interface Api {\n${member}\n}\n`;
    expect(buildError(`${api}dynamic_call<Api>();`)).toMatchSnapshot();
    expect(
      run(`${api.slice(IMPORT.length)}const proxy = new (dynamic_proxy<Api>())(() => 1);`, 'proxy.remove()')
        .value,
    ).toBe(1);
  });
});

describe('an override', () => {
  const selfTypes = (source) =>
    run(
      `${source}\nconst calls = dynamic_call<Impl, typeof Impl>();`,
      'calls.methods().map((one) => one.selfType)',
    );
  const dropped = (mark, member = 'Base.wipe') =>
    `\`${member}\` is marked @${mark}. This doc comment replaces that one, so the mark does not hold here.`;

  test.each(['mut', 'consumes', 'skip'])('with a doc comment drops @%s, with a warning', (mark) => {
    const source = `interface Base { /** @${mark} */ wipe(): void } class Impl implements Base { /** Wipes all. */ wipe() {} }`;
    expect(selfTypes(source)).toEqual({ value: ['ref'], warnings: [dropped(mark)] });
  });

  test('warns of a mark that a comment further up, or on another base, hides', () => {
    const source = `interface Base { /** @mut */ wipe(): void }
      interface Middle extends Base { wipe(): void }
      interface Other { /** Wipes all. */ wipe(): void }
      class Impl implements Middle, Other { wipe() {} }`;
    expect(selfTypes(source)).toEqual({ value: ['ref'], warnings: [dropped('mut')] });
  });

  test('that repeats the mark, or has a stronger one, causes no warning', () => {
    const source = `interface Base { /** @mut */ a(): void; /** @mut */ b(): void; /** @mut */ c(): void }
      class Impl implements Base { /** Does. @mut */ a() {} /** @consumes */ b() {} /** @skip */ c() {} }`;
    expect(selfTypes(source)).toEqual({ value: ['mut', 'value'], warnings: [] });
  });

  test('of a static method keeps its mark', () => {
    const source =
      'class Base { /** @skip */ static wipe() {} } class Impl extends Base { static wipe() {} }';
    expect(selfTypes(source)).toEqual({ value: [], warnings: [] });
  });
});

test.each([
  ['/** @mut */ interface Api { run(): void } dynamic_call<Api>();', 'mut'],
  ['interface Api { run(/** @mut */ id: string): void } dynamic_call<Api>();', 'mut'],
  ['interface Api { /** @shared */ log: object } clone_dyn<Api>();', 'shared'],
  ['interface Bag { /** @skip */ [key: string]: number } type_of<Bag>({ codecs: true });', 'skip'],
  ['/** @skip */ type Secret = { key: string }; type_of<{ secret?: Secret }>({ codecs: true });', 'skip'],
])('a mark in the wrong place is a warning: %s', (source, mark) => {
  expect(run(source, '0').warnings).toEqual([`@${mark} has no effect here.`]);
});

test('@shared in the middle of a sentence is a warning', () => {
  const source = '@clone_dyn class Page { /** Never @shared between pages. */ links = []; }';
  expect(run(source, '0').warnings).toEqual([
    '@shared stands in the middle of a sentence, and counts as a mark.',
  ]);
});

test('no macro asks an object for a @skip member', () => {
  const source = `interface Tool { run(): number; /** @skip */ debug(): void; /** @skip */ log: string[] }
    const tool = { run: () => 1 } as Tool;
    const Tools = dyn_inventory<Tool>();
    Tools.register({}, () => tool);`;
  const result =
    '[new (dyn_trait<Tool>())(tool), Tools.collect().plugins[0].handle, clone_dyn<Tool>()(tool)].map((one) => one.run())';
  expect(run(source, result).value).toEqual([1, 1, 1]);
});

test("an installed package's comments cause no warning", () => {
  const files = {
    'node_modules/bank/package.json': { name: 'bank' },
    'node_modules/bank/index.d.ts': `interface Base { /** @mut */ wipe(): void }
      export interface Bank extends Base { /** Never @skip the audit. */ pay(): void; /** Wipes. */ wipe(): void }`,
  };
  expect(run("dynamic_call<import('bank').Bank>();", '0', files).warnings).toEqual([]);
});
