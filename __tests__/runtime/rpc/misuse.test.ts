import { EventEmitter } from 'node:events';
import type { Remote } from 'dynkit';
import { dynamic_call, dynamic_proxy } from 'dynkit/macro';
import { connect, handler, serve } from 'dynkit/rpc';
import { Project } from '../../support/project';
import { COMPILERS, typeErrors } from '../../support/typecheck';
import { Wire } from './support/wire';

interface Counter {
  count(onStep?: () => void, signal?: AbortSignal): number;
}

const calls = dynamic_call<Counter>();
const Client = dynamic_proxy<Remote<Counter>>({ codecs: true });
const counter = { count: () => 1 };
const url = new URL('http://127.0.0.1/');

test.each([
  [
    (to) => connect(dynamic_proxy<Remote<Counter>>(), to),
    'connect: the first argument must be a class with codecs',
  ],
  [
    (to) => connect(dynamic_proxy<Counter>({ codecs: true }), to),
    'count gives neither a promise nor a stream. Make the class from Remote<T>.',
  ],
  [() => connect(Client, url.href), 'connect: an address must be a URL'],
  [() => connect(Client, new EventEmitter()), 'A channel is a MessagePort'],
  [() => connect(Client, { send() {}, readyState: 1 }), 'A channel is a MessagePort'],
  [() => connect(Client, undefined), 'A channel is a MessagePort'],
  [() => connect(Client, { stdin: null, stdout: null }), 'The child process has no pipes.'],
  [(to) => connect(Client, to, { headers: {} }), 'is only for a URL'],
  [(to) => connect(Client, to, { interceptors: [1] }), 'takes interceptors'],
  [
    (to) => serve(calls, counter, Object.assign(to, { window: to })),
    'A window hears from pages of any origin.',
  ],
  [(to) => serve(Client, counter, to), 'serve: the first argument must be what dynamic_call<T>() gives.'],
  [(to) => serve(calls, undefined, to), 'serve: the second argument must be the object'],
  [(to) => serve(calls, counter, to, { acess: 'ref' }), 'serve: there is no option acess.'],
  [() => handler(calls, counter, { access: 'all' }), "handler: the option access must be 'static' or 'ref'"],
  [() => handler(calls, counter, { maxOpenCalls: 0 }), 'a whole number above 0'],
])('misuse %#, which leaves no listener', (use, message) => {
  const wire = new Wire();
  expect(() => use(wire.channel)).toThrow(
    expect.objectContaining({ kind: 'InvalidArgument', message: expect.stringContaining(message) }),
  );
  expect(wire.listeners.size).toBe(0);
});

test('a channel may have several servers, but only one of each method', async () => {
  const wire = new Wire();
  serve(calls, counter, wire.channel);
  serve(dynamic_call<{ name(): string }>(), { name: () => 'two' }, wire.channel);
  expect(() => serve(calls, counter, wire.channel)).toThrow('has a server of the method count already');
  const [answers] = await wire.say(['count', 'name'].map((method, id) => ({ jsonrpc: '2.0', id, method })));
  expect(answers.map(({ result }) => result)).toEqual([1, 'two']);
});

test('a callback must be a function, and a signal a signal', async () => {
  const client = connect(Client, new Wire().channel);
  await expect(client.count(true)).rejects.toThrow('Method "count": onStep must be a function.');
  await expect(client.count(undefined, new AbortController())).rejects.toThrow(
    'the argument at position 1 must be an AbortSignal.',
  );
});

describe('build errors', () => {
  const CASES = [
    [
      'dynamic_call<{ a(keep: (id: number) => boolean): void }>()',
      'a callback whose result is needed at once',
    ],
    ['dynamic_call<{ a(on: <V>(value: V) => void): void }>()', 'a callback that is generic'],
    ['dynamic_call<{ a(on: { (): void; (id: 1): void }): void }>()', 'a callback that is overloaded'],
    [
      'dynamic_call<{ a(on: (done: () => void) => void): void }>()',
      'no JSON form for parameter `done` of parameter `on`',
    ],
    ['dynamic_call<{ a(): AsyncGenerator<number, string> }>()', 'A stream carries only its items'],
    ['dynamic_call<{ a(): Promise<AsyncIterable<1>> }>()', 'A stream cannot cross inside a promise'],
    ['dynamic_call<{ a(): AsyncIterable<() => void> }>()', 'no JSON form for the result of `a`'],
    ['class E {}; dynamic_call<{}>({ errors: [E] })', '`E` is not a class that extends Error.'],
    ['class E extends Error { on = { a() {} } }; dynamic_call<{}>({ errors: [E] })', 'the field `on` of `E`'],
    ['const errors = [RangeError]; dynamic_call<{}>({ errors })', 'declare it `as const`'],
    [
      'dynamic_call<{}>({ errors: [RangeError, RangeError] })',
      'Two classes in the option `errors` are called `RangeError`',
    ],
    ['dynamic_proxy<{}>({ errors: [RangeError] })', 'The option `errors` has no effect here'],
  ];
  const project = new Project(
    Object.fromEntries(
      CASES.map(([code], at) => [
        `${at}.ts`,
        `import { dynamic_call, dynamic_proxy } from 'dynkit/macro';\n${code};`,
      ]),
    ),
  );

  test.each(CASES.map((row, at) => [...row, at]))('%s', (_, message, at) => {
    expect(project.error(`${at}.ts`)).toContain(message);
  });
});

test.each(COMPILERS)('uses need no cast under %s', (compiler) => {
  const main = `
    import { spawn } from 'node:child_process';
    import type { Socket } from 'node:net';
    import * as threads from 'node:worker_threads';
    import type { Context, Interceptor, Remote } from 'dynkit';
    import { dynamic_call, dynamic_proxy } from 'dynkit/macro';
    import { type Channel, connect, handler, RpcError, serve } from 'dynkit/rpc';
    import type { WebSocket as Ws } from 'ws';
    class NotFound extends Error { constructor(readonly id: number) { super(); } }
    interface Notes {
      get(user: Context<string>, id: number): Date;
      index(onProgress: (done: number) => void, signal?: AbortSignal): Promise<number>;
      changes(since: Date): AsyncIterable<string>;
      ticks(): AsyncGenerator<number>;
      anything(): any;
    }
    declare const disk: Notes & { path: string }, socket: Socket, ws: Ws;
    const retry: Interceptor = { callAsync: (call) => call.proceed().catch(() => call.proceed()) };
    const calls = dynamic_call<Notes>({ errors: [NotFound, RangeError], validate: true });
    const Client = dynamic_proxy<Remote<Notes>>({ codecs: true, errors: [NotFound] });
    const signIn = async (request: Request) => request.headers.get('x-user');
    const answer: (request: Request) => Promise<Response> = handler(calls, disk, { context: signIn });
    const channels: Channel[] = [new Worker(''), new threads.Worker(''), self, new MessageChannel().port1, new WebSocket(''), ws, spawn(''), process, socket, new TransformStream()];
    export async function main() {
      await using server = serve(calls, disk, threads.parentPort!, { access: 'ref', maxOpenCalls: 5 });
      using notes = connect(Client, channels[0], { interceptors: [retry, (call) => call.getArgType(0).encode(1)] });
      connect(Client, new URL(''), { fetch, headers: { a: 'b' }, onClose: (reason: RpcError) => reason.kind });
      const date: Date = await notes.get(1);
      for await (const change of notes.changes(date)) change.toUpperCase();
      const ticks: AsyncGenerator<number> = notes.ticks();
      await notes.index((done) => done.toFixed(), AbortSignal.abort());
      // @ts-expect-error
      const early: string = notes.anything();
      // @ts-expect-error
      connect(dynamic_proxy<Remote<Notes>>(), ws);
      // @ts-expect-error
      serve(calls, {}, ws);
      // @ts-expect-error
      serve(calls, disk, ws, { context: signIn });
    }`;
  const options = {
    link: ['@types/node', '@types/ws'],
    types: ['node'],
    lib: ['esnext', 'dom'],
    skipLibCheck: true,
  };
  expect(typeErrors(compiler, { 'main.ts': main }, options)).toBe('');
});
