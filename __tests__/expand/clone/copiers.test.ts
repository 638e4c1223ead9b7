import { EventEmitter } from 'node:events';
import { clone, CLONE, CloneError, registerClone } from 'dynkit';
import { clone_dyn } from 'dynkit/macro';

function failureOf(value, options) {
  try {
    clone(value, options);
  } catch (error) {
    expect(error).toBeInstanceOf(CloneError);
    return { kind: error.kind, path: error.path, message: error.message };
  }
  throw new Error('It was cloned');
}

class Box {
  constructor(content) {
    this.content = content;
  }
  [CLONE](cloneChild) {
    return new Box(cloneChild(this.content));
  }
}

describe('copiers', () => {
  test('win over generated code, and work on one object', () => {
    @clone_dyn
    class Own {
      [CLONE]() {
        return Object.assign(new Own(), { byCopier: true });
      }
    }
    expect(clone([new Own(), { [CLONE]: () => ({ byCopier: true }) }])).toEqual([
      { byCopier: true },
      { byCopier: true },
    ]);
  });

  test('get finished children, even ones that were met before', () => {
    const inner = { deep: { deeper: [1] } };
    const outer = { inner };
    const reader = { [CLONE]: (cloneChild) => ({ text: JSON.stringify(cloneChild(outer)) }) };
    for (const graph of [
      [outer, reader],
      [inner, [reader], outer],
      [[reader], inner],
    ])
      expect(
        clone(graph)
          .flat()
          .find(({ text }) => text).text,
      ).toBe(JSON.stringify(outer));
  });

  test('run once for an object met twice, which is no cycle', () => {
    const box = new Box({});
    const copy = clone([{ box }, box]);
    expect(copy[0].box).toBe(copy[1]);
  });

  test('close a cycle only if they remember', () => {
    class Ring {
      [CLONE](cloneChild, remember) {
        const copy = new Ring();
        remember(copy);
        copy.links = cloneChild(this.links);
        return copy;
      }
    }
    const ring = new Ring();
    ring.links = [ring];
    const copy = clone(ring);
    expect(copy.links[0]).toBe(copy);
    const box = new Box([]);
    box.content.push(box);
    expect(failureOf({ box })).toMatchSnapshot();
  });

  test('can be registered late, and replaced', () => {
    class Theirs {}
    expect(failureOf(new Theirs()).kind).toBe('NotCloneable');
    for (const version of [1, 2]) {
      registerClone(Theirs, () => Object.assign(new Theirs(), { version }));
      expect(clone(new Theirs()).version).toBe(version);
    }
    expect(() => registerClone(Theirs)).toThrow('registerClone takes a class and a function.');
  });

  test('serve as the base of a marked class', () => {
    class Connection {
      #address;
      socket = Promise.resolve();
      constructor(address) {
        this.#address = address;
      }
      get address() {
        return this.#address;
      }
    }
    registerClone(Connection, ({ address }) => new Connection(address));
    @clone_dyn
    class Pooled extends Connection {
      #uses = [1];
      label = { text: 'a' };
      uses = () => this.#uses;
    }
    const pooled = new Pooled('here');
    const copy = clone(pooled);
    expect([copy.constructor, copy.address, copy.uses(), copy.label]).toEqual([
      Pooled,
      'here',
      [1],
      { text: 'a' },
    ]);
    for (const key of ['socket', 'label']) expect(copy[key]).not.toBe(pooled[key]);
    expect(copy.uses()).not.toBe(pooled.uses());
    expect(Object.getPrototypeOf(Pooled)).toBe(Connection);
  });

  test('cannot hide a failure, which leaves half-filled copies', () => {
    const bad = { nested: { job: Promise.resolve() } };
    const lenient = {
      [CLONE](cloneChild) {
        expect(() => cloneChild(bad)).toThrow(CloneError);
        return {};
      },
    };
    expect(failureOf([lenient, bad]).path).toEqual([0, 'nested', 'job']);
    expect(failureOf([bad, lenient]).path).toEqual([0, 'nested', 'job']);
  });

  test('nest 500 deep and no more', () => {
    let box;
    for (let depth = 0; depth < 500; depth++) box = new Box(box);
    expect(clone(box)).toBeInstanceOf(Box);
    expect(failureOf(new Box(box))).toMatchSnapshot();
  });
});

describe('refusals', () => {
  class Plain {
    list = [1];
  }
  @clone_dyn
  class Marked {
    #held;
    constructor(held) {
      this.#held = held;
    }
    get held() {
      return this.#held;
    }
  }
  class Unmarked extends Marked {}
  @clone_dyn
  class Emitter extends EventEmitter {}
  @clone_dyn
  class Sealed extends Map {}
  Object.freeze(Sealed);

  test.each([
    ['an unknown class', { a: [new Map([['key', new Set([1, new Plain()])]])] }],
    ['an unmarked subclass', new Unmarked()],
    ['an unmarked base', new Emitter()],
    ['an inherited copier', new (class Crate extends Box {})()],
    ['an unmarked error class', new (class Oops extends Error {})()],
    ['a frozen class on a built-in', new Sealed()],
    ['a copier that returns nothing', [{ [CLONE]() {} }]],
    ['a promise', new Marked({ [Symbol('job')]: Promise.resolve() })],
    ['a WeakMap', [new WeakMap()]],
    ['a WeakSet', [new WeakSet()]],
    ['a WeakRef', [new WeakRef({})]],
    ['a generator', [(function* () {})()]],
    ['an array iterator', [[].values()]],
  ])('%s', (_, value) => {
    expect(failureOf(value)).toMatchSnapshot();
  });

  test('a deep path is whole, and short in the message', () => {
    let value = new Plain();
    for (let depth = 0; depth < 50_000; depth++) value = [value];
    const { path, message } = failureOf(value);
    expect([path.length, message.length < 300]).toEqual([50_000, true]);
  });

  test("unknown: 'share'", () => {
    const value = [new Plain(), Promise.resolve(), new Emitter()];
    for (const [index, copy] of clone(value, { unknown: 'share' }).entries()) expect(copy).toBe(value[index]);
    expect(failureOf(value).path).toEqual([0]);
  });

  test("unknown: 'copy' keeps what it can reach", () => {
    class Bag extends Set {}
    const value = [new Plain(), new Unmarked([2]), new Bag([3])];
    const copy = clone(value, { unknown: 'copy' });
    expect(copy).toStrictEqual(value);
    expect(copy[0].list).not.toBe(value[0].list);
    expect(copy[1].held).toEqual([2]);
    expect(failureOf(value).path).toEqual([0]);
  });

  test.each([[Promise.resolve()], [new WeakMap()], [(function* () {})()], [[].values()], [new Emitter()]])(
    "unknown: 'copy' still refuses what would break: %#",
    (value) => {
      expect(failureOf(value, { unknown: 'copy' }).kind).toBe('NotCloneable');
    },
  );
});

test('a wrong option is refused, and the index that `map` passes is none', () => {
  expect(() => clone({}, { unknown: 'keep' })).toThrow(
    "clone: the option unknown must be 'copy' or 'share'.",
  );
  expect(() => clone({}, { unkown: 'copy' })).toThrow('clone: there is no option unkown.');
  expect([[1], [2]].map(clone)).toEqual([[1], [2]]);
});

test('only a class that binds a function hides its layer from the readers of format 1', () => {
  @clone_dyn
  class Plain {}
  @clone_dyn
  class Binding {
    bound = this.run.bind(this);
    run() {}
  }
  const key = Symbol.for('dynkit.clone.layer.v1');
  expect([key in Plain.prototype, key in Binding.prototype]).toEqual([true, false]);
});

test('a class that has a layer of format 1 is cloned', () => {
  class Old {
    #state = [1];
    state = () => this.#state;
    [Symbol.for('dynkit.clone.layer.v1')]() {
      return {
        blank() {},
        rebind: (from, to, child, rebind) => rebind(from.state, to.state),
        fill: (from, to, child) => (to.#state = child(from.#state)),
      };
    }
  }
  const old = new Old();
  old.state().push(2);
  expect([clone(old).state(), clone(old).state() === old.state()]).toEqual([[1, 2], false]);
});

test('an own [CLONE] that is undefined is only data', () => {
  const value = { [CLONE]: undefined, part: {} };
  const copy = clone(value);
  expect(copy).toStrictEqual(value);
  expect(copy.part).not.toBe(value.part);
});
