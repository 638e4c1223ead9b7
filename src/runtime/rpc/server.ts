// The calls that one object answers on one connection.
import { type Link, SERVER, type ServerTable } from '../call/link.js';
import { type DynamicCalls, SELF_TYPES, type SelfType } from '../call/types.js';
import { invalidArgument } from '../errors.js';
import { isObject, isThenable } from '../objects.js';
import { A_BOOLEAN, A_FUNCTION, checkOptions, oneOf } from '../options.js';
import { asyncDisposeSymbol } from '../symbols.js';
import { type Channel, peerOf } from './channels.js';
import { type ErrorOptions, report, type RpcError, serverClosed } from './error.js';
import { A_LIMIT, limitError, type Limits } from './limits.js';
import { errorText, type Reply, resultText, type RpcRequest, type WireError } from './messages.js';
import type { Party, Peer } from './peer.js';
import { ServedCall } from './served-call.js';
import { type ErrorPolicy, refusal } from './wire-errors.js';

/** The options of `serve`, and of `handler`, whose `context` is given the request. */
export interface ServerOptions<ContextArgs extends unknown[] = []> extends Limits, ErrorOptions {
  /** Gives each call its `Context`, or a promise of it. If it throws, the method does not run. */
  context?: ((...args: ContextArgs) => unknown) | undefined;
  /** The highest level of method that clients reach. The default is `'mut'`. */
  access?: SelfType | undefined;
}

/** What `serve` and `handler` work out once. */
interface Service {
  readonly options: Limits;
  readonly names: ReadonlySet<string>;
  readonly policy: ErrorPolicy;
  invoke(request: RpcRequest, context: unknown, link: Link): unknown;
}

export function serviceOf(
  owner: string,
  calls: DynamicCalls<any, any>,
  target: unknown,
  options: ServerOptions<any>,
): Service {
  const table = (calls as { [SERVER]?: ServerTable } | undefined)?.[SERVER];
  if (!table) invalidArgument(`${owner}: the first argument must be what dynamic_call<T>() gives.`);
  if (!isObject(target))
    invalidArgument(`${owner}: the second argument must be the object that answers the calls.`);
  checkOptions(owner, options, {
    context: A_FUNCTION,
    access: oneOf(...SELF_TYPES),
    onError: A_FUNCTION,
    exposeErrors: A_BOOLEAN,
    maxMessageBytes: A_LIMIT,
    maxBatchLength: A_LIMIT,
    maxOpenCalls: A_LIMIT,
    maxUnsentBytes: A_LIMIT,
  });
  const { access = 'mut', onError, exposeErrors } = options;
  const call = table.caller(SELF_TYPES.indexOf(access));
  const self = access === 'static' && typeof target === 'object' ? target.constructor : target;
  return {
    options,
    names: new Set(calls.methods().map(({ name }) => name)),
    policy: { errors: table.errors, onError, exposeErrors },
    invoke: ({ method, params }, context, link) => call(self, method, params, context, link),
  };
}

/** How long disposal waits for a generator that is itself waiting. One that ignores its signal may never go on. */
const STREAM_GRACE_MILLISECONDS = 1000;

/** Serves on `peer` from now on, and gives the function that disposes of the server. */
export function startServer(service: Service, peer: Peer, contextOf: () => unknown): () => Promise<void> {
  const { options, names, policy } = service;
  const calls = new Set<ServedCall>();
  let closing: RpcError | undefined;
  let wakeDisposal: (() => void) | undefined;
  /** Settles when the latest call that had to wait for its context may start. */
  let turn: Promise<unknown> | undefined;

  function start(request: RpcRequest, reply: Reply): void {
    const { limits } = peer;
    const refused = closing ?? (calls.size >= limits.maxOpenCalls && limitError(limits, 'maxOpenCalls'));
    if (refused) {
      // Nobody else would learn that a notification was lost.
      if (request.id === undefined) report(policy, refused, request.method);
      return reply(errorText(request.id, refusal(refused)));
    }
    const call = new ServedCall(peer, policy, request, reply);
    calls.add(call);
    if (call.isHeard) peer.incoming.set(request.id, call);
    peer.whenWritable(() => void run(call));
  }

  async function run(call: ServedCall): Promise<void> {
    let result: unknown;
    try {
      let context = contextOf();
      // A query that looks the user up may be a builder. Left unrun, it would pass for a user.
      if (turn || isThenable(context)) {
        const own = call.unlessCancelled(context);
        // Contexts are looked up at the same time, but methods start in the order of their calls.
        context = await (turn = Promise.allSettled([turn, own]).then(() => own));
      }
      // Input that has only ended, as a pipe's does, is still answered.
      if (call.cancelled?.kind === 'Cancelled' || call.cancelled?.cause) throw call.cancelled;
      call.isChecking = true;
      result = service.invoke(call.request, context, call);
      if (closing && call.endStream) call.cancel(closing);
      if (isThenable(result)) result = await result;
    } catch (error) {
      return finish(call, undefined, call.wireError(error));
    }
    finish(call, result);
  }

  /** The text is made only when it can be sent, so a client that does not read holds no copies here. */
  function finish(call: ServedCall, result: unknown, error?: WireError): void {
    const { id } = call.request;
    call.end();
    peer.whenWritable(() => {
      let text: string | undefined;
      try {
        text = error ? errorText(id, error) : resultText(id, result);
      } catch (misfit) {
        text = errorText(id, call.wireError(misfit));
      }
      peer.incoming.delete(id);
      call.answer(text);
      release(call);
    });
    // A client that does not read must not hold up the disposal.
    if (closing) peer.drain(true);
  }

  function release(call: ServedCall): void {
    calls.delete(call);
    wakeDisposal?.();
  }

  function closed(error: RpcError, isFault: boolean): void {
    if (isFault) report(policy, error.cause, 'a connection');
    for (const call of calls) call.cancel(error);
  }

  const party: Party = { options, names, start, closed };
  peer.join(party);
  return async () => {
    closing = serverClosed();
    for (const call of calls) if (call.endStream) call.cancel(closing);
    peer.drain(true);
    const timer = setTimeout(() => {
      for (const call of calls) if (call.awaitsItem) release(call);
    }, STREAM_GRACE_MILLISECONDS);
    while (calls.size > 0) await new Promise<void>((wake) => (wakeDisposal = wake));
    clearTimeout(timer);
    peer.leave(party);
  };
}

/**
 * Answers the JSON-RPC requests that come over `channel` with the methods of `target`. Disposing of the result ends
 * its streams, lets running calls end, and leaves the channel open.
 */
export function serve<T, Statics>(
  calls: DynamicCalls<T, Statics>,
  target: NoInfer<T>,
  channel: Channel,
  options: ServerOptions = {},
): AsyncDisposable {
  const service = serviceOf('serve', calls, target, options);
  const peer = peerOf(channel);
  const taken = [...service.names].find((name) => [...peer.parties].some(({ names }) => names?.has(name)));
  if (taken)
    invalidArgument(
      `serve: this channel has a server of the method ${taken} already. Dispose of that one first.`,
    );
  const dispose = startServer(service, peer, () => options.context?.());
  let disposal: Promise<void> | undefined;
  return { [asyncDisposeSymbol()]: () => (disposal ??= dispose()) };
}
