// What a hook's type says about its results: builders, `null`, and the kind of value in a waterfall.
import { dyn_inventory } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';
import { Project } from '../../support/project';

const ran = [];
afterEach(() => expect(ran.splice(0)).toEqual([]));

/** Like a query builder, it runs when its `then` is called. */
class Builder {
  conditions: string[] = [];
  where(condition: string): this {
    this.conditions.push(condition);
    return this;
  }
  then(resolve: (rows: number) => void): void {
    ran.push(this.conditions.join());
    resolve(1);
  }
}

class Request<T> extends Promise<T> {
  withResponse(): void {}
}

interface Hooks {
  scope?(query: Builder): Builder | undefined;
  inspect?(query: Builder): void;
  inspectLater?(query: Builder): Promise<void>;
  inspectSoon?(query: Builder): void | Promise<void>;
  either?(query: Builder): Builder | Promise<number>;
  loose?(query: Builder): unknown;
  wrap?(query: Builder, next: (query: Builder) => Builder): Builder;
  fetch?(): Request<number>;
  redact?(text: string | null): string | null | undefined;
  redactLater?(text: string | null): Promise<string | null>;
  text?(text: string): string | null;
  textLater?(text: string): Promise<string>;
  page?(page: { title: string }): { title: string };
  again?(): void;
}

function hostOf(hook, methods, options = {}) {
  const inventory = dyn_inventory<Hooks, { name: string }>({ key: 'name', hooks: true });
  methods.forEach((method, at) => inventory.register({ name: 'abcd'[at] }, () => ({ [hook]: method })));
  return inventory.startSync(options);
}

describe.each([
  ['a plain host', {}],
  [
    'a host that times and intercepts',
    { profile: true, hookTimeout: 1000, intercept: () => (call) => call.proceed() },
  ],
])('%s', (_, options) => {
  const scopes = [(query) => query.where('a'), (query) => query.where('b')];

  test.each(['scope', 'loose'])('hands back a builder from %s unrun', async (hook) => {
    const host = hostOf(hook, scopes, options);
    expect(host.waterfall[hook](new Builder()).conditions).toEqual(['a', 'b']);
    expect(host.first[hook](new Builder()).conditions).toEqual(['a']);
    expect(host.all[hook](new Builder())).toEqual([expect.any(Builder), expect.any(Builder)]);
    expect(await host.parallel[hook](new Builder())).toHaveLength(2);
    const failure = thrownBy(() => hostOf(hook, [async () => 1], options).first[hook](new Builder()));
    expect(failure.kind).toBe('HookFailed');
  });

  test('calls no `then` on a result that it ignores', async () => {
    class Lazy extends Promise {
      then() {
        ran.push('lazy');
      }
    }
    const host = hostOf('inspect', [...scopes, () => new Builder()], options);
    for (const way of ['all', 'first', 'waterfall']) host[way].inspect(new Builder());
    await host.parallel.inspect(new Builder());
    const lazy = hostOf('inspect', [() => new Lazy(() => {})], options);
    lazy.all.inspect(new Builder());
    await lazy[Symbol.asyncDispose]();
  });

  test.each(['inspectLater', 'inspectSoon'])('does not run a builder that %s hands back', async (hook) => {
    const host = hostOf(
      hook,
      [...scopes, (query) => Promise.resolve().then(() => void query.where('c'))],
      options,
    );
    for (const way of ['all', 'first', 'parallel']) {
      const query = new Builder();
      await host[way][hook](query);
      expect(query.conditions).toEqual(['a', 'b', 'c']);
    }
  });

  test('passes a builder through middleware', () => {
    const host = hostOf('wrap', [(query, next) => next(query.where('a')).where('c')], options);
    expect(host.around.wrap(new Builder(), (query) => query.where('b')).conditions).toEqual(['a', 'b', 'c']);
  });

  test('waits for a subclass of Promise', async () => {
    expect(await hostOf('fetch', [() => Request.resolve(1)], options).all.fetch()).toEqual([1]);
  });
});

test('an async call refuses a builder that its promise would run', async () => {
  const scopes = [(query) => query.where('a'), async () => undefined];
  await expect(hostOf('inspectLater', scopes).waterfall.inspectLater(new Builder())).rejects.toThrow(
    'inspectLater is async, so its result would run the thenable that it was given.',
  );
  const host = hostOf('either', [() => new Builder(), async () => 1]);
  expect(await host.all.either(new Builder())).toEqual([expect.any(Builder), 1]);
  await expect(host.first.either(new Builder())).rejects.toThrow('an async call would run it');
});

test("a library's promise is awaited where a builder may stand", async () => {
  class LibraryPromise {
    static resolve() {}
    then(resolve) {
      resolve(1);
    }
    timeout() {}
  }
  const host = hostOf('either', [() => new LibraryPromise()]);
  expect([await host.all.either(new Builder()), await host.first.either(new Builder())]).toEqual([[1], 1]);
});

test('null goes down a waterfall whose first parameter admits it', async () => {
  const plugins = [() => null, (text) => (text === null ? undefined : 'leaked')];
  expect(hostOf('redact', plugins).waterfall.redact('secret')).toBeNull();
  expect(hostOf('redact', plugins).waterfall.redact('secret', 'by the loop')).toBeNull();
  expect(await hostOf('redactLater', plugins).waterfall.redactLater('secret')).toBeNull();
  expect(hostOf('text', [() => null]).waterfall.text('kept')).toBe('kept');
});

test.each(['text', 'textLater'])(
  'a wrong kind of value in %s names its plugin and the next',
  async (hook) => {
    const plugins = [(text) => ({ code: text }), (text) => text.toUpperCase()];
    await expect(async () => hostOf(hook, plugins).waterfall[hook]('x')).rejects.toMatchObject({
      key: 'a',
      message: expect.stringMatching(
        /"a" .* of type object, but the waterfall carries string to the plugin "b"/,
      ),
    });
    expect(await hostOf(hook, plugins, { onHookError() {} }).waterfall[hook]('x')).toBe('X');
  },
);

test('in a waterfall of objects, a failure names the plugin that gave the value', () => {
  const { waterfall } = hostOf('page', [() => ({}), () => undefined, (page) => page.title.trim()]);
  for (const more of [[], ['by the loop']])
    expect(() => waterfall.page({ title: 'x' }, ...more)).toThrow(/"c" .*\n.*came from the plugin "a"/);
});

test('a hook that calls itself without end gives one short error', () => {
  const host = hostOf('again', [() => void host.all.again()]);
  const { message, cause } = thrownBy(host.all.again);
  expect(message).toMatch(
    /^[^:]*: the plugin "a" \(registered at run time\) failed in again: Maximum call stack size exceeded$/,
  );
  expect(cause.name).toBe('RangeError');
});

// In a process of its own, since a promise that is rejected on a full stack may miss its handler, or Node's note of it.
test('an async call that runs out of stack does not hold disposal back', () => {
  const project = new Project({
    'main.ts': `import { dyn_inventory } from 'dynkit/macro';
      const Plugins = dyn_inventory<{ now(): number; later(next: () => void): Promise<number> }, { id: number }>({ key: 'id', hooks: true });
      let again, disposals = 0;
      Plugins.register({ id: 1 }, () => ({ now: () => again(), later: async () => again(), [Symbol.dispose]: () => disposals++ }));
      process.on('unhandledRejection', () => {});
      process.on('exit', () => console.log(disposals));
      (async () => {
        for (const [way, hook] of [['around', 'later'], ['parallel', 'now'], ['first', 'later']]) {
          const host = Plugins.startSync();
          again = () => host[way][hook](String);
          await again().catch(() => {});
          host[Symbol.dispose]();
        }
      })();`,
  });
  expect(project.build().node('out/main.js')).toBe('3\n');
});

describe('the parameters of next', () => {
  interface Middleware {
    named?(user: string, path: string, next: (path: string) => string): string;
    typed?(user: { name: string }, path: string, next: (url: string) => string): string;
    express?(request: { url: string }, response: object, next: (error?: unknown) => void): void;
    skipping?(
      user: string,
      url: string,
      count: number,
      next: (user: string, count: number) => string,
    ): string;
    open?(action: { count: number }, next: (value: any) => number): number;
    span?<T>(name: string, next: () => T): T;
  }
  const Plugins = dyn_inventory<Middleware, { name: string }>({ key: 'name', hooks: true });
  for (const name of ['a', 'b']) {
    const append = (user, path, next) => next(`${path}/${name}:${user.name ?? user}`);
    Plugins.register({ name }, () => ({
      named: append,
      typed: append,
      skipping: (user, url, count, next) => (url === 'url' ? next(user, count + 1) : 'lost'),
      open: ({ count }, next) => next({ count: count + 1 }),
      express: ({ url }, _, next) => (url ? next() : next(new Error('denied'))),
      span: (_, next) => next(),
    }));
  }
  const { around } = Plugins.startSync();

  test("are the hook's of the same name or type, wherever those stand", () => {
    expect(around.named('ada', '', (path) => path)).toBe('/a:ada/b:ada');
    expect(around.typed({ name: 'ada' }, '', (path) => path)).toBe('/a:ada/b:ada');
  });

  test('are matched one by one, and may be of any type', () => {
    expect(around.skipping('ada', 'url', 0, (user, count) => `${user} ${count}`)).toBe('ada 2');
    expect(around.open({ count: 0 }, ({ count }) => count)).toBe(2);
  });

  test('get no value that the hook has no place for', () => {
    const last = jest.fn();
    around.express({ url: '/' }, {}, last);
    expect(last.mock.calls).toEqual([[undefined]]);
    expect(thrownBy(() => around.express({ url: '' }, {}, last))).toMatchObject({
      kind: 'InvalidArgument',
      message: expect.stringContaining(
        "that the hook has no parameter for. Give next the hook's own parameters",
      ),
    });
  });

  test("a result of any type may be the caller's own promise", async () => {
    expect([around.span('', () => 1), await around.span('', async () => 2)]).toEqual([1, 2]);
  });
});
