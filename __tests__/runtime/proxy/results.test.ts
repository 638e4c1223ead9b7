import { types } from 'node:util';
import { handlers, only } from 'dynkit';
import { dynamic_proxy, intercept } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';

const proceed = (call) => call.proceed();
const retry = { callAsync: (call) => call.proceed().catch(() => call.proceed()) };

async function itemsOf(stream) {
  const items = [];
  for await (const item of stream) items.push(item);
  return items;
}

describe('what an interceptor returns is the result', () => {
  interface Rows {
    find(): Promise<{ tenant: string } | undefined>;
    peek(): { tenant: string } | undefined;
    maybe(): string | Promise<string | undefined>;
    count(): number;
    flush(): Promise<void>;
  }
  const RowsProxy = dynamic_proxy<Rows>();
  const row = { tenant: 'other' };
  const rows = {
    find: async () => row,
    peek: () => row,
    maybe: () => 'a',
    count: () => 1,
    flush: () => new Promise(() => {}),
  };

  test('undefined too', async () => {
    const hide = {
      call: (call) => void call.proceed(),
      callAsync: async (call) => void (await call.proceed()),
    };
    const Inlined = dynamic_proxy<Rows>({ inline: (call) => void call.proceed() });
    const handled = new RowsProxy(handlers<Rows>({ peek: hide.call, find: hide.callAsync }), rows);
    for (const proxy of [new RowsProxy(hide, rows), handled])
      expect([await proxy.find(), proxy.peek()]).toEqual([undefined, undefined]);
    expect(new Inlined(rows).peek()).toBeUndefined();
    expect(await new RowsProxy(hide.callAsync, rows).maybe()).toBeUndefined();
    for (const proxy of [new RowsProxy(hide, rows), new Inlined(rows)])
      expect(thrownBy(() => proxy.count()).kind).toBe('MissingReturnValue');
  });

  test('a race that the target loses settles', async () => {
    const timeout = (call) =>
      Promise.race([call.proceed(), new Promise((resolve) => setTimeout(resolve, 1))]);
    expect(await new RowsProxy(timeout, rows).flush()).toBeUndefined();
  });

  test('starting async work and returning nothing is an error', async () => {
    const forgetful = new RowsProxy((call) => void call.proceed(), rows);
    await expect(forgetful.flush()).rejects.toMatchObject({ kind: 'MissingReturnValue' });
    await expect(forgetful.find()).rejects.toMatchObject({ kind: 'MissingReturnValue' });
  });

  test('a promise that is watched and passed on is a promise to the interceptor, and the same to the caller', async () => {
    const promise = Promise.resolve(row);
    const seen = [];
    const watch = (call) => {
      const result = call.proceed();
      seen.push(result instanceof Promise, types.isPromise(result));
      void result.finally(() => seen.push('ended'));
      return result;
    };
    expect(new RowsProxy(watch, { find: () => promise }).find()).toBe(promise);
    await new Promise((resolve) => setTimeout(resolve));
    expect(seen).toEqual([true, true, 'ended']);
  });
});

describe('T | Promise<T>', () => {
  const Cache = dynamic_proxy<{ get(): string | Promise<string>; raw(): unknown }>();
  const cache = { get: () => 'a', raw: () => 'raw' };
  const loud = async (call) => `${await call.proceed().then(String)} ${call.isAsync}`;

  test('goes to callAsync if there is no call', async () => {
    const proxy = new Cache(
      [{ callAsync: loud }, (call) => `${String(call.proceed())} ${call.isAsync}`],
      cache,
    );
    expect([await proxy.get(), proxy.raw()]).toEqual(['a false true', 'raw false']);
    expect(new Cache({ call: proceed, callAsync: loud }, cache).get()).toBe('a');
  });
});

describe('streams', () => {
  interface Feed extends AsyncIterable<number> {}
  interface Feeds {
    all(): AsyncGenerator<number>;
    feed(): Feed;
    reader(): AsyncIterable<number> & { pause(): void };
    count(): Promise<number>;
  }
  const FeedsProxy = dynamic_proxy<Feeds>();
  async function* numbers() {
    yield* [1, 2];
  }
  const reader = Object.assign(numbers(), { pause() {} });
  const feeds = { all: numbers, feed: numbers, reader: () => reader, count: async () => 2 };
  const doubling = {
    async *callStream(call) {
      for await (const item of call.proceed()) yield item * 2;
    },
  };

  test('go to callStream, and a class with members of its own does not', async () => {
    const proxy = new FeedsProxy([doubling, only(['feed'], doubling)], feeds);
    expect([await itemsOf(proxy.all()), await itemsOf(proxy.feed()), await proxy.count()]).toEqual([
      [2, 4],
      [4, 8],
      2,
    ]);
    expect(proxy.reader()).toBe(reader);
    expect(FeedsProxy.members.map(({ isStream }) => isStream)).toEqual([true, true, false, false]);
  });

  test('go to call without it', () => {
    const Inlined = dynamic_proxy<Feeds>({ inline: (call) => [call.isStream] });
    const proxy = new FeedsProxy((call) => [call.isStream]);
    expect([proxy.all(), proxy.reader(), new Inlined().all()]).toEqual([[true], [false], [true]]);
  });

  test.each([
    [
      () => new FeedsProxy(only(['count', 'all'], retry)),
      '`all` of FeedsProxy, which gives a stream, and so would never run. Give it callStream or call.',
    ],
    [
      () => new FeedsProxy(only(['count'], doubling)),
      'gives a promise, and so would never run. Give it callAsync or call.',
    ],
    [
      () =>
        new (dynamic_proxy<{ /** @tx */ save(): Promise<void>; /** @tx */ size(): number }>())(
          only({ tag: 'tx' }, retry),
        ),
      '`size` of Proxy, which gives neither a promise nor a stream',
    ],
    [
      () =>
        class Table {
          @intercept(retry) async *rows() {}
        },
      'aimed at Table.rows, which gives a stream',
    ],
  ])('an interceptor that is aimed where it can never run is refused (%#)', (make, message) => {
    expect(thrownBy(make)).toMatchObject({
      kind: 'InvalidArgument',
      message: expect.stringContaining(message),
    });
  });
});

describe('a subclass of Promise', () => {
  class Request<T> extends Promise<T> {
    id = 'request';
    aborted = false;
    async withStatus() {
      return { data: await this, status: 200 };
    }
    async size() {
      return String(await this).length;
    }
    abort() {
      this.aborted = true;
    }
  }
  const Client = dynamic_proxy<{
    get(): Request<string>;
    cancellable(): Promise<string> & { abort(): void };
  }>();
  const sent = (text) => new Request((resolve) => resolve(text));

  test('reaches callAsync, and its members act on the last attempt', async () => {
    const get = jest.fn(() => sent('second')).mockImplementationOnce(() => Request.reject(new Error('busy')));
    const result = new Client(retry, { get }).get();
    expect([await result.withStatus(), await result.size(), result.id]).toEqual([
      { data: 'second', status: 200 },
      6,
      'request',
    ]);
    expect(Client.members.map(({ isAsync }) => isAsync)).toEqual([true, true]);
  });

  test('a call that comes before the target is reached waits for it', async () => {
    const request = sent('a');
    const delayed = async (call) => (await Promise.resolve(), call.proceed());
    const result = new Client(delayed, { cancellable: () => request }).cancellable();
    result.abort();
    expect([await result, request.aborted]).toEqual(['a', true]);
  });

  test('its methods do not give what an interceptor has hidden', async () => {
    const client = new Client(async (call) => (await call.proceed(), 'hidden'), {
      get: () => sent('secret'),
    });
    expect(await client.get().withStatus()).toEqual({ data: 'hidden', status: 200 });
    await expect(client.get().size()).rejects.toThrow(
      "has an interceptor's result, and not the target's, so size cannot",
    );
    await expect(new Client(() => 'cached').get().withStatus()).rejects.toMatchObject({ kind: 'NoTarget' });
  });
});

test('a query builder is never run by an async interceptor', () => {
  interface Query extends Promise<string[]> {
    where(): this;
  }
  const query = { then: jest.fn() };
  const db = { select: () => query };
  const Db = dynamic_proxy<{ select(): Query }>();
  const Inlined = dynamic_proxy<{ select(): Query }>({ inline: async (call) => call.proceed() });
  expect(new Db(retry, db).select()).toBe(query);
  for (const proxy of [new Db(async (call) => call.proceed(), db), new Inlined(db)])
    expect(thrownBy(() => proxy.select()).message).toContain('which an async interceptor would run');
  expect(query.then).not.toHaveBeenCalled();
});

test("a promise library's own type is a promise, and no builder", async () => {
  interface Deferred<T> {
    then<U>(onValue: (value: T) => U, onError?: (error: unknown) => U): Deferred<U>;
    delay(): Deferred<T>;
  }
  const Client = dynamic_proxy<{ get(): Deferred<string> }>();
  const loud = { callAsync: async (call) => `${await call.proceed()}!` };
  expect(await new Client(loud, { get: () => ({ then: (onValue) => onValue('a') }) }).get()).toBe('a!');
});
