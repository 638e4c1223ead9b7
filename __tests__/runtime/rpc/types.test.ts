// One run of each compiler checks all three programs.
import { COMPILERS, typeErrors } from '../../support/typecheck';

const calls = `
import type { Context, CustomCodec, Issue, ValidatedCalls } from 'dynkit';
import { CodecError, DynamicCallError, type Json, type JsonSchema, type MethodInfo, type Path } from 'dynkit';
import { dynamic_call, type_of } from 'dynkit/macro';
class Impl { static make() { return 1; } add(x: number) { return x; } async load() {} maybe?(): void; total = 0; }
const calls = dynamic_call<Impl, typeof Impl>();
const now: Json = calls.callMethod.add(new Impl(), [1]);
const later: Promise<Json> = calls.callMethod.load(new Impl());
calls.callMethod.maybe(new Impl());
calls.callDynamicStatic(Impl, 'make');
const info: MethodInfo | undefined = calls.method('add');
const required: string[] = dynamic_call<Impl>({ schemas: true }).methods()[0].paramsSchema.required;
const date: Date = type_of<Date>({ codecs: true }).decode(now);
const schema: JsonSchema = type_of<Date>({ codecs: true, schemas: true }).schema;
const pathOf = (error: unknown): Path | undefined =>
  error instanceof CodecError || error instanceof DynamicCallError ? error.path : undefined;
interface Api { users: { find(user: Context<{ id: number }>, id: number): string }; who(user: Context<string>): string }
const api: Api = { users: { find: (user, id) => \`\${user.id + id}\` }, who: (user) => user };
api.users.find({ id: 1 }, 2);
const day: CustomCodec<Date, number> = { encode: Number, decode: (time) => new Date(time) };
const validated: ValidatedCalls<Api> = dynamic_call<Api>({ validate: true, unknownKeys: 'keep', flatten: true, with: [day] });
const issues: readonly Issue[] | undefined = validated.methods()[0].params.validate({}).issues;
validated.callDynamic(api, 'who', [], 'ada');
dynamic_call<Api>({ validate: true, nested: ['users'] }).callMethod['users.find'](api, [1], { id: 1 });
dynamic_call<Api>({ nested: true, schemas: true, validate: false }).methods()[0].paramsSchema;
dynamic_call<Api>({ nested: true, with: [day] }).callMethod.who(api, [], 'ada');
dynamic_call<Api>({ flatten: true });
dynamic_call<Api>({ unknownKeys: 'refuse' });
// @ts-expect-error
calls.callMethod.total;
// @ts-expect-error
calls.methods()[0].paramsSchema;
// @ts-expect-error
type_of<Date>({ schemas: true }).decode;
`;

// It keeps overloads and groups, and drops a context.
const remote = `
import type { Context, Remote } from 'dynkit';

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
interface User { id: number }
interface Api {
  version: string;
  cache: Map<string, User>;
  settings: { depth: number };
  self: Api;
  ping(): string;
  find(id: number): User;
  find(name: string, limit?: number): Promise<User[]>;
  users: { remove(caller: Context<User>, id: number): boolean; log(anything: any): void };
  billing: { invoices: { total(): number } };
  admin?: { reset?(): void };
}

declare const flat: Remote<Api>;
const keys: Same<keyof typeof flat, 'ping' | 'find'> = true;
const plain: Same<typeof flat.ping, () => Promise<string>> = true;
const one: Promise<User> = flat.find(1);
const many: Promise<User[]> = flat.find('Ada', 2);
// @ts-expect-error no overload takes it
flat.find(true);

declare const api: Remote<Api, true>;
const groups: Same<keyof typeof api, 'self' | 'ping' | 'find' | 'users' | 'billing' | 'admin'> = true;
const removed: Promise<boolean> = api.users.remove(1);
// @ts-expect-error the server supplies the context
api.users.remove({ id: 1 }, 1);
api.users.log('any is no context');
const total: Promise<number> = api.billing.invoices.total();
api.admin?.reset?.();
`;

const rpc = `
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
}
`;

test.each(COMPILERS)('dynamic_call, Remote and RPC need no cast under %s', (compiler) => {
  const options = {
    link: ['@types/node', '@types/ws'],
    types: ['node'],
    lib: ['esnext', 'dom'],
    skipLibCheck: true,
  };
  expect(typeErrors(compiler, { 'calls.ts': calls, 'remote.ts': remote, 'rpc.ts': rpc }, options)).toBe('');
});
