// One suite, over each kind of real channel. The server is always in another thread or process.
import { spawn } from 'node:child_process';
import { EventEmitter, getEventListeners, once } from 'node:events';
import fs from 'node:fs';
import { PassThrough } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { MessageChannel, Worker } from 'node:worker_threads';
import { connect, RpcError } from 'dynkit/rpc';
import { nodeRequire, Project } from '../../support/project';
import { rounds } from '../../support/rounds';
import { Archived, Client, Money, noteOf, NotFound } from './support/notes';
import { collect, eventually } from './support/wire';

const source = (name) => fs.readFileSync(`${__dirname}/support/${name}`, 'utf8');
const project = new Project(
  {
    'tsconfig.json': { compilerOptions: { strict: true, lib: ['esnext', 'webworker'] } },
    'notes.ts': source('notes.ts'),
    'host.js': source('host.js'),
  },
  { link: ['ws', 'hono', '@hono/node-server'] },
);
project.write({ 'notes.js': project.transform('notes.ts').code });
const host = project.path('host.js');
const start = (kind) => spawn(process.execPath, [host, kind], { stdio: ['pipe', 'pipe', 'inherit'] });

async function listening(kind) {
  const child = start(kind);
  const [port] = await once(child.stdout, 'data');
  return { address: `127.0.0.1:${Number(port)}`, kill: () => child.kill('SIGKILL') };
}

/** Each gives `open`, which makes a connection, and `kill`, which ends the server without warning. */
const PEERS = {
  async worker() {
    const worker = new Worker(host);
    return { open: () => worker, kill: () => void worker.terminate() };
  },
  async child() {
    const child = start('child');
    return { open: () => child, kill: () => child.kill('SIGKILL') };
  },
  async ws() {
    const { address, kill } = await listening('ws');
    return { open: () => new (nodeRequire('ws'))(`ws://${address}`), kill };
  },
  async http() {
    const { address, kill } = await listening('http');
    return { open: () => new URL(`http://${address}/rpc`), kill };
  },
};

const failure = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`It gave ${value}.`)),
    (error) => error,
  );

describe.each(Object.keys(PEERS))('over %s', (kind) => {
  const isHttp = kind === 'http';
  const options = isHttp ? { headers: async () => ({ 'x-user': 'ada' }) } : {};
  let peer, notes;
  const saw = (event) => eventually(async () => expect(await notes.events()).toContain(event));

  beforeAll(async () => {
    peer = await PEERS[kind]();
    notes = connect(Client, peer.open(), options);
  });
  afterAll(() => peer.kill());

  test('values, a context, groups, overloads and custom codecs', async () => {
    expect(await notes.echo(noteOf(3))).toEqual(noteOf(3));
    expect(await notes.who()).toBe('ada');
    expect(await notes.till.add(new Money(150))).toStrictEqual(new Money(151));
    expect(await notes.till.add(new Date(5), 1, 2)).toEqual([new Date(6), new Date(7)]);
    expect(await notes.first(new AbortController().signal, 'signal')).toBe('signal false');
    expect(await notes.length('é\n😀'.repeat(50_000))).toBe(200_000);
    const ids = Array.from({ length: 50 }, (_, id) => id);
    expect(await Promise.all(ids.map((id) => notes.get(id)))).toEqual(ids.map(noteOf));
  });

  test('an argument that is left out never arrives as null', async () => {
    const all = [notes.patch(1, undefined, 3), notes.patch(1, null, 3), notes.patch(1, undefined)];
    expect(await Promise.all(all)).toEqual(['1,undefined,3', '1,null,3', '1']);
  });

  test('a declared error is an instance of its nearest class, with only its public fields', async () => {
    const error = await failure(notes.get(404));
    expect(error).toBeInstanceOf(NotFound);
    expect([error.name, error.message, error.cause, { ...error }]).toEqual([
      'NotFound',
      'No note 404.',
      undefined,
      { id: 404, at: new Date(7) },
    ]);
    expect(await failure(notes.fail('archived'))).toMatchObject({ constructor: Archived, by: 5n, id: 1 });
  });

  test.each(['plain', 'inner', 'result', 'void'])(
    'an undeclared error (%s) stays at the server',
    async (how) => {
      const before = (await notes.events()).length;
      const error = await failure(notes.fail(how));
      expect(error).toBeInstanceOf(RpcError);
      expect([error.message, { ...error }]).toEqual(['Internal error', { kind: 'Internal', code: -32603 }]);
      expect((await notes.events()).slice(before)).toEqual(['reported']);
    },
  );

  test('a bad argument and a method above the access level are refused', async () => {
    await expect(notes.echo({ ...noteOf(1), text: '' })).rejects.toMatchObject({
      kind: 'InvalidArguments',
      code: -32602,
      message: 'Method "echo": note.text must be at least 1 character long.',
      issues: [{ path: ['note', 'text'], rule: 'minLength' }],
    });
    const refused = notes.changes('refused', 'many');
    await expect(refused.next()).rejects.toMatchObject({ kind: 'InvalidArguments' });
    await expect(notes.destroy()).rejects.toMatchObject({ kind: 'NoSuchMethod', code: -32601 });
  });

  test('a message past the limit fails its own call, and no other', async () => {
    const [large, small] = [failure(notes.length('x'.repeat(1 << 20))), notes.length('x')];
    expect(await large).toMatchObject({
      kind: 'LimitExceeded',
      message: 'A message is too large: the option maxMessageBytes is 1048576.',
    });
    expect(await small).toBe(1);
    await expect(notes.repeat(9 << 20)).rejects.toMatchObject({ kind: 'LimitExceeded' });
    expect(await notes.repeat(1)).toBe('x');
  });

  test("a signal rejects the call at once, and fires the server's", async () => {
    const controller = new AbortController();
    const call = failure(notes.wait('call', controller.signal));
    await saw('call started');
    controller.abort('enough');
    expect(await Promise.race([call, setTimeout(0, 'late')])).toBe('enough');
    await saw('call aborted');
    expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
    await expect(notes.wait('never', controller.signal)).rejects.toBe('enough');
    expect(await notes.events()).not.toContain('never started');
  });

  test('the calls of a callback arrive in order, before the result', async () => {
    const seen = [];
    seen.push(await notes.index(200, (...args) => seen.push(args)));
    expect(seen).toEqual([...Array.from({ length: 200 }, (_, at) => [at + 1, new Date(at + 1)]), 200]);
  });

  test(
    isHttp ? 'a callback with a result is refused' : 'a callback gives its result, or its error',
    async () => {
      const answer = notes.confirm('sure?', async (question) => question === 'sure?');
      if (isHttp)
        return expect(answer).rejects.toThrow('its callback returns a promise, which HTTP cannot carry');
      expect(await answer).toBe('true');
      expect(await notes.confirm('found?', () => Promise.reject(new NotFound(1)))).toBe('NotFound');
    },
  );

  test('a stream gives every item, and its callback works meanwhile', async () => {
    const seen = [];
    const ids = Array.from({ length: rounds(200, 1000) }, (_, id) => id);
    expect(await collect(notes.changes('whole', ids.length, (id) => seen.push(id)))).toEqual(ids.map(noteOf));
    expect(seen).toEqual(ids);
    expect(await collect(notes.changes('empty', 0))).toEqual([]);
  });

  test("break runs the producer's finally, even while it waits", async () => {
    for await (const { id } of notes.changes('endless', 1e15)) if (id === 100) break;
    await saw('endless ended');
    const idle = notes.idle('idle');
    await idle.next();
    const waiting = idle.next();
    await idle.return();
    expect(await waiting).toEqual({ done: true, value: undefined });
    await saw('idle ended');
  });

  test('a reader that stalls holds the producer back', async () => {
    const stream = notes.large();
    await stream.next();
    const produced = await eventually(async () => {
      const before = await notes.produced();
      await setTimeout(50);
      expect(await notes.produced()).toBe(before);
      return before;
    });
    // Over HTTP, the buffers of the sockets are part of the bound.
    expect(produced).toBeLessThanOrEqual(isHttp ? 1000 : 64);
    for (let count = 0; count < produced + 10; count++) await stream.next();
    await stream.return();
  });

  test.each([
    ['declared', { constructor: NotFound, id: 2 }],
    ['plain', { kind: 'Internal', message: 'Internal error' }],
    ['item', { kind: 'Internal', message: 'Internal error' }],
  ])('a stream that fails (%s) first gives its items', async (how, expected) => {
    const stream = notes.broken(how);
    expect(await stream.next()).toEqual({ done: false, value: 1 });
    await expect(stream.next()).rejects.toMatchObject(expected);
    expect((await stream.next()).done).toBe(true);
  });

  test('the server hears when a client goes away', async () => {
    const channel = peer.open();
    const other = connect(Client, channel, options);
    const stream = other.idle('left');
    await stream.next();
    const open = [failure(other.wait('left')), failure(stream.next())];
    await saw('left started');
    if (kind === 'ws') channel.terminate();
    else other[Symbol.dispose]();
    for (const error of [...(await Promise.all(open)), await failure(other.get(1))])
      expect(error.kind).toBe('Closed');
    await saw('left aborted');
    await saw('left ended');
  });

  test.each(['before it has started', 'with calls at every stage', 'before the client is made'])(
    'when the server is killed %s, nothing hangs and no listener is left',
    async (moment) => {
      // These are the suite's last tests, so its own server may die. Its address is then one where nobody listens.
      const isOwn =
        moment === 'with calls at every stage' ||
        (moment === 'before the client is made' && ['ws', 'http'].includes(kind));
      const doomed = isOwn ? peer : await PEERS[kind]();
      if (isOwn) notes[Symbol.dispose]();
      const channel = doomed.open();
      const emitters = [channel, channel.stdin, channel.stdout].filter((one) => one?.eventNames);
      const listeners = () =>
        emitters.flatMap((one) => one.eventNames().flatMap((name) => one.listeners(name)));
      if (moment === 'before the client is made') {
        const ended =
          isHttp ||
          new Promise((resolve) =>
            channel.on('error', () => {}).once(kind === 'worker' ? 'exit' : 'close', resolve),
          );
        doomed.kill();
        await ended;
      }
      const before = new Set(listeners());
      const { signal } = new AbortController();
      const onClose = jest.fn();
      const client = connect(Client, channel, { ...options, onClose });
      const open = [client.wait('doomed', signal), collect(client.idle('doomed', signal))].map(failure);
      if (moment === 'with calls at every stage') {
        const [stalled, flowing] = [client.large(), client.changes('doomed', 1e15)];
        await Promise.all([stalled.next(), flowing.next()]);
        if (!isHttp)
          await new Promise((asked) =>
            open.push(failure(client.confirm('doomed', () => new Promise(asked)))),
          );
        doomed.kill();
        open.push(...[collect(stalled), collect(flowing)].map(failure));
      } else doomed.kill();
      open.push(failure(client.wait('after')));
      for (const error of await Promise.all(open))
        expect(error).toMatchObject({ constructor: RpcError, kind: 'Closed' });
      expect(onClose).toHaveBeenCalledTimes(isHttp ? 0 : 1);
      expect(getEventListeners(signal, 'abort')).toEqual([]);
      if (!isHttp) await eventually(() => expect(listeners().filter((one) => !before.has(one))).toEqual([]));
    },
  );
});

test.each([
  ['throws', 'throw new Error("Broken.")', 'Broken.'],
  ['runs out of memory', 'for (const all = []; ; ) all.push(new Array(1e4).fill(1))', 'memory limit'],
  ['exits', 'process.exit(3)', 'the code 3'],
])('a worker that %s gives the cause, and does not end this process', async (_, code, cause) => {
  const worker = new Worker(code, { eval: true, resourceLimits: { maxOldGenerationSizeMb: 16 } });
  await expect(connect(Client, worker).get(1)).rejects.toMatchObject({
    kind: 'Closed',
    message: expect.stringContaining(cause),
  });
});

test.each(['port1', 'port2'])('a call fails on a port of which %s had closed already', async (name) => {
  const ports = new MessageChannel();
  ports[name].close();
  await Promise.all([once(ports.port1, 'close'), once(ports.port2, 'close')]);
  await expect(connect(Client, ports.port1).get(1)).rejects.toMatchObject({ kind: 'Closed' });
});

test('a call fails when a child exits, though its output stays open', async () => {
  const child = Object.assign(new EventEmitter(), { stdin: new PassThrough(), stdout: new PassThrough() });
  const open = failure(connect(Client, child).get(1));
  child.emit('exit', 1);
  expect([(await open).kind, child.eventNames()]).toEqual(['Closed', []]);
});

test('a program that cannot be started gives the cause', async () => {
  await expect(connect(Client, spawn(project.path('absent'))).get(1)).rejects.toThrow('ENOENT');
});

test('a server on standard input answers what it was sent, and then exits', async () => {
  const child = start('child');
  const request = (id) => JSON.stringify({ jsonrpc: '2.0', id, method: 'get', params: [id] });
  child.stdin.end(`\uFEFF${request(1)}\r\n\r\n${request(2)}`);
  const [chunks, [code]] = await Promise.all([collect(child.stdout), once(child, 'exit')]);
  expect([
    chunks
      .join('')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).result.id),
    code,
  ]).toEqual([[1, 2], 0]);
});

test('a server whose client has died exits quietly', async () => {
  const child = start('child');
  const notes = connect(Client, child);
  const open = failure(notes.wait('orphan'));
  await notes.get(1);
  child.stdout.destroy();
  child.stdin.end();
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect((await open).kind).toBe('Closed');
});
