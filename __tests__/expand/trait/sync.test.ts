import vm from 'node:vm';
import { dyn_trait, maybe_await, sync } from 'dynkit/macro';
import { Project } from '../../support/project';

const DynCallback = dyn_trait<{ call(arg: string): Promise<number> }>();

class Length {
  #extra = 0;
  @sync async call(arg) {
    return arg.length + this.#extra;
  }
}

describe('@sync', () => {
  test('leaves an async method for direct callers', async () => {
    const key = Symbol('key');
    let evaluations = 0;
    class Derived extends Length {
      static early = this.make();
      @sync static async make() {
        return this.name;
      }
      @sync async [(evaluations++, key)]({ text }, times = 2) {
        const later = async () => await super.call(text);
        return [later(), times, arguments.length];
      }
    }
    const [later, ...rest] = await new Derived()[key]({ text: 'abc' });
    expect([await later, rest, evaluations]).toEqual([3, [2, 1], 1]);
    await expect(Derived.early).resolves.toBe('Derived');
    await expect(new Derived()[key]()).rejects.toThrow(TypeError);
    expect([Length.prototype.call.name, Length.prototype.call.length]).toEqual(['call', 1]);
    expect(Object.keys(Length.prototype)).toEqual([]);
  });

  test('never bypasses a subclass', async () => {
    class Doubled extends Length {
      async call(arg) {
        return 2 * (await super.call(arg));
      }
    }
    await expect(new DynCallback(new Doubled()).callTrySync('ab')).resolves.toBe(4);
  });

  test('never bypasses a spy, even one set after wrapping', async () => {
    const impl = new Length();
    const callback = new DynCallback(impl);
    const spy = jest.spyOn(Length.prototype, 'call');
    await expect(callback.callTrySync('ab')).resolves.toBe(2);
    expect(spy).toHaveBeenCalledTimes(1);
    spy.mockRestore();
    expect(callback.callTrySync('ab')).toBe(2);
  });

  test.each([
    ['copies', (method) => Object.assign(() => 9, method)],
    ['inherits', (method) => Object.setPrototypeOf(() => 9, method)],
    ['forwards', (method) => new Proxy(method, { apply: () => 9 })],
  ])("never bypasses a wrapper that %s the method's properties", (_, wrap) => {
    expect(new DynCallback({ call: wrap(Length.prototype.call) }).callTrySync('ab')).toBe(9);
  });
});

describe('maybe_await', () => {
  test('awaits thenables of every kind, and nothing else', async () => {
    expect(maybe_await(Promise.resolve(1))).toBe(1);
    expect(maybe_await(vm.runInNewContext('Promise.resolve(2)'))).toBe(2);
    expect(maybe_await({ then: (resolve) => resolve(3) })).toBe(3);
    for (const value of [null, undefined, 0, '', { then: 1 }]) expect(maybe_await(value)).toBe(value);
    await expect((async () => maybe_await(Promise.reject(new Error('no'))))()).rejects.toThrow('no');
  });

  test('evaluates its argument once, in any position', async () => {
    let count = 0;
    const next = () => (++count % 2 ? count : Promise.resolve(count));
    const { fallback = maybe_await(next()) } = {};
    class Keyed extends maybe_await(Object) {
      [maybe_await(next())] = true;
    }
    const results = [
      fallback,
      Object.keys(new Keyed()),
      maybe_await(next()) + maybe_await(next()) * 10,
      `${maybe_await(maybe_await(next()))}`,
      count < 0 && maybe_await(next()),
      maybe_await(next()).toFixed(1),
      maybe_await(next)(),
      maybe_await(await next()),
    ];
    expect(results).toEqual([1, ['2'], 43, '5', false, '6.0', 7, 8]);
  });

  test('keeps concurrent calls apart', async () => {
    const pair = async (a, b) => [maybe_await(a), maybe_await(b)];
    expect(await Promise.all([pair(Promise.resolve(1), 2), pair(3, Promise.resolve(4))])).toEqual([
      [1, 2],
      [3, 4],
    ]);
  });
});

test('the shortcut makes no promise and runs no microtask', () => {
  const project = new Project({
    'main.ts': `
      import { promiseHooks } from 'node:v8';
      import { dyn_trait, maybe_await, sync } from 'dynkit/macro';
      class Marked { @sync async call() { return 1; } }
      const Dyn = dyn_trait<{ call(): Promise<number> }>();
      async function measure(impl) {
        const object = new Dyn(impl);
        let promises = 0, ticked = false;
        queueMicrotask(() => { ticked = true; });
        const stop = promiseHooks.onInit(() => promises++);
        const value = maybe_await(object.callTrySync());
        stop();
        return { value, madePromise: promises > 0, ticked };
      }
      const results = [];
      for (const impl of [new Marked(), { call: () => 2 }, { call: async () => 3 }]) results.push(await measure(impl));
      console.log(JSON.stringify(results), maybe_await(Promise.resolve('')));`,
    'out/package.json': { type: 'module' },
  });
  expect(project.run({ env: { modules: false } })).toEqual([
    { value: 1, madePromise: false, ticked: false },
    { value: 2, madePromise: false, ticked: false },
    { value: 3, madePromise: true, ticked: true },
  ]);
});
