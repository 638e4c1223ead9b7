// What overrides, implements or satisfies a type has that type's tags at every depth.
import { dynamic_call, schema_of } from 'dynkit/macro';
import { thrownBy } from '../support/errors';
import { buildError } from '../support/project';

/** @minimum 1 */
type Port = number;
/** @maximum 9 */
type Small = number;
interface Account {
  name: string;
  /** @skip */ hash?: string;
}

const passes = (schema, ...values) => values.map((value) => !schema.validate(value).issues);

test('a field that is declared again keeps the tags inside its base, beside its own', () => {
  interface Base {
    address: { /** @minLength 5 */ zip: string };
    ports: Port[];
    pair: [Port, string];
  }
  interface Full extends Base {
    address: { zip: string; /** @minLength 2 */ city?: string };
    ports: Small[];
    pair: [Small, string];
  }
  const good = { address: { zip: '12345' }, ports: [1], pair: [1, ''] };
  const bad = [
    { address: { zip: '1' } },
    { address: { zip: '12345', city: 'x' } },
    { ports: [0] },
    { ports: [10] },
    { pair: [0, ''] },
    { pair: [10, ''] },
  ];
  expect(passes(schema_of<Full>(), good)).toEqual([true]);
  expect(passes(schema_of<Full>(), ...bad.map((part) => ({ ...good, ...part })))).not.toContain(true);
});

test('a tag further in replaces the inherited one of its name', () => {
  interface Base {
    limits: { /** @maximum 9 */ size: number };
  }
  interface Roomy extends Base {
    limits: { /** @maximum 99 */ size: number };
  }
  expect(passes(schema_of<Roomy>(), { limits: { size: 99 } }, { limits: { size: 100 } })).toEqual([
    true,
    false,
  ]);
});

test('a value that satisfies or implements a type has its constraints', () => {
  interface Settings {
    port: Port;
    databases: { port: Port }[];
  }
  const settings = { port: 80, databases: [{ port: 5432, name: '' }] } satisfies Settings;
  class Defaults implements Settings {
    port = 80;
    databases = [{ port: 5432, name: '' }];
  }
  const values = [settings, { ...settings, port: 0 }, { ...settings, databases: [{ port: 0, name: '' }] }];
  for (const schema of [schema_of<typeof settings>(), schema_of<Defaults>()])
    expect(passes(schema, ...values)).toEqual([true, false, false]);
});

test('each member of a union inherits from the one that it overrides', () => {
  interface Base {
    event: { kind: 'pay'; cents: Port } | { kind: 'refund'; cents: number };
  }
  interface Noted extends Base {
    event: { kind: 'pay'; cents: number; note?: string } | { kind: 'refund'; cents: number; note?: string };
  }
  const events = ['pay', 'refund'].map((kind) => ({ event: { kind, cents: 0 } }));
  expect(passes(schema_of<Noted>(), ...events)).toEqual([false, true]);
});

test('the methods of a group have the marks and constraints of the group that it implements', () => {
  interface Api {
    users: {
      /** @mut */ wipe(): void;
      /** @skip */ debug(): string;
      pay(/** @minimum 1 */ cents: number): number;
    };
  }
  class Users {
    wipe() {}
    debug() {
      return '';
    }
    pay(cents: number) {
      return cents;
    }
  }
  const literal = { users: { wipe() {}, debug: () => '', pay: (cents: number) => cents } } satisfies Api;
  class Named implements Api {
    users = new Users();
  }
  for (const [calls, target] of [
    [dynamic_call<typeof literal>({ nested: true }), literal],
    [dynamic_call<Named>({ nested: true }), new Named()],
  ]) {
    const kindOf = (name, ...args) => thrownBy(() => calls.callDynamic(target, `users.${name}`, args)).kind;
    expect([kindOf('wipe'), kindOf('debug'), kindOf('pay', 0)]).toEqual([
      'WrongSelfType',
      'NoSuchMethod',
      'DeserializeArgError',
    ]);
    expect(calls.callDynamic(target, 'users.pay', [1])).toBe(1);
  }
});

test("an implementation's own types have the @skip and the constraints of its interface", () => {
  interface Row {
    name: string;
    hash?: string;
  }
  interface Api {
    written(): Promise<Account>;
    inferred(): Account;
    listen(options: { port: Port; host: string }): void;
  }
  const row: Row = { name: 'Ada', hash: 'secret' };
  class Service implements Api {
    async written(): Promise<Row> {
      return row;
    }
    inferred() {
      return row;
    }
    listen(_options: { port: number }) {}
  }
  const call = (name, ...args) => dynamic_call<Service>().callDynamic(new Service(), name, args);
  expect(thrownBy(() => call('listen', { port: 0 })).kind).toBe('DeserializeArgError');
  expect(call('inferred')).toEqual({ name: 'Ada' });
  return expect(call('written')).resolves.toEqual({ name: 'Ada' });
});

test('a group that implements a Context with a plain parameter stops the build', () => {
  const source = `import type { Context } from 'dynkit';
    import { dynamic_call } from 'dynkit/macro';
    interface Api { users: { me(user: Context<{ id: string }>): string } }
    const api = { users: { me(user: { id: string }) { return user.id; } } } satisfies Api;
    dynamic_call<typeof api>({ nested: true });`;
  expect(buildError(source)).toContain('implements a `Context`, but is not one itself');
});

test('what implements a patch gets no default back', () => {
  interface Page {
    /** @default "en" */ language: string;
  }
  class Patch implements Partial<Page> {
    language?: string;
  }
  class Whole implements Page {
    language = '';
  }
  expect([schema_of<Patch>().decode({}), schema_of<Whole>().decode({})]).toEqual([{}, { language: 'en' }]);
});

test('a recursive type inherits from a recursive base at every level', () => {
  interface Named {
    /** @minLength 1 */ id: string;
    children: Named[];
  }
  class Folder implements Named {
    id = '';
    children: Folder[] = [];
  }
  const holding = (id) => ({ id: 'a', children: [{ id: 'b', children: [{ id, children: [] }] }] });
  expect(passes(schema_of<Folder>(), holding('c'), holding(''))).toEqual([true, false]);
});

test('an implementation of any type, or of several overloads, is read as its interface says', () => {
  interface Api {
    all(): Record<string, Account>;
    parsed(): Account;
    save(account?: Account): unknown;
    find(): Account;
    find(id: number): Account;
    masked(): Account;
  }
  const row = { name: 'Ada', hash: 'secret' };
  class Service implements Api {
    all() {
      return {};
    }
    parsed() {
      return JSON.parse(JSON.stringify(row));
    }
    save(account: object = {}) {
      return account;
    }
    find(): { name: string; hash?: string } {
      return row;
    }
    masked() {
      return { name: 'Ada', hash: undefined };
    }
  }
  const call = (name, ...args) => dynamic_call<Service>().callDynamic(new Service(), name, args);
  expect([call('all'), call('save')]).toEqual([{}, {}]);
  for (const result of [call('parsed'), call('save', row), call('find'), call('masked')])
    expect(result).toStrictEqual({ name: 'Ada' });
});

test('what Partial and Omit have shed is not inherited again', () => {
  interface User extends Account {
    /** @default "guest" */ role: string;
  }
  interface Api {
    patch(user: User): unknown;
    signUp(user: User): unknown;
  }
  class Service implements Api {
    patch(user: Partial<User>) {
      return Object.keys(user);
    }
    signUp(user: Omit<User, 'hash'> & { hash?: string }) {
      return Object.keys(user).sort();
    }
  }
  const call = (name) =>
    dynamic_call<Service>().callDynamic(new Service(), name, [{ name: 'Ada', hash: 'x' }]);
  expect([call('patch'), call('signUp')]).toEqual([['name'], ['hash', 'name', 'role']]);
});
