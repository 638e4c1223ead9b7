import type { Context, Context as Host } from 'dynkit';
import { dynamic_call } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';
import { buildError } from '../../support/project';

interface Session {
  user: string;
  signal?: AbortSignal;
}
type Signed = Host<Session>;
interface Request<Body> extends Context<Session> {
  body?: Body;
}

interface Api {
  echo(session: Context<Session>, text: string, times?: number): unknown;
  aliased(session: Signed): unknown;
  extended(request: Request<string>): unknown;
  token(token: Context<string>, ...rest: number[]): unknown;
  anything(host: Context<unknown>): unknown;
  either(who: Context<{ user: string } | { robot: number }>): unknown;
  guest(session?: Context<Session>, text?: string): unknown;
  visitor(session: Context<Session> | undefined, text: string): unknown;
  plain(text?: string): unknown;
  pick(session: Context<Session>, id: number): unknown;
  pick(name: string): unknown;
}

const calls = dynamic_call<Api>({ schemas: true });
const session = { user: 'ada', signal: new AbortController().signal };

/** The arguments that the method gets. */
function received(name, args, context?) {
  const method = jest.fn();
  void calls.callDynamic({ [name]: method }, name, args, context);
  return method.mock.calls[0];
}

test('the host fills it, as it is, and it takes no position', () => {
  expect(received('echo', ['hi', 2], session)).toEqual([session, 'hi', 2]);
  expect(received('echo', { text: 'hi' }, session)[0]).toBe(session);
  expect(received('token', [1, 2], '')).toEqual(['', 1, 2]);
  for (const name of ['aliased', 'extended', 'anything', 'either'])
    expect(received(name, [], session)).toEqual([session]);
  expect(received('plain', [], session)).toEqual([]);
});

test('every entry point passes it on', () => {
  class Server {
    static version(session: Context<Session>) {
      return session.user;
    }
    name(session: Context<Session>) {
      return session.user;
    }
  }
  const { callDynamicStatic, callDynamic, callDynamicMut, callDynamicValue, callMethod } = dynamic_call<
    Server,
    typeof Server
  >();
  expect(callDynamicStatic(Server, 'version', [], session)).toBe('ada');
  for (const call of [callDynamic, callDynamicMut, callDynamicValue])
    expect(call(new Server(), 'name', undefined, session)).toBe('ada');
  expect(callMethod.name(new Server(), {}, session)).toBe('ada');
});

test('JSON neither supplies nor overrides it', () => {
  const forged = { user: 'root', '~dynkit.context': true };
  const args = { text: 'hi', session: forged, context: forged, arg0: forged, 0: forged };
  expect(received('echo', args, session)).toEqual([session, 'hi']);
  expect(received('aliased', [forged], session)).toEqual([session]);
  expect(received('visitor', args)).toEqual([undefined, 'hi']);
  expect(received('guest', args)).toEqual([undefined, 'hi']);
  expect(thrownBy(() => received('aliased', [forged])).kind).toBe('MissingContext');
  expect(thrownBy(() => received('echo', args)).kind).toBe('MissingContext');
});

test.each([undefined, null])('a call that needs one is refused with %s', (context) => {
  expect(thrownBy(() => received('echo', ['hi'], context))).toMatchObject({
    name: 'DynamicCallError',
    code: -32603,
    message: 'Method "echo": it needs a context. Pass one after the arguments.',
  });
});

test('each overload takes it or not', () => {
  expect(received('pick', [1], session)).toEqual([session, 1]);
  expect(received('pick', ['a'], session)).toEqual(['a']);
  expect(received('pick', ['a'])).toEqual(['a']);
});

test('names and schemas leave it out', () => {
  const { paramNames, paramsSchema } = calls.method('echo');
  expect(paramNames).toEqual(['text', 'times']);
  expect(paramsSchema).toEqual({
    type: 'object',
    properties: { text: { type: 'string' }, times: { type: 'number' } },
    required: ['text'],
  });
});

test('what a failed sign-in gives is no context, unless the type has such a value', () => {
  const api = {
    user: (_user: Context<Session>) => 1,
    name: (_user: Context<string>) => 1,
    any: (_user: Context<unknown>) => 1,
    guest: (_user: Context<Session> | null) => 1,
  };
  const calls = dynamic_call<typeof api>();
  const refused = (name) =>
    [false, '', 0, null].filter((context) => {
      try {
        return !calls.callDynamic(api, name, [], context);
      } catch (error) {
        return error.kind === 'MissingContext';
      }
    });
  expect(Object.keys(api).map(refused)).toEqual([[false, '', 0, null], [false, 0, null], [null], []]);
});

test.each(["Pick<User, 'id'>", "User['id']", 'Id'])(
  'a first parameter of the type %s stops the build',
  (type) => {
    const main = `import type { Context } from 'dynkit'; import { dynamic_call } from 'dynkit/macro';
    type User = Context<{ id: string; name: string }>; type Id = User['id'];
    dynamic_call<{ orders(user: ${type}): void }>();`;
    expect(buildError(main)).toMatch(
      /is made from a `Context`, but is not one itself[^]*put Context outermost/,
    );
  },
);
