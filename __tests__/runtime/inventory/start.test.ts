import { dyn_inventory, schema_of } from 'dynkit/macro';
import { z } from 'zod';
import { thrownBy } from '../../support/errors';
import { boom, explode, filled, kinds, log, sleep, tick } from './support';

const instance = (name, result = name) => ({
  run: () => result,
  [Symbol.dispose]: () => log.push(`-${name}`),
});

/** Each plugin is its options, with an optional `maker`. By default `run` gives its settings, or else its name. */
function inventoryOf(plugins) {
  const inventory = dyn_inventory<{ run(): unknown; stop?(): void }, { name: string }, [context?: string]>({
    key: 'name',
    hooks: true,
  });
  return filled(inventory, plugins, (name) => (_, settings) => (log.push(name), instance(name, settings)));
}

test.each([
  [
    { require: ['b'] },
    'there is no option require. The options are before, after, requires, uses, priority, config, source.',
  ],
  [['b'], 'the options must be an object'],
  [{ source: 'my.js' }, 'the option source must be { package, file, line }.'],
])('no inventory registers with %j', (options, problem) => {
  for (const inventory of [inventoryOf({}), dyn_inventory<object, { name: string }>({ key: 'name' })]) {
    const error = thrownBy(() => inventory.register({ name: 'a' }, () => instance('a'), options));
    expect(error).toMatchObject({
      kind: 'InvalidMetadata',
      key: 'a',
      message: expect.stringContaining(problem),
    });
    expect(inventory.entries()).toEqual([]);
  }
});

test('a listed entry serves as its own options', () => {
  const inventory = inventoryOf({ a: { after: ['b'], source: { package: 'p', file: 'f', line: 1 } }, b: {} });
  const entries = inventory.entries();
  inventory.clear();
  for (const entry of entries) inventory.register(entry.meta, entry.create, entry);
  expect(inventory.startSync().all.run()).toEqual(['b', 'a']);
});

test('an instance that two plugins share is disposed once, after those that came between', async () => {
  const shared = instance('shared');
  const plugins = {
    a: { maker: () => shared },
    b: { maker: () => instance('b') },
    c: { maker: () => shared },
  };
  inventoryOf(plugins).startSync()[Symbol.dispose]();
  await inventoryOf(plugins).startSync()[Symbol.asyncDispose]();
  await inventoryOf({ ...plugins, d: { maker: explode } })
    .start()
    .catch(() => {});
  expect(log).toEqual(Array(3).fill(['-b', '-shared']).flat());
});

test('settings keep their place, however many arguments a caller gives', () => {
  const config = z.object({ level: z.number().default(1) });
  const received = (inventory, ...given) => {
    inventory.clear();
    inventory.register({}, (...args) => ({ args }), { config });
    return inventory.entries()[0].create(...given).args;
  };
  const settings = { level: 1 };
  expect(received(dyn_inventory<{}>(), 'stray')).toEqual([settings]);
  const one = dyn_inventory<{}, {}, [name: string]>();
  expect(received(one, 'a', 'stray')).toEqual(['a', settings]);
  expect(received(one)).toEqual([undefined, settings]);
  expect(received(dyn_inventory<{}, {}, string[]>(), 'a', 'b')).toEqual(['a', 'b', settings]);
});

describe.each(['start', 'startSync'])('%s', (form) => {
  const start = async (plugins, ...args) => inventoryOf(plugins)[form](...args);
  const failure = (...args) => start(...args).then(explode, (error) => error);
  const config = z.object({ level: z.number().default(1), tags: z.array(z.string()).optional() });

  test('hands each plugin the arguments, then its settings', async () => {
    const maker = (...args) => instance('a', args);
    const host = await start(
      { a: { maker, config }, b: { maker, config }, c: { maker } },
      { config: { a: { level: 2 } } },
      'x',
    );
    expect(host.all.run()).toEqual([['x', { level: 2 }], ['x', { level: 1 }], ['x']]);
    expect((await start({ a: { maker, config } })).all.run()).toEqual([[undefined, { level: 1 }]]);
  });

  test('reports every fault in the settings before any plugin is made', async () => {
    const error = await failure({ a: {}, b: { config } }, { config: { b: { level: 'high', tags: [1] } } });
    expect(error).toMatchObject({
      kind: 'InvalidConfig',
      key: 'b',
      issues: [{ path: ['level'] }, { path: ['tags', 0] }],
    });
    expect(error.message).toMatch(/"b" .* has wrong settings. Correct these:\n  level: .*\n  tags\.0: /);
    expect(log).toEqual([]);
    expect((await failure({ a: {} }, { config: { a: { level: 1 } } })).message).toContain(
      'takes no settings',
    );
    expect(await failure({ a: { config: z.any().transform(explode) } })).toMatchObject({
      kind: 'InvalidConfig',
    });
  });

  test('takes settings through schema_of, which converts them', async () => {
    const plugins = { a: { config: schema_of<{ level?: number; since?: Date }>() } };
    const since = '2024-01-15T00:00:00.000Z';
    expect((await start(plugins)).all.run()).toEqual([{}]);
    expect((await start(plugins, { config: { a: { since } } })).all.run()).toEqual([
      { since: new Date(since) },
    ]);
    const { issues } = await failure(plugins, { config: { a: { level: 'high', since: 1 } } });
    expect(issues.map(({ path }) => path)).toEqual([['level'], ['since']]);
  });

  test('only brings what is required, and disable wins', async () => {
    const plugins = { a: { requires: ['b'], after: ['d'] }, b: { requires: ['c'] }, c: {}, d: {} };
    expect((await start(plugins, { only: ['a'] })).all.run()).toEqual(['c', 'b', 'a']);
    expect((await start(plugins, { only: [] })).plugins).toEqual([]);
    expect((await start(plugins, { only: ['a', 'd'], disable: ['a'] })).all.run()).toEqual(['d']);
    expect((await failure(plugins, { disable: ['c'] })).message).toMatch(
      /"b" .* requires "c", which is disabled/,
    );
  });

  test('a stand-in keeps the place, needs no settings, and changes no other host', async () => {
    const inventory = inventoryOf({ a: { after: ['b'], config: z.object({ token: z.string() }) }, b: {} });
    class Fake {
      run = () => 'fake';
    }
    expect((await inventory[form]({ replace: { a: Fake } })).all.run()).toEqual(['b', 'fake']);
    expect((await inventory[form]({ config: { a: { token: 't' } } })).all.run()).toEqual([
      'b',
      { token: 't' },
    ]);
  });

  test.each([{ only: ['minfy'] }, { disable: ['minfy'] }, { replace: { minfy: Object } }])(
    '%j names the nearest plugin, even with skip',
    async (options) => {
      expect(await failure({ typescript: {}, minify: {} }, { ...options, onFailure: 'skip' })).toMatchObject({
        kind: 'UnknownPlugin',
        key: 'minfy',
        message: `inventoryOf.inventory: ${Object.keys(options)[0]} names "minfy", but no plugin has that name. Did you mean "minify"?`,
      });
    },
  );

  test('options that are left over from a plugin that is gone are fatal, unless failures are skipped', async () => {
    const options = { config: { $schema: './schema.json', gone: { level: 1 } }, disable: ['removed'] };
    expect((await failure({ a: {} }, options)).kind).toBe('UnknownPlugin');
    const host = await start({ a: {} }, { ...options, onFailure: 'skip' });
    expect([host.all.run(), kinds(host)]).toEqual([['a'], ['removed UnknownPlugin', 'gone UnknownPlugin']]);
  });

  test('a stand-in serves for a required plugin that is absent', async () => {
    const plugins = {
      a: { uses: ['core'], maker: (_, { plugins: { core } }) => instance('a', `a on ${core.run()}`) },
    };
    const host = await start(plugins, { replace: { core: () => instance('fake') }, only: ['a'] });
    expect(host.all.run()).toEqual(['fake', 'a on fake']);
    await host.update();
    expect(log).toEqual([]);
  });

  describe('a setting that the schema would drop', () => {
    const rule = z.object({ severity: z.string().default('off') });
    const nested = z.object({
      maxLen: z.number().default(80),
      when: z.date().optional(),
      rules: z.array(rule).optional(),
      byName: z.record(z.string(), rule).optional(),
    });
    const Own = schema_of<{ maxLen?: number; rules?: { severity?: string }[] }>();

    type Rule = { severity?: string };
    const Collections = schema_of<{
      byName?: Map<string, Rule>;
      byRule?: Map<Rule, Set<Rule>>;
      rules?: Set<Rule | { level: number }>;
    }>();
    const [right, wrong] = [{ severity: 'on' }, { severty: 'on' }];
    const renaming = {
      '~standard': {
        ...Collections['~standard'],
        validate: ({ rules }) => ({ value: new Set([...rules].map(({ old }) => ({ severity: old }))) }),
      },
    };

    test.each([
      [
        Collections,
        { byName: new Map(Object.entries({ a: right, b: wrong })).set('1', right) },
        'byName.b.severty: There is no such setting. Did you mean "severity"?',
      ],
      [Collections, { rules: new Set([right, wrong]) }, 'rules.1.severty: There is no such setting.'],
      [Collections, { rules: new Set([{ level: 1, ...right }]) }, 'has no effect beside the others.'],
      [Collections, { byRule: new Map([[wrong, new Set()]]) }, 'byRule.0.0.severty: There is no'],
      [Collections, { byRule: new Map([[right, new Set([wrong])]]) }, 'byRule.0.1.0.severty: There is no'],
      [nested, { maxLne: 1 }, 'maxLne: There is no such setting. Did you mean "maxLen"?'],
      [
        nested,
        { rules: [{}, { severty: 'on' }] },
        'rules.1.severty: There is no such setting. Did you mean "severity"?',
      ],
      [nested, { byName: { any: { sevrity: 'on' } } }, 'byName.any.sevrity: There is no such setting.'],
      [nested.transform((settings) => () => settings), { maxLne: 1 }, 'Did you mean "maxLen"?'],
      [z.object({ maxLen: z.number() }), { maxLne: 1 }, 'Did you mean "maxLen"?'],
      [Own, { maxLne: 1 }, 'Did you mean "maxLen"?'],
      [Own, { rules: [{ severty: 'on' }] }, 'Did you mean "severity"?'],
    ])('is refused with the nearest name (%#)', async (schema, a, message) => {
      expect(await failure({ a: { config: schema } }, { config: { a } })).toMatchObject({
        kind: 'InvalidConfig',
        message: expect.stringContaining(message),
      });
    });

    test.each([
      [z.looseObject({ maxLen: z.number().optional() }), { other: 1 }],
      [z.preprocess(({ width }) => ({ maxLen: width }), nested), { width: 5 }],
      [z.union([z.object({ a: z.number() }), z.object({ b: z.number() })]), { b: 1 }],
      [nested, { unset: undefined }],
      [Collections, { byName: new Map([['a', right]]), rules: new Set([right, { level: 1 }]) }],
      [renaming, { rules: new Set([{ old: 'on' }]) }],
      [{ '~standard': { validate: () => ({ value: {} }) } }, { other: 1 }],
    ])('is not one that it keeps, reads or cannot list (%#)', async (schema, a) => {
      expect((await start({ a: { config: schema } }, { config: { a } })).plugins).toHaveLength(1);
    });
  });

  test('a disposal that fails while a start is undone is reported with the first error', async () => {
    const error = await failure({
      a: {},
      b: { maker: () => ({ run() {}, [Symbol.dispose]: explode }) },
      c: { maker: explode },
    });
    expect(error).toMatchObject({ key: 'c', errors: [{ kind: 'DisposeFailed', key: 'b', cause: boom }] });
    expect(error.message).toMatch(
      /"c" .* could not be created: boom\n  Then: .*"b" .* could not be disposed: boom$/,
    );
    expect(log).toEqual(['a', '-a']);
  });

  test('names that objects inherit are ordinary keys', async () => {
    const plugins = {
      ['__proto__']: { config },
      constructor: { config, requires: ['__proto__'] },
      toString: {},
    };
    const host = await start(plugins, { config: JSON.parse('{ "__proto__": { "level": 5 } }'), replace: {} });
    expect(host.all.run()).toEqual([{ level: 5 }, { level: 1 }, 'toString']);
    expect([host.get('__proto__').name, host.get('valueOf')]).toEqual(['__proto__', undefined]);
  });

  test('by default the first failure is thrown, and what was made is disposed', async () => {
    expect(await failure({ a: {}, b: {}, c: { maker: explode }, d: {} })).toMatchObject({
      kind: 'CreateFailed',
      key: 'c',
      cause: boom,
    });
    expect(log).toEqual(['a', 'b', '-b', '-a']);
  });

  test('with skip, a bad plugin takes down only itself and what requires it', async () => {
    const inventory = inventoryOf({
      throws: { maker: explode },
      needy: { requires: ['throws'] },
      needier: { requires: ['needy'] },
      follower: { after: ['throws'], requires: ['twin'] },
      unset: { config: z.object({ token: z.string() }) },
      lonely: { requires: ['absent'] },
      odd: { maker: () => ({ ...instance('odd'), stop: 42 }) },
      trap: { maker: () => Object.defineProperty(instance('trap'), 'stop', { get: explode }) },
      strict: { maker: () => new Proxy({}, { get: explode }) },
      twin: {},
    });
    inventory.register({ name: 'twin' }, explode);
    const host = await inventory[form]({ onFailure: 'skip' });
    expect(host.all.run()).toEqual(['twin', 'follower']);
    expect(kinds(host)).toEqual([
      'twin DuplicateKey',
      'unset InvalidConfig',
      'lonely MissingDependency',
      'throws CreateFailed',
      'needy MissingDependency',
      'needier MissingDependency',
      'odd MissingMember',
      'trap CreateFailed',
      'strict CreateFailed',
    ]);
    await host[Symbol.asyncDispose]();
    host[Symbol.dispose]();
    expect(log).toEqual(['-odd', '-trap', 'twin', 'follower', '-follower', '-twin']);
  });

  test.each([
    [null, 'the options must be an object'],
    [{ only: 'a' }, 'the option only must be a list of keys'],
    [{ config: new Map() }, 'the option config must be an object'],
    [{ replace: { a: {} } }, 'the option replace must be an object with a class or a factory'],
    [{ intercept: [{}] }, 'the option intercept must be an interceptor object, a list'],
    [{ onFailure: 'ignore' }, "the option onFailure must be 'throw' or 'skip'"],
    [{ timeout: NaN }, 'the option timeout must be a number'],
  ])('the options %p are refused', async (options, message) => {
    expect(await failure({ a: {} }, options)).toMatchObject({
      kind: 'InvalidArgument',
      message: expect.stringContaining(message),
    });
  });
});

test('start waits for factories and schemas, which startSync refuses by name', async () => {
  const config = z.object({}).transform(async () => 'checked');
  const inventory = inventoryOf({ a: { maker: async () => instance('a') }, b: { config } });
  const host = inventory.startSync({ onFailure: 'skip' });
  expect(host.failures.map(({ error }) => error.message)).toEqual([
    'inventoryOf.inventory: the plugin "b" (registered at run time) has an async schema for its settings. Use start, not startSync.',
    'inventoryOf.inventory: the plugin "a" (registered at run time) has an async factory. Use start, not startSync.',
  ]);
  await tick();
  expect(log).toEqual(['-a']);
  expect((await inventory.start()).all.run()).toEqual(['a', 'checked']);
});

test('each plugin has its own timeout, and one that comes late is disposed', async () => {
  jest.useFakeTimers();
  const slow = (name, delay) => () => sleep(delay).then(() => instance(name));
  const starting = inventoryOf({
    a: { maker: slow('a', 90) },
    b: { maker: slow('b', 90) },
    late: { maker: slow('late', 5000) },
    failsLate: { maker: () => sleep(5000).then(explode) },
    hangs: { maker: () => new Promise(() => {}) },
    needy: { requires: ['hangs'] },
    twice: { config: z.any().transform(() => sleep(60)), maker: slow('twice', 60) },
  }).start({ timeout: 100, onFailure: 'skip' });
  await jest.advanceTimersByTimeAsync(1000);
  const host = await starting;
  expect(host.all.run()).toEqual(['a', 'b']);
  expect(host.failures.map(({ key }) => key)).toEqual(['late', 'failsLate', 'hangs', 'needy', 'twice']);
  expect(host.failures[0].error.message).toContain('did not start within its timeout of 100 ms');
  await jest.runAllTimersAsync();
  expect(log).toEqual(['-twice', '-late']);
});

test('a start leaves no timer behind, and a timeout too long for a timer is none', async () => {
  jest.useFakeTimers();
  await inventoryOf({ a: { maker: async () => instance('a') } }).start({ timeout: 1000 });
  expect(jest.getTimerCount()).toBe(0);
  const maker = () => new Promise((resolve) => setTimeout(resolve, 50, instance('a')));
  const starting = inventoryOf({ a: { maker } }).start({ timeout: 2 ** 31 });
  await jest.runAllTimersAsync();
  expect((await starting).plugins).toHaveLength(1);
});

test('a failed disposal names its plugin, and one that `using` cannot wait for goes to failures', async () => {
  const inventory = inventoryOf({
    a: {},
    b: { maker: () => ({ run() {}, [Symbol.asyncDispose]: async () => explode() }) },
  });
  await expect(inventory.startSync()[Symbol.asyncDispose]()).rejects.toMatchObject({
    kind: 'DisposeFailed',
    key: 'b',
    cause: boom,
  });
  const print = jest.spyOn(console, 'error').mockImplementation();
  const host = inventory.startSync();
  host[Symbol.dispose]();
  await tick();
  expect(print).toHaveBeenCalledWith(host.failures[0].error);
  expect([kinds(host), log]).toEqual([['b DisposeFailed'], ['a', '-a', 'a', '-a']]);
});

describe('without a host', () => {
  const config = z.object({ level: z.number().default(1) });

  test('a plugin gets its default settings, and keeps its schema when registered again', async () => {
    const inventory = inventoryOf({ a: { config } });
    const [entry] = inventory.entries();
    const handles = [
      inventory.collect(),
      await inventory.collectAsync(),
      inventory.collectWith(() => true),
    ].map(({ plugins }) => plugins[0].handle);
    for (const handle of [...handles, entry.create()]) expect(handle.run()).toEqual({ level: 1 });
    inventory.clear();
    inventory.register(entry.meta, entry.create, entry);
    expect(inventory.startSync({ config: { a: { level: 7 } } }).all.run()).toEqual([{ level: 7 }]);
  });

  test('settings with no default stop a collection before it makes anything, unless an edit replaces create', () => {
    const inventory = inventoryOf({ a: {}, b: { config: z.object({ token: z.string() }) } });
    expect([thrownBy(inventory.collect).kind, log]).toEqual(['InvalidConfig', []]);
    expect(inventory.collectWith((entry) => void (entry.create = () => instance('x'))).plugins).toHaveLength(
      2,
    );
  });

  test("an entry's create checks the instance, and an optional method must be a function", async () => {
    const inventory = inventoryOf({
      a: { maker: () => ({ ...instance('a'), stop: 42 }) },
      b: { maker: async () => ({}) },
    });
    const [a, b] = inventory.entries();
    for (const make of [a.create, inventory.collect]) {
      expect(thrownBy(make)).toMatchObject({
        kind: 'MissingMember',
        message: expect.stringContaining(
          'has a member stop of type number. Make it a function, or leave it out.',
        ),
      });
    }
    await expect(b.create()).rejects.toMatchObject({ kind: 'MissingMember', key: 'b' });
    expect(log).toEqual(['-a', '-a']);
  });
});

test('a misspelt option is refused', () => {
  expect(thrownBy(() => inventoryOf({ a: {} }).startSync({ disabled: ['a'] }))).toMatchObject({
    kind: 'InvalidArgument',
    message: expect.stringContaining('there is no option disabled. The options are only, disable,'),
  });
});

test('a disposal that hangs does not hide a timeout', async () => {
  const never = () => new Promise(() => {});
  const inventory = inventoryOf({
    first: {},
    stuck: { maker: () => ({ run() {}, [Symbol.asyncDispose]: never }) },
    slow: { maker: never },
  });
  await expect(inventory.start({ timeout: 20 })).rejects.toMatchObject({ key: 'slow' });
  expect(log).toEqual(['first', '-first']);
});

test("an async interceptor's promise is refused on a synchronous hook, and not left to reject", () => {
  const rejected = Promise.reject(boom);
  const handle = jest.spyOn(rejected, 'catch');
  const host = inventoryOf({ a: { maker: () => ({ run() {}, stop() {} }) } }).startSync({
    intercept: () => () => rejected,
  });
  expect(thrownBy(() => host.all.stop()).cause.kind).toBe('UnexpectedPromise');
  expect(handle).toHaveBeenCalled();
});

test('a listed `create` that has settings takes no second schema', () => {
  const inventory = inventoryOf({ a: { config: z.object({}) } });
  const [{ create }] = inventory.entries();
  expect(
    thrownBy(() => inventory.register({ name: 'b' }, create, { config: z.object({}) })).message,
  ).toContain(
    'has a config, but this create brings its own. Leave it out, or register the class or factory itself.',
  );
});
