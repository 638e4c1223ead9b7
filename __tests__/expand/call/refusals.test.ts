import { dynamic_call, dynamic_proxy } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';

test('no overload ignores an argument that another has refused', () => {
  interface Store {
    remove(): string;
    remove(id: string): string;
    remove(from: number, to: number): string;
  }
  const remove = jest.fn((...args) => args.join());
  const call = (args) => dynamic_call<Store>().callDynamic({ remove }, 'remove', args);
  for (const args of [[true], { id: 5 }, [1, 'x'], { from: 1, to: 'x' }])
    expect(thrownBy(() => call(args)).kind).toBe('DeserializeArgError');
  expect(remove).not.toHaveBeenCalled();
  expect([[], ['a'], ['a', 'extra'], [1, 2], { other: 1 }].map(call)).toEqual(['', 'a', 'a', '1,2', '']);
});

test('no overload drops a field that another takes or refuses, or an argument of one that lacks others', () => {
  interface Store {
    save(): string;
    save(user: { id: number }): string;
    save(user: { id: number; address: { city: string; zip?: number } }): string;
    save(from: number, to: number): string;
    find(query: { tag: string }): string;
    find(query: { text: string; tag?: string }): string;
    find(query: { all?: boolean }): string;
    add(first: number): string;
    add(...all: number[]): string;
  }
  const echo = (...args) => JSON.stringify(args);
  const call = (name, args) =>
    dynamic_call<Store>().callDynamic({ save: echo, find: echo, add: echo }, name, args);
  const user = { id: 1, address: { city: 'Rome' } };
  for (const args of [[user], { user }, [{ ...user, extra: 1 }, null, 2]])
    expect(call('save', args)).toBe(echo(user));
  expect([call('save', [{ id: 1, extra: 1 }]), call('add', [1, 2])]).toEqual([echo({ id: 1 }), '[1,2]']);
  const badZip = [{ id: 1, address: { city: 'Rome', zip: 'x' } }];
  expect(thrownBy(() => call('save', badZip)).path).toEqual(['address', 'zip']);
  expect(thrownBy(() => call('save', { from: 1 })).kind).toBe('MissingArg');
  expect(thrownBy(() => call('add', [1, 'x'])).path).toEqual([1]);
  // An overload that reads a null as absent does not drop it. One that has no such field does.
  const query = { text: 'a', tag: null };
  for (const args of [[query], { query }]) expect(call('find', args)).toBe(echo({ text: 'a' }));
  expect(thrownBy(() => call('find', [{ tag: null }])).path).toEqual(['tag']);
});

test('a rest parameter of type any is a list', () => {
  const calls = dynamic_call<{ log(...parts: any): unknown }>({ schemas: true });
  const call = (parts) => calls.callDynamic({ log: (...args) => args }, 'log', { parts });
  expect(call([1, 'a'])).toEqual([1, 'a']);
  for (const parts of [5, 'ab']) expect(thrownBy(() => call(parts)).kind).toBe('DeserializeArgError');
  expect(calls.method('log').paramsSchema.properties.parts.type).toBe('array');
});

test('a method that is null is not there', () => {
  const calls = dynamic_call<{ hook: (() => void) | null }>();
  expect(thrownBy(() => calls.callDynamic({ hook: null }, 'hook'))).toMatchObject({
    kind: 'NoSuchMethod',
    message: 'Method "hook": the object does not implement it.',
  });
});

test.each([null, undefined])('%s in the place of the object is named', (self) => {
  const calls = dynamic_call<{ hook(): void }>();
  for (const call of [() => calls.callDynamic(self, 'hook'), () => calls.callMethod.hook(self)])
    expect(thrownBy(call)).toMatchObject({
      kind: 'InvalidArgument',
      message: `There is nothing to call "hook" on. Pass the object first, and not ${self}.`,
    });
});

test('an unknown name is answered with those that the entry point reaches', () => {
  interface Site {
    list(): void;
    /** @mut */ build(): void;
  }
  const calls = dynamic_call<Site>();
  const messages = [calls.callDynamicStatic, calls.callDynamic, calls.callDynamicMut].map(
    (call) => thrownBy(() => call({}, 'biuld')).message,
  );
  expect(messages).toEqual(
    ['none', 'list', 'list, build'].map(
      (names) => `Method "biuld": there is no such method. This call reaches ${names}.`,
    ),
  );
});

describe('a message about a result', () => {
  class Token {
    constructor(readonly text: string) {}
    toJSON(): string {
      throw new Error(`Cannot send ${this.text}`);
    }
    static fromJSON(text: string) {
      return new Token(text);
    }
  }
  interface Vault {
    count(): number;
    name(): Promise<{ first: string }>;
    token(): Token;
  }
  const vault = {
    count: () => 'hunter2',
    name: async () => ({ first: 4711 }),
    token: () => new Token('hunter2'),
  };

  test.each([dynamic_call<Vault>(), dynamic_call<Vault>({ validate: true })])(
    'has only the place and the kind',
    async (calls) => {
      const errors = await Promise.all(
        ['count', 'name', 'token']
          .map(async (name) => calls.callDynamic(vault, name))
          .map((call) => call.catch((error) => error)),
      );
      expect(errors.map(({ message }) => message)).toEqual([
        'Method "count": expected number at result, but got a string.',
        'Method "name": expected string at result.first, but got a number.',
        'Method "token": expected Token at result, but got a value of type Object.',
      ]);
      expect(JSON.stringify(errors)).not.toMatch(/hunter2|4711/);
    },
  );

  test("is as reticent from a proxy's codec", () => {
    const proxy = new (dynamic_proxy<Vault>({ codecs: true }))(
      (call) => call.returnType.encode(call.proceed()),
      vault,
    );
    expect(thrownBy(() => proxy.count()).message).toBe(
      'Cannot encode number: expected number at $, but got a string.',
    );
    const Echo = dynamic_proxy<{ echo(count: number): number }>({ codecs: true });
    const messageOf = (codecOf) =>
      thrownBy(() => new Echo((call) => codecOf(call).decode('hunter2')).echo(1)).message;
    expect([messageOf((call) => call.returnType), messageOf((call) => call.getArgType(0))]).toEqual([
      'Cannot decode number: expected number at $, but got a string.',
      'Cannot decode number: expected number at $, but got "hunter2".',
    ]);
  });
});

test('an async function that implements a void method is waited for, and a query builder is not run', async () => {
  const calls = dynamic_call<{ save(): void }>();
  await expect(calls.callDynamic({ save: () => Promise.reject(new Error('Full.')) }, 'save')).rejects.toThrow(
    'Full.',
  );
  await expect(calls.callDynamic({ save: async () => 1 }, 'save')).resolves.toBeNull();
  const then = jest.fn();
  expect(calls.callDynamic({ save: () => ({ then }) }, 'save')).toBeNull();
  expect(then).not.toHaveBeenCalled();
});
