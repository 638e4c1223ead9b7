import { inspect, types } from 'node:util';
import { mock_of } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';

enum Role {
  Guest = 'guest',
  Admin = 'admin',
}
interface User {
  id: `user_${number}`;
  role: Role;
  born: Date;
  tags: string[];
  nickname?: string;
  manager: User | null;
}
type Tree = { left: Tree; right: Tree } | { leaf: bigint };
interface Endless {
  next: Endless;
}
type Growing<T> = { a: Growing<T[]>; b: Growing<[T]> };
interface Repository {
  table: string;
  limits: { rows: number };
  cursor: Endless;
  label?: string;
  count(): number;
  find(id: string): Promise<User>;
  lookUp(id: string): User | undefined;
  pair(): [boolean, Map<string, number>, string?];
  tree(): Tree;
  where(text: string): this;
  connect(): Promise<this>;
  read(id: number): string;
  read(ids: number[]): Promise<string[]>;
  rows(): AsyncIterable<User>;
  close?(): void;
  first<T>(items: T[]): T;
  endless(): Promise<Endless>;
  growing(): Growing<1>;
  audit: { log: { write(line: string): boolean } };
}
const make = () => mock_of<Repository>(jest.fn);

test('unstubbed, a method gives the smallest value of its type', async () => {
  const mock = make();
  expect(await mock.find('1')).toStrictEqual({
    id: 'user_0',
    role: 'guest',
    born: new Date(0),
    tags: [],
    manager: null,
  });
  expect([mock.count(), mock.lookUp(''), mock.pair(), mock.tree(), mock.close()]).toEqual([
    0,
    undefined,
    [false, new Map()],
    { leaf: 0n },
    undefined,
  ]);
  expect([mock.read(1), await mock.read([1])]).toEqual(['', []]);
  expect(mock.where('')).toBe(mock);
  expect(await mock.connect()).toBe(mock);
  expect(await mock.rows()[Symbol.asyncIterator]().next()).toMatchObject({ done: true });
  expect(await mock.find('1')).not.toBe(await mock.find('1'));
});

test('it is a real object of mock functions, and groups are mocked in turn', async () => {
  const mock = make();
  mock.find.mockResolvedValue('Ada');
  expect([await mock.find('1'), mock.audit.log.write('a')]).toEqual(['Ada', false]);
  expect(mock.audit.log.write).toHaveBeenCalledWith('a');
  expect(make().find).not.toHaveBeenCalled();
  expect([types.isProxy(mock), await mock, mock.other]).toEqual([false, mock, undefined]);
  expect(inspect(mock)).toContain("table: ''");
});

test('data properties start at their smallest value, and can be assigned', () => {
  const mock = make();
  expect([mock.table, mock.limits, 'label' in mock]).toEqual(['', { rows: 0 }, false]);
  expect(thrownBy(() => mock.cursor).message).toBe(
    'Repository.cursor was read, but has no smallest value. Assign it first.',
  );
  Object.assign(mock, { table: 'users', cursor: 1 });
  expect({ ...mock }).toMatchObject({ table: 'users', cursor: 1 });
});

test('a method whose result has no smallest value fails by name', async () => {
  expect(thrownBy(() => make().first([1]))).toMatchObject({
    name: 'ProxyError',
    kind: 'NotStubbed',
    message: 'Repository.first was called, but its result has no smallest value. Stub it first.',
  });
  await expect(make().endless()).rejects.toThrow('Repository.endless');
  expect(make().growing).toThrow('Repository.growing');
});

test('with strict, every method fails until it is stubbed', () => {
  const mock = mock_of<Repository>(jest.fn, { strict: true });
  expect(mock.audit.log.write).toThrow('Repository.audit.log.write was called, but the mock is strict.');
  mock.count.mockReturnValue(3);
  expect([mock.count(), mock.table]).toEqual([3, '']);
});

test('it takes a function', () => {
  expect(thrownBy(() => mock_of<{}>(jest)).message).toContain('such as jest.fn or vi.fn');
});

test('a symbol is the last choice in a union', () => {
  const mock = mock_of<{ find(): symbol | undefined; key(): PropertyKey }>(jest.fn);
  expect([mock.find(), mock.key()]).toEqual([undefined, 0]);
});

describe('deep mocks', () => {
  interface Query<Row> extends PromiseLike<Row[]> {
    where(text: string): Query<Row>;
    batch(): Query<Row[]>;
    map<U>(by: (row: Row) => U): Query<U>;
    first(): Promise<Row>;
    count(): number;
  }
  interface Cursor {
    next(): Promise<IteratorResult<number>>;
    [Symbol.asyncIterator](): Cursor;
  }
  interface Db {
    user: string;
    parent: Db;
    get size(): number;
    table(name: string): Query<{ id: number }>;
    connect(): Promise<{ release(): void }>;
    pair(): { left: Cursor; right: Cursor; at: number };
    subscribe(): () => boolean;
    fetch(): Promise<Response>;
    log: { (text: string): number; level: string };
  }
  const makeDb = (given?: Partial<Db>) => jest.mocked(mock_of<Db>(jest.fn, { given }));

  test('a result with methods is a mock, the same for each call, and its last link can be stubbed', async () => {
    const db = makeDb();
    expect(db.table('users').count()).toBe(0);
    expect(db.table('users')).toBe(db.table('posts'));
    expect(db.table('users')).not.toBe(makeDb().table('users'));
    expect(await db.table('users').where('a').first()).toEqual({ id: 0 });
    db.table('').map(String).batch().batch().count.mockReturnValue(7);
    expect(db.table('').map(String).batch().batch().count()).toBe(7);
    (await db.connect()).release();
    expect((await db.connect()).release).toHaveBeenCalledTimes(1);
    expect([(await db.fetch()).ok, await (await db.fetch()).text()]).toEqual([false, '']);
    await expect(db.table('').map(String).first()).rejects.toThrow('Db.table().map().first was called');
  });

  test('data is fresh, and the mocks in it stay', () => {
    const db = makeDb();
    const [one, two] = [db.pair(), db.pair()];
    expect([one === two, one.left === two.left, one.left === one.right]).toEqual([false, true, false]);
  });

  test('a thenable settles and an iterator ends', async () => {
    const db = makeDb();
    expect(await db.table('users')).toEqual([]);
    for await (const item of db.pair().left) throw new Error(`It gave ${item}.`);
  });

  test('a function is a mock function, with its members', () => {
    const db = makeDb();
    expect([db.subscribe()(), db.log('a'), db.log.level]).toEqual([false, 0, '']);
    expect(db.subscribe()).toHaveBeenCalledTimes(1);
    const charge = mock_of<{ (cents: number): string; (cents: number[]): number; retries: number }>(jest.fn);
    expect([charge(1), charge([1]), charge.retries]).toEqual(['', 0, 0]);
    expect(charge).toHaveBeenCalledWith(1);
    expect(mock_of<{ handler(): Function }>(jest.fn).handler()()).toBeUndefined();
  });

  test('nothing is made before it is used, and a recursive type can be printed and compared', () => {
    const fn = jest.fn((implementation) => implementation);
    const db = mock_of<Db>(fn);
    expect(fn).toHaveBeenCalledTimes(5);
    expect(db.parent.parent.user).toBe('');
    expect(JSON.stringify(db)).toBe('{"user":"","size":0}');
    expect(Object.keys({ ...make() })).toContain('audit');
  });

  test('given sets members, and a method stays a mock function', () => {
    const db = makeDb({ user: 'Ada', size: 3, subscribe: () => () => true });
    expect([db.user, db.size, db.subscribe()()]).toEqual(['Ada', 3, true]);
    expect(db.subscribe).toHaveBeenCalledTimes(1);
    expect(thrownBy(() => makeDb('Ada')).message).toContain('given takes an object');
  });

  test('an accessor can be spied on', () => {
    const db = makeDb();
    jest.spyOn(db, 'size', 'get').mockReturnValue(9);
    expect(db.size).toBe(9);
  });

  test('a type may mention a type parameter', () => {
    const mocked = <E>() => mock_of<Query<E>>(jest.fn);
    expect(mocked().where('').count()).toBe(0);
  });

  test('a type that never ends is read up to a limit, and fails by name past it', () => {
    type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
    type Grown<T> = { value: T; right(): Grown<[T]> } & Record<`n${Digit}${Digit}`, 0>;
    let mock = mock_of<Grown<1>>((implementation) => implementation);
    const error = thrownBy(() => {
      for (let depth = 0; depth < 30; depth++) mock = mock.right();
    });
    expect(error.message).toMatch(/^Grown(\.right\(\)){5,}\.right leads to a type that is too far/);
  });
});

test('each generic method of a client like Prisma gives its own value when awaited', async () => {
  type Row<Args> = Args extends { select: object } ? { picked: string } : { id: number };
  interface Fluent<T> extends Promise<T> {
    posts(): Promise<string[]>;
  }
  const users = mock_of<{
    find<Args extends object>(args: Args): Fluent<Row<Args> | null>;
    list<Args extends object>(args: Args): Fluent<Row<Args>[]>;
  }>(jest.fn);
  expect([await users.find({}), await users.list({}), await users.list({}).posts()]).toEqual([null, [], []]);
});

test('an instance that is given keeps its state in one place, and a given getter stays live', () => {
  interface Counter {
    count: number;
    double: number;
    add(): void;
  }
  class Fake {
    count = 0;
    get double() {
      return this.count * 2;
    }
    add() {
      this.count++;
    }
  }
  const literal = {
    count: 0,
    get double() {
      return this.count * 2;
    },
    add() {
      this.count++;
    },
  };
  for (const given of [new Fake(), literal]) {
    const counter = mock_of<Counter>(jest.fn, { given });
    counter.count = 2;
    counter.add();
    expect([counter.count, counter.double]).toEqual([3, 6]);
  }
});

describe('a result that the arguments choose', () => {
  interface Services {
    db: { query(): string };
    mail: { send(): number };
  }
  type Texts = { any: string; fixed: 'on' };
  type Levels = { app: 'low' | 'high'; db: 'low' | 'high' };
  interface Builder<Row> {
    rows(): Row[];
  }
  interface Container {
    pick<K extends keyof Services>(key: K): Services[K];
    later<K extends keyof Services>(key: K): Promise<Services[K]>;
    wrapped<K extends keyof Services>(key: K): { service: Services[K] };
    text<K extends keyof Texts>(key: K): Texts[K];
    guarded<K extends string>(key: K): K extends keyof Services ? Services[K] : undefined;
    load<Many extends boolean>(many: Many): Many extends true ? string[] : string;
    some<K extends keyof Services>(...keys: K[]): Pick<Services, K>;
    counts<K extends string>(...keys: K[]): Record<K, number>;
    level<K extends keyof Levels>(key: K): Levels[K];
    find<K extends keyof Services>(key: K): Services[K] | undefined;
    draft<T>(from: T): Partial<T>;
    from<T>(table: T): T extends string ? Builder<string> : Builder<number>;
  }
  const container = mock_of<Container>(jest.fn);

  test.each(['pick', 'later', 'wrapped', 'text', 'guarded', 'load', 'some', 'counts'])(
    'fails in %s until it is stubbed',
    (name) =>
      expect((async () => container[name]('mail'))()).rejects.toThrow(
        `Container.${name} was called, but its result has no smallest value. Stub it first.`,
      ),
  );

  test('is given if one value suits every choice', () => {
    expect(['low', 'high']).toContain(container.level('db'));
    expect([container.find('db'), container.draft(1), container.from('a').rows()]).toEqual([
      undefined,
      {},
      [],
    ]);
  });
});

test('undefined is as if it were not given, unless the member may be undefined', () => {
  interface Users {
    name: string;
    audit: { write(): boolean };
    parent: { write(): boolean } | undefined;
    onChange: (() => void) | undefined;
    find(): number;
    close?(): void;
  }
  const nothing = Object.fromEntries(
    ['name', 'audit', 'parent', 'onChange', 'find', 'close'].map((key) => [key, undefined]),
  );
  const users = mock_of<Users>(jest.fn, { given: nothing });
  expect([users.find(), users.name, users.audit.write()]).toEqual([0, '', false]);
  expect([users.parent, users.onChange, users.close]).toEqual([undefined, undefined, undefined]);
  class Fake {
    find = undefined;
  }
  expect(mock_of<Users>(jest.fn, { given: new Fake() }).find()).toBe(0);
});
