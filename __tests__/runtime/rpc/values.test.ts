// Unusual values and types, each over a channel of its own.
import { EventEmitter } from 'node:events';
import { MessageChannel } from 'node:worker_threads';
import type { Context, Remote } from 'dynkit';
import { dynamic_call, dynamic_proxy } from 'dynkit/macro';
import { connect, serve } from 'dynkit/rpc';
import { collect } from './support/wire';

interface Api {
  list(user: Context<{ sub: string; [claim: string]: unknown }>, folder?: string): string;
  copy(total: number, onProgress: (fraction: number) => void): Promise<string>;
  echo(query: unknown): AsyncIterable<unknown>;
  fail(): void;
}

/** Like `DOMException`, it can give its name only if its constructor has run. */
class Guarded extends Error {
  #name = 'Guarded';
  get name() {
    return this.#name;
  }
}

const api = {
  list: (user, folder) => `${user.sub} ${folder}`,
  copy: (total, onProgress) =>
    new Promise((resolve) => setTimeout(() => resolve((onProgress(1 / total), 'done')))),
  async *echo(query) {
    yield query;
  },
  fail() {
    throw new Guarded('No.');
  },
};

let [client, onError, ports] = [];
beforeEach(() => {
  const { port1, port2 } = new MessageChannel();
  ports = [port1, port2];
  onError = jest.fn();
  serve(dynamic_call<Api>({ errors: [Guarded] }), api, ports[0], {
    context: () => ({ sub: 'ada' }),
    onError,
  });
  client = connect(dynamic_proxy<Remote<Api>>({ codecs: true, errors: [Guarded] }), ports[1]);
});
afterEach(() => ports[0].close());

test('a Context with an index signature is no argument of the client', async () => {
  expect(await client.list('inbox')).toBe('ada inbox');
});

test("a callback's bad argument fails its call alone, even from a timer", async () => {
  await expect(client.copy(0, () => {})).rejects.toThrow('Internal error');
  expect(onError.mock.calls).toEqual([
    [expect.objectContaining({ kind: 'InvalidArguments' }), expect.anything()],
  ]);
  expect(await client.copy(1, () => {})).toBe('done');
});

test('a callback that is called while it is being sent loses no call', async () => {
  const ends = [new EventEmitter(), new EventEmitter()];
  ends.forEach((end, at) => (end.postMessage = (text) => ends[1 - at].emit('message', text)));
  let tell;
  const copy = async (_, onProgress) => ((tell = onProgress)(0), 'done');
  serve(dynamic_call<Pick<Api, 'copy'>>(), { copy }, ends[0]);
  const direct = connect(dynamic_proxy<Remote<Pick<Api, 'copy'>>>({ codecs: true }), ends[1]);
  const heard = [];
  await direct.copy(1, (fraction) => heard.push(fraction) === 1 && tell(1));
  expect(heard).toEqual([0, 1]);
});

test("a stream's arguments are those of the moment of the call", async () => {
  const query = { page: 1 };
  const stream = client.echo(query);
  query.page = 2;
  expect(await collect(stream)).toEqual([{ page: 1 }]);
});

test('a declared error whose name is a getter arrives as its class', async () => {
  const error = await client.fail().catch((thrown) => thrown);
  expect([error instanceof Guarded, error.name, error.message]).toEqual([true, 'Guarded', 'No.']);
});
