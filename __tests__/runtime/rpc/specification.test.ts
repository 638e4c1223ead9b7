// The cases of section 7 of JSON-RPC 2.0, and other implementations of it as peers.
import { MessageChannel } from 'node:worker_threads';
import type { Remote } from 'dynkit';
import { dynamic_call, dynamic_proxy } from 'dynkit/macro';
import { connect, handler, serve } from 'dynkit/rpc';
import { JSONRPCClient, JSONRPCErrorException, JSONRPCServer } from 'json-rpc-2.0';
import * as vscode from 'vscode-jsonrpc/node';
import { eventually, post, Wire } from './support/wire';

interface Maths {
  subtract(minuend: number, subtrahend: number): number;
  sum(...terms: number[]): number;
  update(...values: number[]): void;
  get_data(): [string, number];
  wait(signal?: AbortSignal): Promise<void>;
}

const calls = dynamic_call<Maths>();
const Client = dynamic_proxy<Remote<Maths>>({ codecs: true });
const maths = {
  subtract: (minuend, subtrahend) => minuend - subtrahend,
  sum: (...terms) => terms.reduce((sum, term) => sum + term),
  update: jest.fn(),
  get_data: () => ['hello', 5],
  wait: (signal) => new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason))),
};

const request = (method, params?, id?) => ({ jsonrpc: '2.0', method, params, id });
const result = (value, id) => ({ jsonrpc: '2.0', result: value, id });
const error = (code, message, id = null) => ({ jsonrpc: '2.0', error: { code, message }, id });
const INVALID = error(-32600, 'Invalid Request');
const UNPARSED = error(-32700, 'Parse error');

describe.each(['a channel', 'HTTP'])('over %s', (kind) => {
  async function answerTo(text) {
    if (kind === 'HTTP') {
      const response = await handler(calls, maths)(post(text));
      return response.status === 204 ? undefined : response.json();
    }
    const wire = new Wire();
    serve(calls, maths, wire.channel);
    const answers = await wire.say(text);
    expect(answers.length).toBeLessThan(2);
    return answers[0];
  }

  test.each([
    ['arguments by position', request('subtract', [42, 23], 1), result(19, 1)],
    ['the other way round', request('subtract', [23, 42], 2), result(-19, 2)],
    ['arguments by name', request('subtract', { subtrahend: 23, minuend: 42 }, 3), result(19, 3)],
    ['in their order', request('subtract', { minuend: 42, subtrahend: 23 }, 4), result(19, 4)],
    ['a notification', request('update', [1, 2, 3, 4, 5]), undefined],
    ['a notification of no method', request('foobar'), undefined],
    ['no such method', request('foobar', undefined, '1'), error(-32601, 'Method not found', '1')],
    ['text that is not JSON', '{"jsonrpc": "2.0", "method": "foobar, "params": "bar", "baz]', UNPARSED],
    ['an invalid request', request(1, 'bar'), INVALID],
    [
      'a batch that is not JSON',
      `[${JSON.stringify(request('sum', [1, 2, 4], '1'))}, {"jsonrpc": "2.0", "method"]`,
      UNPARSED,
    ],
    ['an empty batch', [], INVALID],
    ['a batch of one invalid request', [1], [INVALID]],
    ['a batch of three', [1, 2, 3], [INVALID, INVALID, INVALID]],
    [
      'a mixed batch',
      [
        request('sum', [1, 2, 4], '1'),
        request('notify_hello', [7]),
        request('subtract', [42, 23], '2'),
        { foo: 'boo' },
        request('foo.get', { name: 'myself' }, '5'),
        request('get_data', undefined, '9'),
      ],
      [
        result(7, '1'),
        result(19, '2'),
        INVALID,
        error(-32601, 'Method not found', '5'),
        result(['hello', 5], '9'),
      ],
    ],
    ['a batch of notifications', [request('notify_sum', [1, 2, 4]), request('notify_hello', [7])], undefined],
    ['an id of null', request('sum', [1], null), result(1, null)],
    ['an id of 0', request('update', [], 0), result(null, 0)],
    ['an id that is an object', request('sum', [1], {}), INVALID],
    ['another version', { ...request('sum', [1], 1), jsonrpc: '1.0' }, { ...INVALID, id: 1 }],
    ['arguments that are null', request('get_data', null, 1), { ...INVALID, id: 1 }],
    ...['__proto__', 'constructor', 'toString', '$/other'].map((name) => [
      name,
      request(name, [], 1),
      error(-32601, 'Method not found', 1),
    ]),
  ])('%s', async (_, message, expected) => {
    expect(await answerTo(typeof message === 'string' ? message : JSON.stringify(message))).toEqual(expected);
  });

  test('a notification runs its method', async () => {
    await answerTo(JSON.stringify(request('update', [kind.length])));
    expect(maths.update).toHaveBeenLastCalledWith(kind.length);
  });
});

describe('with another implementation', () => {
  let ours, theirs;
  beforeEach(() => ({ port1: ours, port2: theirs } = new MessageChannel()));
  afterEach(() => ours.close());

  /** The library leaves the way in which its messages become text to a reader and a writer. */
  function vscodeConnection() {
    class Reader extends vscode.AbstractMessageReader {
      listen(take) {
        theirs.on('message', (text) => take(JSON.parse(text)));
        return { dispose() {} };
      }
    }
    class Writer extends vscode.AbstractMessageWriter {
      write = async (message) => theirs.postMessage(JSON.stringify(message));
    }
    const connection = vscode.createMessageConnection(new Reader(), new Writer());
    connection.listen();
    return connection;
  }

  test('vscode-jsonrpc calls our server, and cancels', async () => {
    serve(calls, maths, ours);
    const connection = vscodeConnection();
    expect(await connection.sendRequest('subtract', 5, 3)).toBe(2);
    expect(await connection.sendRequest('subtract', { minuend: 5, subtrahend: 1 })).toBe(4);
    expect(await connection.sendRequest('get_data')).toEqual(['hello', 5]);
    await expect(connection.sendRequest('subtract', 5, 'x')).rejects.toMatchObject({
      code: -32602,
      data: { issues: [{ path: ['subtrahend'] }] },
    });
    const source = new vscode.CancellationTokenSource();
    const waiting = connection.sendRequest('wait', source.token);
    source.cancel();
    await expect(waiting).rejects.toMatchObject({ code: -32800 });
  });

  test('our client calls vscode-jsonrpc, and cancels', async () => {
    const connection = vscodeConnection();
    let token;
    connection.onRequest('subtract', maths.subtract);
    connection.onRequest('update', () => {});
    connection.onRequest('sum', () => new vscode.ResponseError(-32002, 'Not yet.', { retry: true }));
    connection.onRequest('wait', (given) => new Promise(() => (token = given)));
    const client = connect(Client, ours);
    expect([await client.subtract(5, 3), await client.update(1)]).toEqual([2, undefined]);
    await expect(client.sum(1)).rejects.toMatchObject({
      kind: 'Other',
      code: -32002,
      message: 'Not yet.',
      data: { retry: true },
    });
    await expect(client.get_data()).rejects.toMatchObject({ kind: 'NoSuchMethod' });
    const controller = new AbortController();
    const waiting = client.wait(controller.signal);
    await eventually(() => expect(token).toBeDefined());
    controller.abort('enough');
    await expect(waiting).rejects.toBe('enough');
    await eventually(() => expect(token.isCancellationRequested).toBe(true));
  });

  test('json-rpc-2.0 calls our server, over a port and in a batch over HTTP', async () => {
    serve(calls, maths, ours);
    const client = new JSONRPCClient((message) => theirs.postMessage(JSON.stringify(message)));
    theirs.on('message', (text) => client.receive(JSON.parse(text)));
    expect(await client.request('subtract', { minuend: 5, subtrahend: 3 })).toBe(2);
    await expect(client.request('subtract', [5])).rejects.toMatchObject({ code: -32602 });
    const answer = handler(calls, maths);
    const overHttp = new JSONRPCClient(async (message) =>
      overHttp.receive(await (await answer(post(JSON.stringify(message)))).json()),
    );
    expect(await overHttp.requestAdvanced([request('sum', [1, 2], 1), request('sum', [3, 4], 2)])).toEqual([
      result(3, 1),
      result(7, 2),
    ]);
  });

  test('our client calls json-rpc-2.0, over a port and over HTTP', async () => {
    const server = new JSONRPCServer({ errorListener() {} });
    server.addMethod('subtract', (params) => maths.subtract(...params));
    server.addMethod('get_data', () => ['hello', 'five']);
    server.addMethod('sum', () => Promise.reject(new JSONRPCErrorException('No.', 7)));
    theirs.on('message', async (text) => theirs.postMessage(JSON.stringify(await server.receiveJSON(text))));
    const fetch = async (_, { body }) =>
      new Response(JSON.stringify(await server.receiveJSON(body), null, 2));
    for (const client of [connect(Client, ours), connect(Client, new URL('http://127.0.0.1/'), { fetch })]) {
      expect(await client.subtract(5, 3)).toBe(2);
      await expect(client.sum(1)).rejects.toMatchObject({ kind: 'Other', code: 7, message: 'No.' });
      await expect(client.get_data()).rejects.toMatchObject({
        kind: 'InvalidResponse',
        message: 'Method "get_data": the other end sent no valid number at result.1.',
      });
    }
  });
});
