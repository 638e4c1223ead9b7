// A copy of 0.1.0 and this one, in one process, over one registry.
import { hostInventoryV1, lazyModuleV1, pluginModuleV2 } from 'dynkit/internal';
import { loadPlugins } from 'dynkit/node';
import { z } from 'zod';
import { thrownBy } from '../../../support/errors';
import { Project } from '../../../support/project';

const released = require('./frozen/runtime.js');

let count = 0;
function copies() {
  const required = { methods: ['run'], properties: [] };
  const spec = { id: `sharing:${count++}`, name: 'Tools', key: 'name', metaText: 'Meta', required };
  return {
    old: released.inventoryV1({ ...spec, metaGuard: 0 }),
    current: hostInventoryV1({ ...spec, hooks: [{ key: 'run' }] }),
  };
}
const tool = (result) => () => ({ run: () => result });
const results = ({ plugins }) => plugins.map(({ handle }) => handle.run());

test('this copy orders, starts and lists what 0.1.0 registered', () => {
  const { old, current } = copies();
  current.register({ name: 'new' }, tool('new'), { priority: 9, requires: ['old'] });
  const unregister = old.register({ name: 'old' }, tool('old'), { priority: 2 });
  expect(current.startSync().all.run()).toEqual(['old', 'new']);
  expect(current.entries().map(({ priority }) => priority)).toEqual([2, 9]);
  unregister();
  expect(thrownBy(() => current.collect())).toBeInstanceOf(released.InventoryError);
  old.clear();
  expect(current.entries()).toEqual([]);
});

test('0.1.0 makes what this copy registered, with default settings, and lazy plugins too', async () => {
  const { old, current } = copies();
  const config = z.object({ level: z.number().default(3) });
  current.register({ name: 'set' }, ({ level }) => tool(level)(), { config });
  current.register({ name: 'plain' }, tool('plain'), { priority: 1 });
  expect(results(old.collect())).toEqual(['plain', 3]);
  const run = () => pluginModuleV2('app', '1', 'lazy.ts')(1, current, { name: 'lazy' }, tool('lazy'));
  lazyModuleV1('app', '1', 'lazy.ts', run, [[1, current, { name: 'lazy' }]]);
  expect(results(await old.collectAsync())).toEqual(['plain', 'lazy', 3]);
});

test("either copy's run of a module replaces the other's", () => {
  const { old, current } = copies();
  released.pluginModuleV1('app', '1', 'a.ts')(1, old, { name: 'a' }, tool(1));
  pluginModuleV2('app', '1', 'a.ts')(1, current, { name: 'a' }, tool(2));
  expect(results(old.collect())).toEqual([2]);
  released.pluginModuleV1('app', '1', 'a.ts')(1, current, { name: 'a' }, tool(3));
  expect(current.startSync().all.run()).toEqual([3]);
});

test("an option that 0.1.0's register would drop is refused", () => {
  const { old, current } = copies();
  const register = pluginModuleV2('app', '1', 'b.ts');
  register(1, old, { name: 'a' }, tool(1), { priority: 4, after: [] });
  expect(current.entries()[0].priority).toBe(4);
  expect(() => register(2, old, { name: 'b' }, tool(2), { after: ['a'] })).toThrow(
    "register_plugin (b.ts:2) uses after, but the inventory's own dynkit is too old.",
  );
});

test('loadPlugins names and takes back what is registered through 0.1.0', async () => {
  const { old, current } = copies();
  globalThis.oldTools = old;
  const source = (name) => `oldTools.register({ name: '${name}' }, () => ({ run() {} }));`;
  const { directory } = new Project({ 'good.js': source('good'), 'bad.js': `${source('bad')} throw 1;` });
  const { loaded } = await loadPlugins({ modules: ['./good.js', './bad.js'], from: directory });
  expect(loaded).toEqual(['./good.js']);
  expect(current.entries()).toMatchObject([{ source: { package: 'app', file: 'good.js' } }]);
});
