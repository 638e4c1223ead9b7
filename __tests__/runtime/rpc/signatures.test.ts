// The ways in which people write streams, callbacks, signals and errors.
import { MessageChannel } from 'node:worker_threads';
import type { Context, Remote } from 'dynkit';
import { dynamic_call, dynamic_proxy } from 'dynkit/macro';
import { connect, serve } from 'dynkit/rpc';
import { collect } from './support/wire';

/** @minimum 1 */
type Port = number;
type Listener<V> = (value: V) => void;

class Busy extends Error {
  constructor(readonly port: Port) {
    super('Busy.');
  }
  get label(): string {
    return `port ${this.port}`;
  }
}

interface Feed<Item> {
  items(all: number[]): AsyncIterable<Item>;
}

interface Ports extends Feed<Port> {
  result(port: number): Promise<Port>;
  watch(port: number, listener: Listener<Port>): void;
  ask(question: () => Promise<Port>): Promise<number>;
  busy(port: number): void;
  range(): void;
  maybe(
    listener: ((first?: string | null, ...more: Date[]) => void | Promise<void>) | null,
  ): Promise<boolean>;
  mixed(user: Context<string>, /** @skip */ log?: object, signal?: AbortSignal, ...ids: bigint[]): string;
  read(id: number): Date;
  read(from: number, to: number, signal?: AbortSignal): AsyncIterableIterator<number>;
  size(box: { width: number }, signal?: AbortSignal): number;
  kind(of: string): string;
  kind(of: Date): string;
  kind(of: bigint): string;
  update(): string;
  update(patch: { name?: string }): string;
  update(patch: { port?: Port }): string;
}

const ports = {
  async *items(all) {
    yield* all;
  },
  result: (port) => port,
  watch: (port, listener) => listener(port),
  ask: (question) => question(),
  busy(port) {
    throw new Busy(port);
  },
  range: () => Array(-1),
  maybe: async (listener) => (await listener?.(undefined, new Date(1)), listener === null),
  mixed: (user, log, signal, ...ids) => [user, log, signal.aborted, ...ids].join(),
  read: (from, to) => (to === undefined ? new Date(from) : ports.items([from, to])),
  size: ({ width }) => width,
  kind: (of) => typeof of,
  update: (...args) => JSON.stringify(args),
};

const errors = [Busy, RangeError] as const;
const CALLS = {
  checked: dynamic_call<Ports>({ errors, validate: true, flatten: true, unknownKeys: 'refuse' }),
  unchecked: dynamic_call<Ports>({ errors, validate: false }),
};
const CLIENTS = {
  checked: dynamic_proxy<Remote<Ports>>({ codecs: true, errors }),
  unchecked: dynamic_proxy<Remote<Ports>>({ codecs: true, errors, validate: false }),
};

const channels = [];
afterAll(() => channels.forEach(({ port1 }) => port1.close()));

function pair(server, client) {
  const channel = new MessageChannel();
  channels.push(channel);
  serve(CALLS[server], ports, channel.port1, { context: () => 'ada', onError() {} });
  return connect(CLIENTS[client], channel.port2, { onError() {} });
}

const USES = {
  'a result': (client, port) => client.result(port),
  'an item': async (client, port) => (await collect(client.items([port])))[0],
  "a callback's argument": async (client, port) => {
    let heard;
    await client.watch(port, (value) => (heard = value));
    return heard;
  },
  "a callback's result": (client, port) => client.ask(async () => port),
  "an error's field": (client, port) =>
    client.busy(port).catch((error) => error.port ?? Promise.reject(error)),
};

test.each(Object.keys(USES))('each end holds %s to its constraints', async (name) => {
  const use = USES[name];
  expect(await use(pair('checked', 'checked'), 1)).toBe(1);
  expect(await use(pair('unchecked', 'unchecked'), 0)).toBe(0);
  await expect(use(pair('checked', 'unchecked'), 0)).rejects.toMatchObject({ kind: 'Internal' });
  const kind = name === "a callback's result" ? 'Internal' : 'InvalidResponse';
  await expect(use(pair('unchecked', 'checked'), 0)).rejects.toMatchObject({ kind });
});

test('an error may be of a built-in class, or have an accessor', async () => {
  const client = pair('checked', 'checked');
  await expect(client.range()).rejects.toBeInstanceOf(RangeError);
  await expect(client.busy(80)).rejects.toMatchObject({ constructor: Busy, label: 'port 80' });
});

test('a callback may be null, may or may not be async, and keeps an absent argument apart from null', async () => {
  const [client, listener] = [pair('checked', 'checked'), jest.fn()];
  expect([await client.maybe(null), await client.maybe(listener)]).toEqual([true, false]);
  expect(listener.mock.calls).toStrictEqual([[undefined, new Date(1)]]);
});

test('a context, a skipped parameter and a signal keep the others in their places', async () => {
  const client = pair('checked', 'checked');
  expect(await client.mixed({}, undefined, 1n, 2n)).toBe('ada,,false,1,2');
  expect(await client.size({ width: 2 })).toBe(2);
  expect(CALLS.checked.method('size').paramNames).toEqual(['width']);
});

test('one overload may give a value, and another a stream', async () => {
  const client = pair('checked', 'checked');
  expect([await client.read(5), await collect(client.read(1, 2))]).toEqual([new Date(5), [1, 2]]);
});

test('the server takes the overload that the client took, though an earlier one has the same JSON', async () => {
  const client = pair('checked', 'checked');
  const kinds = ['1', new Date(1), 1n].map((of) => client.kind(of));
  expect(await Promise.all(kinds)).toEqual(['string', 'object', 'bigint']);
});

test('a client takes no overload that would drop a field which another takes or refuses', async () => {
  const client = pair('unchecked', 'checked');
  expect([await client.update({ port: 1 }), await client.update()]).toEqual(['[{"port":1}]', '[]']);
  await expect(client.update({ port: 0 })).rejects.toThrow('patch.port must be at least 1');
  await expect(client.update(5)).rejects.toMatchObject({ kind: 'InvalidArguments' });
});
