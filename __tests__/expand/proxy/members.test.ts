import type { Remote } from 'dynkit';
import { dynamic_proxy } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';
import { Project } from '../../support/project';

/** An interceptor that keeps its invocations in `seen`. */
function recorder() {
  const seen = [];
  return { seen, call: (invocation) => seen.push(invocation) && invocation.proceed() };
}
const argTexts = (invocation) => invocation.argValues.map((_, index) => invocation.getArgType(index).text);

test('properties are intercepted as get and set', () => {
  const target = { name: 'a', id: 1 };
  const log = recorder();
  const proxy = new (dynamic_proxy<{ name: string; readonly id: number }>())(log, target);
  proxy.name = 'b';
  expect([proxy.name, proxy.id, target.name]).toEqual(['b', 1, 'b']);
  expect(log.seen.map((one) => [one.kind, one.funcName, argTexts(one), one.returnType.text])).toEqual([
    ['set', 'name', ['string'], 'void'],
    ['get', 'name', [], 'string'],
    ['get', 'id', [], 'number'],
  ]);
  expect(() => (proxy.id = 2)).toThrow(TypeError);
});

describe('a function-typed property', () => {
  const Socket = dynamic_proxy<{
    send: (text: string) => string;
    onClose: (() => void) | null;
    onOpen?: () => string;
  }>();

  test('is a method that can be detached and spied on', () => {
    const log = recorder();
    const proxy = new Socket(log, { send: (text) => text, onClose: null });
    const { send } = proxy;
    expect([send('x'), log.seen[0].kind]).toEqual(['x', 'method']);
    expect(proxy.send).toBe(send);
    jest.spyOn(proxy, 'send').mockReturnValue('spied');
    expect(proxy.send('x')).toBe('spied');
    expect(new Socket(() => 'no target').send('x')).toBe('no target');
  });

  test('is assigned on the target, and can wrap its old value', () => {
    const target = { send: (text) => text, onClose: null };
    const proxy = new Socket(recorder(), target);
    expect([proxy.onClose, proxy.onOpen]).toEqual([null, undefined]);
    const old = proxy.send;
    proxy.send = (text) => old(`<${text}>`);
    proxy.onOpen = () => 'open';
    expect([proxy.send('x'), target.onOpen(), proxy.onOpen()]).toEqual(['<x>', 'open', 'open']);
    expect(thrownBy(() => (new Socket(recorder()).onOpen = () => ''))).toMatchObject({ kind: 'NoTarget' });
  });
});

test('optional, rest, destructured and generic parameters arrive as passed', () => {
  interface Logger {
    log(level: string, { to }?: { to: string }, ...parts: number[]): number;
    first<T>(items: T[]): T;
  }
  const log = recorder();
  const proxy = new (dynamic_proxy<Logger>())(log, { log: (...all) => all.length, first: ([item]) => item });
  expect([proxy.log('a'), proxy.log('a', undefined, 1, 2), proxy.first(['x'])]).toEqual([1, 4, 'x']);
  expect(log.seen[1].argNames).toEqual(['level', 'arg1', 'parts']);
  expect(argTexts(log.seen[1])).toEqual(['string', '{ to: string; } | undefined', 'number', 'number']);
  expect(log.seen[2].returnType).toMatchObject({ text: 'T', kind: 'parameter' });
});

test('a default before a required parameter admits undefined', () => {
  class Pager {
    page(size = 10, from: number) {
      return size + from;
    }
  }
  expect(new (dynamic_proxy<Pager>())(argTexts).page(undefined, 1)).toEqual(['number | undefined', 'number']);
});

test('overloads are told apart by the arguments', async () => {
  interface Reader {
    read(path: string): Promise<string>;
    read(fd: number): Promise<Uint8Array>;
    read(path: string, done: () => void): void;
  }
  const log = recorder();
  const proxy = new (dynamic_proxy<Reader>())(log, { read: (_, done) => (done ? undefined : 'text') });
  await expect(proxy.read('a')).resolves.toBe('text');
  expect(proxy.read('a', () => {})).toBeUndefined();
  expect(log.seen.map((one) => [one.isAsync, one.argNames, argTexts(one)])).toEqual([
    [true, ['path'], ['string']],
    [false, ['path', 'done'], ['string', '() => void']],
  ]);
});

test('an optional method that the target lacks is absent', () => {
  const Hooks = dynamic_proxy<{ start?(): string; stop?(): string }>();
  const proxy = new Hooks(recorder(), { start: () => 'started' });
  expect([proxy.start(), 'stop' in proxy, Object.keys(proxy)]).toEqual(['started', false, []]);
  expect(new Hooks(() => 'answered').stop()).toBe('answered');
});

test('a subclass may bring its own optional method', () => {
  class Own extends dynamic_proxy<{ start?(): string }>() {
    start() {
      return 'own';
    }
  }
  expect(new (class extends Own {})([], { start: () => 'target' }).start()).toBe('own');
});

test('a function with members of its own, or a class, is handed over whole', () => {
  const target = { log: Object.assign(() => {}, { level: 3 }), Date };
  const proxy = new (dynamic_proxy<{ log: { (): void; level: number }; Date: DateConstructor }>())(
    [],
    target,
  );
  expect([proxy.log.level, new proxy.Date(5).getTime()]).toEqual([3, 5]);
});

test('@skip members go straight to the target', () => {
  const log = recorder();
  const target = { raw: () => target, count: 1 };
  const proxy = new (dynamic_proxy<{ /** @skip */ raw(): unknown; /** @skip */ count: number }>())(
    log,
    target,
  );
  proxy.count++;
  expect(proxy.raw()).toBe(proxy);
  expect([target.count, log.seen]).toEqual([2, []]);
});

test("a class's private and protected members are left out", () => {
  class Account {
    private secret = 1;
    protected audit() {}
    static open() {}
    get balance() {
      return this.secret;
    }
  }
  expect(Object.getOwnPropertyNames(dynamic_proxy<Account>().prototype)).toEqual(['constructor', 'balance']);
});

test('parameter names and tags survive Remote', async () => {
  interface Users {
    /** @route GET /users */
    find(name: string, limit?: number, ...flags: boolean[]): string[];
  }
  const describe = (call) => [call.argNames, argTexts(call), call.tags, call.returnType.text];
  expect(await new (dynamic_proxy<Remote<Users>>())(describe).find('a', 1, true)).toEqual([
    ['name', 'limit', 'flags'],
    ['string', 'number | undefined', 'boolean'],
    { route: 'GET /users' },
    'string[]',
  ]);
});

test('well-known and local symbols name members', () => {
  const SIZE = Symbol('size');
  interface Bag extends Iterable<number> {
    [SIZE](): number;
  }
  const log = recorder();
  const proxy = new (dynamic_proxy<Bag>())(log, {
    [Symbol.iterator]: () => [1, 2].values(),
    [SIZE]: () => 2,
  });
  expect([[...proxy], proxy[SIZE]()]).toEqual([[1, 2], 2]);
  expect(log.seen.map(({ funcName }) => funcName)).toEqual([Symbol.iterator, SIZE]);
});

describe('a symbol declared in a function around the macro', () => {
  const tag = Symbol();
  interface Tagged {
    [tag](): number;
  }
  test('is found', () => expect(new (dynamic_proxy<Tagged>())(() => 1)[tag]()).toBe(1));
});

declare const brand: unique symbol;

test('a brand is no member', () => {
  const Branded = dynamic_proxy<{ [brand]: 'branded'; size(): number }>();
  expect(Reflect.ownKeys(Branded.prototype)).toEqual(['constructor', 'size']);
});

test('symbols that the file does not import are fetched for it', () => {
  const project = new Project({
    'node_modules/keys/package.json': { name: 'keys' },
    'node_modules/keys/index.js': "exports.FOREIGN = Symbol('foreign');",
    'node_modules/keys/index.d.ts':
      'export declare const FOREIGN: unique symbol; export interface Base { [FOREIGN](): string }',
    'bag.ts': `export const OWN = Symbol('own');
      export const TYPE_ONLY = Symbol('type only');
      export const IMPORTED = Symbol('imported');
      export class Keys { static readonly nested: unique symbol = Symbol('nested') }
      const HIDDEN = Symbol.for('hidden');
      export interface Bag { [OWN](): string; [HIDDEN](): string; [Keys.nested](): string }`,
    'main.ts': `import { dynamic_proxy } from 'dynkit/macro';
      import { type Bag, type TYPE_ONLY, IMPORTED } from './bag';
      import type { Base } from 'keys';
      const P = dynamic_proxy<Base & Bag & { [TYPE_ONLY](): string; [IMPORTED](): string }>();
      console.log(JSON.stringify(Object.getOwnPropertySymbols(P.prototype).map((key) => key.description)));`,
  });
  expect(project.run()).toEqual(['foreign', 'own', 'hidden', 'nested', 'type only', 'imported']);
});

test('listing, spreading and serialising read the declared data that the target has, through the interceptors', () => {
  const UserProxy = dynamic_proxy<{ note?: string; password: string; id: number; greet(): void }>();
  const mask = (call) => (call.funcName === 'password' ? '***' : call.proceed());
  const proxy = new UserProxy(mask, { id: 1, password: 'secret', undeclared: 2, greet() {} });
  expect([JSON.stringify(proxy), { ...proxy }]).toEqual([
    '{"id":1,"password":"***"}',
    { id: 1, password: '***' },
  ]);
  proxy.note = 'later';
  expect([Object.keys(proxy), Object.keys(new UserProxy(mask))]).toEqual([['id', 'password', 'note'], []]);
});

describe('a type that can be called', () => {
  interface Client {
    (url: string): Promise<string>;
    (port: number): number;
    name: string;
    self(): Client;
  }
  const client = Object.assign(
    function request(to) {
      return typeof to === 'string' ? Promise.resolve(`got ${to}`) : to + (this?.offset ?? 0);
    },
    { self: () => client },
  );
  const ClientProxy = dynamic_proxy<Client>();

  test('gives a function, with overloads, members and its this', async () => {
    const log = recorder();
    const proxy = new ClientProxy(log, client);
    expect([await proxy('/'), proxy.call({ offset: 1 }, 80), proxy.name, proxy.length]).toEqual([
      'got /',
      81,
      'request',
      1,
    ]);
    expect(proxy.self()).toBe(proxy);
    expect(proxy).toBeInstanceOf(ClientProxy);
    expect(log.seen.map(({ funcName, isAsync }) => [funcName, isAsync])).toEqual([
      ['()', true],
      ['()', false],
      ['name', false],
      ['self', false],
    ]);
  });

  test('may be a declared function, with its tags, and may be inlined', () => {
    /** @role admin */
    function charge(cents: number) {
      return cents;
    }
    expect(new (dynamic_proxy<typeof charge>())(({ tags, argNames }) => [tags, argNames])(1)).toEqual([
      { role: 'admin' },
      ['cents'],
    ]);
    const doubled = new (dynamic_proxy<typeof charge>({ inline: (call) => call.proceed() * 2 }))(charge);
    expect([[1, 2].map(doubled), doubled.name]).toEqual([[2, 4], 'charge']);
  });
});

test('a type may mention a type parameter of the code around it', () => {
  const traced = <E>(log, target: { find(id: number): Promise<E>; first(): E }) =>
    new (dynamic_proxy<typeof target>())(log, target);
  const log = recorder();
  expect(traced(log, { first: () => 'a' }).first()).toBe('a');
  expect(log.seen[0].returnType).toMatchObject({ text: 'E', kind: 'parameter' });
});

test('a tag on a type counts for each member that lacks it, wherever that member is taken to', () => {
  /** @role admin */
  interface Admin {
    wipe(): void;
    /** @role owner */
    close(): void;
  }
  interface Api extends Admin {
    ping(): void;
    /** @role clerk */
    billing: { pay(): void };
  }
  const roles = ({ members }) => members.map(({ name, tags }) => `${name} ${tags.role}`);
  expect(roles(dynamic_proxy<Api>({ nested: true }))).toEqual([
    'wipe admin',
    'close owner',
    'ping undefined',
    'pay clerk',
  ]);
  expect(roles(dynamic_proxy<Remote<Pick<Api, 'wipe'>>>())).toEqual(['wipe admin']);
});

test("as JSON, a proxy shows nothing that its target's toJSON or an interceptor hides", () => {
  const user = { name: 'Ada', card: '4242', hash: 'x', note: 'own', row: 7 };
  const target = { ...user, toJSON: () => ({ ...user, card: '****', hash: undefined }) };
  const hiding = (call) => (call.funcName === 'note' ? 'hidden' : call.proceed());
  const proxy = new (dynamic_proxy<{ name: string; card: string; hash: string; note: string }>())(
    hiding,
    target,
  );
  expect(JSON.stringify(proxy)).toBe('{"name":"Ada","card":"****","note":"hidden"}');
});

test("the same holds with instanceOf, and for a getter that the target's toJSON lists", () => {
  class User {
    name = 'Ada';
    mail = 'a@b';
    hash = 'x';
    row = 7;
    get phone() {
      return '555';
    }
    toJSON() {
      return { name: this.name, mail: this.mail, phone: this.phone, row: this.row };
    }
  }
  type Seen = Pick<User, 'name' | 'mail' | 'hash' | 'phone'>;
  const hiding = (call) => (['mail', 'phone'].includes(call.funcName) ? 'hidden' : call.proceed());
  const proxies = [dynamic_proxy<Seen>({ instanceOf: User }), dynamic_proxy<Seen>()].flatMap((Proxy) => [
    new Proxy([], new User()),
    new Proxy(hiding, new User()),
  ]);
  expect(JSON.parse(JSON.stringify(proxies))).toEqual([
    { name: 'Ada', mail: 'a@b', phone: '555', row: 7 },
    { name: 'Ada', mail: 'hidden', phone: 'hidden', row: 7 },
    { name: 'Ada', mail: 'a@b', phone: '555' },
    { name: 'Ada', mail: 'hidden', phone: 'hidden' },
  ]);
});

test('deleting an optional property reaches the target, as a write that interceptors may refuse', () => {
  const target = { token: 'x', owner: 'Ada' };
  const guarding = (call) => (call.kind === 'set' && call.funcName === 'owner' ? undefined : call.proceed());
  const proxy = new (dynamic_proxy<{ token?: string; owner?: string }>())(guarding, target);
  delete proxy.token;
  delete proxy.owner;
  expect([Object.entries(target), Object.keys(proxy)]).toEqual([[['owner', 'Ada']], ['owner']]);
});

test('a toJSON that renames or joins fields is followed only where no interceptor changes one', () => {
  const User = dynamic_proxy<{ name: string; mail: string }>();
  const hiding = (call) => (call.funcName === 'mail' ? '' : call.proceed());
  const proxies = ['Ada <a@b>', { name: 'Ada', address: 'a@b' }]
    .map((json) => ({ name: 'Ada', mail: 'a@b', toJSON: () => json }))
    .flatMap((target) => [new User([], target), new User(hiding, target)]);
  expect(JSON.parse(JSON.stringify(proxies))).toEqual([
    'Ada <a@b>',
    { name: 'Ada', mail: '' },
    { name: 'Ada', address: 'a@b' },
    { name: 'Ada' },
  ]);
});

test('a second reading of a stream asks the target again if the interceptor proceeds twice', async () => {
  const fanOut = {
    async *callStream(call) {
      for (call.argValues[0] of ['eu', 'us']) yield* call.proceed();
    },
  };
  const rows = (region) => ({
    async *[Symbol.asyncIterator]() {
      yield region;
    },
  });
  const stream = new (dynamic_proxy<{ rows(region: string): AsyncIterable<string> }>())(fanOut, {
    rows,
  }).rows('all');
  const read = [];
  for (const _ of [1, 2]) for await (const row of stream) read.push(row);
  expect(read).toEqual(['eu', 'us', 'eu', 'us']);
});
