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

  test('unless it has called setReturnValue, and not proceeded since', async () => {
    const replace = (call) => {
      const result = call.proceed();
      call.setReturnValue(call.funcName === 'count' ? 7 : undefined);
      return result;
    };
    const replaceLater = async (call) => [await call.proceed(), call.setReturnValue(undefined)][0];
    const Replacing = dynamic_proxy<Rows>({
      inline: (call) => [call.proceed(), call.setReturnValue(call.funcName === 'count' ? 7 : undefined)][0],
    });
    for (const proxy of [new RowsProxy(replace, rows), new Replacing(rows)])
      expect([proxy.count(), proxy.peek(), await proxy.find()]).toEqual([7, undefined, undefined]);
    expect(await new RowsProxy(replaceLater, rows).find()).toBeUndefined();

    const withDefault = (call) => (call.setReturnValue(1), call.proceed() + 1);
    const WithDefault = dynamic_proxy<Rows>({
      inline: (call) => (call.setReturnValue(1), call.proceed() + 1),
    });
    expect([new RowsProxy(withDefault, rows).count(), new WithDefault(rows).count()]).toEqual([2, 2]);
    expect(new RowsProxy((call) => void [call.setReturnValue(7), call.proceed()], rows).count()).toBe(1);
    const tooLate = new RowsProxy(async (call) => call.setReturnValue(7), rows);
    expect(thrownBy(() => tooLate.count()).kind).toBe('UnexpectedPromise');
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

  test('does so too where another interceptor calls `only`', async () => {
    const inner = only(['get'], { callAsync: loud });
    const proxy = new Cache((call) => inner.call(call), cache);
    expect([await proxy.get(), proxy.raw()]).toEqual(['a true', 'raw']);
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

  test('go to callStream under `inline`, and where another interceptor calls `only`', async () => {
    const inner = only(['all'], doubling);
    const byHand = (call) => inner.call(call);
    const Inlined = dynamic_proxy<Feeds>({ inline: { callStream: (call) => doubling.callStream(call) } });
    const proxies = [byHand, { callStream: byHand }].map((outer) => new FeedsProxy(outer, feeds));
    for (const proxy of [...proxies, new Inlined(feeds)]) expect(await itemsOf(proxy.all())).toEqual([2, 4]);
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
      () => {
        /** @role admin */
        interface Audit {
          save(): Promise<void>;
          entries(): AsyncIterable<string>;
        }
        return new (dynamic_proxy<Audit>())(only({ tag: 'role' }, retry));
      },
      '`entries` of AuditProxy, which gives a stream',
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

describe('a stream that may be absent', () => {
  interface Logs {
    tail(name: string): AsyncIterable<number> | undefined;
    cursor(name: string): AsyncGenerator<number> | null;
    latest: AsyncIterable<number> | undefined;
  }
  const LogsProxy = dynamic_proxy<Logs>();
  async function* numbers() {
    yield* [1, 2];
  }
  async function* doubled(stream) {
    for await (const item of stream) yield item * 2;
  }
  const logs = {
    tail: (name) => (name ? numbers() : undefined),
    cursor: (name) => (name ? numbers() : null),
  };
  const doubling = {
    async *callStream(call) {
      yield* doubled(call.proceed());
    },
  };

  test('goes to callStream, or else to call', async () => {
    class Table {
      @intercept(doubling) tail(): AsyncIterable<number> | void {
        return numbers();
      }
    }
    const proxy = new LogsProxy([{ ...doubling, call: proceed }, only(['tail'], doubling)], logs);
    const streams = [proxy.tail('a'), proxy.cursor('a'), new Table().tail()];
    expect(await Promise.all(streams.map(itemsOf))).toEqual([
      [4, 8],
      [2, 4],
      [2, 4],
    ]);
    const Inlined = dynamic_proxy<Logs>({ inline: (call) => [call.isStream] });
    for (const other of [new LogsProxy((call) => [call.isStream]), new Inlined()])
      expect([other.tail(''), other.cursor(''), other.latest]).toEqual([[true], [true], [false]]);
  });

  test('a callStream that refuses keeps the target from running', async () => {
    const tail = jest.fn();
    const denying = {
      async *callStream(call) {
        await Promise.reject(new TypeError('denied'));
        yield* call.proceed();
      },
    };
    await expect(itemsOf(new LogsProxy(denying, { tail }).tail('a'))).rejects.toThrow('denied');
    expect(tail).not.toHaveBeenCalled();
  });

  test('a plain callStream can pass the absence on, and a generator can fill it', async () => {
    function callStream(call) {
      const stream = call.proceed();
      return stream && doubled(stream);
    }
    const proxy = new LogsProxy({ callStream }, logs);
    expect([proxy.tail(''), proxy.cursor(''), await itemsOf(proxy.tail('a'))]).toEqual([
      undefined,
      null,
      [2, 4],
    ]);
    const filling = {
      async *callStream(call) {
        yield* call.proceed() ?? [0];
      },
    };
    expect(await itemsOf(new LogsProxy(filling, logs).tail(''))).toEqual([0]);
  });

  test.each(['tail', 'cursor'])('a callStream that reads what %s did not give is told so', async (name) => {
    for (const interceptor of [doubling, { callStream: (call) => doubled(call.proceed()) }])
      await expect(itemsOf(new LogsProxy(interceptor, logs)[name](''))).rejects.toMatchObject({
        kind: 'MissingReturnValue',
        message: `LogsProxy.${name} gave no stream, but callStream read one. Write \`invocation.proceed() ?? []\`, or proceed in a callStream that is no generator, and return what is absent as it is.`,
        cause: { name: 'TypeError' },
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

describe('a query builder', () => {
  interface Query extends Promise<string[]> {
    where(): this;
  }
  interface Db {
    select(): Query;
    either(names: string[]): Query;
    either(ids: number[]): string;
  }
  const DbProxy = dynamic_proxy<Db>();
  const Inlined = dynamic_proxy<Db>({ inline: (call) => Promise.resolve(call.proceed()) });
  const QueryProxy = dynamic_proxy<Pick<Query, 'then' | 'where'>>();
  const run = jest.fn((resolve) => resolve(['row']));
  const query = { then: run, where: () => query };
  const db = { select: () => query, either: () => query };
  const execute = async (work) => work();

  test.each(
    Object.entries({
      'is async': async (call) => call.proceed(),
      'resolves a promise with it': (call) => Promise.resolve(call.proceed()),
      'hands it to an async function': (call) => execute(() => call.proceed()),
      'proceeds later': (call) => Promise.resolve().then(() => call.proceed()),
      'waits for whatever is thenable': (call) => call.proceed().then(String),
    }),
  )('is not run by an interceptor that %s', async (_, interceptor) => {
    const copying = (call) => Object.create(call.proceed());
    for (const use of [
      () => new DbProxy(interceptor, db).select(),
      () => new DbProxy(interceptor, db).either([]),
      () => new DbProxy([proceed, interceptor, copying], db).select(),
      () => new QueryProxy(only(['where'], interceptor), query).where(),
      () => new Inlined(db).select(),
    ]) {
      expect(thrownBy(use)).toMatchObject({
        kind: 'UnexpectedPromise',
        message: expect.stringContaining('must hand over its query builder unrun'),
      });
    }
    await new Promise((resolve) => setTimeout(resolve));
    expect(run).not.toHaveBeenCalled();
  });

  describe('behind a type that does not show it', () => {
    interface Vague {
      unknown(): unknown;
      any(): any;
      union(): Query | Promise<string[]>;
      generic<T>(): T;
      overloaded(names: string[]): Query;
      overloaded(ids: number[]): Promise<string>;
      readonly property: Query;
    }
    const VagueProxy = dynamic_proxy<Vague>();
    const InlinedVague = dynamic_proxy<Vague>({ inline: async (call) => call.proceed() });
    const names = ['unknown', 'any', 'union', 'generic', 'overloaded'];
    const giving = (value) => ({
      ...Object.fromEntries(names.map((name) => [name, () => value])),
      property: value,
    });
    const refusal = { kind: 'UnexpectedPromise', message: expect.stringContaining('query builder unrun') };

    test.each(names)('is not run through %s', async (name) => {
      const through = (interceptor) => new VagueProxy(interceptor, giving(query))[name]([]);
      expect(thrownBy(() => through(async (call) => call.proceed()))).toMatchObject(refusal);
      expect(thrownBy(() => through((call) => call.proceed().then(String)))).toMatchObject(refusal);
      expect(thrownBy(() => new InlinedVague(giving(query))[name]([]))).toMatchObject(refusal);
      await expect(through(async (call) => (await Promise.resolve(), call.proceed()))).rejects.toMatchObject(
        refusal,
      );
      expect(through([proceed, retry, proceed])).toBe(query);
      expect([run.mock.calls, query.then]).toEqual([[], run]);
    });

    test('is not run as the value of a property', async () => {
      expect(thrownBy(() => new InlinedVague(giving(query)).property)).toMatchObject(refusal);
      await Promise.resolve();
      expect(run).not.toHaveBeenCalled();
    });

    test('is not run by an async function if it is frozen, or makes new builders', async () => {
      const make = () => Object.freeze({ then: run, where: make });
      for (const interceptor of [
        async (call) => call.proceed(),
        { call: async (call) => call.proceed().where() },
      ])
        expect(thrownBy(() => new VagueProxy(interceptor, giving(make())).any())).toMatchObject(refusal);
      await new Promise((resolve) => setTimeout(resolve));
      expect(run).not.toHaveBeenCalled();
    });

    test('leaves an async interceptor free to serve any other result', async () => {
      const then = (resolve) => resolve('a');
      class LibraryPromise {
        static resolve() {}
        then = then;
        timeout() {}
      }
      for (const value of ['a', Promise.resolve('a'), { then }, new LibraryPromise()])
        expect(
          await new VagueProxy(async (call) => `${await call.proceed()}!`, giving(value)).unknown(),
        ).toBe('a!');
    });
  });

  test('reaches the caller as the target made it', async () => {
    const inheriting = Object.create({ then: (resolve) => resolve('run') });
    const own = { then: inheriting.then };
    for (const made of [inheriting, own]) {
      const before = Object.getOwnPropertyDescriptors(made);
      const given = new DbProxy([retry, proceed], { select: () => made }).select();
      expect([given === made, Object.getOwnPropertyDescriptors(made), await given]).toEqual([
        true,
        before,
        'run',
      ]);
    }
  });
});

test('JSON has the data that the target gains later, read through the interceptors', () => {
  const job = { id: 1, finish: () => void Object.assign(job, { result: 'done', token: 'secret' }) };
  const JobProxy = dynamic_proxy<{ id: number; result?: string; token?: string; finish(): void }>();
  const proxy = new JobProxy(
    only(['token'], () => undefined),
    job,
  );
  proxy.finish();
  expect(JSON.stringify(proxy)).toBe('{"id":1,"result":"done"}');
});

test('listing and spreading follow the keys that the target gains or loses by itself', () => {
  const Job = dynamic_proxy<{ id: number; token?: string; steps: { last?: string; run(): void } }>({
    nested: true,
  });
  const job = { id: 1, steps: { run() {} } };
  const proxy = new Job((call) => (call.funcName === 'token' ? '***' : call.proceed()), job);
  const { steps } = proxy;
  Object.assign(job, { token: 'secret', undeclared: 1 }).steps.last = 'build';
  expect([Object.hasOwn(proxy, 'token'), { ...steps }]).toEqual([true, { last: 'build' }]);
  expect([Object.keys(proxy), { ...proxy }.token]).toEqual([['id', 'steps', 'token'], '***']);
  delete job.token;
  expect([Object.keys(proxy), proxy instanceof Job]).toEqual([['id', 'steps'], true]);

  const Unset = dynamic_proxy<{ (): void; result: string; chain(): unknown }>();
  const target = Object.assign(() => {}, { chain: () => target });
  const unset = new Unset(proceed, target);
  target.result = 'done';
  expect([{ ...unset }, unset(), unset.chain() === unset]).toEqual([{ result: 'done' }, undefined, true]);
  expect(types.isProxy(new Unset(proceed, target))).toBe(false);
});

test('a thousand interceptors fit on the stack for every kind of result', async () => {
  type Request = Promise<number> & { abort(): void };
  const Kinds = dynamic_proxy<{ any(): unknown; request(): Request; rows(): AsyncIterable<number> }>();
  const target = { any: () => 1, request: async () => 2, rows: () => [3] };
  const proxy = new Kinds(Array(1000).fill({ call: proceed, callStream: proceed }), target);
  expect([proxy.any(), await proxy.request(), proxy.rows()]).toEqual([1, 2, [3]]);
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

test("Node's own iterators are streams, and a generic result that is always a promise is awaited work", async () => {
  interface Routes {
    user(): Promise<string>;
    count(): Promise<number>;
  }
  interface Api {
    ticks(): ReturnType<typeof import('node:timers/promises').setInterval<string>>;
    call<Name extends keyof Routes>(name: Name): ReturnType<Routes[Name]>;
    find<Many extends boolean>(many: Many): Many extends true ? Promise<string[]> : Promise<string>;
  }
  const guard = {
    callAsync: async () => 'guarded',
    async *callStream() {
      yield 'guarded';
    },
  };
  const api = new (dynamic_proxy<Api>())(guard, { ticks() {}, call() {}, find() {} });
  expect([await itemsOf(api.ticks()), await api.call('user'), await api.find(true)]).toEqual([
    ['guarded'],
    'guarded',
    'guarded',
  ]);
});

test('a tag on a constant counts for the members of its object', () => {
  /** @role admin */
  const admin = { wipe() {}, /** @role owner */ close() {} };
  const api = { admin, list() {} };
  const { members } = dynamic_proxy<typeof api>({ nested: true });
  expect(members.map(({ name, tags }) => `${String(name)} ${tags.role}`)).toEqual([
    'wipe admin',
    'close owner',
    'list undefined',
  ]);
});
