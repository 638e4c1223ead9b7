import { runInThisContext } from 'node:vm';
import Ajv from 'ajv/dist/2020';
import { dyn_inventory, register_plugin, schema_of } from 'dynkit/macro';
import { z } from 'zod';
import { thrownBy } from '../../support/errors';
import { boom, explode, filled, kinds, log, sleep, tick } from './support';

interface Hooks {
  name?(): string | undefined;
  mark?(text: string): string;
  work?(gate?: Promise<unknown>): Promise<string | undefined>;
  event?(text: string): void;
  handle?(request: string, next: (request: string) => Promise<string>): Promise<string>;
  pass?(text: string, next: () => Promise<string>): Promise<string>;
  wrap?(a: number, b: number, next: (a?: number, b?: number) => number): number;
}

const config = z.object({ level: z.number().default(1) });
function gateOf() {
  let open;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open });
}

/** A factory that logs its plugin's start and end. `more` gives further members, from the factory's arguments. */
const logged =
  (name, more = () => ({})) =>
  (...args) => {
    const members = more(...args);
    log.push(`+${name}`);
    return {
      name: () => name,
      work: async (gate) => (await gate, log.push(`${name} works`), name),
      [Symbol.dispose]: () => log.push(`-${name}`),
      ...members,
    };
  };

/** Each plugin is its options, with an optional `more` or `maker`. */
function inventoryOf(plugins) {
  const inventory = dyn_inventory<Hooks, { name: string }>({ key: 'name', hooks: true });
  return filled(inventory, plugins, logged);
}

/** A host that has started, with an empty log. */
async function started(plugins, options) {
  const inventory = inventoryOf(plugins);
  const host = await inventory.start(options);
  log.length = 0;
  return Object.assign(host, { put: inventory.put });
}

const withHook = (hook, methods, options) =>
  started(
    Object.fromEntries(methods.map((method, at) => ['abcd'[at], { maker: () => ({ [hook]: method }) }])),
    options,
  );

describe('update', () => {
  test('restarts what changed and what requires it, new ones first, and keeps the rest', async () => {
    const host = await started(
      { a: { config }, b: { requires: ['a'] }, c: { after: ['a'] } },
      { config: { a: { level: 2 } } },
    );
    const kept = host.get('c').handle;
    await host.update({ config: { a: { level: 2 } } });
    expect(log).toEqual([]);
    await host.update({ config: { a: { level: 3 } } });
    expect(log.splice(0)).toEqual(['+a', '+b', '-b', '-a']);
    await host.update({ restart: ['b'] });
    await host.update();
    expect(log).toEqual(['+b', '-b']);
    expect(host.get('c').handle).toBe(kept);
  });

  test('each option that is given replaces the earlier one, and a function taken earlier follows', async () => {
    const host = await started({ a: {}, b: {}, c: {} }, { disable: ['a'] });
    const { name, work } = host.all;
    await host.update({ replace: { c: logged('fake') } });
    expect(name()).toEqual(['b', 'fake']);
    await host.update({ disable: undefined, only: ['a', 'c'] });
    expect([name(), await work(), host.plugins.length]).toEqual([['a', 'fake'], ['a', 'fake'], 2]);
  });

  test('notices settings that were edited in place and given again, but not what the plugin does to them', async () => {
    const settings = { a: { seen: [] } };
    const more = ({ seen }) => ({ event: (text) => seen.push(text) });
    const host = await started({ a: { config: z.any(), more } }, { config: settings });
    host.all.event('x');
    await host.update();
    expect([log, settings.a.seen]).toEqual([[], ['x']]);
    await host.update({ config: settings });
    expect(log).toEqual(['+a', '-a']);
  });

  test.each([
    ['a Set', () => new Set(['a']), (set) => set.add('b')],
    ['a Map', () => new Map([['a', { on: true }]]), (map) => map.set('a', { on: false })],
    ['a Date', () => new Date(0), (date) => date.setTime(1)],
  ])('notices that %s in the settings was edited', async (_, make, edit) => {
    const value = make();
    const host = await started({ a: { config: z.object({ value: z.any() }) } }, { config: { a: { value } } });
    await host.update({ config: { a: { value } } });
    expect(log).toEqual([]);
    edit(value);
    await host.update({ config: { a: { value } } });
    expect(log).toEqual(['+a', '-a']);
  });

  test('with skip, a plugin keeps its old instance if what it now requires cannot be made', async () => {
    const host = await started({ a: {} }, { onFailure: 'skip' });
    host.put('a', { requires: ['b'] });
    host.put('b', { maker: explode });
    await host.update();
    expect([host.all.name(), kinds(host), log]).toEqual([
      ['a'],
      ['b CreateFailed', 'a MissingDependency'],
      [],
    ]);
  });

  test('says so if a plugin fails while the instance that was disabled still waits for calls', async () => {
    let isHeld = false;
    const maker = () => {
      if (isHeld) explode();
      isHeld = true;
      return { [Symbol.dispose]: () => (isHeld = false) };
    };
    const host = await started({ a: {}, port: { maker } });
    const gate = gateOf();
    void host.all.work(gate);
    await host.update({ disable: ['port'] });
    await expect(host.update({ disable: [] })).rejects.toThrow(
      'boom\n  Its last instance is not disposed yet',
    );
    gate.open();
    await tick();
    await host.update({ disable: [] });
    expect(host.get('port')).toBeDefined();
  });

  test('one that fails leaves the host and its options as they were', async () => {
    const host = await started({ a: { config }, b: {} });
    host.put('c', { maker: explode });
    await expect(host.update({ config: { a: { level: 5 } }, disable: ['b'] })).rejects.toMatchObject({
      key: 'c',
    });
    await expect(host.update({ restart: ['z'] })).rejects.toMatchObject({ kind: 'UnknownPlugin' });
    await expect(host.update({ timeout: 1 })).rejects.toThrow('update: there is no option timeout.');
    expect([log.splice(0), host.all.name()]).toEqual([
      ['+a', '-a'],
      ['a', 'b'],
    ]);
    host.put('c');
    await host.update();
    expect(log).toEqual(['+c']);
  });

  test('with skip, a broken plugin keeps its old instance, and that keeps what it requires', async () => {
    const host = await started({ a: { config }, b: { requires: ['a'] } }, { onFailure: 'skip' });
    await host.update({ config: { a: { level: 'high' } } });
    expect([log, host.all.name(), kinds(host)]).toEqual([[], ['a', 'b'], ['a InvalidConfig']]);
    host.put('b', { maker: explode, requires: ['a'] });
    await host.update({ config: { a: { level: 2 } } });
    expect([log.splice(0), host.all.name(), kinds(host)]).toEqual([['+a'], ['a', 'b'], ['b CreateFailed']]);
    host.put('b', { requires: ['a'] });
    await host.update();
    expect([log, host.failures]).toEqual([['+b', '-b', '-a'], []]);
  });

  test('a running call ends on the old set before that is disposed, and later calls get the new one', async () => {
    const host = await started({ a: {}, b: {} });
    const gate = gateOf();
    const call = host.all.work(gate);
    await host.update({ disable: ['b'] });
    expect([host.all.name(), log]).toEqual([['a'], []]);
    gate.open();
    expect(await call).toEqual(['a', 'b']);
    await tick();
    expect(log).toEqual(['a works', 'b works', '-b']);
  });

  test('a hook may await it, and updates run in turn', async () => {
    const more = ({ host }) => ({ work: () => host.update({ restart: ['a'] }) });
    const host = await started({ a: { uses: [], more }, port: {} });
    await host.first.work();
    await tick();
    expect(log.splice(0)).toEqual(['+a', 'port works', '-a']);
    await Promise.all([host.update({ disable: ['port'] }), host.update({ disable: [] })]);
    expect(log).toEqual(['-port', '+port']);
  });

  test('reads the hooks of a kept plugin again, through the same interceptors', async () => {
    const intercept = jest.fn(() => (call) => `<${call.proceed()}>`);
    const host = await started({ a: {} }, { intercept });
    Object.assign(host.get('a').handle, { name: () => 'new', mark: (text) => `${text}!` });
    expect(host.waterfall.mark('x')).toBe('x');
    await host.update();
    expect([host.all.name(), host.waterfall.mark('x'), intercept.mock.calls.length]).toEqual([
      ['<new>'],
      '<x!>',
      1,
    ]);
  });

  test('does not dispose an object that a factory gives again', async () => {
    const only = logged('a')();
    const host = await started({ a: { maker: () => only } });
    await host.update({ restart: ['a'] });
    host.put('b', { maker: explode });
    await expect(host.update({ restart: ['a'] })).rejects.toThrow('boom');
    expect(log).toEqual([]);
    await host[Symbol.asyncDispose]();
    expect(log).toEqual(['-a']);
  });

  test('an old instance that cannot be disposed is reported, and the update stands', async () => {
    const onHookError = jest.fn();
    const host = await started({ a: { more: () => ({ [Symbol.dispose]: explode }) } }, { onHookError });
    await host.update({ disable: ['a'] });
    expect([host.plugins, kinds(host), onHookError.mock.calls.length]).toEqual([[], ['a DisposeFailed'], 1]);
  });
});

describe('disposing', () => {
  test.each([Symbol.dispose, Symbol.asyncDispose])(
    'by %s lets a running call end, and refuses new ones',
    async (way) => {
      const host = await started({ a: {}, b: {} });
      const gate = gateOf();
      const call = host.all.work(gate);
      void host[way]();
      const second = host[Symbol.asyncDispose]();
      await expect(host.all.work()).rejects.toMatchObject({ kind: 'Disposed' });
      await expect(host.update()).rejects.toMatchObject({ kind: 'Disposed' });
      gate.open();
      await second;
      expect([await call, log]).toEqual([
        ['a', 'b'],
        ['a works', 'b works', '-b', '-a'],
      ]);
    },
  );

  test('waits for an async function in a void hook, and no longer than hookTimeout', async () => {
    const more = () => ({
      event: () => sleep(1).then(() => log.push('saved')),
      work: () => new Promise(() => {}),
    });
    const host = await started({ a: { more } }, { hookTimeout: 30 });
    host.all.event('x');
    const call = host.all.work().catch(({ kind }) => kind);
    await host[Symbol.asyncDispose]();
    expect([await call, log]).toEqual(['HookFailed', ['saved', '-a']]);
  });

  test('during an update undoes that first', async () => {
    const host = await started({ a: {} });
    const gate = gateOf();
    host.put('b', { requires: ['a'], maker: () => gate.then(logged('b')) });
    const update = host.update().catch(({ kind }) => kind);
    await tick();
    const end = host[Symbol.asyncDispose]();
    gate.open();
    await end;
    expect([await update, log]).toEqual(['Disposed', ['+b', '-b', '-a']]);
  });

  test('a disposer reaches what it requires, but the rest of the program meets no hook with a plugin missing', async () => {
    const gate = gateOf();
    const host = await started({
      journal: { more: () => ({ event: (text) => log.push(text) }) },
      a: {
        requires: ['journal'],
        more: () => ({ [Symbol.dispose]: () => log.push(host.all.name().join()) }),
      },
      b: { more: () => ({ [Symbol.asyncDispose]: () => gate.then(() => host.all.event('bye')) }) },
    });
    const end = host[Symbol.asyncDispose]();
    await tick();
    expect(thrownBy(host.all.name).kind).toBe('Disposed');
    gate.open();
    await end;
    expect(log).toEqual(['bye', 'journal', '-journal']);
  });

  test('ends though a plugin keeps starting calls that overlap', async () => {
    const more = ({ host }) => {
      const timer = setInterval(() => host.all.work(sleep(5)), 1);
      return { [Symbol.dispose]: () => (clearInterval(timer), log.push('-server')) };
    };
    const host = await started({
      a: {},
      server: { uses: ['a'], more: (context) => ({ ...more(context), work: undefined }) },
    });
    await sleep(10);
    await host[Symbol.asyncDispose]();
    expect(log.filter((line) => line[0] === '-')).toEqual(['-server', '-a']);
    expect(log.at(-1)).toBe('-a');
  });
});

describe('a plugin that waits for its own host', () => {
  const STUCK = 'update must wait for the factory or disposer that awaits it, so neither could end.';
  const afterAWhile = async (pending, delay = 20_000) =>
    (await Promise.all([pending, jest.advanceTimersByTimeAsync(delay)]))[0];
  let print;
  beforeEach(() => {
    jest.useFakeTimers();
    print = jest.spyOn(console, 'error').mockImplementation();
  });

  test('a factory that awaits update fails, and that update does not happen', async () => {
    const maker = async ({ host }) => (await sleep(1), await host.update(), {});
    const start = inventoryOf({ a: { uses: [], maker } }).start();
    expect(await afterAWhile(start.catch(({ message }) => message))).toContain(STUCK);
    const host = await started({ a: {} });
    host.put('b', { maker: async () => (await host.update({ disable: ['a', 'b'] }), {}) });
    expect(await afterAWhile(host.update().catch(({ message }) => message))).toContain(STUCK);
    expect([host.all.name(), print.mock.calls]).toEqual([['a'], []]);
  });

  test('so does a disposer, unless no update waits for it', async () => {
    const more = ({ host }) => ({ [Symbol.asyncDispose]: () => sleep(1).then(() => host.update()) });
    const host = await started({ a: { uses: [], more }, b: { uses: [], more } });
    await afterAWhile(host.update({ disable: ['a'] }));
    expect(host.failures[0].error.message).toContain(STUCK);
    void host.all.work(sleep(5));
    await afterAWhile(host.update({ disable: ['a', 'b'] }));
    await afterAWhile(host[Symbol.asyncDispose]());
    expect([kinds(host), jest.getTimerCount()]).toEqual([['a DisposeFailed'], 0]);
  });

  test("an update that is not awaited takes its turn, and so does another's behind a slow factory", async () => {
    const host = await started({ a: {} });
    host.put('b', { maker: async () => (void host.update({ disable: ['a'] }), logged('b')()) });
    await afterAWhile(host.update());
    expect([host.all.name(), print.mock.calls]).toEqual([['b'], []]);
    host.put('c', { maker: () => sleep(9000).then(logged('c')) });
    await afterAWhile(Promise.all([host.update(), sleep(1).then(() => host.update({ disable: [] }))]));
    expect(host.all.name()).toEqual(['a', 'b', 'c']);
  });

  test('so does a factory that awaits it late, through the outer host', async () => {
    const host = await started({ a: {} });
    host.put('b', { maker: async () => (await sleep(1), await host.update(), {}) });
    expect(
      await afterAWhile(
        host.update().catch(({ message }) => message),
        10,
      ),
    ).toContain(STUCK);
  });

  describe.each([
    ['a plain host', {}],
    [
      'a host that times and intercepts',
      { profile: true, hookTimeout: 9000, intercept: [(call) => call.proceed()] },
    ],
  ])('in %s, a hook may await disposal, which follows its call', (_, options) => {
    test.each([
      ['all', 'work'],
      ['waterfall', 'work'],
      ['parallel', 'work'],
      ['all', 'event'],
      ['around', 'handle'],
    ])('under %s, as %s', async (way, hook) => {
      for (const delay of [undefined, 5]) {
        async function quit(_request, next) {
          if (delay) await sleep(delay);
          await host[Symbol.asyncDispose]();
          log.push('quits');
          await next?.('x');
        }
        const write = () => sleep(20).then(() => (log.push('writes'), 'x'));
        const host = await started(
          { a: { more: () => ({ [hook]: quit }) }, b: { more: () => ({ [hook]: write }) } },
          options,
        );
        await afterAWhile(host[way][hook]('x', ...(way === 'around' ? [String] : [])), 50);
        expect([log, print.mock.calls, jest.getTimerCount()]).toEqual([
          ['quits', 'writes', '-b', '-a'],
          [],
          0,
        ]);
      }
    });
  });

  test.each([[['x']], [['x', 'by the loop']]])(
    'plain disposal in a synchronous hook follows the call with %j',
    async (args) => {
      const host = await started({
        a: { more: () => ({ event: () => host[Symbol.dispose]() }) },
        b: { more: () => ({ event: () => log.push('writes') }) },
      });
      host.all.event(...args);
      expect(thrownBy(host.all.name).kind).toBe('Disposed');
      await afterAWhile(undefined, 1);
      expect(log).toEqual(['writes', '-b', '-a']);
    },
  );

  test("any other caller waits for a slow call, and so does another host's hook", async () => {
    const host = await started({ a: {} });
    const other = await withHook('work', [() => host[Symbol.asyncDispose]().then(() => log.push('other'))]);
    void host.all.work(sleep(9000));
    await afterAWhile(
      Promise.all([other.all.work(), host[Symbol.asyncDispose]().then(() => log.push('outer'))]),
    );
    expect([log.splice(0, 2), new Set(log)]).toEqual([['a works', '-a'], new Set(['other', 'outer'])]);
  });

  test('a wait behind slow work gets one hint, and ends as usual', async () => {
    const host = await started({ a: {} });
    host.put('b', { maker: () => sleep(300_000).then(logged('b')) });
    await afterAWhile(Promise.all([host.update(), host.update({ disable: ['b'] })]), 300_010);
    expect(host.all.name()).toEqual(['a']);
    log.length = 0;
    void host.all.work(sleep(300_000));
    await afterAWhile(
      host[Symbol.asyncDispose]().then(() => log.push('disposed')),
      300_010,
    );
    expect(log).toEqual(['a works', '-a', 'disposed']);
    expect(print.mock.calls).toEqual([
      [expect.stringMatching(/update is still waiting for a factory .* take that await out.* set timeout/)],
      [expect.stringMatching(/disposal is still waiting for a plugin.* set hookTimeout/)],
    ]);
  });

  test('a slow disposer, or a call that hookTimeout allows, gets no hint', async () => {
    const more = () => ({ [Symbol.asyncDispose]: () => sleep(40_000).then(() => log.push('flushed')) });
    await afterAWhile((await started({ a: { more } }))[Symbol.asyncDispose](), 40_010);
    expect(log).toEqual(['flushed']);
    const host = await started({ a: {} }, { hookTimeout: Infinity });
    void host.all.work(sleep(40_000));
    await afterAWhile(host[Symbol.asyncDispose](), 40_010);
    expect([log, print.mock.calls]).toEqual([['a works', '-a'], []]);
  });
});

test('intercept takes an object or a list, for every plugin', async () => {
  const loud = { call: (call) => `${call.proceed()}!` };
  const names = async (intercept) => (await started({ a: {}, b: {} }, { intercept })).all.name();
  expect(await names(loud)).toEqual(['a!', 'b!']);
  expect(await names([(call) => `<${call.proceed()}>`, loud])).toEqual(['<a!>', '<b!>']);
  expect(await names([])).toEqual(['a', 'b']);
});

const Declared = dyn_inventory<
  Hooks,
  { name: string },
  [greeting: string],
  { parser: { words(text: string): string[] } }
>({ key: 'name', hooks: true });
register_plugin(
  Declared,
  { name: 'count' },
  (greeting, { level }, { plugins: { parser } }) => ({
    name: () => `${level * parser.words(greeting).length}`,
  }),
  { uses: ['parser'], config },
);
register_plugin(Declared, { name: 'parser' }, () => ({ words: (text) => text.split(' ') }));

describe('uses', () => {
  test('gives the named instances after the settings, under start and collect', async () => {
    expect(
      (await Declared.start({ only: ['count'], config: { count: { level: 5 } } }, 'a b')).all.name(),
    ).toEqual(['10']);
    expect(Declared.collect('a b c').get('count').handle.name()).toBe('3');
    const [parser, count] = Declared.entries();
    expect(count).toMatchObject({ uses: ['parser'], requires: ['parser'] });
    expect(count.config).toBe(config);
    expect(() => count.create('a')).toThrow('It has uses, so only start or collect can make it');
    Declared.clear();
    for (const entry of [count, parser]) Declared.register(entry.meta, entry.create, entry);
    expect(Declared.startSync({}, 'a b').all.name()).toEqual(['2']);
  });

  test('a factory without config may name the settings or leave them out', () => {
    const { all } = inventoryOf({
      a: {},
      short: { uses: ['a'], maker: ({ plugins }) => ({ name: () => plugins.a.name() }) },
      long: { uses: ['a'], maker: (settings, { plugins }) => ({ name: () => [settings, plugins.a.name()] }) },
      rest: { uses: ['a'], maker: (...[, { plugins }]) => ({ name: () => plugins.a.name() }) },
    }).startSync();
    expect(all.name()).toEqual(['a', 'a', [{}, 'a'], 'a']);
  });

  test.each([
    ['(config = {}, context) => seen(config, context)', 1],
    ['async (config = {}, context) => seen(config, context)', 1],
    [
      "({ host = 'a,)', match = /[,)']/ } = {}, context = {}) => seen({}, typeof host === 'string' && context)",
      1,
    ],
    ['(config, context = {}) => seen(config, context)', 1],
    ['function (/* (, */ config = {}, // ),\n context) { return seen(config, context); }', 1],
    ['class { at = [1, 2].at(0); constructor(config = {}, context) { seen(config, context); } }', 1],
    ['class extends class { constructor(config, context) { seen(config, context); } } {}', 1],
    ['class extends Long {}', 1],
    ['class extends Long { constructor(...args) { super(...args); } }', 1],
    [
      `function () {
        var config = arguments.length > 0 && arguments[0] !== undefined ? arguments[0] : {};
        var context = arguments.length > 1 ? arguments[1] : undefined;
        return seen(config, context);
      }`,
      1,
    ],
    ['context => seen(context, [1, 2])', 0],
    ['(context = { a: [1, 2], b: `,` },) => seen(context)', 0],
    ['(context, ...others) => seen(context)', 0],
    ['class { constructor(context) { seen(context); } run() { return arguments.length > 1 ? 1 : 0; } }', 0],
    ['class extends Short { run(a, b) { return new this.constructor(a, b); } }', 0],
  ])('without config, %s gets the context at %d', async (source, position) => {
    const seen = jest.fn(() => ({}));
    const bases = `class Long extends class { constructor(config, context) { seen(config, context); } } {}
      class Short { constructor(context) { seen(context); } }`;
    const maker = runInThisContext(`(seen) => { ${bases}; return (${source}); }`)(seen);
    await inventoryOf({ a: { uses: [], maker } }).start();
    const expected = [{}, { plugins: {}, host: expect.anything() }].slice(1 - position);
    expect(seen.mock.calls[0].slice(0, position + 1)).toEqual(expected);
  });

  test('get gives undefined for a plugin that does not run, whatever Apis says', async () => {
    const host = await Declared.start({}, 'a b');
    await host.update({ disable: ['count', 'parser'] });
    expect(host.get('parser')).toBeUndefined();
  });

  test('needs a host', () => {
    expect(() => dyn_inventory<object>().register({}, Object, { uses: [] })).toThrow(
      'has uses, which needs a host.',
    );
    expect(inventoryOf({ a: { uses: [], maker: ({ host }) => host } }).collect).toThrow('collect makes none');
  });

  test('while plugins start or stop, a call reaches those that run, in an update too', async () => {
    const seen = [];
    const more = ({ host }) => {
      const look = (when) => seen.push(`${when} ${host.all.name()}`);
      look('start');
      return { event: look, [Symbol.asyncDispose]: () => tick().then(() => look('stop')) };
    };
    const host = await started({ a: {}, b: { uses: ['a'], more }, c: {} });
    host.all.event('run');
    host.put('a', { maker: logged('A'), priority: 1 });
    await host.update();
    host.all.event('run');
    await host[Symbol.asyncDispose]();
    expect(seen).toEqual(['start a', 'run a,b,c', 'start A,c', 'stop a,c', 'run A,b,c', 'stop A']);
  });

  test('what an old call sends on reaches a whole set, however many updates have come since', async () => {
    const more = ({ host }) => ({ work: async (gate) => (await gate, host.all.name().join()) });
    const host = await started({ a: { uses: [], more }, b: {} });
    const gates = [gateOf(), gateOf()];
    const first = host.first.work(gates[0]);
    host.put('b', { maker: logged('b2') });
    await host.update();
    host.put('b', { maker: logged('b3') });
    await host.update({ restart: ['a'] });
    gates[0].open();
    expect(await first).toBe('a,b3');

    const second = host.first.work(gates[1]);
    host.put('c');
    await host.update({ restart: ['a'], disable: ['b'] });
    gates[1].open();
    expect(await second).toBe('a,b3');
  });

  test('an old instance that a kept plugin holds follows later updates', async () => {
    const parser = ({ host }) => ({ names: () => host.all.name().join() });
    const rule = ({ plugins }) => ({ mark: () => plugins.a.names() });
    const host = await started(
      { a: { uses: [], more: parser }, b: { uses: ['a'], more: rule }, c: {} },
      { onFailure: 'skip' },
    );
    host.put('b', { uses: ['a'], maker: explode });
    host.put('c', { maker: logged('c2') });
    await host.update({ restart: ['a'] });
    expect(host.first.mark('')).toBe('a,b,c2');
    host.put('d', { priority: 1 });
    await host.update();
    expect(host.first.mark('')).toBe('d,a,b,c2');
  });

  test('a new instance misses no running plugin while its update goes on', async () => {
    const hosts = [];
    const gate = gateOf();
    const host = await started({
      a: { uses: [], more: ({ host: own }) => void hosts.push(own) },
      b: {},
      c: {},
      d: {},
    });
    host.put('b', { maker: () => gate.then(logged('b2')), before: ['c'] });
    const updating = host.update({ restart: ['a'], disable: ['d'] });
    await tick();
    expect(hosts[1].all.name()).toEqual(['a', 'b', 'c', 'd']);
    gate.open();
    await updating;
    expect(hosts[1].all.name()).toEqual(['a', 'b2', 'c']);
  });
});

describe('around', () => {
  test('the first plugin is outermost, and may change arguments and results, skip next or repeat it', async () => {
    const host = await withHook('handle', [
      async (request, next) => `[${await next(`${request}a`)}]`,
      (request, next) => (request === 'cached' + 'a' ? 'hit' : next().catch(() => next('retry'))),
    ]);
    const serve = (request) => (request === 'bada' ? explode() : request.toUpperCase());
    const answers = ['x', 'cached', 'bad'].map((request) => host.around.handle(request, serve));
    expect(await Promise.all(answers)).toEqual(['[XA]', '[hit]', '[RETRY]']);
    expect(await (await withHook('handle', [])).around.handle('x', serve)).toBe('X');
  });

  test('is synchronous for a synchronous hook, and next keeps the arguments that it is not given', async () => {
    const host = await withHook('wrap', [
      (a, b, next) => next(a + 1) * 2,
      (a, b, next) => next(a, b, 'stray'),
    ]);
    expect(host.around.wrap(1, 10, (a, b) => a + b)).toBe(24);
    expect(() => host.around.wrap(1, 10)).toThrow('wrap needs a function as its last argument under around.');
    const wrong = await withHook('wrap', [async () => 1]);
    expect(thrownBy(() => wrong.around.wrap(1, 2, () => 3))).toMatchObject({ kind: 'HookFailed', key: 'a' });
  });

  test('a next without parameters can be given to then', async () => {
    const host = await withHook('pass', [
      (_, next) => Promise.resolve('checked').then(next),
      async (text) => text,
    ]);
    expect(await host.around.pass('given', async () => '')).toBe('given');
  });

  test('errors pass through as they are, even with onHookError', async () => {
    const host = await withHook('handle', [(request, next) => next(request), explode], {
      onHookError: explode,
    });
    await expect(host.around.handle('x', String)).rejects.toBe(boom);
  });

  test('a next that is not awaited ends before the plugins are disposed', async () => {
    const gate = gateOf();
    const host = await started({
      a: { more: () => ({ handle: (request, next) => Promise.race([next(request), 'early']) }) },
      b: { more: () => ({ handle: () => gate.then(() => log.push('b writes')) }) },
    });
    expect(await host.around.handle('x', String)).toBe('early');
    const end = host[Symbol.asyncDispose]();
    await tick();
    gate.open();
    await end;
    expect(log).toEqual(['b writes', '-b', '-a']);
  });

  test('a next that is called after its plugins were disposed is refused', async () => {
    let later;
    const host = await withHook('handle', [(_, next) => ((later = next), 'early'), () => 'inner']);
    await host.around.handle('x', String);
    expect(await later()).toBe('inner');
    await host.update({ disable: ['b'] });
    await expect(later()).rejects.toMatchObject({ kind: 'Disposed' });
  });
});

describe('failures in a call', () => {
  test.each(['mark', 'work'])('with onHookError, each way of %s goes on without the plugin', async (hook) => {
    const errors = [];
    const fails = hook === 'work' ? async () => explode() : explode;
    const host = await withHook(hook, [fails, (text) => `${text}b`, explode, (text) => `${text}d`], {
      onHookError: ({ key, cause }) => errors.push(cause === boom && key),
    });
    const results = [];
    for (const way of ['all', 'first', 'waterfall', 'parallel']) results.push(await host[way][hook]('x'));
    expect(results).toEqual([['xb', 'xd'], 'xb', 'xbd', ['xb', 'xd']]);
    expect(errors.join('')).toBe(hook === 'work' ? 'acaacca' : 'acaacac');
  });

  test('what onHookError throws ends the call, and it gets the failures that have no caller', async () => {
    const print = jest.spyOn(console, 'error').mockImplementation();
    const strict = await withHook('mark', [explode], { onHookError: ({ cause }) => explode(cause) });
    expect(thrownBy(() => strict.all.mark('x'))).toBe(boom);
    const onHookError = jest.fn();
    (await withHook('event', [async () => explode()], { onHookError })).all.event('x');
    await tick();
    expect([onHookError.mock.calls, print.mock.calls]).toMatchObject([
      [[{ hook: 'event', cause: boom }]],
      [],
    ]);
  });

  describe('an async onHookError', () => {
    const refusal = new Error('refused');
    const refusing = async () => (await tick(), Promise.reject(refusal));

    describe.each(['all', 'first', 'waterfall', 'parallel'])('under %s', (way) => {
      test.each([explode, async () => explode()])('fails the call if it rejects (%#)', async (fails) => {
        const next = jest.fn();
        const host = await withHook('work', [fails, next], { onHookError: refusing });
        await expect(host[way].work('x')).rejects.toBe(refusal);
        expect(next).toHaveBeenCalledTimes(way === 'parallel' ? 1 : 0);
        await host[Symbol.asyncDispose]();
      });

      test('is waited for, and may dispose the host', async () => {
        async function onHookError({ key }) {
          await host[Symbol.asyncDispose]();
          log.push(key);
        }
        const host = await withHook('work', [explode, async () => explode(), async () => 'c'], {
          onHookError,
        });
        expect([[await host[way].work('x')].flat(), new Set(log)]).toEqual([['c'], new Set('ab')]);
      });
    });

    test('has its rejection printed where no call can wait for it', async () => {
      const print = jest.spyOn(console, 'error').mockImplementation();
      const options = { onHookError: async () => Promise.reject(refusal) };
      expect((await withHook('mark', [explode, String], options)).all.mark('x')).toEqual(['x']);
      (await withHook('event', [async () => explode()], options)).all.event('x');
      await tick();
      expect(print.mock.calls).toEqual([[refusal], [refusal]]);
    });
  });

  test('hookTimeout fails the plugin that is slow, and not one that waits for next', async () => {
    jest.useFakeTimers();
    const outcome = async (call) => {
      const settled = call.catch((error) => `${error.key}: ${error.message.split('failed in ')[1]}`);
      await jest.advanceTimersByTimeAsync(1000);
      return settled;
    };
    const slow = (delay) => () => sleep(delay).then(() => `${delay}`);
    const methods = [slow(90), slow(200), slow(90)];
    const options = { hookTimeout: 100 };
    expect(await outcome((await withHook('work', methods, options)).all.work())).toMatch(
      /^b: work: it did not finish within the hookTimeout of 100 ms\./,
    );
    const lenient = await withHook('work', methods, { ...options, onHookError() {} });
    expect([await outcome(lenient.all.work()), await outcome(lenient.parallel.work())]).toEqual([
      ['90', '90'],
      ['90', '90'],
    ]);
    const around = (delay) => async (request, next) => (await sleep(40), next(request).finally(slow(delay)));
    expect(
      await outcome(
        (await withHook('handle', [around(40), around(40)], options)).around.handle('x', slow(500)),
      ),
    ).toBe('500');
    expect(
      await outcome(
        (await withHook('handle', [around(40), around(70)], options)).around.handle('x', slow(500)),
      ),
    ).toMatch(/^b: handle/);
    expect(jest.getTimerCount()).toBe(0);
  });
});

test("profile lists each plugin's own time, slowest first", async () => {
  jest.useFakeTimers();
  const handle = (delay) => async (request, next) => (await sleep(delay), next(request));
  const starting = inventoryOf({
    a: { maker: () => sleep(7).then(() => ({ handle: handle(10) })) },
    b: { maker: () => ({ handle: handle(30), name: () => void jest.advanceTimersByTime(2) }) },
  }).start({ profile: true });
  await jest.runAllTimersAsync();
  const host = await starting;
  void host.around.handle('x', () => sleep(500));
  await jest.runAllTimersAsync();
  host.all.name();
  host.first.name();
  expect(host.profile()).toEqual([
    { key: 'b', hook: 'handle', calls: 1, milliseconds: 30 },
    { key: 'a', hook: 'handle', calls: 1, milliseconds: 10 },
    { key: 'a', hook: 'start', calls: 1, milliseconds: 7 },
    { key: 'b', hook: 'name', calls: 2, milliseconds: 4 },
    { key: 'b', hook: 'start', calls: 1, milliseconds: 0 },
  ]);
  expect(inventoryOf({}).startSync().profile).toThrow(
    'this host keeps no profile. Start it with profile: true.',
  );
});

test('in a parallel call, a plugin is not charged for what the next one computes', async () => {
  jest.useFakeTimers();
  const quick = () => Promise.resolve().then(() => (jest.advanceTimersByTime(3), 'quick'));
  const slow = async () => (jest.advanceTimersByTime(60), 'slow');
  const host = await withHook('work', [quick, slow], { profile: true, hookTimeout: 40, onHookError() {} });
  expect(await host.parallel.work()).toContain('quick');
  const [first, second] = host.profile();
  expect([first.key, second.key, second.milliseconds]).toEqual(['b', 'a', 3]);
});

test("a setting of a union's other member, or outside a pattern of keys, is refused", async () => {
  type Store = { kind: 'file'; /** @default true */ sync?: boolean } | { kind: 's3'; encrypt?: boolean };
  const inventory = inventoryOf({
    a: { config: schema_of<{ store?: Store; headers?: Record<`x-${string}`, 1> }>() },
  });
  const start = (a) => inventory.start({ config: { a } });
  await expect(start({ store: { kind: 'file', encrypt: true } })).rejects.toThrow(
    'store.encrypt: This setting has no effect beside the others.',
  );
  await expect(start({ headers: { 'X-a': 1 } })).rejects.toThrow('headers.X-a: There is no such setting.');
  expect((await start({ store: { kind: 'file', sync: true }, headers: { 'x-a': 1 } })).plugins).toHaveLength(
    1,
  );
});

test("a transform may hide what a union's setting did, and a pattern may be of another dialect", async () => {
  const members = [z.object({ port: z.number() }), z.object({ path: z.string() })];
  const store = z.union(members).transform((settings) => () => settings);
  const headers = z.looseRecord(z.string().regex(new RegExp('^x\\-')), z.string());
  const config = { a: { port: 81 }, b: { 'x-a': '1' } };
  const host = await inventoryOf({ a: { config: store }, b: { config: headers } }).start({ config });
  expect(host.all.name()).toEqual(['a', 'b']);
});

test('configSchema joins the schemas of all plugins, with their references', async () => {
  interface Tree {
    /** @minimum 1 */
    size: number;
    children?: Tree[];
  }
  const menu = z.object({
    default: z.string(),
    get items() {
      return z.array(menu).optional();
    },
  });
  const schema = await inventoryOf({
    '@scope/tree ~': { config: schema_of<{ root: Tree }>() },
    menu: { config: menu },
    opaque: { config: { '~standard': { validate: (value) => ({ value }) } } },
    plain: {},
  }).configSchema();
  const fits = new Ajv().compile(schema);
  const tree = (size) => ({ '@scope/tree ~': { root: { size: 1, children: [{ size }] } } });
  const menus = (name) => ({ menu: { default: 'a', items: [{ default: name }] } });
  expect([tree(1), menus('b'), { $schema: 'x', opaque: 5, plain: {} }].map((one) => fits(one))).toEqual([
    true,
    true,
    true,
  ]);
  expect([tree(0), menus(1), { plain: { a: 1 } }, { other: {} }].map((one) => fits(one))).toEqual([
    false,
    false,
    false,
    false,
  ]);
});
