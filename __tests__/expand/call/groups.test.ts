import { dynamic_call } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';

class Users {
  #names = ['ada'];
  find(id: number) {
    return this.#names[id];
  }
  /** @mut */ add(name: string) {
    return this.#names.push(name);
  }
  /** @skip */ dump() {}
  protected secret() {}
}

class Api {
  users = new Users();
  billing = { invoices: { total: async (year: number) => year * 2 } };
  /** @mut */ admin = { reset() {} };
  /** @skip */ internal = { wipe() {} };
  protected database = { drop() {} };
  batch: { /** @consumes */ commit(): void; size(): number } = { commit() {}, size: () => 0 };
  reports?: { daily(): string };
  cache = new Map<string, string>();
  settings = { retries: 3 };
  ping() {
    return 'pong';
  }
}

const calls = dynamic_call<Api>({ nested: true });
const namesOf = (table) => table.methods().map(({ name }) => name);
const kindOf = (action) => thrownBy(action).kind;

test('lists own methods first, and then each group under dotted names', () => {
  expect(namesOf(calls)).toEqual([
    'ping',
    'users.find',
    'users.add',
    'billing.invoices.total',
    'admin.reset',
    'batch.commit',
    'batch.size',
    'reports.daily',
  ]);
  expect(namesOf(dynamic_call<Api>({ nested: ['billing.invoices'] }))).toEqual([
    'ping',
    'billing.invoices.total',
  ]);
  expect(namesOf(dynamic_call<Api>())).toEqual(['ping']);
});

test('calls a method on the object that holds it at the time', async () => {
  const api = new Api();
  expect(calls.callMethod['users.add'](api, ['bob'])).toBe(2);
  expect(calls.callDynamic(api, 'users.find', { id: 1 })).toBe('bob');
  api.users = new Users();
  expect(calls.callMethod['users.add'](api, ['bob'])).toBe(2);
  await expect(calls.callDynamic(api, 'billing.invoices.total', [2])).resolves.toBe(4);
  expect(thrownBy(() => calls.callDynamic(api, 'users.find', ['x'])).methodName).toBe('users.find');
});

test('a mark counts on a method, and on the property that holds its group', () => {
  for (const name of ['users.add', 'admin.reset'])
    expect(kindOf(() => calls.callDynamic(new Api(), name, ['x']))).toBe('WrongSelfType');
});

test('@consumes spends the group alone', () => {
  const api = new Api();
  void calls.callDynamicValue(api, 'batch.commit');
  expect(kindOf(() => calls.callDynamic(api, 'batch.size'))).toBe('Consumed');
  expect(calls.callDynamic(api, 'ping')).toBe('pong');
});

test.each([
  'reports.daily',
  'users',
  'users.',
  '.ping',
  'users..find',
  'users.find.call',
  'billing.invoices',
  'users.dump',
  'users.secret',
  'internal.wipe',
  'database.drop',
  'cache.clear',
  'users.toString',
  'users.constructor',
  'constructor.constructor',
  '__proto__.ping',
  'users.__proto__.find',
])('%s reaches nothing', (name) => {
  expect(kindOf(() => calls.callDynamicValue(new Api(), name, [0]))).toBe('NoSuchMethod');
});

test('what every object inherits does not stand in for a declared group', () => {
  const odd = dynamic_call<{ constructor: { keys(of: string): string[] } }>({ nested: true });
  expect(kindOf(() => odd.callDynamic({}, 'constructor.keys', ['a']))).toBe('NoSuchMethod');
  expect(odd.callDynamic({ constructor: { keys: () => ['own'] } }, 'constructor.keys', ['a'])).toEqual([
    'own',
  ]);
});
