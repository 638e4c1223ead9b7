import { handlers, only } from 'dynkit';
import { dynamic_proxy } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';

interface Resource {
  create(name: string): string;
  chain(): this;
}
interface Sdk {
  ping(): string;
  customers: Resource;
  checkout: { sessions: Resource };
  admin?: Resource;
  cache: Map<string, string>;
  settings: { retries: number };
  root: Sdk;
}
const resource = (prefix) => ({
  create: (name) => prefix + name,
  chain() {
    return this;
  },
});
const sdk = () => ({
  ping: () => 'pong',
  customers: resource('c'),
  checkout: { sessions: resource('s') },
  cache: new Map(),
  settings: { retries: 1 },
});
const nameOf = (call) => [...call.path, call.funcName].join('.');
const SdkProxy = dynamic_proxy<Sdk>({ nested: true });

test('a call in a group meets the same chain, with its path', () => {
  const seen = [];
  const proxy = new SdkProxy(
    (call) => seen.push([nameOf(call), call.funcName, call.proceed()]) && call.returnValue,
    sdk(),
  );
  proxy.ping();
  proxy.checkout.sessions.create('1');
  expect(seen).toEqual([
    ['ping', 'ping', 'pong'],
    ['checkout.sessions.create', 'create', 's1'],
  ]);
  expect(proxy.customers.chain()).toBe(proxy.customers);
});

test('true passes over built-ins, data, and a way back to the same type', () => {
  const target = sdk();
  const proxy = new SdkProxy([], Object.assign(target, { root: sdk() }));
  for (const key of ['cache', 'settings', 'root']) expect(proxy[key]).toBe(target[key]);
  expect(proxy.admin).toBeUndefined();
});

test("a group's way back to its client is no group, under another type too", () => {
  interface Client {
    ping(): void;
    users: { find(): void; client: Client };
  }
  const { members } = dynamic_proxy<Pick<Client, 'users'>>({ nested: true });
  expect(members.map(({ kind, path, name }) => [kind, ...path, name].join(' '))).toEqual([
    'method users find',
    'get users client',
    'set users client',
  ]);
});

test('names choose groups, and those on the way', () => {
  const target = sdk();
  const proxy = new (dynamic_proxy<Sdk>({ nested: ['checkout.sessions'] }))(
    (call) => (call.kind === 'method' ? nameOf(call) : call.proceed()),
    target,
  );
  expect([proxy.checkout.sessions.create(''), proxy.customers.create('')]).toEqual([
    'checkout.sessions.create',
    'c',
  ]);
});

test("a group is read when it is used, and keeps its identity while the target's does", () => {
  const get = jest.fn(() => target.customers);
  const target = Object.defineProperty(sdk(), 'admin', { get });
  const proxy = new SdkProxy(
    only(['admin.create'], (call) => call.proceed()),
    target,
  );
  expect(get).not.toHaveBeenCalled();
  const first = proxy.customers;
  expect(proxy.customers).toBe(first);
  proxy.customers = resource('new');
  expect(proxy.customers).not.toBe(first);
  expect([proxy.customers.create(''), target.customers.create(''), first.create('')]).toEqual([
    'new',
    'new',
    'c',
  ]);
});

test('groups need no target, and work on a subclass of the interceptor', () => {
  expect(new SdkProxy(nameOf).checkout.sessions.create('')).toBe('checkout.sessions.create');
  expect(thrownBy(() => new SdkProxy([]).customers.create('')).message).toMatch(
    /^SdkProxy\.customers\.create has no target/,
  );
  class Namer {
    call = nameOf;
  }
  expect(new (dynamic_proxy<Sdk>(Namer, { nested: ['customers'] }))().customers.create('')).toBe(
    'customers.create',
  );
});

test('only and handlers take dotted names', () => {
  const chain = [
    only(['checkout'], () => 'whole group'),
    handlers({ 'customers.create': () => 'one method' }),
  ];
  const proxy = new SdkProxy(chain, sdk());
  expect([proxy.checkout.sessions.create(''), proxy.customers.create(''), proxy.ping()]).toEqual([
    'whole group',
    'one method',
    'pong',
  ]);
  expect(thrownBy(() => new SdkProxy(only(['create'], nameOf))).kind).toBe('InvalidArgument');
});

test('true looks four properties deep, and a name goes further', () => {
  type Level<Next> = { run(): void; next: Next };
  type Deep = Level<Level<Level<Level<Level<Level<null>>>>>>;
  const depthOf = ({ members }) => Math.max(...members.map(({ path }) => path.length));
  expect(depthOf(dynamic_proxy<Deep>({ nested: true }))).toBe(4);
  expect(depthOf(dynamic_proxy<Deep>({ nested: ['next.next.next.next.next'] }))).toBe(5);
});
