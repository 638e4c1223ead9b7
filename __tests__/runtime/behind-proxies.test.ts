// A reactive store hands out its objects behind an ES `Proxy`, which shows no private state.
import { clone } from 'dynkit';
import { clone_dyn, dyn_trait } from 'dynkit/macro';
import { thrownBy } from '../support/errors';

/** Wraps what is read from it too, as a store does. */
const reactive = (target) =>
  new Proxy(target, {
    get(...args) {
      const value = Reflect.get(...args);
      return typeof value === 'object' && value !== null ? reactive(value) : value;
    },
  });

describe('a trait object', () => {
  interface Counter {
    size(): number;
    add(amount: number): this;
    load(): Promise<number>;
    close?(): string;
  }
  @clone_dyn
  class Tally {
    #count = 0;
    size = () => this.#count;
    add(amount: number) {
      this.#count += amount;
      return this;
    }
    load() {
      return this.#count;
    }
    close() {
      return 'closed';
    }
    [Symbol.dispose]() {
      this.#count = -1;
    }
  }
  const DynCounter = dyn_trait<Counter>();

  test('works behind one, and behind two', async () => {
    const tally = new Tally();
    const counter = reactive(reactive(new DynCounter(tally)));
    expect(counter.add(2)).toBe(counter);
    expect([counter.size(), await counter.load(), counter.loadTrySync(), counter.close()]).toEqual([
      2,
      2,
      2,
      'closed',
    ]);
    expect(DynCounter.downcast(counter, Tally)).toBe(tally);
    expect([clone(counter).add(1).size(), counter.size()]).toEqual([3, 2]);
    counter[Symbol.dispose]();
    expect(tally.size()).toBe(-1);
  });

  test('names a method that is called without it', async () => {
    const { size, load } = new DynCounter(new Tally());
    expect(size).toThrow(
      '`size` was called without its trait object. Call it on the object, or bind it first.',
    );
    await expect(load()).rejects.toMatchObject({ kind: 'InvalidArgument' });
  });
});

describe('clone', () => {
  @clone_dyn
  class Secret {
    #key = 1;
    key() {
      return this.#key;
    }
  }

  test.each([new Set([1]), new Map(), new Date(), /x/, new ArrayBuffer(1), new Uint8Array(1), new Secret()])(
    'of %p behind one is a CloneError',
    (value) => {
      expect(thrownBy(() => clone({ part: new Proxy(value, {}) }))).toMatchObject({
        name: 'CloneError',
        path: ['part'],
        message: expect.stringContaining('as happens behind a Proxy'),
      });
    },
  );

  test('copies a collection whose Proxy forwards its methods', () => {
    const forwarding = (target) =>
      new Proxy(target, { get: (_, key) => target[key]?.bind?.(target) ?? target[key] });
    const value = [new Set([{ a: 1 }]), new Map([['a', [1]]])];
    expect(clone(value.map(forwarding))).toStrictEqual(value);
  });

  test("says what { unknown: 'share' } would share", () => {
    class Administration {}
    expect(() => clone(new Administration())).toThrow(
      "{ unknown: 'share' } would return the original itself.",
    );
    expect(() => clone({ [Symbol('store')]: new Administration() })).toThrow(
      "{ unknown: 'share' } would leave that object, and its state, shared with the original.",
    );
  });
});
