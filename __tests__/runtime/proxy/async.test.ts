import { dynamic_proxy } from 'dynkit/macro';

interface Store {
  load(id: number): Promise<string>;
  save(text: string): Promise<void>;
  size(): number;
}
const StoreProxy = dynamic_proxy<Store>();
const store = { load: async (id) => `item ${id}`, save: async () => {}, size: () => 1 };
const proceed = (invocation) => invocation.proceed();
const fail = () => {
  throw new Error('broken');
};

test('callAsync receives the methods that return a promise, and call the rest', async () => {
  const proxy = new StoreProxy({
    call: () => 7,
    callAsync: (invocation) => `${invocation.isAsync} ${invocation.returnType.text}`,
  });
  expect([await proxy.load(1), proxy.size()]).toEqual(['true string', 7]);
});

test.each([
  ['returns a value', () => 'x'],
  ['sets a value', (invocation) => invocation.setReturnValue('x')],
  ['sets a promise', (invocation) => invocation.setReturnValue(Promise.resolve('x'))],
  ['returns a thenable', () => ({ then: (resolve) => resolve('x') })],
  ['sets a value late', async (invocation) => invocation.setReturnValue(await Promise.resolve('x'))],
  [
    'overrides a pending result',
    (invocation) => invocation.proceed().then(() => invocation.setReturnValue('x')),
  ],
])('the caller gets a promise when the interceptor %s', async (_, interceptor) => {
  const result = new StoreProxy(interceptor, store).load(1);
  expect(result).toBeInstanceOf(Promise);
  expect(await result).toBe('x');
});

test('every failure is a rejection', async () => {
  await expect(new StoreProxy(fail).load(1)).rejects.toThrow('broken');
  await expect(new StoreProxy(proceed, { load: fail }).load(1)).rejects.toThrow('broken');
  await expect(new StoreProxy(proceed).load(1)).rejects.toMatchObject({ kind: 'NoTarget' });
  await expect(new StoreProxy(async () => {}).load(1)).rejects.toMatchObject({ kind: 'MissingReturnValue' });
});

test('returnValue holds the result once proceed has been awaited', async () => {
  const seen = [];
  const observe = async (invocation) => {
    await invocation.proceed();
    seen.push(invocation.returnValue);
    return invocation.returnValue;
  };
  const chained = (invocation) =>
    invocation.proceed().then(() => seen.push(invocation.returnValue) && invocation.returnValue);
  expect(await new StoreProxy([observe, chained], store).load(4)).toBe('item 4');
  expect(seen).toEqual(['item 4', 'item 4']);
});

test('a retry after await runs the rest of the chain again', async () => {
  const load = jest.fn().mockRejectedValueOnce(new Error('busy')).mockResolvedValue('ok');
  const inner = jest.fn(proceed);
  const retry = (invocation) => invocation.proceed().catch(() => invocation.proceed());
  expect(await new StoreProxy([retry, inner], { load }).load(1)).toBe('ok');
  expect(inner).toHaveBeenCalledTimes(2);
});

test('a failure that the interceptor swallows is not a result', async () => {
  const swallow = (invocation) => invocation.proceed().catch(() => {});
  const proxy = new StoreProxy(swallow, { load: fail, save: fail });
  expect(await proxy.save('x')).toBeUndefined();
  await expect(proxy.load(1)).rejects.toMatchObject({ kind: 'MissingReturnValue' });
});

test('a failure leaves an earlier result in place', async () => {
  const withFallback = (invocation) => {
    invocation.setReturnValue('fallback');
    return invocation.proceed().catch(() => {});
  };
  expect(await new StoreProxy(withFallback, { load: fail }).load(1)).toBe('fallback');
});

test('concurrent calls keep their own state', async () => {
  const late = async (invocation) => {
    await new Promise((resolve) => setTimeout(resolve, 3 - invocation.argValues[0]));
    return invocation.proceed();
  };
  const proxy = new StoreProxy(late, store);
  expect(await Promise.all([1, 2, 3].map((id) => proxy.load(id)))).toEqual(['item 1', 'item 2', 'item 3']);
});

test('a method that is only sometimes async may be either', async () => {
  const Cache = dynamic_proxy<{ get(): string | Promise<string> }>();
  expect(new Cache(proceed, { get: () => 'now' }).get()).toBe('now');
  expect(
    await new Cache(async (invocation) => await invocation.proceed(), { get: () => 'later' }).get(),
  ).toBe('later');
});

test('a thenable with members of its own is handed over unawaited', () => {
  interface Query extends PromiseLike<string[]> {
    where(): Query;
  }
  const query = { then: jest.fn(), where: () => query };
  expect(new (dynamic_proxy<{ select(): Query }>())(proceed, { select: () => query }).select()).toBe(query);
  expect(query.then).not.toHaveBeenCalled();
});
