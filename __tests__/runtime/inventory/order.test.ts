import fc from 'fast-check';
import { dyn_inventory, register_plugin } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';
import { rounds } from '../../support/rounds';

const fresh = () => dyn_inventory<{ run?(): void }, { name: string }>({ key: 'name', hooks: true });
const plugin = () => ({});
const names = (inventory) => inventory.entries().map(({ meta }) => meta.name);
const made = ({ plugins }) => plugins.map(({ name }) => name);

function inventoryOf(placements) {
  const inventory = fresh();
  for (const [name, options] of Object.entries(placements)) inventory.register({ name }, plugin, options);
  return inventory;
}

const Plain = dyn_inventory<object, { id: string | number }>({ key: 'id' });
const Stage = { early: 5 } as const;
register_plugin(Plain, { id: 'last' }, plugin, { after: [2, 'absent'], priority: Stage.early });
register_plugin(Plain, { id: 2 }, plugin, { requires: ['__proto__'] });
register_plugin(Plain, { id: '__proto__' }, plugin);
@register_plugin(Plain, { id: 'first' }, { before: ['__proto__'] })
class First {}

test('the lists work through the macro, in an inventory with no hooks', () => {
  expect(Plain.entries().map(({ meta }) => meta.id)).toEqual(['first', '__proto__', 2, 'last']);
  expect(Plain.collect().get('first').handle).toBeInstanceOf(First);
  expect(Plain.collect().get('last').id).toBe('last');
});

test('a requirement that is absent or edited out stops a collection, but not a listing', async () => {
  const inventory = inventoryOf({ a: { requires: ['b'] } });
  const expected = { kind: 'MissingDependency', key: 'a', message: expect.stringContaining('requires "b"') };
  expect(names(inventory)).toEqual(['a']);
  expect(thrownBy(() => inventory.collect())).toMatchObject(expected);
  await expect(inventory.collectAsync()).rejects.toMatchObject(expected);
  inventory.register({ name: 'b' }, plugin);
  expect(made(inventory.collectWith(() => true))).toEqual(['b', 'a']);
  expect(thrownBy(() => inventory.collectWith(({ meta }) => meta.name === 'a'))).toMatchObject(expected);
});

test('a cycle names its whole path, and nothing that only follows it', () => {
  const inventory = inventoryOf({
    tail: { after: ['a'] },
    a: { requires: ['b'], before: ['c'] },
    b: { after: ['c'] },
    c: {},
  });
  const at = '(registered at run time)';
  for (const read of [inventory.entries, inventory.collect, inventory.startSync]) {
    expect(thrownBy(read)).toMatchObject({
      kind: 'OrderCycle',
      key: 'a',
      message: expect.stringContaining(`cycle: "a" ${at} after "b" ${at} after "c" ${at} after "a". Take`),
    });
  }
  expect(made(inventory.startSync({ disable: ['c'] }))).toEqual(['b', 'a', 'tail']);
  const host = inventory.startSync({ onFailure: 'skip' });
  expect([made(host), host.failures.map(({ key }) => key)]).toEqual([['tail'], ['a', 'b', 'c']]);
  expect(thrownBy(inventoryOf({ a: { after: ['a'] } }).entries).kind).toBe('OrderCycle');
});

test.each([
  [{ after: 'b' }, "the option after must be a list of keys, such as ['parser']."],
  [{ requires: [null] }, 'the option requires must be a list of keys'],
  [{ config: { parse() {} } }, 'the option config must be a Standard Schema'],
])('the options %j are refused', (options, message) => {
  expect(() => inventoryOf({ a: options })).toThrow(message);
});

test.each([
  [{ auth: { priority: 100 }, serve: {}, probe: { before: ['auth'] } }, 'probe auth serve'],
  [
    { serve: {}, db: {}, session: { requires: ['db'] }, auth: { priority: 100, after: ['session'] } },
    'db session auth serve',
  ],
  [{ late: { priority: -1 }, later: { after: ['late'] }, serve: {} }, 'serve late later'],
])('a plugin lends its priority to those that must precede it (%#)', (placements, order) => {
  expect(names(inventoryOf(placements)).join(' ')).toBe(order);
});

test('the lists need keys', () => {
  expect(() => dyn_inventory<object>().register({}, plugin, { before: ['a'] })).toThrow(
    'has before, but plugins here have no keys.',
  );
});

test('entries can be saved, cleared and registered again in any order', () => {
  const inventory = inventoryOf({
    a: { priority: -1 },
    b: { priority: 2, after: ['c'] },
    c: { priority: 1 },
  });
  const saved = inventory.entries();
  expect(saved.map(({ priority }) => priority)).toEqual([1, 2, -1]);
  inventory.clear();
  for (const entry of saved.toReversed()) inventory.register(entry.meta, entry.create, entry);
  expect(names(inventory)).toEqual(['c', 'b', 'a']);
});

describe('in random graphs', () => {
  const SIZE = 14;
  const all = Array.from({ length: SIZE }, (_, index) => index);
  const shuffled = fc.shuffledSubarray(all, { minLength: SIZE });
  const edge = fc.tuple(fc.nat(SIZE - 1), fc.nat(SIZE - 1), fc.constantFrom('before', 'after', 'requires'));
  const priorities = fc.array(fc.nat(2), { minLength: SIZE, maxLength: SIZE });
  const edges = fc.array(edge, { maxLength: 25, size: 'max' });

  function build(links, ranks, arrival) {
    const inventory = fresh();
    for (const index of arrival) {
      const source = { package: 'app', file: 'a.ts', line: index + 1 };
      const options = { priority: ranks[index], source, before: [], after: [], requires: [] };
      for (const [earlier, later, list] of links) {
        if (list === 'before' && earlier === index) options.before.push(`${later}`);
        if (list !== 'before' && later === index) options[list].push(`${earlier}`);
      }
      inventory.register({ name: `${index}` }, plugin, options);
    }
    return inventory;
  }

  test('each place goes to the first free plugin, whatever the order of import', () => {
    const property = fc.property(edges, priorities, shuffled, shuffled, (drawn, ranks, levels, arrival) => {
      const links = drawn.filter(([a, b]) => levels[a] < levels[b]);
      const lent = (one) => Math.max(ranks[one], ...links.filter(([a]) => a === one).map(([, b]) => lent(b)));
      const left = all.toSorted((a, b) => lent(b) - lent(a) || ranks[b] - ranks[a]);
      const expected = all.map(() => {
        const free = left.findIndex((one) => !links.some(([a, b]) => b === one && left.includes(a)));
        return `${left.splice(free, 1)[0]}`;
      });
      const inventory = build(links, ranks, arrival);
      expect([names(inventory), made(inventory.startSync())]).toEqual([expected, expected]);
    });
    fc.assert(property, { seed: 14, numRuns: rounds(60, 200) });
  });

  test('with cycles, each plugin starts in a right place or fails, the same way every time', () => {
    const property = fc.property(edges, priorities, shuffled, (links, ranks, arrival) => {
      const [host, other] = [all, arrival].map((order) =>
        build(links, ranks, order).startSync({ onFailure: 'skip' }),
      );
      const order = made(host).map(Number);
      const failed = host.failures.map(({ key }) => Number(key));
      expect(made(other)).toEqual(made(host));
      expect([...order, ...failed].sort((a, b) => a - b)).toEqual(all);
      for (const [earlier, later, list] of links.filter(([, one]) => order.includes(one))) {
        expect(order.indexOf(earlier)).toBeLessThan(order.indexOf(later));
        if (list === 'requires') expect(order).toContain(earlier);
      }
    });
    fc.assert(property, { seed: 14, numRuns: rounds(60, 200) });
  });
});

test('a chain of 10,000 requirements is followed, ordered and failed without recursion', async () => {
  const inventory = fresh();
  for (let index = 0; index < 10_000; index++)
    inventory.register({ name: `${index}` }, plugin, { requires: index < 9999 ? [`${index + 1}`] : [] });
  const order = made(await inventory.start({ only: ['0'] }));
  expect([order.length, order[0], order.at(-1)]).toEqual([10_000, '9999', '0']);
  const { failures } = inventory.startSync({ onFailure: 'skip', replace: { 9999: () => JSON.parse('') } });
  expect(failures).toHaveLength(10_000);
  expect(failures.at(-1).error.cause).toBe(failures[0].error);
});
