import { InventoryError } from 'dynkit';
import { dyn_inventory, register_plugin } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';

interface Greeter {
  greet(): string;
  wave?(): void;
}
const greeter = (text = '') => ({ greet: () => text });
const names = ({ plugins }) => plugins.map(({ name }) => name);
const fresh = () => dyn_inventory<Greeter, { name: string }>({ key: 'name' });

const Greeters = dyn_inventory<Greeter, { name: string; version: number }, [host: string]>({ key: 'name' });

class Hello {
  constructor(readonly host) {}
  greet() {
    return `hello ${this.host}`;
  }
}
register_plugin(Greeters, { name: 'hello', version: 1 }, Hello);
register_plugin(Greeters, { name: 'last', version: 1 }, () => greeter(), { priority: -1 });
register_plugin(Greeters, { name: 'hi', version: 1 }, (host) => greeter(`hi ${host}`));
@register_plugin(Greeters, { name: 'hey', version: 2 }, { priority: 5 })
class Hey extends Hello {}

test('classes, factories and decorated classes are collected with their arguments', () => {
  const collector = Greeters.collect('host');
  expect(collector.plugins.map(({ name, version, handle }) => [name, version, handle.greet()])).toEqual([
    ['hey', 2, 'hello host'],
    ['hello', 1, 'hello host'],
    ['hi', 1, 'hi host'],
    ['last', 1, ''],
  ]);
  expect(collector.get('hey').handle).toBeInstanceOf(Hey);
  expect(collector.get('toString')).toBeUndefined();
  expect(Greeters.collect('host').get('hey').handle).not.toBe(collector.get('hey').handle);
  expect(Greeters.entries()[1].source).toEqual({
    package: 'dynkit',
    file: '__tests__/runtime/inventory/registry.test.ts',
    line: expect.any(Number),
  });
});

test('register takes every kind of maker, and entries instantiates none', () => {
  const inventory = fresh();
  const factory = jest.fn(() => greeter('mock'));
  function Compiled() {
    this.greet = () => 'compiled';
  }
  const makers = [
    factory,
    Compiled,
    Hello.bind(null, 'bound'),
    greeter.bind(null, 'bound'),
    function () {
      return greeter('plain');
    },
  ];
  makers.forEach((maker, index) => inventory.register({ name: `${index}` }, maker));
  expect(inventory.entries()).toHaveLength(5);
  expect(factory).not.toHaveBeenCalled();
  expect(inventory.collect().plugins.map(({ handle }) => handle.greet())).toEqual([
    'mock',
    'compiled',
    'hello bound',
    'bound',
    'plain',
  ]);
});

test('order is by priority, package, file and line, whatever the order of registration', () => {
  const sorted = [
    ['a', { priority: 1 }],
    ['b', { source: { package: 'A', file: 'z', line: 1 } }],
    ['c', { source: { package: 'a', file: 'a', line: 9 } }],
    ['d', { source: { package: 'a', file: 'a', line: 10 } }],
    ['e', { source: { package: 'a', file: 'b', line: 1 } }],
    ['f', {}],
  ];
  for (const order of [sorted, sorted.toReversed()]) {
    const inventory = fresh();
    for (const [name, options] of order) inventory.register({ name }, greeter, options);
    expect(names(inventory.collect()).join('')).toBe('abcdef');
  }
});

test('unregistering and clearing take entries out', () => {
  const inventory = fresh();
  const unregister = inventory.register({ name: 'a' }, greeter);
  inventory.register({ name: 'b' }, greeter);
  expect(names(inventory.collect())).toEqual(['a', 'b']);
  unregister();
  expect(names(inventory.collect())).toEqual(['b']);
  inventory.clear();
  expect(inventory.entries()).toEqual([]);
});

test('collectWith edits copies', async () => {
  const inventory = dyn_inventory<Greeter, { name: string; tags: string[]; when: () => Date }>({
    key: 'name',
  });
  for (const name of ['a', 'b']) inventory.register({ name, tags: [], when: Date }, greeter);
  const edit = (entry) => {
    if (entry.meta.name === 'a') return false;
    entry.meta.name = 'renamed';
    entry.meta.tags.push('edited');
    entry.create = () => greeter('replaced');
  };
  for (const collector of [inventory.collectWith(edit), await inventory.collectWithAsync(edit)]) {
    expect(collector.plugins).toMatchObject([{ name: 'renamed', tags: ['edited'], when: Date }]);
    expect(collector.get('renamed').handle.greet()).toBe('replaced');
  }
  expect(inventory.entries().map(({ meta }) => [meta.name, meta.tags])).toEqual([
    ['a', []],
    ['b', []],
  ]);
  expect(thrownBy(() => inventory.collectWith((entry) => void (entry.meta.name = 1)))).toMatchObject({
    kind: 'InvalidMetadata',
  });
});

test('the async forms await each factory in order, and the others refuse one by name', async () => {
  const inventory = fresh();
  const log = [];
  for (const [name, delay] of [
    ['slow', 5],
    ['quick', 0],
  ]) {
    inventory.register({ name }, async () => {
      await new Promise((resolve) => setTimeout(resolve, delay));
      log.push(name);
      return greeter(name);
    });
  }
  expect((await inventory.collectAsync()).get('quick').handle.greet()).toBe('quick');
  expect(log).toEqual(['slow', 'quick']);
  expect(thrownBy(() => inventory.collect())).toMatchObject({
    kind: 'CreateFailed',
    message:
      'Greeter inventory: the plugin "slow" (registered at run time) has an async factory. Use collectAsync or collectWithAsync.',
  });
});

describe('disposal', () => {
  function disposables(log, symbol = Symbol.dispose) {
    const inventory = fresh();
    for (const name of ['a', 'b'])
      inventory.register({ name }, () => ({ ...greeter(), [symbol]: () => log.push(name) }));
    return inventory;
  }

  test('runs in reverse, once', async () => {
    const log = [];
    const collector = disposables(log).collect();
    collector[Symbol.dispose]();
    await collector[Symbol.asyncDispose]();
    await disposables(log, Symbol.asyncDispose).collect()[Symbol.asyncDispose]();
    expect(log).toEqual(['b', 'a', 'b', 'a']);
  });

  test('goes on past a failure, then throws it', () => {
    const log = [];
    const inventory = disposables(log);
    inventory.register({ name: 'c' }, () => ({ ...greeter(), [Symbol.dispose]: () => JSON.parse('') }));
    expect(() => inventory.collect()[Symbol.dispose]()).toThrow('JSON');
    expect(log).toEqual(['b', 'a']);
  });

  test('prints a rejection that comes after a failed collection', async () => {
    const print = jest.spyOn(console, 'error').mockImplementation();
    const inventory = fresh();
    const dispose = jest.fn(() => ({ then: jest.fn((_, reject) => reject(new Error('late'))) }));
    inventory.register({ name: 'a' }, () => ({ ...greeter(), [Symbol.asyncDispose]: dispose }));
    inventory.register({ name: 'b' }, () => JSON.parse(''));
    expect(thrownBy(() => inventory.collect())).toMatchObject({ kind: 'CreateFailed' });
    await new Promise(setImmediate);
    expect(print.mock.calls).toMatchObject([[{ kind: 'DisposeFailed', key: 'a' }]]);
    print.mockRestore();
  });

  test('a second `await using` waits for the first', async () => {
    const log = [];
    const inventory = fresh();
    const close = () => new Promise(setImmediate).then(() => log.push('closed'));
    inventory.register({ name: 'a' }, () => ({ ...greeter(), [Symbol.asyncDispose]: close }));
    const collector = inventory.collect();
    void collector[Symbol.asyncDispose]();
    await collector[Symbol.asyncDispose]();
    expect(log).toEqual(['closed']);
  });

  test('covers the instances made before a factory failed', async () => {
    const log = [];
    const cause = new Error('no licence');
    const inventory = disposables(log);
    inventory.register({ name: 'c' }, () => {
      throw cause;
    });
    const expected = {
      kind: 'CreateFailed',
      cause,
      message: expect.stringContaining('"c" (registered at run time) could not be created: no licence'),
    };
    expect(thrownBy(() => inventory.collect())).toMatchObject(expected);
    await expect(inventory.collectAsync()).rejects.toMatchObject(expected);
    expect(log).toEqual(['b', 'a', 'b', 'a']);
  });
});

describe('errors', () => {
  const source = (file) => ({ source: { package: 'app', file, line: 3 } });

  test('a duplicate key is reported when read, with both sources, unless an edit settles it', () => {
    const inventory = fresh();
    for (const file of ['a.ts', 'b.ts']) inventory.register({ name: 'x' }, greeter, source(file));
    const error = thrownBy(() => inventory.entries());
    expect(error).toBeInstanceOf(InventoryError);
    expect(error).toMatchObject({
      kind: 'DuplicateKey',
      message:
        'Greeter inventory: the plugin "x" (app/b.ts:3) has the same name as another (app/a.ts:3). Rename or remove one.',
    });
    expect(names(inventory.collectWith((entry) => entry.source.file === 'a.ts'))).toEqual(['x']);
  });

  test.each([
    [() => ({}), 'lacks the member greet. Implement it.'],
    [() => ({ greet: 'text' }), 'lacks the member greet. Implement it.'],
    [() => {}, 'is undefined, not an object. Return the plugin from its factory.'],
  ])('an instance must have every required member (%#)', (maker, message) => {
    const inventory = fresh();
    inventory.register({ name: 'x' }, maker, source('a.ts'));
    expect(thrownBy(() => inventory.collect())).toMatchObject({
      kind: 'MissingMember',
      message: `Greeter inventory: the plugin "x" (app/a.ts:3) ${message}`,
    });
  });

  const optional = () =>
    dyn_inventory<
      { transform?(): void; lint?(): void; setConfig?(): void; resolve?(): void },
      { name: string }
    >({ key: 'name' });
  function collected(maker) {
    const inventory = optional();
    inventory.register({ name: 'x' }, maker);
    return inventory.collect();
  }

  test('a `function` factory that returns nothing is refused, unlike an empty class or object', () => {
    function forgetful() {}
    for (const maker of [forgetful, forgetful.bind(null)])
      expect(() => collected(maker)).toThrow(
        '"x" (registered at run time) is undefined, not an object. Return',
      );
    for (const maker of [
      class {},
      class {}.bind(null),
      Object,
      function () {
        return {};
      },
    ])
      expect(collected(maker).plugins).toHaveLength(1);
  });

  test.each([
    'tranform',
    'transfrom',
    'Transform',
    'transforms',
    'transfor',
    'transforrm',
    'lnit',
    'setconfig',
  ])('the method %s is taken for a slip', (name) => {
    class Base {
      [name]() {}
    }
    for (const maker of [() => ({ [name]() {} }), class extends Base {}])
      expect(() => collected(maker)).toThrow(
        new RegExp(`"x" .* has a method ${name}, but no \\w+\\. Rename it`),
      );
  });

  test('a helper with a name of its own is no slip, and nor is any method beside the real one', () => {
    const helpers = ['_transform', 'transformAll', 'line', 'getConfig', 'resolver'].map((name) => ({
      [name]() {},
    }));
    for (const plugin of [...helpers, { tranform() {}, transform: undefined }, { transforms: [] }])
      expect(collected(() => plugin).plugins).toHaveLength(1);
  });

  test('a union needs the members that all its variants have, and a function type a function', () => {
    const outcome = (inventory, plugin) => {
      inventory.register({}, () => plugin);
      try {
        return inventory.collect().plugins.length;
      } catch (error) {
        return error.kind;
      }
    };
    const either = () => dyn_inventory<{ kind: 'a'; a(): void } | { kind: 'b'; b(): void }>();
    const functions = () => dyn_inventory<(x: number) => number>();
    expect([
      outcome(either(), { kind: 'b' }),
      outcome(functions(), Math.abs),
      outcome(dyn_inventory<unknown>(), {}),
    ]).toEqual([1, 1, 1]);
    expect([outcome(either(), {}), outcome(functions(), {})]).toEqual(['MissingMember', 'MissingMember']);
  });

  test('flags of an enum may be combined, and registered metadata cannot be changed', () => {
    enum Access {
      Read = 1,
      Write = 2,
    }
    const inventory = dyn_inventory<Greeter, { access: Access }>();
    inventory.register({ access: Access.Read | Access.Write }, greeter);
    expect(() => (inventory.entries()[0].meta.access = 0)).toThrow('read only');
    expect(inventory.collect().plugins[0].access).toBe(3);
  });

  interface Meta {
    name: string;
    stage?: 'early' | 'late';
    match: RegExp | ((path: string) => boolean);
    owners: { id: number; deep?: { unchecked: string } }[];
  }
  const valid = { name: 'x', match: /x/, owners: [{ id: 1 }] };

  test.each([
    [{ name: undefined }, 'meta.name'],
    [{ stage: 'never' }, 'meta.stage'],
    [{ match: 'text' }, 'meta.match'],
    [{ owners: [{ id: 1 }, { id: '2' }] }, 'meta.owners.1.id'],
    [{ handle: 1 }, 'meta.handle'],
  ])('metadata with %j is refused', (change, path) => {
    const inventory = dyn_inventory<Greeter, Meta>();
    inventory.register({ ...valid, stage: 'late', match: () => true }, greeter);
    expect(thrownBy(() => inventory.register({ ...valid, ...change }, greeter))).toMatchObject({
      kind: 'InvalidMetadata',
      message: expect.stringContaining(path),
    });
    expect(inventory.entries()).toHaveLength(1);
  });

  interface Rich {
    since: Date;
    weight: number;
    range: [min: number, max?: bigint];
    names: Map<string, number> | null;
    known: ReadonlySet<string>;
  }
  const rich = { since: new Date(), weight: Infinity, range: [1], names: null, known: { has: () => true } };

  test.each([
    [{ since: {} }, 'meta.since.'],
    [{ since: '2024-01-15' }, 'meta.since.'],
    [{ range: [] }, 'meta.range.'],
    [{ range: [1, 2] }, 'meta.range.1.'],
    [{ names: {} }, 'meta.names.'],
    [{ names: new Map([['a', 'b']]) }, 'meta.names.a.'],
    [{ known: 'a' }, 'meta.known.'],
  ])('metadata with %p in the place of a built-in type is refused', (change, path) => {
    const inventory = dyn_inventory<Greeter, Rich>();
    inventory.register(rich, greeter);
    inventory.register({ ...rich, range: [1, 2n], names: new Map([['a', 1]]) }, greeter);
    expect(() => inventory.register({ ...rich, ...change }, greeter)).toThrow(path);
  });

  test('metadata is checked three levels deep, and no further', () => {
    const inventory = dyn_inventory<Greeter, Meta>();
    inventory.register({ ...valid, owners: [{ id: 1, deep: { unchecked: 1 } }] }, greeter);
    expect(inventory.entries()).toHaveLength(1);
  });

  test('an object in metadata has its fields checked if there are at most 32', () => {
    type Fields = Record<`${'a' | 'b' | 'c' | 'd'}${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7}`, string>;
    expect(() => dyn_inventory<Greeter, { all: Fields }>().register({ all: {} }, greeter)).toThrow(
      'meta.all.a0',
    );
    const wide = dyn_inventory<Greeter, { all: Fields & { more: string } }>();
    wide.register({ all: {} }, greeter);
    expect(() => wide.register({ all: 1 }, greeter)).toThrow('meta.all.');
  });

  test('a maker must be a function, and get needs a key', () => {
    expect(() => fresh().register({ name: 'x' }, greeter())).toThrow(
      'is object. Register a class or a factory.',
    );
    expect(() => dyn_inventory<Greeter>().collect().get('x')).toThrow('Give dyn_inventory the option key.');
  });
});
