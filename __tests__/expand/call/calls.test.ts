import { DynamicCallError, DynkitError } from 'dynkit';
import { dynamic_call } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';
import { nest } from '../../emit/codec/nest';

interface Named {
  name(): string;
}
interface Counter extends Named {
  /** Adds to the total. @mut */
  add(x: number): number;
  show(message: string): void;
  /** @consumes */ finish(code?: number): number;
  /** @skip */ onChange(listener: () => void): void;
  reset?(): void;
  total: number;
  [Symbol.dispose](): void;
}

class CounterImpl {
  total = 0;
  static create(start: number) {
    return start + this.name.length;
  }
  name() {
    return 'counter';
  }
  add(x: number) {
    return (this.total += x);
  }
  show() {
    return this;
  }
  finish() {
    return this.total;
  }
  onChange() {}
  undeclared() {}
}

const calls = dynamic_call<Counter, typeof CounterImpl>();

test('arguments come by position or by name, and extras are ignored', () => {
  const counter = new CounterImpl();
  expect(calls.callDynamic(counter, 'show', ['hi', 'extra'])).toBe(null);
  expect(calls.callDynamicMut(counter, 'add', { x: 2, y: 0 })).toBe(2);
  expect(calls.callMethod.add(counter, [3])).toBe(5);
  expect(calls.callDynamic(counter, 'name')).toBe('counter');
});

test('methods are described in order', () => {
  expect(
    calls
      .methods()
      .map(({ name, selfType }) => `${name} ${selfType}`)
      .join(),
  ).toBe('name ref,add mut,show ref,finish value,reset ref,create static');
  expect(calls.method('add')).toStrictEqual({
    name: 'add',
    selfType: 'mut',
    paramNames: ['x'],
    isAsync: false,
    description: 'Adds to the total.',
    tags: { mut: '' },
  });
  expect(calls.method('toString')).toBeUndefined();
});

test('each entry point accepts its own level and those below', () => {
  const levels = ['static', 'ref', 'mut', 'value'];
  const entries = [calls.callDynamicStatic, calls.callDynamic, calls.callDynamicMut, calls.callDynamicValue];
  entries.forEach((entry, granted) => {
    Object.entries({ create: 12, name: 'counter', add: 1, finish: 0 }).forEach(([name, result], needed) => {
      const call = () => entry(granted === 0 ? CounterImpl : new CounterImpl(), name, [1]);
      if (needed <= granted) expect(call()).toBe(result);
      else
        expect(thrownBy(call)).toMatchObject({
          kind: 'WrongSelfType',
          code: -32601,
          expected: levels[needed],
          actual: levels[granted],
        });
    });
  });
});

test('an object is refused after a @consumes call, by every table', () => {
  const counter = new CounterImpl();
  expect(thrownBy(() => calls.callDynamicValue(counter, 'finish', ['x'])).kind).toBe('DeserializeArgError');
  expect(calls.callMethod.finish(counter)).toBe(0);
  for (const table of [calls, dynamic_call<Named>()])
    expect(thrownBy(() => table.callMethod.name(counter))).toMatchObject({ kind: 'Consumed', code: -32601 });
  expect(calls.callMethod.name(new CounterImpl())).toBe('counter');
});

test('only declared public methods are reachable', () => {
  const names = [
    'constructor',
    'toString',
    '__proto__',
    'undeclared',
    'onChange',
    'total',
    'reset',
    ['add'],
    null,
  ];
  for (const name of names)
    expect(thrownBy(() => calls.callDynamicValue(new CounterImpl(), name, [1]))).toMatchObject({
      kind: 'NoSuchMethod',
      code: -32601,
      methodName: name,
    });
  expect(calls.callMethod.constructor).toBeUndefined();
  // `Object.create` must not stand in for the static.
  expect(thrownBy(() => calls.callDynamic({}, 'create', [1])).kind).toBe('NoSuchMethod');
  class Secretive {
    open() {}
    private a() {}
    protected b() {}
    #c() {}
    field = () => [this.a(), this.#c()].length;
  }
  expect(
    dynamic_call<Secretive>()
      .methods()
      .map(({ name }) => name),
  ).toEqual(['open', 'field']);
});

test('a declared name that every object inherits reaches only an implementation', () => {
  const { callDynamic } = dynamic_call<{ toString(valueOf?: string): string }>();
  expect(callDynamic({ toString: (text = 'own') => text }, 'toString', {})).toBe('own');
  expect(thrownBy(() => callDynamic({}, 'toString')).kind).toBe('NoSuchMethod');
  const { callMethod } = dynamic_call<{ constructor: () => number }>();
  expect(callMethod.constructor({ constructor: () => 1 })).toBe(1);
  expect(thrownBy(() => callMethod.constructor(new CounterImpl())).kind).toBe('NoSuchMethod');
});

describe('bad arguments are refused at once, before the method runs', () => {
  type Tree = Tree[];
  const { callDynamic } = dynamic_call<{
    save(id: number, user: { tags: string[] }, tree?: Tree, ...rest: 1[]): Promise<void>;
  }>();
  const user = { tags: [] };

  test.each([
    ['text', { kind: 'ArgsNotArrayOrObject' }],
    [null, { kind: 'ArgsNotArrayOrObject' }],
    [undefined, { kind: 'TooFewArgs', expected: 2, actual: 0 }],
    [[1], { kind: 'TooFewArgs', expected: 2, actual: 1 }],
    [{ id: 1 }, { kind: 'MissingArg', param: 'user' }],
    [
      [1, { tags: ['a', 2] }],
      { kind: 'DeserializeArgError', param: 'user', path: ['tags', 1], expected: 'string' },
    ],
    [
      { id: null, user },
      { kind: 'DeserializeArgError', param: 'id', path: [] },
    ],
    [[1, user, nest(512, [], (inner) => [inner])], { kind: 'DeserializeArgError', param: 'tree' }],
    [[1, user, [], 1, 2], { kind: 'DeserializeArgError', param: 'rest', path: [1] }],
    [
      { id: 1, user, rest: Array(10_001).fill(1) },
      { kind: 'DeserializeArgError', param: 'rest' },
    ],
  ])('case %#', (args, details) => {
    const save = jest.fn();
    const error = thrownBy(() => callDynamic({ save }, 'save', args));
    expect(error).toBeInstanceOf(DynamicCallError);
    expect(error).toBeInstanceOf(DynkitError);
    expect(error).toMatchObject({ ...details, code: -32602, methodName: 'save' });
    expect(error.message).toMatchSnapshot();
    expect(save).not.toHaveBeenCalled();
  });
});

test('optional, default, destructured and rest parameters', () => {
  class Echo {
    some(_a: bigint, _b?: Date, _c = 1, ..._rest: bigint[]): void {}
    parts({ x }: { x: number }, [y]: [number], ..._pair: [...string[], number]): number {
      return x + y;
    }
  }
  const { callMethod, method } = dynamic_call<Echo>();
  const received = (args) => {
    const some = jest.fn();
    callMethod.some({ some }, args);
    return some.mock.calls[0];
  };
  expect(received(['1', null])).toStrictEqual([1n]);
  expect(received({ _a: 1, _c: 2 })).toStrictEqual([1n, undefined, 2]);
  expect(received({ _a: 1, _rest: ['2', '3'] })).toStrictEqual([1n, undefined, undefined, 2n, 3n]);
  expect(received({ _a: 1, _rest: Array(10_000).fill(1) })).toHaveLength(10_003);
  expect(method('parts').paramNames).toEqual(['arg0', 'arg1', '_pair']);
  expect(callMethod.parts(new Echo(), { arg0: { x: 1 }, arg1: [2], _pair: ['a', 1] })).toBe(3);
});

test('overloads are tried in order, first those that take every argument', () => {
  interface Finder {
    find(id: bigint): bigint;
    find(name: string): string[];
    find(name: string, filter: { limit: number }): Promise<number>;
  }
  const find = jest.fn((key, filter) =>
    filter ? Promise.resolve(filter.limit) : typeof key === 'bigint' ? key + 1n : [key],
  );
  const call = (args) => dynamic_call<Finder>().callDynamic({ find }, 'find', args);
  expect([['1'], ['a'], { name: '1' }].map(call)).toEqual(['2', ['a'], ['1']]);
  expect(thrownBy(() => call([true]))).toMatchObject({ kind: 'DeserializeArgError', param: 'id' });
  expect(thrownBy(() => call({})).kind).toBe('MissingArg');
  expect(find).toHaveBeenCalledTimes(3);
  return expect(
    Promise.all([['a', { limit: 5 }, 0], { name: 'a', filter: { limit: 6 } }].map(call)),
  ).resolves.toEqual([5, 6]);
});

describe('results', () => {
  interface Link {
    next?: Link;
  }
  interface Source {
    now(): Link;
    later(): Promise<Date>;
    either(): bigint | Promise<bigint>;
    loose(): unknown;
    done(): Promise<void>;
  }
  const { callMethod, methods } = dynamic_call<Source>();
  const give = (name, result) => callMethod[name]({ [name]: () => result });

  test('are JSON, or a promise of it', async () => {
    expect(methods().map(({ isAsync }) => isAsync)).toEqual([false, true, false, false, true]);
    expect(give('now', { secret: 1 })).toEqual({});
    expect(give('either', 1n)).toBe('1');
    await expect(give('either', Promise.resolve(1n))).resolves.toBe('1');
    await expect(give('later', { then: (resolve) => resolve(new Date(0)) })).resolves.toBe(
      '1970-01-01T00:00:00.000Z',
    );
    await expect(give('done', Promise.resolve(1))).resolves.toBe(null);
  });

  test('that do not fit, or are cyclic, are refused', async () => {
    const cyclic = {};
    cyclic.next = cyclic;
    const refused = { kind: 'SerializeResultError', code: -32603 };
    expect(thrownBy(() => give('now', { next: { next: 1 } }))).toMatchObject({
      ...refused,
      path: ['next', 'next'],
    });
    for (const name of ['now', 'loose']) expect(thrownBy(() => give(name, cyclic))).toMatchObject(refused);
    await expect(give('later', Promise.resolve(new Date(NaN)))).rejects.toMatchObject(refused);
  });

  test("a method's own error passes untouched", async () => {
    const error = new RangeError();
    expect(
      thrownBy(() =>
        callMethod.now({
          now() {
            throw error;
          },
        }),
      ),
    ).toBe(error);
    await expect(give('later', Promise.reject(error))).rejects.toBe(error);
  });
});

test('schemas describe arguments by name, and results', () => {
  interface Folder {
    folders: Folder[];
  }
  interface Files {
    /**
     * Lists a folder.
     * @param root - Where to start,
     *   as a tree.
     * @param depth How far to go.
     * @returns The paths.
     */
    list(root: Folder, depth?: number, ...globs: string[]): Promise<string[]>;
    open(id: number): void;
    open(id: string, mode: 'r'): boolean;
  }
  const [list, open] = dynamic_call<Files>({ schemas: true }).methods();
  const $ref = '#/$defs/Folder';
  expect(list.paramsSchema).toEqual({
    type: 'object',
    properties: {
      root: { $ref, description: 'Where to start,\nas a tree.' },
      depth: { type: 'number', description: 'How far to go.' },
      globs: { type: 'array', items: { type: 'string' } },
    },
    required: ['root'],
    $defs: {
      Folder: {
        type: 'object',
        properties: { folders: { type: 'array', items: { $ref } } },
        required: ['folders'],
      },
    },
  });
  expect(list.resultSchema).toEqual({ type: 'array', items: { type: 'string' }, description: 'The paths.' });
  expect(open.paramsSchema).toEqual({
    type: 'object',
    properties: {
      id: { anyOf: [{ type: 'number' }, { type: 'string' }] },
      mode: { type: 'string', const: 'r' },
    },
    required: ['id'],
  });
  expect(open.resultSchema).toEqual({ anyOf: [{ type: 'boolean' }, { type: 'null' }] });
});
