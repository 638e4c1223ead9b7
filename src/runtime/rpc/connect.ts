import { CLIENT, type ClientTable } from '../call/link.js';
import { invalidArgument } from '../errors.js';
import { A_BOOLEAN, A_FUNCTION, checkOptions } from '../options.js';
import type { Interceptor, InvocationInfo, ProxyClass } from '../proxy/types.js';
import { asyncDisposeSymbol, disposeSymbol } from '../symbols.js';
import { type Channel, peerOf } from './channels.js';
import { type Client, prepare, resultOf } from './client-call.js';
import { failedStream, openStream } from './client-stream.js';
import { closedError, type ErrorOptions, report, type RpcError, rpcError, serverClosed } from './error.js';
import { type FetchOptions, fetchPeer } from './fetch.js';
import { A_LIMIT } from './limits.js';
import type { Party } from './peer.js';

/** The options of `connect`. */
export interface ConnectOptions<T = unknown> extends FetchOptions, ErrorOptions {
  /** They run around each call, the first outermost. `proceed` sends it. */
  interceptors?: readonly Interceptor<T, true>[] | undefined;
  /** Called once, when the channel closes or the client is disposed of. It is the place to end a worker. */
  onClose?: ((reason: RpcError) => unknown) | undefined;
}

function tableOf(Class: unknown): ClientTable {
  const table = (Class as { [CLIENT]?: ClientTable } | undefined)?.[CLIENT];
  if (!table)
    invalidArgument(
      'connect: the first argument must be a class with codecs, and no `instanceOf` or `inline`: dynamic_proxy<Remote<T>>({ codecs: true }).',
    );
  if (table.synchronous !== undefined)
    invalidArgument(
      `connect: ${table.synchronous} gives neither a promise nor a stream. Make the class from Remote<T>.`,
    );
  return table;
}

/**
 * Gives an object whose methods are answered at the other end of a channel, or by the `handler` at a URL. Disposing of
 * it cancels its open calls, and leaves the channel open.
 */
export function connect<T>(
  Class: ProxyClass<T, true>,
  to: Channel | URL,
  options: ConnectOptions<NoInfer<T>> = {},
): T & Disposable {
  const isHttp = to instanceof URL;
  const { methods, choose, errors } = tableOf(Class);
  if (typeof to === 'string') invalidArgument('connect: an address must be a URL, as in new URL(address).');
  checkOptions('connect', options, {
    interceptors: [Array.isArray, 'a list of interceptors'],
    onClose: A_FUNCTION,
    onError: A_FUNCTION,
    exposeErrors: A_BOOLEAN,
    maxMessageBytes: A_LIMIT,
    fetch: [(value) => isHttp && typeof value === 'function', 'a function, and is only for a URL'],
    headers: [(value) => isHttp && value === Object(value), 'headers or a function, and is only for a URL'],
  });
  const { interceptors = [], onError, exposeErrors } = options;
  const overloads = new Map(methods);
  let closing: RpcError | undefined;

  const client: Client = {
    policy: { errors, onError, exposeErrors },
    open: new Set(),
    admit() {
      // A new error has the stack of this call.
      if (closing) throw rpcError('Closed', closing.message, { cause: closing.cause });
      if (peer?.isUnheard) throw serverClosed();
      return peer ?? fetchPeer(to as URL, options);
    },
  };

  function send({ path, funcName, argValues, isStream }: InvocationInfo): unknown {
    const method = path.length > 0 ? `${path.join('.')}.${String(funcName)}` : String(funcName);
    const signatures = overloads.get(method);
    if (!signatures)
      throw rpcError('NoSuchMethod', `Only a method with a name can be called, and not ${method}.`);
    try {
      const call = prepare(method, signatures, argValues, choose);
      return call.signature.isStream ? openStream(client, call) : resultOf(client, call);
    } catch (error) {
      if (isStream) return failedStream(error);
      throw error;
    }
  }

  function closed(error: RpcError): void {
    if (closing) return;
    closing = error;
    for (const request of client.open) request.fail(error);
    peer?.leave(party);
    (async () => options.onClose?.(error))().catch((failure) => report(client.policy, failure, 'onClose'));
  }

  // The class refuses bad interceptors, so it comes before anything listens to the channel.
  const proxy = new Class([...interceptors, send as Interceptor<T, true>]) as T & Disposable;
  const peer = isHttp ? undefined : peerOf(to);
  const party: Party = { options, closed };
  peer?.join(party);
  const dispose = (): void => closed(closedError('The client has been disposed of'));
  // The interface may declare either, and the one that it declares would be sent to the server.
  for (const key of [disposeSymbol(), asyncDisposeSymbol()])
    Object.defineProperty(proxy, key, { value: dispose, writable: true, configurable: true });
  return proxy;
}
