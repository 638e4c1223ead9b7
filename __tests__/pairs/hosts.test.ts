// A plugin host beside each of the other features.
import { clone, handlers, only } from 'dynkit';
import { dyn_inventory, dynamic_call, intercept, mock_of, schema_of } from 'dynkit/macro';
import { thrownBy } from '../support/errors';
import { Project } from '../support/project';

interface Hooks {
  /** @timed */
  transform?(code: string): string;
  /** @timed */
  load?(id: string): Promise<string>;
  close?(): void;
}

function twoPlugins() {
  const Plugins = dyn_inventory<Hooks, { name: string }>({ key: 'name', hooks: true });
  Plugins.register({ name: 'full' }, () => ({
    transform: (code) => `${code}!`,
    load: async (id) => `loaded ${id}`,
    close() {},
  }));
  Plugins.register({ name: 'partial' }, () => ({ transform: (code) => `${code}?` }));
  return Plugins;
}

test.each([
  ['names', ['load', 'close'], ['full load', 'full close']],
  ['a tag', { tag: 'timed' }, ['full transform', 'partial transform', 'full load']],
  ['a test', (member) => member.isAsync, ['full load']],
])(
  "a host's interceptors take `only` with %s, though a plugin lacks the hook",
  async (_, which, expected) => {
    const seen = [];
    const host = await twoPlugins().start({
      intercept: ({ name }) =>
        only(which, (call) => {
          seen.push(`${name} ${String(call.funcName)}`);
          return call.proceed();
        }),
    });
    expect([host.waterfall.transform('x'), await host.all.load('a')]).toEqual(['x!?', ['loaded a']]);
    host.all.close();
    expect(seen).toEqual(expected);
  },
);

test('a misspelt hook in `only` stops the start, and the plugins are disposed', () => {
  const Plugins = twoPlugins();
  const dispose = jest.fn();
  Plugins.register({ name: 'open' }, () => ({ [Symbol.dispose]: dispose }), { priority: 1 });
  const error = thrownBy(() =>
    Plugins.startSync({ onFailure: 'skip', intercept: () => only(['transfrom'], () => '') }),
  );
  expect(error).toMatchObject({ kind: 'InvalidArgument', message: expect.stringContaining('transfrom') });
  expect(dispose).toHaveBeenCalledTimes(1);
});

test("a host's interceptors take `handlers`", () => {
  const host = twoPlugins().startSync({
    intercept: () => handlers<Hooks>({ transform: (call) => `(${call.proceed()})` }),
  });
  expect(host.waterfall.transform('x')).toBe('((x!)?)');
});

test('a mock stands in for a plugin', async () => {
  const mock = jest.mocked(mock_of<Hooks>(jest.fn));
  mock.transform.mockReturnValue('mocked');
  await using host = await twoPlugins().start({ replace: { full: () => mock } });
  expect([host.waterfall.transform('x'), await host.all.load('a')]).toEqual(['mocked?', ['']]);
  expect(mock.transform).toHaveBeenCalledWith('x');
});

test("a host's interceptors run outside a plugin's own, and `clone` shields the caller", () => {
  const Plugins = dyn_inventory<{ add(list: string[]): string[] }, { name: string }>({
    key: 'name',
    hooks: true,
  });
  @intercept((call) => [...call.proceed(), 'own'])
  class Pushing {
    #word = 'plugin';
    add(list: string[]) {
      list.push(this.#word);
      return list;
    }
  }
  Plugins.register({ name: 'pushing' }, Pushing);
  const host = Plugins.startSync({
    intercept: () => (call) => {
      call.argValues = clone(call.argValues);
      return [...call.proceed(), 'host'];
    },
  });
  const mine = ['caller'];
  expect([host.first.add(mine), mine]).toEqual([['caller', 'plugin', 'own', 'host'], ['caller']]);
});

test("a host's hooks are served as validated calls", () => {
  interface Formats {
    pad(/** @integer @minimum 1 */ width: number): string;
  }
  const Plugins = dyn_inventory<Formats, { name: string }>({ key: 'name', hooks: true });
  Plugins.register({ name: 'dots' }, () => ({ pad: (width) => '.'.repeat(width) }));
  const { all } = Plugins.startSync();
  const calls = dynamic_call<typeof all>({ validate: true });
  expect(calls.callDynamic(all, 'pad', { width: 2 })).toEqual(['..']);
  expect(thrownBy(() => calls.callDynamic(all, 'pad', [0])).issues).toMatchObject([{ rule: 'minimum' }]);
});

test('settings are decoded anew for each host', () => {
  const Plugins = dyn_inventory<{ since(): Date[] }, { name: string }>({ key: 'name', hooks: true });
  Plugins.register({ name: 'log' }, ({ dates }) => ({ since: () => dates }), {
    config: schema_of<{ /** @default ["2024-01-15"] */ dates: Date[] }>(),
  });
  Plugins.startSync().first.since().pop();
  expect(Plugins.startSync().first.since()).toEqual([new Date('2024-01-15')]);
});

test.each([
  ['commonjs', 'commonjs'],
  ['module', false],
])('as %s, a lazy plugin has schema_of for its settings, and is intercepted', (type, modules) => {
  const project = new Project({
    'package.json': { name: 'app', version: '1.0.0', type },
    'tools.ts': `import { dyn_inventory } from 'dynkit/macro';
      export const Tools = dyn_inventory<{ run(): string }, { name: string }, [who: string]>({ key: 'name', hooks: true });`,
    'plugins/mail.ts': `import { intercept, register_plugin, schema_of } from 'dynkit/macro';
      import { Tools } from '../tools.js';
      (globalThis as any).isImported = true;
      /** @format email */ type Email = string;
      interface Settings { to: Email; /** @default 3 @minimum 1 */ tries: number }
      @register_plugin(Tools, { name: 'mail' }, { config: schema_of<Settings>({ unknownKeys: 'refuse' }), after: ['plain'] })
      @intercept((call) => '<' + call.proceed() + '>')
      export default class {
        constructor(private who: string, private settings: Settings) {}
        run() { return [this.who, this.settings.to, this.settings.tries].join(); }
      }`,
    'plugins/plain.ts': `import { register_plugin, schema_of } from 'dynkit/macro';
      import { Tools } from '../tools.js';
      const config = schema_of<{ /** @default "plain" */ text: string }>();
      register_plugin(Tools, { name: 'plain' }, (_, { text }) => ({ run: () => text }), { config });`,
    'main.ts': `import { discover_plugins } from 'dynkit/macro';
      import { Tools } from './tools.js';
      discover_plugins('./plugins/*.ts', { lazy: true });
      async function main() {
        const without = await Tools.start({ disable: ['mail'], config: { mail: { to: 1 } } }, 'ada');
        const early = [without.all.run(), 'isImported' in globalThis];
        const bad = await Tools.start({ onFailure: 'skip', config: { mail: { to: 'x', tries: 0, cc: 1 } } }, 'ada');
        const good = await Tools.start({ config: { mail: { to: 'a@b.co' } } }, 'ada');
        return [early, bad.failures[0].error.issues.map(({ message }) => message), good.all.run()];
      }
      main().then((result) => console.log(JSON.stringify(result)));`,
  });
  expect(project.run({ env: { modules } })).toEqual([
    [['plain'], false],
    ['to must be an email address.', 'tries must be at least 1.', 'cc is not allowed.'],
    ['plain', '<ada,a@b.co,3>'],
  ]);
});
