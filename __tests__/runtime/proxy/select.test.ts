import { handlers, only } from 'dynkit';
import { dynamic_proxy } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';

/** @base /shop */
interface Shop {
  name: string;
  /** @cached 60 */
  price(/** @query item */ item: string, count?: number): number;
  find(id: number): string | undefined;
  flush(): Promise<this>;
  chain(): this;
  close?(): string;
  /** @skip */
  debug(): string;
}
const ShopProxy = dynamic_proxy<Shop>();
const shop = {
  name: 'corner',
  price: (...args) => args.length,
  find: () => 'found',
  flush: async () => shop,
  chain: () => shop,
  close: () => 'closed',
};
const mark = (label) => (call) => `${label}(${call.proceed()})`;

test('the class lists its members and tags, and an invocation has the tags of its parameters', () => {
  expect(ShopProxy.tags).toEqual({ base: '/shop' });
  expect(ShopProxy.members.map(({ kind, name }) => `${kind} ${String(name)}`)).toEqual([
    'get name',
    'set name',
    'method price',
    'method find',
    'method flush',
    'method chain',
    'method close',
  ]);
  expect(ShopProxy.members[2]).toEqual({
    name: 'price',
    path: [],
    kind: 'method',
    isAsync: false,
    isStream: false,
    argNames: ['item', 'count'],
    tags: { base: '/shop', cached: '60' },
    argTags: [{ query: 'item' }, {}],
  });
  expect(new ShopProxy((call) => call.argTags).price('tea')).toEqual([{ query: 'item' }, {}]);
});

test('only selects by name, tag or test, and keeps its place in the chain', () => {
  const chain = [
    only(['price', 'name'], mark('name')),
    mark('all'),
    only({ tag: 'cached' }, { call: mark('tag') }),
    only(({ kind }) => kind === 'method', only(['find', 'name'], mark('both'))),
  ];
  const proxy = new ShopProxy(chain, shop);
  expect([proxy.price('a'), proxy.find(1), proxy.name]).toEqual([
    'name(all(tag(1)))',
    'all(both(found))',
    'name(all(corner))',
  ]);
});

test('it is decided once for each member, when the proxy is made', () => {
  const select = jest.fn(() => true);
  const proxy = new ShopProxy(only(select, mark('')), shop);
  expect(select.mock.calls.flat()).toEqual(ShopProxy.members);
  proxy.price('a');
  expect(select).toHaveBeenCalledTimes(ShopProxy.members.length);
});

test('a member that is left out still behaves as the proxy', async () => {
  const proxy = new ShopProxy(only(['find'], mark('')), shop);
  expect([proxy.price('a'), proxy.price('a', 1, 2), proxy.name, proxy.close()]).toEqual([
    1,
    3,
    'corner',
    'closed',
  ]);
  expect(proxy.chain()).toBe(proxy);
  expect(await proxy.flush()).toBe(proxy);
  expect(thrownBy(() => new ShopProxy(only(['find'], mark(''))).price('a')).kind).toBe('NoTarget');
  expect(thrownBy(() => new ShopProxy(only(['find'], mark('')), {}).price('a')).kind).toBe('MissingMethod');
});

test('another interceptor can call it', () => {
  const inner = only(['find'], mark('inner'));
  const proxy = new ShopProxy((call) => inner.call(call), shop);
  expect([proxy.find(1), proxy.price('a')]).toEqual(['inner(found)', 1]);
});

test('what a handler returns is the result, undefined too, and other members proceed', async () => {
  const proxy = new ShopProxy(
    handlers<Shop>({
      find: (call) => void call.proceed(),
      flush: (call) => call.proceed(),
      close: () => 'handled',
    }),
    shop,
  );
  expect([proxy.find(1), await proxy.flush(), proxy.close(), proxy.price('a')]).toEqual([
    undefined,
    proxy,
    'handled',
    1,
  ]);
});

test.each([
  [
    () => only(['prise'], mark('')),
    'only names `prise`, which is no member that ShopProxy intercepts. Choose from name, price, find, flush, chain, close.',
  ],
  [() => only(['debug'], mark('')), 'only names `debug`, which is no member'],
  [
    () => only({ tag: 'constructor' }, mark('')),
    'which is no tag of a member that ShopProxy intercepts. Choose from base, cached.',
  ],
  [() => only('price', mark('')), 'only takes a list of names'],
  [() => only(['price'], [mark('')]), 'only takes one interceptor'],
  [
    () => handlers({ name: () => '' }),
    'handlers names `name`, which is no method that ShopProxy intercepts.',
  ],
  [() => handlers({ find: 1 }), 'The handler for `find` is not a function.'],
  [
    () =>
      handlers(
        new (class {
          find() {}
        })(),
      ),
    'handlers takes a plain object',
  ],
])('bad input %# is refused', (make, message) => {
  expect(thrownBy(() => new ShopProxy(make(), shop))).toMatchObject({
    kind: 'InvalidArgument',
    message: expect.stringContaining(message),
  });
});

const chainOf = (length) => Array(length).fill((call) => call.proceed());

test('a chain that overflows the stack names the limit', async () => {
  const proxy = new ShopProxy(chainOf(100_000), shop);
  const refusal = {
    kind: 'InvalidArgument',
    message: 'ShopProxy ran out of stack. Keep to 1000 interceptors: let one do the work of several.',
  };
  expect(thrownBy(() => proxy.find(1))).toMatchObject(refusal);
  await expect(proxy.flush()).rejects.toMatchObject(refusal);
  const own = new RangeError('Too far');
  const refuse = () => {
    throw own;
  };
  expect(thrownBy(() => new ShopProxy([...chainOf(1001), refuse], shop).find(1))).toBe(own);
});

test.each(['proceed', 'getArgValue', 'getArgType', 'setReturnValue'])(
  'taking %s off the invocation is named',
  (name) => {
    const proxy = new ShopProxy(({ [name]: method }) => method(0), shop);
    expect(thrownBy(() => proxy.find(1))).toMatchObject({
      kind: 'Detached',
      message: `${name} was called without its invocation. Write invocation.${name}(), and do not destructure it.`,
    });
  },
);

test.each([1000, 1001])('%i interceptors run', async (length) => {
  const proxy = new ShopProxy(chainOf(length), shop);
  expect(proxy.find(1)).toBe('found');
  expect(await proxy.flush()).toBe(proxy);
});

test('a detached method, or a target that lacks one, is named', async () => {
  const { find, flush } = new ShopProxy([], shop);
  const message = 'ShopProxy.find was called without its object. Call it as a method, or bind it.';
  expect(thrownBy(() => find(1))).toMatchObject({ name: 'ProxyError', kind: 'Detached', message });
  expect(thrownBy(() => ({ find }).find(1)).message).toBe(message);
  await expect(flush()).rejects.toMatchObject({ kind: 'Detached' });
  const Subclass = dynamic_proxy<{ size(): number }>(
    class {
      call = () => 1;
    },
  );
  expect(thrownBy(new Subclass().size).kind).toBe('Detached');
  expect(thrownBy(() => new ShopProxy([], {}).find(1))).toMatchObject({
    kind: 'MissingMethod',
    message: 'ShopProxy.find is no method of the target. Add it, or answer in an interceptor.',
  });
});

test('a tag in another letter case is not passed over', () => {
  interface Staff {
    /** @role admin */ fire(): void;
    /** @Role admin */ pay(): void;
  }
  expect(() => new (dynamic_proxy<Staff>())(only({ tag: 'role' }, () => {}))).toThrow(
    'only selects @role, and so would pass over @Role in StaffProxy. Spell the two alike.',
  );
});
