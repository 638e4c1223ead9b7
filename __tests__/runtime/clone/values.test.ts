import fs from 'node:fs';
import vm from 'node:vm';
import { clone } from 'dynkit';
import { clone_dyn } from 'dynkit/macro';
import fc from 'fast-check';
import { rounds } from '../../support/rounds';

function copied(value) {
  const copy = clone(value);
  expect(copy).not.toBe(value);
  expect(Object.getPrototypeOf(copy)).toBe(Object.getPrototypeOf(value));
  expect(Reflect.ownKeys(copy)).toEqual(Reflect.ownKeys(value));
  expect(copy).toEqual(value);
  return copy;
}

test('a DataView keeps the properties that were added to it', () => {
  const view = Object.assign(new DataView(new ArrayBuffer(2)), { notes: ['a'] });
  expect([clone(view).notes, clone(view).notes === view.notes]).toEqual([['a'], false]);
});

test.each([() => Uint8Array.of(1, 2), () => Float64Array.of(NaN), () => Buffer.from('ab')])(
  '%s keeps the properties that were added to it, also without Node',
  (create) => {
    const view = Object.assign(create(), { shape: [1, 2], [Symbol.for('unit')]: 'px' });
    expect(copied(view).shape).not.toBe(view.shape);
    const spy = jest.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
    const copy = clone(view);
    spy.mockRestore();
    expect([copy, copy.shape]).toEqual([view, [1, 2]]);
  },
);

test('primitives and functions come back as they are', () => {
  for (const value of [null, undefined, -0, NaN, 1n, Symbol('a'), () => {}, Map])
    expect(clone(value)).toBe(value);
});

test.each([
  () => ({ a: { b: 1 }, [Symbol.iterator]: undefined }),
  () => Object.assign(Object.create(null), { a: 1 }),
  () => [1, [2]],
  () => Object.assign(Array(4), { 0: 1, 2: 3 }),
  () => Object.assign([], { 1: 1, extra: 2 }),
  () => /(?<a>b)/.exec('ab'),
  () => Object.freeze([1]),
  () => Object.assign([1], { [Symbol.for('extra')]: 2 }),
  () => Object.assign(new Map([[{}, [1]]]), { extra: 1 }),
  () => new Set([1, {}]),
  () => new Date(5),
  () => Object.assign(/a/gi, { lastIndex: 2 }),
  () => new RangeError('no', { cause: { code: 1 } }),
  () => new AggregateError([new Error('a')], 'all'),
  () => new Float64Array([1.5]).buffer,
  () => new BigInt64Array([1n, 2n]).subarray(1),
  () => new DataView(new ArrayBuffer(4), 1, 2),
])('%s, of this realm and another', (create) => {
  copied(create());
  copied(vm.runInNewContext(`(${create.toString()})()`));
});

test('a huge sparse array costs only what it holds', () => {
  const sparse = Object.assign([], { 4_000_000_000: 'far' });
  expect(Object.entries(clone(sparse))).toEqual([['4000000000', 'far']]);
});

test('an own __proto__ key stays data', () => {
  const copy = copied(JSON.parse('{ "__proto__": { "admin": true } }'));
  expect(copy.admin).toBeUndefined();
});

test('accessors are copied and not run', () => {
  const get = jest.fn();
  const copy = clone(Object.defineProperty({}, 'lazy', { get }));
  expect(Object.getOwnPropertyDescriptor(copy, 'lazy').get).toBe(get);
  expect(get).not.toHaveBeenCalled();
});

test("an array's getters run once, and only the one at an index becomes a value", () => {
  const accessor = { get: jest.fn(() => 7), enumerable: true };
  const atIndex = clone(Object.defineProperty([], 0, accessor));
  const named = clone(Object.defineProperty([], 'total', accessor));
  expect(Object.getOwnPropertyDescriptor(atIndex, 0).value).toBe(7);
  expect(Object.getOwnPropertyDescriptor(named, 'total').get).toBe(accessor.get);
  expect(accessor.get).toHaveBeenCalledTimes(2);
});

test('an error keeps its stack and a copy of its cause', () => {
  const error = new TypeError('outer', { cause: new Error('inner') });
  const copy = copied(error);
  expect([copy.stack, copy.cause.stack]).toEqual([error.stack, error.cause.stack]);
  expect(copy.cause).not.toBe(error.cause);
});

test.each([
  ['ENOENT', () => fs.readFileSync(`${__filename}.missing`)],
  ['ERR_INVALID_ARG_TYPE', () => fs.readFileSync()],
])("Node's %s keeps its code", (code, fail) => {
  expect.assertions(1);
  try {
    fail();
  } catch (error) {
    expect(clone(error).code).toBe(code);
  }
});

test('a date made under fake timers', () => {
  jest.useFakeTimers({ now: 5 });
  try {
    expect(copied(new Date()).getTime()).toBe(5);
  } finally {
    jest.useRealTimers();
  }
});

test('a URL is its own', () => {
  const url = new URL('https://example.com/?a=1');
  const copy = clone(url);
  copy.searchParams.set('a', '2');
  expect([url.search, copy.search]).toEqual(['?a=1', '?a=2']);
});

test('a Buffer takes only its own bytes', () => {
  const buffer = Buffer.from('abc');
  const copy = copied(buffer);
  buffer.fill(0);
  expect([Buffer.isBuffer(copy), copy.toString(), copy.buffer.byteLength]).toEqual([true, 'abc', 3]);
});

test('views of one buffer share one copy of it', () => {
  const buffer = new ArrayBuffer(4, { maxByteLength: 8 });
  const [bytes, tail] = clone([new Uint8Array(buffer, 0, 4), new Uint8Array(buffer, 2, 2)]);
  tail[0] = 7;
  expect([[...bytes], [...new Uint8Array(buffer)], bytes.buffer.maxByteLength]).toEqual([
    [0, 0, 7, 0],
    [0, 0, 0, 0],
    8,
  ]);
});

test('any depth', () => {
  let value = null;
  for (let depth = 0; depth < 30_000; depth++) value = { next: [new Map([[0, value]])] };
  let depth = 0;
  for (let copy = clone(value); copy; copy = copy.next[0].get(0)) depth++;
  expect(depth).toBe(30_000);
});

describe('random graphs', () => {
  @clone_dyn
  class Hidden {
    #items = [];
    self = () => this;
    get items() {
      return this.#items;
    }
  }
  @clone_dyn
  class Registry extends Map {}

  const KINDS = [
    [() => ({}), (node, child, index) => (node[`key${index}`] = child)],
    [() => Object.create(null), (node, child) => (node[Symbol()] = child)],
    [() => [], (node, child) => node.push(child)],
    [() => new Set(), (node, child) => node.add(child)],
    [() => new Map(), (node, child) => node.set(child, node)],
    [() => new Registry(), (node, child, index) => node.set(index, child)],
    [() => new Hidden(), (node, child) => node.items.push(child)],
    [() => new Hidden(), (node, child, index) => (node[index] = child)],
    [() => new Error('failed'), (node, child) => (node.cause = child)],
    [() => new Date(7), (node, child) => (node.note = child)],
  ];

  function partsOf(node) {
    const contents = node instanceof Map ? [...node].flat() : node instanceof Set ? [...node] : [];
    const hidden = node instanceof Hidden ? [node.items, node.self()] : node instanceof Date ? [+node] : [];
    const own = Reflect.ownKeys(node).flatMap((key) => [
      key,
      typeof node[key] === 'function' ? node[key]() : node[key],
    ]);
    return [...contents, ...hidden, ...own];
  }

  /** Each object with its parts, in which objects are numbered as they are met. */
  function survey(root) {
    const numbers = new Map([[root, 0]]);
    const shape = [];
    for (const node of numbers.keys()) {
      const parts = partsOf(node).map((part) => {
        if (Object(part) !== part) return part;
        if (!numbers.has(part)) numbers.set(part, numbers.size);
        return [numbers.get(part)];
      });
      shape.push([node.constructor?.name, Object.isFrozen(node), parts]);
    }
    return { objects: numbers, shape };
  }

  test('the copy has the same shape and shares no object', () => {
    const node = fc.record({
      kind: fc.constantFrom(...KINDS),
      children: fc.array(fc.oneof(fc.nat(), fc.nat(), fc.string(), fc.constant(undefined)), { maxLength: 6 }),
      isFrozen: fc.boolean(),
    });
    const property = fc.property(fc.array(node, { minLength: 1, maxLength: 60, size: 'max' }), (specs) => {
      const nodes = specs.map(({ kind: [create] }) => create());
      for (const [at, { kind, children, isFrozen }] of specs.entries()) {
        for (const [index, child] of children.entries())
          kind[1](nodes[at], typeof child === 'number' ? nodes[child % nodes.length] : child, index);
        if (isFrozen) Object.freeze(nodes[at]);
      }
      const before = survey(nodes[0]);
      const copy = survey(clone(nodes[0]));
      expect(copy.shape).toEqual(before.shape);
      expect(survey(nodes[0]).shape).toEqual(before.shape);
      expect([...copy.objects.keys()].filter((object) => before.objects.has(object))).toHaveLength(0);
    });
    fc.assert(property, { seed: 4, numRuns: rounds(40, 300) });
  });
});
