// A hook that declares `this` gets it from its caller.
import { dyn_inventory } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';

interface Context {
  tag(text: string): string;
}
interface Hooks {
  mark?(this: Context, text: string): string;
  later?: (this: Context, text: string) => Promise<string>;
  note?(this: Context, text: string): Promise<void>;
  wrap?(this: Context, text: string, next: (text: string) => string): string;
  plain?(this: void, text: string): string;
  own?(this: Hooks, text: string): string;
}

const contextOf = (mark) => ({ tag: jest.fn((text) => text + mark) });

function inventoryOf() {
  const Plugins = dyn_inventory<Hooks, { name: string }>({ key: 'name', hooks: true });
  const make = ({ host }) => ({
    host,
    mark(text) {
      return this.tag(text);
    },
    async later(text) {
      await Promise.resolve();
      return this.tag(text);
    },
    async note(text) {
      this.tag(text);
    },
    wrap(text, next) {
      return this.tag(next(text));
    },
    plain: (text) => `${text}.`,
    own(text) {
      return this.plain(text);
    },
  });
  for (const name of 'ab') Plugins.register({ name }, make, { uses: [] });
  return Plugins;
}

describe.each([
  ['a plain host', {}],
  [
    'a host that times and intercepts',
    { profile: true, hookTimeout: 1000, intercept: [(call) => call.proceed()] },
  ],
])('%s', (_, options) => {
  test.each(['mark', 'later'])('hands each call of %s its own this, in every way', async (hook) => {
    const host = await inventoryOf().start(options);
    const calls = ['all', 'first', 'waterfall', 'parallel'].map((way, at) =>
      host[way][hook].call(contextOf(at), 'x'),
    );
    expect(await Promise.all(calls)).toEqual([['x0', 'x0'], 'x1', 'x22', ['x3', 'x3']]);
  });

  test('does so under around, for a void hook, for a plugin and after an update', async () => {
    const host = await inventoryOf().start(options);
    const context = contextOf('!');
    await host.all.note.call(context, 'x');
    expect(context.tag).toHaveBeenCalledTimes(2);
    expect(host.around.wrap.call(context, 'x', String)).toBe('x!!');
    expect(host.get('a').handle.host.waterfall.mark.call(context, 'x')).toBe('x!!');
    const mark = host.waterfall.mark.bind(context);
    await host.update({ disable: ['b'] });
    expect(mark('x')).toBe('x!');
  });

  test('leaves this to the plugin if it is declared as void or as the plugin', async () => {
    const host = await inventoryOf().start(options);
    expect([host.first.plain('x'), host.first.own('x')]).toEqual(['x.', 'x.']);
  });
});

test('a call that gives no this is refused', async () => {
  const host = await inventoryOf().start();
  await host.update();
  expect(thrownBy(() => host.first.mark('x'))).toMatchObject({
    kind: 'InvalidArgument',
    message: expect.stringContaining(
      'mark declares a this, which its caller must give. Write mark.call(context, …).',
    ),
  });
  await expect(host.all.later('x')).rejects.toThrow('later declares a this');
});
