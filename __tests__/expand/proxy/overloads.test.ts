import type { Context, CustomCodec, Remote } from 'dynkit';
import { dynamic_call, dynamic_proxy } from 'dynkit/macro';

/** What an interceptor is told of a call: its parameters, and `async` before its result if it is. */
function describer(Class) {
  let text;
  const proxy = new Class((call) => {
    const parameters = call.argNames.map((name, index) => `${name}: ${call.getArgType(index).text}`);
    text = `(${parameters.join(', ')}) ${call.isAsync ? 'async ' : ''}${call.returnType.text}`;
    return 0;
  });
  return (name, ...args) => (proxy[name](...args), text);
}

interface Options {
  timeout?: number;
}
interface Cursor {
  submit(): void;
}
interface Config {
  text: string;
}
interface Client {
  query<T extends Cursor>(cursor: T): T;
  query(config: string | Config, values?: unknown[]): Promise<string[]>;
  query(config: string | Config, done: () => void): void;
  get(key: string, options?: Options): Promise<string>;
  get(key: string, done: () => void): void;
  open(mode: 'sync'): number;
  open(mode: 'async'): Promise<number>;
  remove(...args: [...keys: string[], done: () => void]): void;
  remove(...keys: string[]): Promise<number>;
  add(items: Iterable<string>): 'many';
  add(options: Options): 'options';
  add(when: null): 'null';
  sum(words: string[]): string;
  sum(numbers: number[]): number;
}
const call = describer(dynamic_proxy<Client>());
const done = () => {};

test.each([
  ['query', ['text'], '(config: string | Config, values: unknown[] | undefined) async string[]'],
  ['query', ['text', undefined], '(config: string | Config, values: unknown[] | undefined) async string[]'],
  ['query', ['text', done], '(config: string | Config, done: () => void) void'],
  ['query', [{ text: '' }], '(config: string | Config, values: unknown[] | undefined) async string[]'],
  ['query', [Object.create({ submit() {} })], '(cursor: T) T'],
  ['get', ['a', {}], '(key: string, options: Options | undefined) async string'],
  ['get', ['a', done], '(key: string, done: () => void) void'],
  ['open', ['sync'], '(mode: "sync") number'],
  ['open', ['async'], '(mode: "async") async number'],
  ['remove', ['a', 'b', 'c', 'd', 'e'], '(keys: string) async number'],
  ['remove', ['a', 'b', 'c', 'd', done], '(args: string | (() => void)) void'],
  ['add', ['text'], '(items: Iterable<string>) "many"'],
  ['add', [['a']], '(items: Iterable<string>) "many"'],
  ['add', [null], '(when: null) "null"'],
])('%s(%p) is told apart', (name, args, expected) => expect(call(name, ...args)).toBe(expected));

test('what cannot be told apart is merged, and so is all that a wrong call might mean', () => {
  expect(call('sum', [])).toBe('(words: string[] | number[]) string | number');
  expect(call('query', { text: '', submit() {} })).toBe(
    '(config: T | string | Config, values: unknown[] | undefined) T | Promise<string[]>',
  );
  expect(call('open', 7)).toBe('(mode: "sync" | "async") number | Promise<number>');
});

test('no getter of an argument runs', () => {
  const get = jest.fn();
  call('query', Object.defineProperty({}, 'text', { get }));
  expect(get).not.toHaveBeenCalled();
});

test('a retry runs on the promise form, and leaves the callback form alone', async () => {
  const get = jest.fn().mockRejectedValueOnce(new Error('busy')).mockResolvedValueOnce('value');
  const retry = { callAsync: (one) => one.proceed().catch(() => one.proceed()) };
  const client = new (dynamic_proxy<Pick<Client, 'get'>>())(retry, { get });
  expect(await client.get('a', { timeout: 1 })).toBe('value');
  expect(client.get('a', done)).toBeUndefined();
});

test('a client and a server agree on overloads and groups', async () => {
  interface Api {
    users: {
      find(id: bigint): Date;
      find(filter: { name: string }): Date[];
      save(user: { id: number }): string[];
      save(user: { id: number; name: string }, at?: Date): string[];
    };
  }
  const calls = dynamic_call<Api>({ nested: true });
  const api = {
    users: {
      find: (by) => (by.name ? [new Date(2)] : new Date(Number(by))),
      save: (user) => Object.keys(user),
    },
  };
  const sent = [];
  const client = new (dynamic_proxy<Remote<Api, true>>({ codecs: true }))(async (one) => {
    const args = one.argValues.map((value, index) => one.getArgType(index).encode(value));
    sent.push(args);
    return one.returnType.decode(await calls.callDynamic(api, [...one.path, one.funcName].join('.'), args));
  });
  expect(await client.users.find(1n)).toEqual(new Date(1));
  expect(await client.users.find({ name: 'a' })).toEqual([new Date(2)]);
  await client.users.save({ id: 1, name: 'a' });
  expect(sent.at(-1)).toEqual([{ id: 1, name: 'a' }]);
});

test('they agree on custom codecs, and on a context', async () => {
  class Cents {
    constructor(private amount: number) {}
    text() {
      return String(this.amount);
    }
  }
  /** @minimum 0 */
  type Count = number;
  interface Api {
    till: { total(clerk: Context<{ name: string }>, price: Cents, count: Count): Cents };
  }
  const cents: CustomCodec<Cents, string> = {
    encode: (value) => value.text(),
    decode: (text) => new Cents(Number(text)),
  };
  const calls = dynamic_call<Api>({ nested: true, with: [cents], validate: true });
  const api = { till: { total: (_, price, count) => new Cents(price.amount * count) } };
  const client = new (dynamic_proxy<Remote<Api, true>>({ codecs: true, with: [cents], validate: false }))(
    (one) => {
      const args = one.argValues.map((value, index) => one.getArgType(index).encode(value));
      return one.returnType.decode(calls.callDynamic(api, 'till.total', args, { name: 'Ada' }));
    },
  );
  expect(await client.till.total(new Cents(5), 3)).toStrictEqual(new Cents(15));
  const Local = dynamic_proxy<Api['till']>({ codecs: true, with: [cents], validate: false });
  expect(new Local((one) => one.getArgType(1).encode(one.argValues[1])).total({}, new Cents(5), 1)).toBe('5');
});
