// A peer that sends anything, stops reading, or goes away at any point.
import { EventEmitter } from 'node:events';
import { Duplex, PassThrough, Writable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { connect, handler, RpcError, serve } from 'dynkit/rpc';
import fc from 'fast-check';
import { rounds } from '../../support/rounds';
import { calls, Client, makeNotes, noteOf, NotFound } from './support/notes';
import { collect, eventually, post, Wire } from './support/wire';

function served(options = {}) {
  const [wire, notes, onError] = [new Wire(), makeNotes(), jest.fn()];
  return { wire, notes, onError, server: serve(calls, notes, wire.channel, { onError, ...options }) };
}

function connected(options = {}) {
  const [wire, onError] = [new Wire(), jest.fn()];
  return { wire, onError, client: connect(Client, wire.channel, { onError, ...options }) };
}

/** Lets ten seconds pass. It gives what `atEnd` gives at the moment that the disposal ends. */
async function disposeSlowly(server, atEnd?, before?) {
  jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate', 'queueMicrotask'] });
  before?.();
  const disposal = server[Symbol.asyncDispose]().then(atEnd);
  await jest.advanceTimersByTimeAsync(10_000);
  jest.useRealTimers();
  return disposal;
}

/** The two ends of a WebSocket or a worker, which drop a message that nothing listens for. */
function emitterPair(method = 'send') {
  const ends = [0, 1].map(() => Object.assign(new EventEmitter(), { readyState: 1 }));
  for (const at of [0, 1])
    ends[at][method] = jest.fn((text) => queueMicrotask(() => ends[1 - at].emit('message', text)));
  return ends;
}

const limit = (name) => ({
  code: -32000,
  message: expect.stringContaining(`the option ${name} is`),
  data: { kind: 'LimitExceeded' },
});

describe('the server', () => {
  test('checks arguments, and says what is wrong', async () => {
    expect(await served().wire.say({ id: 1, method: 'get', params: [-1] })).toMatchObject([
      {
        error: {
          code: -32602,
          data: { kind: 'DeserializeArgError', issues: [{ path: ['id'], rule: 'minimum' }] },
        },
      },
    ]);
  });

  test('refuses an id that is in use, without answering the call that has it', async () => {
    const { wire } = served();
    wire.put({ id: 1, method: 'wait', params: ['first'] });
    for (const again of [
      { method: 'get', params: [1] },
      { method: 'absent' },
      { method: 7 },
      { method: '$/other' },
    ])
      expect(await wire.say({ id: 1, ...again })).toMatchObject([{ id: null, error: { code: -32600 } }]);
    expect(await wire.say({ method: '$/cancelRequest', params: { id: 1 } })).toMatchObject([
      { id: 1, error: { code: -32800 } },
    ]);
    expect(await wire.say({ id: 1, method: 'length', params: ['ab'] })).toMatchObject([{ id: 1, result: 2 }]);
  });

  test('speaks the documented messages, and gives no more room than the window', async () => {
    const { wire } = served();
    const items = await wire.say({ id: 's', method: 'changes', params: { label: 'a', count: 1000 } });
    expect(items).toHaveLength(64);
    expect(items[0]).toEqual({
      jsonrpc: '2.0',
      method: '$/item',
      params: { id: 's', value: JSON.parse(JSON.stringify(noteOf(0))) },
    });
    expect(await wire.say({ method: '$/more', params: { id: 's', count: 3 } })).toHaveLength(3);
    expect(await wire.say({ method: '$/more', params: { id: 's', count: 1e9 } })).toHaveLength(64);
    const [question] = await wire.say({ id: 'c', method: 'confirm', params: ['sure?', true] });
    expect(question).toEqual({
      jsonrpc: '2.0',
      id: expect.any(Number),
      method: '$/callback',
      params: { id: 'c', position: 1, args: ['sure?'] },
    });
    expect(await wire.say({ id: question.id, result: 'yes' })).toMatchObject([
      { id: 'c', result: 'InvalidResponse' },
    ]);
    const [{ error }] = await wire.say({ id: 'e', method: 'get', params: [404] });
    expect(error).toEqual({
      code: -32000,
      message: 'No note 404.',
      data: { class: 'NotFound', name: 'NotFound', fields: { id: 404, at: new Date(7).toJSON() } },
    });
  });

  test('starts no stream for a notification, and a plain call can start none', async () => {
    const { wire, notes } = served();
    expect(await wire.say({ method: 'changes', params: ['a', 1] })).toEqual([]);
    for (const [name, args] of [
      ['changes', ['a', 1]],
      ['index', [1, true]],
    ])
      expect(() => calls.callDynamic(notes, name, args)).toThrow(
        expect.objectContaining({ kind: 'NeedsConnection' }),
      );
    expect(calls.callDynamic(notes, 'first', ['plain'])).toBe('plain false');
    const needy = calls.methods().filter(({ needsConnection }) => needsConnection);
    expect(needy.map(({ name }) => name)).toEqual(['index', 'confirm', 'changes', 'idle', 'broken', 'large']);
    expect(['changes', 'wait'].map((name) => calls.method(name).paramNames)).toEqual([
      ['label', 'count'],
      ['label'],
    ]);
  });

  test('follows access, context and exposeErrors', async () => {
    const ask = async (options, method, params = []) =>
      (await served(options).wire.say({ id: 1, method, params }))[0];
    expect((await ask({ access: 'ref' }, 'till.add', ['1'])).error.code).toBe(-32601);
    expect((await ask({ access: 'value' }, 'destroy')).result).toBeNull();
    expect((await ask({ context: () => ({ then: (give) => give('ada') }) }, 'who')).result).toBe('ada');
    expect((await ask({}, 'who')).error.data.kind).toBe('MissingContext');
    expect(
      (await ask({ context: () => Promise.reject(new NotFound(1)) }, 'length', ['a'])).error.data.class,
    ).toBe('NotFound');
    expect((await ask({ exposeErrors: true }, 'fail', ['plain'])).error).toEqual({
      code: -32603,
      message: 'secret',
    });
  });

  test('starts methods in the order of their calls, whenever their contexts come', async () => {
    let give;
    const contexts = [
      new Promise((resolve) => (give = resolve)),
      new Promise(() => {}),
      Promise.reject(1),
      'ada',
    ];
    const { wire, notes } = served({ context: () => contexts.shift() });
    for (const id of [1, 2, 3, 4]) wire.put({ id, method: 'wait', params: [`${id}`] });
    await wire.say({ method: '$/cancelRequest', params: { id: 2 } });
    give('ada');
    expect(await wire.heard()).toMatchObject([
      { id: 2, error: { code: -32800 } },
      { id: 3, error: { code: -32603 } },
    ]);
    expect(notes.events()).toEqual(['1 started', '4 started']);
  });

  test('reads JSON in binary frames, in its turn, and leaves other bytes alone', async () => {
    const [here] = emitterPair();
    serve(calls, makeNotes(), here);
    const request = (id) => JSON.stringify({ jsonrpc: '2.0', id, method: 'length', params: ['é'] });
    here.emit('message', { data: new Blob([request(1)]) });
    here.emit('message', Buffer.from([0, 255]), true);
    here.emit('message', Buffer.from(request(2)), true);
    here.emit('message', { data: request(3) });
    await eventually(() => expect(here.send).toHaveBeenCalledTimes(3));
    expect(here.send.mock.calls.map(([text]) => JSON.parse(text))).toMatchObject(
      [1, 2, 3].map((id) => ({ id, result: 1 })),
    );
  });

  test('prints an undeclared error by default, and outlives an onError that fails', async () => {
    const print = jest.spyOn(console, 'error').mockImplementation(() => {});
    for (const onError of [undefined, () => Promise.reject(new Error('Also broken.'))])
      expect(await served({ onError }).wire.say({ id: 1, method: 'fail', params: ['plain'] })).toHaveLength(
        1,
      );
    expect(print.mock.calls.map(([where, { message }]) => `${where} ${message}`)).toEqual([
      'dynkit/rpc, in fail: secret',
      'dynkit/rpc, in fail: Also broken.',
    ]);
    print.mockRestore();
  });

  test('lets running calls end when it is disposed of, and ends its streams', async () => {
    const { wire, notes, server } = served();
    const [question] = await wire.say({ id: 1, method: 'confirm', params: ['sure?', true] });
    await wire.say({ id: 2, method: 'idle', params: ['idle'] });
    const disposed = jest.fn();
    void server[Symbol.asyncDispose]().then(disposed);
    const closed = { error: { data: { kind: 'Closed' } } };
    expect(await wire.say({ id: 3, method: 'get', params: [1] })).toMatchObject([
      { id: 2, ...closed },
      { id: 3, ...closed },
    ]);
    expect([notes.events(), disposed.mock.calls]).toEqual([['idle ended'], []]);
    expect(await wire.say({ id: question.id, result: true })).toMatchObject([
      { id: 1, result: 'true' },
      { method: '$/stopped' },
    ]);
    expect([disposed.mock.calls.length, wire.listeners.size]).toEqual([1, 0]);
  });

  test('does not wait for ever for a generator that ignores its signal', async () => {
    const { wire, notes, server } = served();
    notes.large = async function* () {
      yield await new Promise(() => {});
    };
    await wire.say({ id: 1, method: 'large' });
    await disposeSlowly(server);
    expect([await wire.heard(), wire.listeners.size]).toMatchObject([
      [{ id: 1, error: { data: { kind: 'Closed' } } }, { method: '$/stopped' }],
      0,
    ]);
  });

  test("waits for a generator's finally, however long that takes", async () => {
    const { wire, notes, server } = served();
    notes.large = async function* () {
      try {
        for (;;) yield 'a';
      } finally {
        await new Promise((resolve) => setTimeout(resolve, 5000));
        notes.events().push('saved');
      }
    };
    await wire.say({ id: 1, method: 'large' });
    expect(await disposeSlowly(server, () => [...notes.events()])).toEqual(['saved']);
  });

  test('can be disposed of while its client does not read', async () => {
    const [readable, notes] = [new PassThrough(), makeNotes()];
    const server = serve(calls, notes, { readable, writable: new Writable({ write() {} }) });
    notes.get = (id) => new Promise((resolve) => setTimeout(resolve, 5000, noteOf(id)));
    await disposeSlowly(server, undefined, () => {
      for (const [method, id] of [
        ['get', 1],
        ['repeat', 1 << 20],
      ])
        readable.emit('data', `${JSON.stringify({ jsonrpc: '2.0', id, method, params: [id] })}\n`);
    });
    expect(readable.listenerCount('data')).toBe(0);
  });

  test('reports a declared error that nobody waits for', async () => {
    const { wire, onError } = served();
    expect(await wire.say({ method: 'get', params: [404] })).toEqual([]);
    expect(onError.mock.calls).toEqual([[expect.any(NotFound), 'get']]);
  });

  test('reports, once, a callback that is called after its call has ended', async () => {
    const { wire, notes, onError } = served();
    let listener;
    notes.index = async (count, given) => ((listener = given), count);
    await wire.say({ id: 1, method: 'index', params: [1, true] });
    for (const done of [1, 2]) listener(done, new Date());
    expect(await wire.heard()).toEqual([]);
    expect(onError.mock.calls).toMatchObject([
      [{ message: expect.stringContaining('give a stream') }, 'index'],
    ]);
  });

  test('reports the uncaught error of the worker that it serves, unless the program listens for it', () => {
    const reports = [false, true].map((isListening) => {
      const [worker, onError] = [Object.assign(new EventEmitter(), { postMessage() {} }), jest.fn()];
      if (isListening) worker.on('error', () => {});
      serve(calls, makeNotes(), worker, { onError });
      worker.emit('error', new Error('Broken.'));
      worker.emit('exit', 1);
      return onError.mock.calls.map(([{ message }]) => message);
    });
    expect(reports).toEqual([['Broken.'], []]);
  });

  test('refuses an id that it could not give back as it came', async () => {
    const request = '{"jsonrpc":"2.0","id":9007199254740993,"method":"get","params":[1]}';
    expect(await served().wire.say(request)).toMatchObject([{ id: null, error: { code: -32600 } }]);
  });
});

describe('limits', () => {
  test('of a message, a batch and the open calls', async () => {
    const { wire } = served({ maxMessageBytes: 300, maxBatchLength: 2, maxOpenCalls: 2 });
    expect(await wire.say({ id: 1, method: 'length', params: ['é'.repeat(150)] })).toMatchObject([
      { id: 1, error: limit('maxMessageBytes') },
    ]);
    expect(await wire.say('x'.repeat(301))).toMatchObject([{ id: null, error: limit('maxMessageBytes') }]);
    expect(await wire.say([1, 2, 3])).toMatchObject([{ id: null, error: limit('maxBatchLength') }]);
    wire.put({ id: 1, method: 'wait', params: ['a'] });
    wire.put({ method: 'wait', params: ['b'] });
    expect(await wire.say({ id: 3, method: 'get', params: [1] })).toMatchObject([
      { id: 3, error: limit('maxOpenCalls') },
    ]);
    await wire.say({ method: '$/cancelRequest', params: { id: 1 } });
    expect(await wire.say({ id: 4, method: 'length', params: ['a'] })).toMatchObject([{ result: 1 }]);
  });

  test('have their stated defaults', async () => {
    const { wire } = served();
    const errorsOf = async (message) => (await wire.say(message)).flat().map(({ error }) => error);
    expect(await errorsOf('1'.padEnd(8 << 20))).toMatchObject([{ code: -32600 }]);
    expect(await errorsOf('1'.padEnd((8 << 20) + 1))).toMatchObject([limit('maxMessageBytes')]);
    const waiting = { jsonrpc: '2.0', method: 'wait', params: ['a'] };
    expect(await errorsOf(Array(1001).fill(waiting))).toMatchObject([limit('maxBatchLength')]);
    for (let batch = 0; batch < 10; batch++) expect(await errorsOf(Array(1000).fill(waiting))).toEqual([]);
    expect(await errorsOf({ ...waiting, id: 1 })).toMatchObject([limit('maxOpenCalls')]);
  });

  test('an endless line is refused before its end, and the next is read', async () => {
    const [readable, writable] = [new PassThrough(), new PassThrough({ encoding: 'utf8' })];
    serve(calls, makeNotes(), { readable, writable }, { maxMessageBytes: 100 });
    readable.write(`{"jsonrpc":"2.0","id":1,"method":"length","params":["${'x'.repeat(100)}`);
    await setImmediate();
    expect(JSON.parse(writable.read())).toMatchObject({ id: 1, error: limit('maxMessageBytes') });
    readable.write(`${'x'.repeat(1000)}"]}\n{"jsonrpc":"2.0","id":2,"method":"length","params":["ab"]}\n`);
    await setImmediate();
    expect(JSON.parse(writable.read())).toMatchObject({ id: 2, result: 2 });
  });

  test('a peer that asks and never reads gets no work done, and is then given up', async () => {
    const [readable, writable, notes, onError] = [
      new PassThrough(),
      new Writable({ write() {} }),
      makeNotes(),
      jest.fn(),
    ];
    serve(calls, notes, { readable, writable }, { maxUnsentBytes: 10_000, maxOpenCalls: 100, onError });
    const say = (message) => readable.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
    say({ id: 0, method: 'large' });
    for (let id = 1; id < 100; id++) {
      await setImmediate();
      say({ method: '$/more', params: { id: 0, count: 64 } });
      say({ id, method: 'repeat', params: [1 << 20] });
    }
    await setImmediate();
    expect(writable.writableLength).toBeLessThan(400_000);
    const repeat = jest.spyOn(notes, 'repeat');
    for (let id = 100; id < 300; id++) say({ id, method: 'length', params: ['a'] });
    await setImmediate();
    expect([writable.destroyed, repeat.mock.calls.length]).toEqual([true, 0]);
    expect(onError.mock.calls).toMatchObject([
      [{ message: limit('maxUnsentBytes').message }, 'a connection'],
    ]);
  });

  test('a result or an item past the limit fails its call', async () => {
    const { wire, client } = connected({ maxMessageBytes: 100 });
    const open = [client.repeat(1), client.large().next(), client.repeat(2)].map((one) =>
      one.catch(({ kind }) => kind),
    );
    const [{ id }, stream] = await wire.heard();
    wire.put({ id, result: 'x'.repeat(100) });
    wire.put({ method: '$/item', params: { id: stream.id, value: 'x'.repeat(100) } });
    expect(await Promise.race([Promise.all(open), setImmediate('one is open')])).toBe('one is open');
    // Its id is past what is read, so it may be the answer to any call.
    wire.put({ result: 'x'.repeat(1000), id: 0 });
    expect(await Promise.all(open)).toEqual(Array(3).fill('LimitExceeded'));
  });
});

describe('the handler', () => {
  const answer = handler(calls, makeNotes(), { maxMessageBytes: 1000 });

  test('takes only a POST of application/json', async () => {
    const body = '{"jsonrpc":"2.0","id":1,"method":"length","params":["a"]}';
    const typed = (type) => answer(post(body, { headers: { 'content-type': type } }));
    const responses = await Promise.all([
      answer(new Request('http://127.0.0.1/')),
      ...[
        'text/plain',
        'text/plain; application/json',
        'application/jsonp',
        'Application/JSON; charset=utf-8',
      ].map(typed),
    ]);
    expect(responses.map(({ status }) => status)).toEqual([405, 415, 415, 415, 200]);
    expect(responses[0].headers.get('allow')).toBe('POST');
  });

  test.each([
    [{}, 4],
    [{ 'content-length': '1001' }, 1],
  ])('refuses a large body without reading it whole', async (headers, chunks) => {
    const pull = jest.fn((controller) => controller.enqueue(new Uint8Array(400)));
    const response = await answer(
      post(new ReadableStream({ pull }), {
        duplex: 'half',
        headers: { 'content-type': 'application/json', ...headers },
      }),
    );
    expect([response.status, await response.json()]).toMatchObject([
      413,
      { error: limit('maxMessageBytes') },
    ]);
    expect(pull.mock.calls.length).toBeLessThanOrEqual(chunks);
  });

  test('answers a body that breaks off', async () => {
    const body = new ReadableStream({ pull: (controller) => controller.error(new Error('Reset.')) });
    expect((await answer(post(body, { duplex: 'half' }))).status).toBe(400);
  });

  test('under workerd, writes blank lines during a long call, if the client takes lines', async () => {
    jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate', 'queueMicrotask'] });
    const notes = makeNotes();
    notes.get = (id) => new Promise((resolve) => setTimeout(resolve, 2500, noteOf(id)));
    const slow = (request) => handler(calls, notes)(request, {}, { waitUntil() {} });
    let body;
    const fetch = async (url, init) => {
      const response = await slow(new Request(url, init));
      body = response.clone().text();
      return response;
    };
    const note = connect(Client, new URL('http://127.0.0.1/'), { fetch }).get(1);
    const plain = slow(post('{"jsonrpc":"2.0","id":1,"method":"get","params":[1]}'));
    await setImmediate();
    await jest.advanceTimersByTimeAsync(2500);
    expect([await note, jest.getTimerCount()]).toEqual([noteOf(1), 0]);
    jest.useRealTimers();
    expect(await body).toMatch(/^\n\n\{/);
    expect((await plain).headers.get('content-type')).toBe('application/json');
  });

  test('stays a few items ahead of a reader, and stops with it', async () => {
    const notes = makeNotes();
    const local = handler(calls, notes);
    const client = connect(Client, new URL('http://127.0.0.1/'), {
      fetch: (url, { body, headers }) => local(new Request(url, { method: 'POST', body, headers })),
    });
    const stream = client.changes('local', 1e15);
    for (let count = 0; count < 200; count++) await stream.next();
    await setImmediate();
    expect(notes.produced()).toBeLessThan(300);
    await stream.return();
    await setImmediate();
    expect(notes.events()).toEqual(['local ended']);
  });
});

describe('the client', () => {
  test("checks results, items and a callback's arguments, and quotes none", async () => {
    const { wire, client } = connected();
    const onProgress = jest.fn();
    const open = [
      client.get(1),
      client.idle('a').next(),
      client.index(1, onProgress),
      client.length('a'),
      client.large().next(),
    ].map((one) => one.catch((error) => error));
    const [get, idle, index, length, large] = await wire.heard();
    wire.put({ id: get.id, result: { id: 1, text: 'a', created: 'secret' } });
    wire.put({ method: '$/item', params: { id: idle.id, value: 'secret' } });
    wire.put({ method: '$/callback', params: { id: index.id, position: 1, args: [-1, '2020-01-01'] } });
    wire.put({ method: '$/item', params: { id: length.id, value: 1 } });
    wire.put({ id: large.id, result: ['a'] });
    const errors = await Promise.all(open);
    expect(errors.map(({ kind, issues }) => [kind, issues?.[0].path])).toEqual(
      [['result', 'created'], ['item'], ['done'], undefined, undefined].map((path) => [
        'InvalidResponse',
        path,
      ]),
    );
    expect(errors.map(({ message }) => message).join()).not.toMatch('secret');
    expect(onProgress).not.toHaveBeenCalled();
    expect((await wire.heard()).map(({ method, params }) => [method, params.id])).toEqual(
      [idle, index, length].map(({ id }) => ['$/cancelRequest', id]),
    );
  });

  test('drops what is late, and refuses more items than it asked for', async () => {
    const { wire, client } = connected();
    const stream = client.idle('a');
    const first = stream.next();
    const [{ id }] = await wire.heard();
    for (let value = 0; value < 100; value++) wire.put({ method: '$/item', params: { id, value } });
    await wire.say({ id, result: null });
    expect(await first).toEqual({ done: false, value: 0 });
    await expect(collect(stream)).rejects.toThrow('more items than were asked for');
  });

  test("keeps a callback's error to itself", async () => {
    const { wire, client, onError } = connected();
    const broken = () => Promise.reject(new Error('secret'));
    const open = [client.confirm('a', broken), client.index(1, broken)];
    const [confirm, index] = await wire.heard();
    wire.put({ method: '$/callback', params: { id: index.id, position: 1, args: [1, '2020-01-01'] } });
    expect(
      await wire.say({ id: 'q', method: '$/callback', params: { id: confirm.id, position: 1, args: ['a'] } }),
    ).toEqual([{ jsonrpc: '2.0', id: 'q', error: { code: -32603, message: 'Internal error' } }]);
    expect(new Set(onError.mock.calls.map(([, method]) => method))).toEqual(new Set(['confirm', 'index']));
    wire.close();
    await Promise.allSettled(open);
  });

  test('gives up the items that wait, once the signal has fired', async () => {
    const { wire, client } = connected();
    const controller = new AbortController();
    const stream = client.idle('a', controller.signal);
    const first = stream.next();
    const [{ id }] = await wire.heard();
    for (const message of [1, 2].map((value) => ({ method: '$/item', params: { id, value } })))
      wire.put(message);
    wire.put({ id, result: null });
    await first;
    controller.abort('enough');
    await expect(stream.next()).rejects.toBe('enough');
  });

  test('fails a call whose write fails, and does not end the process', async () => {
    const writable = new Writable({ write: (chunk, encoding, done) => done(new Error('Broken pipe.')) });
    const heard = jest.spyOn(writable, 'emit');
    const client = connect(Client, { readable: new PassThrough(), writable });
    await expect(client.get(1)).rejects.toThrow('The channel has closed: Broken pipe.');
    await setImmediate();
    expect(heard.mock.results[heard.mock.calls.findIndex(([name]) => name === 'error')].value).toBe(true);
  });

  test('runs interceptors around each call', async () => {
    const retry = { callAsync: (call) => call.proceed().catch(() => call.proceed()) };
    const { wire, client } = connected({ interceptors: [retry] });
    const length = client.length('ab');
    const [second] = await wire.say({ id: (await wire.heard())[0].id, error: { code: 1, message: 'Busy.' } });
    wire.put({ id: second.id, result: 2 });
    expect(await length).toBe(2);
  });

  test.each([
    [() => new Response('<html>', { status: 502 }), { kind: 'Http', status: 502 }],
    [() => new Response('{}'), { kind: 'Closed', message: 'The response ended without an answer.' }],
    [() => Promise.reject(new Error('Offline.')), { kind: 'Closed', cause: { message: 'Offline.' } }],
  ])('says why a response is no answer', async (fetch, expected) => {
    await expect(connect(Client, new URL('http://127.0.0.1/'), { fetch }).get(1)).rejects.toMatchObject(
      expected,
    );
  });
});

describe('calls that are made before the server listens', () => {
  beforeEach(() => jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate', 'queueMicrotask'] }));
  afterEach(() => jest.useRealTimers());

  /** Calls `wait` with each label, and starts the server at 'serve'. It gives what ran, and what failed. */
  async function play(method, steps) {
    const [[here, there], notes, failures] = [emitterPair(method), makeNotes(), []];
    const client = connect(Client, there);
    for (const step of steps) {
      if (step === 'serve') serve(calls, notes, here);
      else client.wait(step).catch(({ message }) => failures.push(`${step}: ${message}`));
      await setImmediate();
    }
    await jest.advanceTimersByTimeAsync(1000);
    expect(jest.getTimerCount()).toBe(0);
    return [...notes.events(), ...failures];
  }

  test.each([
    ['send', ['a', 'b', 'serve']],
    ['send', ['a', 'serve', 'b']],
    ['send', ['serve', 'a', 'b']],
    ['postMessage', ['a', 'b', 'serve']],
    ['postMessage', ['serve', 'a', 'b']],
  ])('run once, in order (%s, %j)', async (method, steps) => {
    expect(await play(method, steps)).toEqual(['a started', 'b started']);
  });

  test('fail if a later call of a worker has overtaken them', async () => {
    expect(await play('postMessage', ['a', 'serve', 'b'])).toEqual([
      'b started',
      expect.stringMatching(/^a: .* Call serve before any await/),
    ]);
  });

  test.each(['first call', 'ping'])('go on once a plain server has answered the %s', async (which) => {
    const [, there] = emitterPair();
    const client = connect(Client, there);
    for (const text of ['a', 'b']) client.length(text).catch(() => {});
    const sent = () => there.send.mock.calls.map(([text]) => JSON.parse(text));
    const { id } = sent()[which === 'ping' ? 1 : 0];
    there.emit('message', JSON.stringify({ jsonrpc: '2.0', id, error: { code: -32601, message: 'No.' } }));
    await jest.advanceTimersByTimeAsync(1000);
    expect(sent().map(({ method, params }) => params?.[0] ?? method)).toEqual(['a', '$/ping', 'b']);
  });
});

describe('a shared channel', () => {
  function webPair() {
    const [there, back] = [new TransformStream(), new TransformStream()];
    return [
      { readable: back.readable, writable: there.writable },
      { readable: there.readable, writable: back.writable },
    ];
  }
  function nodePair() {
    const [there, back] = [new PassThrough(), new PassThrough()];
    return [Duplex.from({ readable: back, writable: there }), { readable: there, writable: back }];
  }

  test.each([webPair, nodePair])('both ends serve and connect at once (%p)', async (pair) => {
    const ends = pair();
    const servers = ends.map((end, at) => serve(calls, makeNotes(), end, { context: () => `end ${at}` }));
    const clients = ends.map((end) => connect(Client, end));
    const work = (client) =>
      Promise.all([
        client.who(),
        client.confirm('a', async () => true),
        client.repeat(1 << 20).then(({ length }) => length),
        collect(client.changes('a', 200)).then(({ length }) => length),
      ]);
    expect(await Promise.all(clients.map(work))).toEqual(
      [1, 0].map((at) => [`end ${at}`, 'true', 1 << 20, 200]),
    );
    clients[0][Symbol.dispose]();
    expect(await clients[1].who()).toBe('end 0');
    clients[1][Symbol.dispose]();
    for (const server of servers) await server[Symbol.asyncDispose]();
  });

  test.each([webPair, nodePair])(
    'calls fail from the end of one server to the start of the next (%p)',
    async (pair) => {
      const [here, there] = pair();
      const client = connect(Client, there);
      for (const name of ['first', 'second']) {
        const server = serve(calls, makeNotes(), here, { context: () => name });
        expect(await eventually(() => client.who())).toBe(name);
        await server[Symbol.asyncDispose]();
        // The first crosses the server's last message.
        for (const call of [() => client.who(), () => client.who(), () => client.large().next()])
          await expect(call()).rejects.toMatchObject({ kind: 'Closed', message: 'The server has closed.' });
      }
    },
  );

  test('a later client of a channel whose server had stopped fails, unless one has started since', async () => {
    const { wire, client } = connected();
    wire.put({ method: '$/stopped' });
    client[Symbol.dispose]();
    jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate', 'queueMicrotask'] });
    const second = connect(Client, wire.channel);
    const failed = second.length('a').catch(({ message }) => message);
    jest.advanceTimersByTime(1000);
    expect(await failed).toBe('The server has closed.');
    second[Symbol.dispose]();
    await wire.heard();
    const length = connect(Client, wire.channel).length('ab');
    const [ping, { id }] = await wire.heard();
    wire.put((await served().wire.say(ping))[0]);
    jest.advanceTimersByTime(5000);
    jest.useRealTimers();
    wire.put({ id, result: 2 });
    expect(await length).toBe(2);
  });

  test('a WebSocket whose server has stopped turns a late client away, and leaves other text alone', async () => {
    const [here, there] = emitterPair();
    await serve(calls, makeNotes(), here)[Symbol.asyncDispose]();
    there.send('hello');
    await setImmediate();
    expect(here.send).toHaveBeenCalledTimes(1);
    const client = connect(Client, there);
    await expect(client.length('a')).rejects.toThrow('The server has closed.');
    serve(calls, makeNotes(), here);
    await setImmediate();
    expect(await client.length('a')).toBe(1);
    here.emit('close');
    expect(here.eventNames()).toEqual([]);
  });

  test.each([{ importScripts() {} }, { terminate() {} }])(
    "either side of a browser's worker turns a late client away (%p)",
    async (members) => {
      const wire = new Wire();
      await serve(calls, makeNotes(), Object.assign(wire.channel, members))[Symbol.asyncDispose]();
      await wire.heard();
      expect(await wire.say({ id: 1, method: 'length', params: ['a'] })).toMatchObject([
        { method: '$/stopped' },
      ]);
    },
  );

  test("two copies of dynkit do not take each other's answers", async () => {
    const ids = [];
    for (const wire of [new Wire(), new Wire()]) {
      jest.isolateModules(() => void require('dynkit/rpc').connect(Client, wire.channel).length('a'));
      ids.push((await wire.heard())[0].id);
    }
    expect(ids[0]).not.toBe(ids[1]);
  });
});

test('a channel that closes after any number of messages leaves nothing open at either end', async () => {
  for (let cut = 0, isWhole = false; !isWhole; cut += cut < 12 ? 1 : rounds(5, 1)) {
    const [server, { wire, client }] = [served(), connected()];
    const open = Promise.allSettled([
      client.get(1),
      client.index(2, () => {}),
      client.confirm('a', async () => true),
      collect(client.changes('cut', 70)),
    ]);
    let left = cut;
    for (let isMoving = true; isMoving && left > 0;) {
      await setImmediate();
      isMoving = wire.sent.length + server.wire.sent.length > 0;
      for (const [from, to] of [
        [wire, server.wire],
        [server.wire, wire],
      ])
        for (; from.sent.length > 0 && left > 0; left--) to.put(from.sent.shift());
    }
    isWhole = left > 0;
    wire.close();
    server.wire.close();
    const outcomes = (await open).map(({ status, reason }) => reason?.kind ?? status);
    expect(outcomes.filter((one) => one !== 'fulfilled' && (isWhole || one !== 'Closed'))).toEqual([]);
    await server.server[Symbol.asyncDispose]();
    expect(server.notes.events().includes('cut ended')).toBe(cut >= 4);
    expect([wire.listeners.size, server.wire.listeners.size, server.onError.mock.calls]).toEqual([0, 0, []]);
  }
});

describe('seeded fuzzing', () => {
  const NAMES = [
    'get',
    'echo',
    'fail',
    'wait',
    'index',
    'confirm',
    'changes',
    'idle',
    'broken',
    'till.add',
    '__proto__',
    'till.constructor',
  ];
  const OWN = ['$/item', '$/more', '$/callback', '$/cancelRequest'];
  const odd = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constant(JSON.parse('{"__proto__":{"isPolluted":true},"toString":1}')),
  );
  const mostly = (arbitrary) => fc.oneof({ arbitrary, weight: 8 }, { arbitrary: odd, weight: 1 });
  const some = (fields, requiredKeys = []) =>
    fc.record(Object.fromEntries(Object.entries(fields).map(([key, one]) => [key, mostly(one)])), {
      requiredKeys,
    });
  const args = fc.constantFrom(
    [1],
    ['a'],
    ['plain'],
    ['a', true],
    [2, true],
    ['a', 100, true],
    [1, '2020-01-01'],
    { label: 'a' },
  );

  /** Texts near to real messages. Ids are small numbers, to which `base` is added. */
  function texts() {
    const id = fc.integer({ min: 0, max: 5 }).map((offset) => `#${offset}`);
    const jsonrpc = fc.constant('2.0');
    const data = some({
      class: fc.constant('NotFound'),
      kind: fc.constant('Closed'),
      fields: odd,
      issues: odd,
    });
    const about = some({ id, value: fc.nat(), count: fc.nat(), position: fc.nat(2), args }, ['id']);
    const message = fc.oneof(
      some({ jsonrpc, id, method: fc.constantFrom(...NAMES), params: args }, ['jsonrpc', 'method', 'params']),
      some({ jsonrpc, id, method: fc.constantFrom(...OWN), params: about }, ['jsonrpc', 'method', 'params']),
      some(
        {
          jsonrpc,
          id,
          result: fc.boolean(),
          error: some({ code: fc.integer(), message: fc.string(), data }),
        },
        ['id'],
      ),
      odd,
    );
    const text = fc
      .oneof({ arbitrary: message, weight: 5 }, { arbitrary: fc.array(message, { maxLength: 4 }), weight: 1 })
      .map((one) => JSON.stringify(one));
    return fc.array(
      fc.tuple(text, fc.nat(15)).map(([one, luck]) => (luck ? one : one.slice(0, -2))),
      { maxLength: 30, size: 'max' },
    );
  }
  const withIds = (text, base) => text.replace(/"#(\d)"/g, (_, offset) => base + Number(offset));
  const fuzz = (check) =>
    fc.assert(fc.asyncProperty(texts(), fc.constantFrom(90, 1e6), check), {
      seed: 27,
      numRuns: rounds(40, 200),
    });

  test('a server keeps its secrets, and its other calls', () =>
    fuzz(async (all, maxMessageBytes) => {
      const { wire, server } = served({ maxMessageBytes });
      const [question] = await wire.say({ id: 'kept', method: 'confirm', params: ['a', true] });
      for (const text of all) {
        wire.put(withIds(text, question.id + 1));
        await Promise.resolve();
      }
      const sent = (await wire.heard()).flat();
      expect(sent.filter(({ jsonrpc, id }) => jsonrpc !== '2.0' || id === 'kept')).toEqual([]);
      expect(JSON.stringify(sent)).not.toMatch(/secret|\.[jt]s:/);
      // An answer that is too large to show its id fails every request that is open.
      if (maxMessageBytes > 90)
        expect(await wire.say({ id: question.id, result: true })).toMatchObject([
          { id: 'kept', result: 'true' },
        ]);
      wire.close();
      await server[Symbol.asyncDispose]();
      expect([wire.listeners.size, {}.isPolluted]).toEqual([0, undefined]);
    }));

  test('a client settles every call with a checked value or a known error', () =>
    fuzz(async (all, maxMessageBytes) => {
      const { wire, client } = connected({ maxMessageBytes });
      const counts = [];
      const kept = client.length('a').catch(({ kind }) => kind);
      const open = Promise.allSettled([
        client
          .index(1, (done) => counts.push(done))
          .then((count) => expect(count).toEqual(expect.any(Number))),
        client.confirm('a', async () => true).then((text) => expect(text).toEqual(expect.any(String))),
        collect(client.idle('a')).then((items) => counts.push(...items)),
        client.get(1),
      ]);
      const [{ id }] = await wire.heard();
      for (const text of all) wire.put(withIds(text, id + 1));
      await wire.say({ id, result: 1 });
      expect(maxMessageBytes > 90 ? [1] : [1, 'LimitExceeded']).toContain(await kept);
      wire.close();
      for (const { reason } of await open)
        if (reason && !(reason instanceof NotFound)) expect(reason).toBeInstanceOf(RpcError);
      expect(counts.filter((count) => !Number.isInteger(count) || count < 0)).toEqual([]);
      expect([wire.listeners.size, {}.isPolluted]).toEqual([0, undefined]);
    }));
});
