// A copy of dynkit of another minor version knows only format 1, as docs/formats.md gives it. Here it is played by hand.
import { pluginModule } from 'dynkit/internal/0.2-or-rebuild';
import { dyn_inventory } from 'dynkit/macro';
import { z } from 'zod';

const Shared = dyn_inventory<{ run(): unknown }, { name: string }>({ key: 'name', hooks: true });
const store = globalThis[Symbol.for('dynkit.inventories')];
const [registry] = store.registries.values();
const config = z.object({ level: z.number().default(1) });
const make = (settings) => ({ run: () => settings });
afterEach(() => Shared.clear());

test("a host runs another version's entries, with their order and settings", () => {
  const add = (entry) => {
    registry.registrations.add({ entry, priority: entry.priority, version: '' });
    registry.revision++;
  };
  Shared.register({ name: 'ours' }, () => make('ours'));
  add({ meta: { name: 'late' }, priority: 1, after: ['ours'], create: () => make('late') });
  add({ meta: { name: 'set' }, priority: 0, create: () => make(), recipe: { make, config } });
  expect(Shared.startSync({ config: { set: { level: 2 } } }).all.run()).toEqual([
    'ours',
    'late',
    { level: 2 },
  ]);
});

test('another version can make our entries, or is told why not', () => {
  Shared.register({ name: 'set' }, make, { config, priority: 2 });
  Shared.register({ name: 'user' }, make, { uses: ['set'] });
  const [set, user] = registry.registrations;
  expect([store.format, set.priority, set.entry.create().run()]).toEqual([1, 2, { level: 1 }]);
  expect(set.entry.recipe.make({ level: 5 }).run()).toEqual({ level: 5 });
  expect(user.entry.requires).toEqual(['set']);
  for (const create of [user.entry.create, user.entry.recipe.make])
    expect(create).toThrow('with dynkit 0.2 or later (npm ls dynkit)');
});

test("register_plugin reaches another version's inventory through `register` alone", () => {
  const inventory = { register: jest.fn(() => () => {}) };
  const register = pluginModule('lib', '1.0.0', 'plugin.ts');
  register(3, inventory, { name: 'a' }, make, { after: ['b'] });
  expect(inventory.register.mock.calls).toEqual([
    [
      { name: 'a' },
      make,
      { after: ['b'], source: { package: 'lib', file: 'plugin.ts', line: 3 }, version: '1.0.0' },
    ],
  ]);
  expect(() => register(4, inventory, { name: 'b' }, make, { uses: [] })).toThrow(
    'has uses, which needs a host.',
  );
});

test("another version's register_plugin can tell that an inventory takes placement and settings", () => {
  for (const inventory of [Shared, dyn_inventory<object>()])
    expect(Symbol.for('dynkit.inventory.placement') in inventory).toBe(true);
});
