import { EventEmitter } from 'node:events';
import type { Remote } from 'dynkit';
import { dynamic_call, dynamic_proxy } from 'dynkit/macro';
import { connect, handler, serve } from 'dynkit/rpc';
import { Project } from '../../support/project';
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
