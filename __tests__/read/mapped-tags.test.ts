// What mapped types do to defaults and marks, and what `Remote` does to constraints.
import { type Context, type Remote } from 'dynkit';
import { dyn_inventory, dynamic_proxy, mock_of, schema_of, type_of } from 'dynkit/macro';
import type { Jsonify, PartialDeep, ReadonlyDeep, SetOptional } from 'type-fest';
import { alone, outcomesOf } from './outcomes';

/** @default "utc" */
type Zone = string;

interface Prefs {
  /** @default "en" */ lang: 'en' | 'fr';
  /** @default 10 @minimum 1 */ size?: number;
  zone: Zone;
}

test('a type that makes a field optional leaves its default out, and keeps its constraints', () => {
  const patch = schema_of<Partial<Prefs>>();
  expect(patch.decode({ size: 1 })).toEqual({ size: 1 });
  expect(patch.decode({})).toEqual({});
  expect(patch.is({ size: 0 })).toBe(false);
  expect(JSON.stringify(patch.schema)).not.toContain('default');
  expect(schema_of<Readonly<Partial<Omit<Prefs, 'size'>>>>().decode({})).toEqual({});
  expect(schema_of<{ [K in keyof Prefs]?: Prefs[K] | null }>().decode({})).toEqual({});
  expect(schema_of<PartialDeep<{ prefs: Prefs }>>().decode({ prefs: {} })).toEqual({ prefs: {} });
  expect(schema_of<SetOptional<Omit<Prefs, 'size'>, 'lang'>>().decode({})).toEqual({ zone: 'utc' });
});

test('any other mapped type keeps the defaults', () => {
  const whole = { lang: 'en', size: 10, zone: 'utc' };
  expect(schema_of<Pick<Prefs, 'size'>>().decode({})).toEqual({ size: 10 });
  expect(schema_of<Required<Prefs>>().decode({})).toEqual(whole);
  expect(schema_of<ReadonlyDeep<Prefs>>().decode({})).toEqual(whole);
  expect(schema_of<Partial<{ prefs: Prefs }>>().decode({ prefs: {} })).toEqual({ prefs: whole });
});

test('a mark stays with a field that keeps its name, and stops the build on one that is renamed', () => {
  const declarations = `
    interface Account { name: string; /** @skip */ secret?: string }
    interface Store { /** @mut */ wipe(): void }
    type Prefixed<T> = { [K in keyof T & string as \`u_\${K}\`]: T[K] };
    type Swapped<T> = { [K in keyof T as K extends 'name' ? 'secret' : 'name']: T[K] };
    type Chosen<T> = { [K in keyof T as \`u_\${K & string}\`]: K extends 'name' ? string : T[K] };
    type Filtered<T> = { [K in keyof T as K extends 'z' ? never : K]: T[K] };
    type Copied<T> = { [K in Exclude<keyof T, 'z'>]?: K extends 'name' ? string : T[K] };`;
  const decode = (type: string) => `schema_of<${type}>({ unknownKeys: 'refuse' }).decode`;
  const renamed = [
    'Prefixed<Account>',
    'Partial<Prefixed<Account>>',
    'Swapped<Account>',
    'Chosen<Account>',
    '{ [K in keyof Account as `u_${K}`]: { value: Account[K] } }',
    'Prefixed<Copied<Account>>',
  ];
  const values = [{ name: 'a' }, { name: 'a', secret: 'b' }];
  expect(
    outcomesOf(declarations, [
      ...alone(renamed.map((type) => [decode(type), []])),
      [['dynamic_call<Prefixed<Store>>()', []]],
      [
        [decode("Prefixed<Omit<Account, 'secret'>>"), [{ u_name: 'a' }]],
        [decode('Filtered<Account>'), values],
        [decode('Copied<Account>'), values],
      ],
    ]),
  ).toEqual([
    ...renamed.map(() => expect.stringMatching(/renames `secret`, and @skip cannot follow[^]*Omit/)),
    expect.stringMatching(/renames `wipe`, and @mut cannot follow/),
    [true],
    [true, false],
    [true, false],
  ]);
});

test('what stands in place of a field does not have its constraints', () => {
  type Form = { /** @format email */ to: string; inner: { /** @minimum 18 */ age: number } };
  type Errors<T> = { [K in keyof T]?: T[K] extends object ? Errors<T[K]> : string };
  type Choice<V> = V extends object ? Chosen<V> : 0 | 1;
  type Chosen<T> = { [K in keyof T]?: Choice<T[K]> };
  type Widened<T> = { [K in keyof T]?: T[K] extends string ? string : null };
  expect(schema_of<Errors<Form>>().is({ to: 'Required' })).toBe(true);
  expect(schema_of<Chosen<Form>>().is({ inner: { age: 1 } })).toBe(true);
  expect(schema_of<Widened<Form>>().is({ to: 'Required' })).toBe(false);
});

test('a tagged member that an index signature swallows stops the build', () => {
  const declarations = `
    /** @minimum 1 */ type Port = number;
    interface Open { [key: string]: unknown }
    interface Account extends Open { id: number; /** @skip */ hash?: string }
    interface Server extends Open { id: number; port: Port }
    interface Team extends Open { id: number; owner: { /** @skip */ hash?: string } }
    interface Ports { id: Port; http: Port; [key: string]: Port }
    interface Draft extends Omit<Server, 'id'> { name: string }`;
  const decode = (type: string, options = '') => `schema_of<${type}>(${options}).decode`;
  const skipping = ["Omit<Account, 'id'>", "Omit<Account, 'hash'>", "Omit<Team, 'id'>"];
  const constrained = ["Partial<Omit<Server, 'id'>>[]", 'Draft', 'Partial<Draft>'];
  const values = [{ port: 1 }, { port: 0 }];
  expect(
    outcomesOf(
      declarations,
      [
        ...alone(skipping.map((type) => [decode(type, '{ validate: false }'), []])),
        ...alone(constrained.map((type) => [decode(type), []])),
        [
          [decode('Partial<Server>'), values],
          [decode("import('type-fest').Except<Server & Account, 'id'>"), values],
          [decode("Omit<Ports, 'id'>"), values],
          [decode("Omit<Server, 'port'>"), values],
          [decode("Omit<Server, 'id'>", '{ validate: false }'), values],
          [decode('Partial<Account>', "{ unknownKeys: 'refuse' }"), [{ id: 1 }, { hash: 'x' }]],
        ],
      ],
      { link: ['type-fest'] },
    ),
  ).toEqual([
    ...skipping.map(() => expect.stringMatching(/@skip on `hash` would not hold[^]*index signature last/)),
    ...constrained.map(() => expect.stringMatching(/@minimum 1 would not hold/)),
    [true, false],
    [true, false],
    [true, false],
    [true, true],
    [true, true],
    [true, false],
  ]);
});

/** @minimum 0 */
type Age = number;

interface People {
  age(): Promise<Age>;
  count(context: Context<string>, over: Age, free?: number): number;
  find(age: Age): Age;
  find(name: string, free: number): number;
  group: { set(/** @maximum 9 */ digit: number, ...ages: Age[]): void };
}

test('constraints hold through Remote, of parameters and of results', async () => {
  const Client = dynamic_proxy<Remote<People, true>>({ codecs: true, nested: true });
  const client = new Client((call) => {
    call.argValues.forEach((value, index) => call.getArgType(index).encode(value));
    return Promise.resolve(call.returnType.decode(call.funcName.endsWith('set') ? null : -1));
  });
  const outcome = (call) =>
    Promise.resolve()
      .then(call)
      .then(
        () => 'ok',
        (error) => error.issues?.[0].rule ?? error.message,
      );
  const calls = [
    [() => client.age(), 'minimum'],
    [() => client.count(1, -1), 'ok'],
    [() => client.count(-1), 'minimum'],
    [() => client.find(1), 'minimum'],
    [() => client.find('a', -1), 'ok'],
    [() => client.group.set(1, 1), 'ok'],
    [() => client.group.set(10), 'maximum'],
    [() => client.group.set(1, 1, -1), 'minimum'],
  ];
  expect(await Promise.all(calls.map(([call]) => outcome(call)))).toEqual(calls.map(([, rule]) => rule));
});

test("a mock's smallest values meet their constraints", () => {
  /** @format email */
  type Email = string;
  interface Order {
    /** @minimum 1 */ count: number;
    /** @exclusiveMinimum 0 @exclusiveMaximum 1 */ share: number;
    /** @exclusiveMinimum 0.2 @multipleOf 0.1 */ price: number;
    /** @integer @maximum -1.5 */ debt: number;
    /** @minimum 5 */ big: bigint;
    /** @minLength 2 */ code: string;
    /** @minItems 2 */ to: Email[];
    cc: Email[];
  }
  const mock = mock_of<{ order(): Order; email(): Promise<Email>; text(): string }>(jest.fn);
  const to = ['a@example.com', 'a@example.com'];
  expect(mock.order()).toEqual({
    count: 1,
    share: 0.5,
    price: 0.3,
    debt: -2,
    big: 5n,
    code: 'aa',
    to,
    cc: [],
  });
  expect([schema_of<Order>().is(mock.order()), mock.text()]).toEqual([true, '']);
  return expect(mock.email()).resolves.toBe('a@example.com');
});

test("a plugin's metadata meets its constraints, at any depth", () => {
  interface Meta {
    /** @minimum 1 */ id: number;
    /** @default 1 */ weight?: number;
    a?: { b: { c: { d: { ages: Age[] } } } };
    /** @minItems 1 */ tags?: string[];
    /** @maxLength 2 */ code?: string | null;
    parent?: Meta;
  }
  const Plugins = dyn_inventory<{ run(): void }, Meta>({ key: 'id' });
  const register = (meta) => () => Plugins.register(meta, () => ({ run() {} }));
  const deep = (age: number) => ({ b: { c: { d: { ages: [age] } } } });
  expect(register({ id: 0 })).toThrow(/wrong meta\.id\. Expected .*(at least|>=) 1\./);
  expect(register({ id: '1' })).toThrow('wrong meta.id. Make');
  expect(register({ id: 1, tags: [] })).toThrow(/wrong meta\.tags\. Expected .*at least 1/);
  expect(register({ id: 1, code: 'abc' })).toThrow(/wrong meta\.code\. Expected .*at most 2/);
  expect(register({ id: 1, parent: { id: 2, a: deep(-1) } })).toThrow('wrong meta.parent.a.b.c.d.ages');
  expect(register({ id: 1, weight: Infinity, a: deep(0) })).not.toThrow();
});

test("a package's operator does not describe the data", () => {
  expect(schema_of<Jsonify<{ name: string }>>().schema).not.toHaveProperty('description');
});

test('NoInfer changes nothing, for any macro', () => {
  const info = type_of<NoInfer<{ a: number }>>({ codecs: true });
  expect([info.kind, info.decode({ a: 1, b: 2 })]).toEqual(['object', { a: 1 }]);
  const mock = mock_of<NoInfer<{ get(): NoInfer<{ a: number }> }>>(jest.fn);
  expect(mock.get()).toEqual({ a: 0 });
});
