import vm from 'node:vm';
import { clone, DynkitError, TraitError } from 'dynkit';
import { dyn_trait, sync } from 'dynkit/macro';
import Keyv from 'keyv';

interface Callback {
  call(arg: string): Promise<number>;
}
const DynCallback = dyn_trait<Callback>();

class Length {
  secret = 1;
  @sync async call(arg) {
    if (arg === '') throw new RangeError('empty');
    return arg.length;
  }
}

describe('async methods', () => {
  class Subclassed extends Promise {}
  test.each([
    ['a native promise', async () => 4],
    ['a promise of another realm', () => vm.runInNewContext('Promise.resolve(4)')],
    ['a subclass of Promise', () => Subclassed.resolve(4)],
    ['a thenable', () => ({ then: (resolve) => resolve(4) })],
    ['a function with `then`', () => Object.assign(() => {}, { then: (resolve) => resolve(4) })],
  ])('%s comes back as a native promise from both twins', async (_, call) => {
    const callback = new DynCallback({ call });
    for (const result of [callback.call('test'), callback.callTrySync('test')]) {
      expect(Object.getPrototypeOf(result)).toBe(Promise.prototype);
      expect(await result).toBe(4);
    }
  });

  test.each([
    ['@sync', new Length()],
    ['a plain return', { call: (arg) => arg.at(0).length * arg.length }],
  ])('%s takes the shortcut, where a failure throws', async (_, impl) => {
    const callback = new DynCallback(impl);
    expect(callback.callTrySync('test')).toBe(4);
    expect(() => callback.callTrySync('')).toThrow();
    await expect(callback.call('test')).resolves.toBe(4);
    await expect(callback.call('')).rejects.toThrow();
  });

  test('a query builder keeps its members', async () => {
    interface Query extends PromiseLike<number> {
      limit(): Query;
    }
    const DynTable = dyn_trait<{ select(): Query }>();
    const query = { then: (resolve) => resolve(1), limit: () => query };
    expect(new DynTable({ select: () => query }).select()).toBe(query);
    await expect(new DynTable({ select: () => 2 }).select()).resolves.toBe(2);
  });
});

const tag = Symbol('tag');

describe('the surface', () => {
  interface Mixed {
    size: number;
    /** @skip */ hidden(): void;
    add(a: number, ...more: number[]): number;
    'two words': () => Promise<void>;
    __proto__(): number;
    [tag](): Promise<string>;
    either(): number | Promise<number>;
    optional?(): Promise<number>;
    nullable: (() => void) | null;
  }
  const DynMixed = dyn_trait<Mixed>();
  const impl = {
    size: 1,
    hidden() {},
    extra() {},
    add: (...all) => all.length,
    'two words'() {},
    ['__proto__']: () => 7,
    [tag]: () => 'tagged',
    either() {
      return this.size;
    },
    nullable: null,
  };

  test('holds the methods and nothing else', async () => {
    const mixed = new DynMixed(impl);
    // Its one own property leads a Proxy's calls back to it, and gives nothing else away.
    expect(Reflect.ownKeys(mixed).map((key) => [typeof key, mixed[key]() === mixed])).toEqual([
      ['symbol', true],
    ]);
    expect(Reflect.ownKeys({ ...mixed })).toEqual([]);
    expect(Object.getOwnPropertyNames(DynMixed.prototype).sort()).toEqual(
      ['__proto__', 'add', 'constructor', 'either', 'two words', 'two wordsTrySync'].sort(),
    );
    expect([mixed.add(1), mixed.add(1, undefined, 3), mixed.either(), mixed.__proto__()]).toEqual([
      1, 3, 1, 7,
    ]);
    await expect(mixed[tag]()).resolves.toBe('tagged');
  });

  test('has an optional method only if the implementation does', () => {
    expect('optional' in new DynMixed(impl)).toBe(false);
    expect(new DynMixed({ ...impl, optional: () => 3 }).optionalTrySync()).toBe(3);
  });

  test('passes iterators and async iterators through', async () => {
    const DynRange = dyn_trait<Iterable<number> & AsyncIterable<number> & { up(): Generator<number> }>();
    const up = (function* () {})();
    const range = new DynRange({
      up: () => up,
      *[Symbol.iterator]() {
        yield 1;
      },
      async *[Symbol.asyncIterator]() {
        yield 2;
      },
    });
    const seen = [...range];
    for await (const value of range) seen.push(value);
    expect(seen).toEqual([1, 2]);
    expect(range.up()).toBe(up);
  });

  test('comes from a type of another package', async () => {
    const DynKeyv = dyn_trait<Keyv<number>>();
    const store = new DynKeyv(new Keyv());
    await store.setTrySync('a', 1);
    expect([DynKeyv.name, await store.get('a'), '_store' in store]).toEqual(['DynKeyv', 1, false]);
    expect(store.on('error', () => {}).namespace).toBe('keyv');
  });
});

describe('a method that returns its implementation', () => {
  interface Closer {
    close(): void;
  }
  interface Builder extends Closer {
    size: number;
    add(): this;
    named(): Builder | undefined;
    field: () => this;
    base(): Closer;
    opaque(): unknown;
    map<U>(value: U): Builder;
    load(): Promise<this>;
    either(): this | Promise<this>;
    data(): { size: number };
    special(): Builder & { secret: number };
  }
  const SELVES = ['add', 'named', 'field', 'base', 'opaque', 'map', 'either'];
  const KEYS = [...SELVES, 'close', 'load', 'data', 'special'];
  const implOf = (method) => Object.fromEntries(KEYS.map((key) => [key, method]));

  describe.each([
    ['the interface', dyn_trait<Builder>()],
    ['a part of it', dyn_trait<Omit<Builder, 'size'>>()],
  ])('of %s', (_, DynBuilder) => {
    const impl = implOf(() => impl);
    const builder = new DynBuilder(impl);

    test('yields the trait object', async () => {
      expect(SELVES.filter((key) => builder[key]() !== builder)).toEqual([]);
      expect(builder.loadTrySync()).toBe(builder);
      expect(await builder.load()).toBe(builder);
    });

    test('yields it from a promise too', async () => {
      const slow = implOf(async () => slow);
      const object = new DynBuilder(slow);
      for (const key of ['load', 'loadTrySync', 'either']) expect(await object[key]()).toBe(object);
    });

    test('hands over what is declared as more than the methods, and any other object', async () => {
      expect(builder.data()).toBe(impl);
      expect(builder.special()).toBe(impl);
      const other = new DynBuilder(implOf(() => impl));
      expect(other.add()).toBe(impl);
      expect(await other.load()).toBe(impl);
    });
  });

  test('as its own iterator still iterates', () => {
    const DynIterable = dyn_trait<Iterable<number>>();
    expect([...new DynIterable([1, 2].values())]).toEqual([1, 2]);
  });

  test('is known where a class infers `this`', () => {
    class Chain {
      step() {
        return this;
      }
      @sync async wait() {
        return this;
      }
      stop() {}
    }
    const DynChain = dyn_trait<Pick<Chain, 'step' | 'wait'>>();
    const chain = new DynChain(new Chain());
    expect(chain.step().waitTrySync()).toBe(chain);
  });
});

test('the class is named after the interface, or as told', () => {
  const classes = [DynCallback, dyn_trait<Callback>({ name: '$&{}Box' }), dyn_trait<{ a(): void }>()];
  expect(classes.map(({ name }) => name)).toEqual(['DynCallback', '$&CallbackBox', 'DynObject']);
});

test.each([[{}], [{ call: 1 }], [null], [undefined], [5]])('%p is refused at once', (value) => {
  expect(DynCallback.is(value)).toBe(false);
  const wrap = () => new DynCallback(value);
  expect(wrap).toThrow(TraitError);
  expect(wrap).toThrow(DynkitError);
  expect(wrap).toThrow(
    expect.objectContaining({ kind: 'MissingMember', message: expect.stringContaining('`call`') }),
  );
});

test('downcast gives the implementation of the right class only', () => {
  const impl = new Length();
  const callback = new DynCallback(impl);
  expect(DynCallback.is(impl)).toBe(true);
  expect(DynCallback.downcast(callback, Length)).toBe(impl);
  expect(DynCallback.downcast(callback, Map)).toBeUndefined();
  expect(DynCallback.downcast(impl, Length)).toBeUndefined();
});

describe('disposal', () => {
  test('is forwarded once, by either route', async () => {
    const dispose = jest.fn();
    const DynResource = dyn_trait<Callback & Disposable>();
    const resource = new DynResource({ call() {}, [Symbol.dispose]: dispose });
    resource[Symbol.dispose]();
    resource[Symbol.dispose]();
    await resource[Symbol.asyncDispose]();
    expect(dispose).toHaveBeenCalledTimes(1);
    expect(new DynCallback(new Length())[Symbol.dispose]()).toBeUndefined();
  });

  test('is forwarded once where the interface makes it optional', async () => {
    const dispose = jest.fn();
    const DynResource = dyn_trait<Partial<Disposable & AsyncDisposable>>();
    const resource = new DynResource({ [Symbol.dispose]: dispose, [Symbol.asyncDispose]: dispose });
    resource[Symbol.dispose]();
    resource[Symbol.dispose]();
    await resource[Symbol.asyncDispose]();
    expect(dispose).toHaveBeenCalledTimes(1);
  });

  test('of an async resource is awaited, and never skipped in silence', async () => {
    let closed = 0;
    const close = () => new Promise((resolve) => setTimeout(() => resolve(closed++)));
    const resource = new DynCallback({ call() {}, [Symbol.asyncDispose]: close });
    expect(() => resource[Symbol.dispose]()).toThrow('Use `await using`');
    await resource[Symbol.asyncDispose]();
    await resource[Symbol.asyncDispose]();
    expect(closed).toBe(1);
  });
});

test('a clone wraps a copy of the implementation, even one that points back', () => {
  const DynCounter = dyn_trait<{ next(): number; self?(): unknown }>();
  const impl = {
    count: 0,
    next() {
      return ++this.count;
    },
    self() {
      return this.wrapper;
    },
  };
  const counter = (impl.wrapper = new DynCounter(impl));
  counter.next();
  const copy = clone(counter);
  expect(copy).toBeInstanceOf(DynCounter);
  expect([copy.next(), copy.next(), counter.next()]).toEqual([2, 3, 2]);
  expect(copy.self()).toBe(copy);
});

test('a method and its twin have the length that the interface gives, and pass on every argument', () => {
  class Shapes {
    two(a: number, b: number): unknown[] {
      return [a, b];
    }
    async optional(_a: number, _b?: number) {}
    defaulted(_a: number, _b = 1) {}
    rest(_a: number, ..._others: number[]) {}
  }
  const all = (...given) => given;
  const shapes = new (dyn_trait<Shapes>())({ two: all, optional: all, defaulted: all, rest: all });
  const methods = ['two', 'optional', 'optionalTrySync', 'defaulted', 'rest'];
  expect(methods.map((name) => shapes[name].length)).toEqual([2, 2, 2, 1, 1]);
  expect([shapes.two(1), shapes.two(1, 2, 3), shapes.optionalTrySync()]).toEqual([[1], [1, 2, 3], []]);
});

test('a result that is declared with data has that data, though it is the trait object', async () => {
  interface Builder {
    readonly size: number;
    label: string;
    /** @skip */ secret: string;
    add(): Promise<this>;
  }
  const impl = {
    size: 0,
    label: '',
    secret: 's',
    async add() {
      this.size++;
      return this;
    },
  };
  const builder = new (dyn_trait<Builder>())(impl);
  const result = await builder.add();
  result.label = 'roof';
  expect([result === builder, result.size, new Proxy(result, {}).size, impl.label]).toEqual([
    true,
    1,
    1,
    'roof',
  ]);
  expect(['secret' in result, Reflect.set(result, 'size', 5)]).toEqual([false, false]);
  expect('size' in new (dyn_trait<{ size: number; add(): unknown }>())(impl)).toBe(false);
});
