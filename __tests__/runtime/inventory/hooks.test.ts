import fc from 'fast-check';
import { InventoryError, only } from 'dynkit';
import { dyn_inventory } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';
import { rounds } from '../../support/rounds';
import { boom, explode, tick } from './support';

interface Hooks {
  label?: string;
  resolve?(id: string): string | undefined | null;
  scale?: (value: number, ...factors: number[]) => number | undefined;
  transform?(code: string, id: string): string | undefined | Promise<string | undefined>;
  notify?(event: string): void;
  close?(): void | Promise<void>;
  describe?(): Record<string, unknown>;
  anything?(): any;
  /** @timed */
  toString?(): string;
}

const source = (line) => ({ package: 'app', file: 'p.ts', line });
function inventoryOf(...plugins) {
  const inventory = dyn_inventory<Hooks, { name: string }>({ key: 'name', hooks: true });
  plugins.forEach((plugin, index) =>
    inventory.register({ name: 'abcd'[index] }, () => plugin, { source: source(index + 1) }),
  );
  return inventory;
}
const hostOf = (...plugins) => inventoryOf(...plugins).startSync();

test('there is a function for each method, and it is async only if its type may be', async () => {
  const host = hostOf({});
  const hooks = ['resolve', 'scale', 'transform', 'notify', 'close', 'describe', 'anything', 'toString'];
  for (const way of [host.all, host.first, host.waterfall]) {
    expect(Object.keys(way)).toEqual(hooks);
    expect(hooks.filter((hook) => way[hook]() instanceof Promise)).toEqual([
      'transform',
      'close',
      'anything',
    ]);
  }
  expect(await Promise.all(hooks.map((hook) => host.parallel[hook]()))).toEqual(hooks.map(() => []));
});

test.each([
  ['resolve', (value) => value],
  ['transform', (value) => value],
  ['transform', async (value) => value],
])('each way treats undefined, null and falsy results of %s as it says (%#)', async (hook, give) => {
  const last = jest.fn((text) => give(`${text}!`));
  const host = hostOf(
    { [hook]: () => give(undefined) },
    { [hook]: () => give(null) },
    { [hook]: () => give('') },
    { [hook]: last },
  );
  expect(await host.first[hook]('x')).toBe('');
  expect(last).not.toHaveBeenCalled();
  expect(await host.all[hook]('x')).toEqual([null, '', 'x!']);
  expect(await host.parallel[hook]('x')).toEqual([null, '', 'x!']);
  expect(await host.waterfall[hook]('x', 'id')).toBe('!');
  expect(last.mock.lastCall).toEqual(['', 'id']);
  expect(await hostOf({ [hook]: () => give(null) }).waterfall[hook]('x')).toBe('x');
  expect(await hostOf({ [hook]: () => give(null) }).first[hook]('x')).toBeUndefined();
});

test('a hook gets its plugin as this, and every argument', () => {
  class Scaler {
    #base = 10;
    scale(value, ...factors) {
      return factors.reduce((product, factor) => product * factor, value) + this.#base;
    }
  }
  const { waterfall } = hostOf(new Scaler(), { scale: null }, new Scaler());
  expect([
    waterfall.scale(1),
    waterfall.scale(1, 2),
    waterfall.scale(1, 2, 3),
    waterfall.scale(1, 1, 1, 1, 2),
  ]).toEqual([21, 34, 106, 34]);
});

test.each([4, 5, 12, 13, 24, 25, 26, 27, 37, 104, 105, 501])(
  'a waterfall over %i plugins calls each, and blames the right one',
  (count) => {
    const inventory = inventoryOf();
    for (let index = 0; index < count; index++) {
      const resolve = (id, ...more) =>
        id[0] === 'x' && index === count - 1 ? explode() : id + (more[0] ?? '.');
      inventory.register({ name: `${index}` }, () => ({ resolve }));
    }
    const { waterfall } = inventory.startSync();
    expect([waterfall.resolve(''), waterfall.resolve('', '!')]).toEqual([
      '.'.repeat(count),
      '!'.repeat(count),
    ]);
    expect(thrownBy(() => waterfall.resolve('x')).key).toBe(`${count - 1}`);
    const data = { then: 'later' };
    expect(hostOf({ describe: () => data }).first.describe()).toBe(data);
  },
);

test.each([11, 12, 13])('an async call reaches each of %i plugins with all its arguments', async (count) => {
  const inventory = inventoryOf();
  for (let at = 0; at < count; at++) {
    const transform = async (code, ...more) => (more[0] === at ? explode() : `${code}${at}${more.join('')}`);
    inventory.register({ name: `${at}` }, () => ({ transform }));
  }
  const { all, waterfall } = inventory.startSync();
  for (const more of [[], ['.'], ['.', '!']]) {
    const parts = Array.from({ length: count }, (_, at) => at + more.join(''));
    expect(await all.transform('', ...more)).toEqual(parts);
    expect(await waterfall.transform('', ...more)).toBe(parts.join(''));
  }
  await expect(waterfall.transform('', count - 1)).rejects.toMatchObject({ key: `${count - 1}` });
});

test('async plugins run in turn, or under parallel at once', async () => {
  const log = [];
  const plugin = (name) => ({ close: async () => void (log.push(name), await tick(), log.push(`/${name}`)) });
  const host = hostOf(plugin('a'), plugin('b'));
  await host.all.close();
  await host.parallel.close();
  expect(log.join(' ')).toBe('a /a b /b a b /a /b');
});

test('what a void hook happens to return neither stops first nor enters a waterfall', async () => {
  const log = [];
  const plugin = { notify: (event) => log.push(event), close: async () => log.push('close') };
  const host = hostOf(plugin, plugin);
  expect([host.first.notify('x'), host.waterfall.notify('y'), await host.all.close()]).toEqual([
    undefined,
    'y',
    [],
  ]);
  expect(log).toEqual(['x', 'x', 'y', 'y', 'close', 'close']);
});

describe.each(['all', 'first', 'waterfall', 'parallel'])('%s', (way) => {
  const outcome = async (host, hook) => host[way][hook]('x');

  test.each([
    ['resolve', explode],
    ['transform', explode],
    ['transform', async () => explode()],
  ])('names the plugin and %s in a failure (%#)', async (hook, method) => {
    const error = await outcome(hostOf({ [hook]() {} }, {}, { [hook]: method }), hook).catch(
      (thrown) => thrown,
    );
    expect(error).toBeInstanceOf(InventoryError);
    expect(error).toMatchObject({ kind: 'HookFailed', key: 'c', source: source(3), hook, cause: boom });
    expect(error.message).toBe(`inventoryOf.inventory: the plugin "c" (app/p.ts:3) failed in ${hook}: boom`);
  });

  test('refuses a promise from a synchronous hook, and runs no thenable', async () => {
    const then = jest.fn();
    for (const resolve of [() => ({ then }), async () => explode()])
      await expect(outcome(hostOf({ resolve }), 'resolve')).rejects.toMatchObject({
        kind: 'HookFailed',
        message: expect.stringContaining('it gave a promise, but the hook is synchronous'),
      });
    expect(then).not.toHaveBeenCalled();
  });

  test('refuses a disposed host', async () => {
    const host = hostOf();
    host[Symbol.dispose]();
    for (const hook of ['resolve', 'transform'])
      await expect(outcome(host, hook)).rejects.toMatchObject({ kind: 'Disposed', hook });
  });
});

test.each([undefined, null, Symbol('odd'), Object.create(null), { message: Symbol('odd') }])(
  'a plugin may throw anything (%#)',
  (thrown) => {
    const resolve = () => {
      throw thrown;
    };
    expect(thrownBy(() => hostOf({ resolve }).all.resolve('x')).message).toMatch(
      /failed in resolve: see the cause$/,
    );
  },
);

test('parallel waits for all, then throws the first failure with every one', async () => {
  let hasEnded = false;
  const slow = {
    close: () =>
      tick()
        .then(tick)
        .then(() => void (hasEnded = true)),
  };
  const host = hostOf({ close: () => tick().then(explode) }, { close: explode }, slow);
  const error = await host.parallel.close().catch((thrown) => thrown);
  expect([hasEnded, error.key, error.errors.map(({ key }) => key)]).toEqual([true, 'a', ['a', 'b']]);
  expect(JSON.stringify(error)).toContain('"errors"');
});

test.each([3, 12, 13])('parallel over %i plugins keeps results and failures in order', async (count) => {
  const inventory = inventoryOf();
  const kinds = [async (id) => id, (id) => id, explode, async () => explode(), (id) => tick().then(() => id)];
  for (let at = 0; at < count; at++)
    inventory.register({ name: `${at}` }, () => ({ transform: () => kinds[at % 5](at) }));
  const all = [...Array(count).keys()];
  const fails = (at) => at % 5 === 2 || at % 5 === 3;
  const { errors } = await inventory
    .startSync()
    .parallel.transform('x', 'id')
    .catch((error) => error);
  expect(errors.map(({ key }) => Number(key))).toEqual(all.filter(fails));
  const onHookError = jest.fn();
  expect(await inventory.startSync({ onHookError }).parallel.transform('x', 'id')).toEqual(
    all.filter((at) => !fails(at)),
  );
  expect(onHookError).toHaveBeenCalledTimes(errors.length);
});

test('a rejection from a void hook is printed and listed, or under parallel goes to the caller', async () => {
  const print = jest.spyOn(console, 'error').mockImplementation();
  const host = hostOf({ notify: async () => explode() });
  expect(host.all.notify('x')).toEqual([]);
  await expect(host.parallel.notify('x')).rejects.toMatchObject({ cause: boom });
  await tick();
  expect(host.failures).toMatchObject([
    { key: 'a', error: { kind: 'HookFailed', hook: 'notify', cause: boom } },
  ]);
  expect(print.mock.calls).toEqual([[host.failures[0].error]]);
  for (let call = 0; call < 150; call++) host.all.notify('x');
  await tick();
  expect([host.failures.length, print.mock.calls.length]).toEqual([100, 151]);
  print.mockRestore();
});

test('hooks may have any name, and a skipped method is one too', () => {
  interface Odd {
    __proto__(): number;
    [Symbol.iterator](): number;
    /** @skip */
    debug(): number;
  }
  const inventory = dyn_inventory<Odd, { id: number }>({ key: 'id', hooks: true });
  inventory.register({ id: 0 }, () => ({
    ['__proto__']: () => 1,
    [Symbol.iterator]: () => 2,
    debug: () => 3,
  }));
  const { all } = inventory.startSync({ config: { 0: {} }, only: [0] });
  expect([all['__proto__'](), all[Symbol.iterator](), all.debug()]).toEqual([[1], [2], [3]]);
});

describe('intercept', () => {
  test("wraps each plugin's own hooks, sync and async, and leaves its handle alone", async () => {
    const plugin = { resolve: (id) => id, scale: (value) => value + 1, transform: async (code) => code };
    const seen = [];
    const host = await inventoryOf(plugin, {}, plugin).start({
      intercept: ({ name }) =>
        name === 'c' ? [] : (call) => (seen.push(`${name}.${call.funcName}`), call.proceed()),
    });
    expect([
      host.all.resolve('x'),
      host.waterfall.scale(1),
      await host.all.transform('y'),
      host.all.toString(),
    ]).toEqual([['x', 'x'], 3, ['y', 'y'], []]);
    expect(seen).toEqual(['a.resolve', 'a.scale', 'a.transform']);
    expect(host.get('a').handle).toBe(plugin);
  });

  test('takes `only`, whether or not a plugin has the hook that it names', () => {
    const inventory = inventoryOf({ resolve: (id) => id, toString: () => 'a' }, { scale: () => 1 });
    const loud = (call) => `${call.proceed()}!`;
    const { all } = inventory.startSync({
      intercept: () => [only(['resolve'], loud), only({ tag: 'timed' }, loud)],
    });
    expect([all.resolve('x'), all.toString(), all.scale(0)]).toEqual([['x!'], ['a!'], [1]]);
    expect(thrownBy(() => inventory.startSync({ intercept: () => only(['reslove'], loud) })).kind).toBe(
      'InvalidArgument',
    );
  });

  test('wraps the hooks of a plugin that is itself a function', () => {
    const inventory = dyn_inventory<{ (): void; size(): number }, { id: number }>({ key: 'id', hooks: true });
    inventory.register({ id: 1 }, () => Object.assign(() => {}, { size: () => 1 }));
    expect(inventory.startSync({ intercept: () => (call) => call.proceed() + 1 }).all.size()).toEqual([2]);
  });

  test("sees a plugin's own error, and can recover from it", () => {
    const recover = (call) => (thrownBy(() => call.proceed()) === boom ? 'recovered' : 'other');
    expect(
      inventoryOf({ resolve: explode })
        .startSync({ intercept: () => recover })
        .first.resolve('x'),
    ).toBe('recovered');
  });

  test('leaves no rejection unhandled when a synchronous hook gives a promise', () => {
    const promise = Promise.reject(boom);
    const then = jest.spyOn(Promise.prototype, 'then');
    const host = inventoryOf({ resolve: () => promise }).startSync({
      intercept: () => (call) => call.proceed(),
    });
    expect(thrownBy(() => host.all.resolve('x')).kind).toBe('HookFailed');
    const handled = [...then.mock.contexts];
    then.mockRestore();
    expect(handled).toContain(promise);
  });

  test("a wrong interceptor is the host's fault, even with skip", () => {
    const dispose = jest.fn();
    const inventory = inventoryOf({ [Symbol.dispose]: dispose });
    expect(thrownBy(() => inventory.startSync({ onFailure: 'skip', intercept: () => 5 })).kind).toBe(
      'InvalidArgument',
    );
    expect(dispose).toHaveBeenCalledTimes(1);
  });
});

test('the written-out calls and the loop agree, whatever the plugins give', () => {
  const answers = [
    undefined,
    undefined,
    undefined,
    null,
    '',
    'text',
    5,
    { then: 1 },
    { then() {} },
    Promise.resolve(),
    boom,
  ];
  const plugins = fc.array(fc.constantFrom(...answers), { maxLength: 40, size: 'max' });
  const property = fc.property(
    plugins,
    fc.constantFrom('all', 'first', 'waterfall'),
    fc.boolean(),
    (drawn, way, goesOn) => {
      const log = [];
      const inventory = inventoryOf();
      drawn.forEach((answer, at) => {
        const resolve = (id) => (log.push([at, id]), answer === boom ? explode() : answer);
        inventory.register({ name: `${at}` }, () => ({ resolve }));
      });
      const host = inventory.startSync({
        onHookError: goesOn ? ({ message }) => log.push(message) : undefined,
      });
      // A call with an argument too many takes the loop.
      const [written, looped] = [['x'], ['x', 'more']].map((args) => {
        try {
          return [host[way].resolve(...args), log.splice(0)];
        } catch ({ message }) {
          return [message, log.splice(0)];
        }
      });
      expect(written).toEqual(looped);
    },
  );
  fc.assert(property, { seed: 26, numRuns: rounds(100, 300) });
});
