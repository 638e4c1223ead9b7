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
