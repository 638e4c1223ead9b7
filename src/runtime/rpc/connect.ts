import { CLIENT, type ClientTable } from '../call/link.js';
import { invalidArgument } from '../errors.js';
import { A_BOOLEAN, A_FUNCTION, checkOptions, type OptionRules } from '../options.js';
import type { Interceptor, InvocationInfo, ProxyClass } from '../proxy/types.js';
import { asyncDisposeSymbol, disposeSymbol } from '../symbols.js';
import { type Channel, peerOf } from './channels.js';
import { type CallOwner, ClientCall, prepare, type Prepared } from './client-call.js';
import { failedStream, openStream } from './client-stream.js';
import {
  callSafely,
  closedError,
  type ErrorOptions,
  report,
  type RpcError,
  rpcError,
  serverClosed,
} from './error.js';
import { type FetchOptions, fetchPeer } from './fetch.js';
import { A_LIMIT } from './limits.js';
import type { Party, Peer } from './peer.js';
import type { ErrorPolicy } from './wire-errors.js';

/** The options of `connect`. */
export interface ConnectOptions<T = unknown> extends FetchOptions, ErrorOptions {
  /** They run around each call, the first outermost. `proceed` sends it. */
  interceptors?: readonly Interceptor<T, true>[] | undefined;
  /** Called once, when the channel closes or the client is disposed of. It is the place to end a worker. */
  onClose?: ((reason: RpcError) => unknown) | undefined;
}

class Client implements CallOwner, Party {
  readonly #calls = new Set<ClientCall>();
  #closed: RpcError | undefined;

  constructor(
    private readonly to: Peer | URL,
    readonly options: ConnectOptions<any>,
    readonly policy: ErrorPolicy,
  ) {
    if (!(to instanceof URL)) to.join(this);
  }

  admit(call: ClientCall): Peer {
    // A new error has the stack of this call.
    if (this.#closed) throw rpcError('Closed', this.#closed.message, { cause: this.#closed.cause });
    const peer = this.to instanceof URL ? fetchPeer(this.to, this.options) : this.to;
    if (peer.isUnheard) throw serverClosed();
    this.#calls.add(call);
    return peer;
  }

  release(call: ClientCall, peer: Peer): void {
    this.#calls.delete(call);
    if (peer !== this.to) peer.close();
  }

  closed(error: RpcError): void {
    if (this.#closed) return;
    this.#closed = error;
    for (const call of this.#calls) call.abandon(error);
    if (!(this.to instanceof URL)) this.to.leave(this);
    callSafely(
      () => this.options.onClose?.(error),
      (failure) => report(this.policy, failure, 'onClose'),
    );
  }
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
  const rules: OptionRules<ConnectOptions> = {
    interceptors: [Array.isArray, 'a list of interceptors'],
    onClose: A_FUNCTION,
    onError: A_FUNCTION,
    exposeErrors: A_BOOLEAN,
    maxMessageBytes: A_LIMIT,
    fetch: [(value) => isHttp && typeof value === 'function', 'a function, and is only for a URL'],
    headers: [(value) => isHttp && value === Object(value), 'headers or a function, and is only for a URL'],
  };
  const { methods, errors } = tableOf(Class);
  if (typeof to === 'string') invalidArgument('connect: an address must be a URL, as in new URL(address).');
  checkOptions('connect', options, rules);
  const { interceptors = [], onError, exposeErrors } = options;
  const overloads = new Map(methods);

  function send({ path, funcName, argValues, isStream }: InvocationInfo): unknown {
    const method = path.length > 0 ? `${path.join('.')}.${String(funcName)}` : String(funcName);
    const signatures = overloads.get(method);
    if (!signatures)
      throw rpcError('NoSuchMethod', `Only a method with a name can be called, and not ${method}.`);
    let call: Prepared;
    try {
      call = prepare(method, signatures, argValues);
    } catch (error) {
      if (isStream) return failedStream(error);
      throw error;
    }
    if (call.signature.isStream) return openStream(client, call);
    return new Promise((resolve, reject) => new ClientCall(client, call, { resolve, reject }));
  }

  // The class refuses bad interceptors, so it comes before anything listens to the channel.
  const proxy = new Class([...interceptors, send as Interceptor<T, true>]) as T & Disposable;
  const client = new Client(isHttp ? to : peerOf(to), options, { errors, onError, exposeErrors });
  const dispose = (): void => client.closed(closedError('The client has been disposed of'));
  // The interface may declare either, and the one that it declares would be sent to the server.
  for (const key of [disposeSymbol(), asyncDisposeSymbol()])
    Object.defineProperty(proxy, key, { value: dispose, writable: true, configurable: true });
  return proxy;
}
