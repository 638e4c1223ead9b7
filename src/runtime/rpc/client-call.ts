// One call at the client, from its arguments to its result.
import type { ClientSignature, SentParameter } from '../call/link.js';
import { decodeArguments, encodeArguments, positioned } from './arguments.js';
import { callSafely, report, rpcError } from './error.js';
import {
  type Answer,
  errorText,
  type Id,
  nextId,
  type Outgoing,
  type Peer,
  type Reply,
  requestText,
  resultText,
} from './peer.js';
import {
  decodeError,
  encodeError,
  type ErrorPolicy,
  INVALID_REQUEST,
  invalidResponse,
  received,
  refusal,
} from './wire-errors.js';

/** A call whose arguments have passed, but which has not been sent. */
export interface Prepared {
  readonly method: string;
  readonly signature: ClientSignature;
  readonly args: readonly unknown[];
  readonly params: object;
  readonly signals: readonly AbortSignal[];
}

/** The client, as its calls see it. */
export interface CallOwner {
  readonly policy: ErrorPolicy;
  /** Gives the peer that is to carry the call, or throws if the client has closed. */
  admit(call: ClientCall): Peer;
  release(call: ClientCall, peer: Peer): void;
}

/** Where the outcome of a call goes. */
export interface Sink {
  resolve(value: unknown): void;
  /** `isAbandoned` says that the caller has given up, and wants no items that have yet to be read. */
  reject(error: unknown, isAbandoned: boolean): void;
  /** What it throws fails the call. */
  item?(value: unknown): void;
}

function roomOf({ parameters }: ClientSignature): number {
  return (parameters.at(-1) as SentParameter | undefined)?.isRest ? Infinity : parameters.length;
}

/** Takes the first overload that its arguments pass. None may ignore an argument that another would take. */
export function prepare(
  method: string,
  signatures: readonly ClientSignature[],
  args: readonly unknown[],
): Prepared {
  const needed =
    signatures.length > 1
      ? Math.min(args.findLastIndex((value) => value !== undefined) + 1, Math.max(...signatures.map(roomOf)))
      : 0;
  let refused: unknown;
  for (const signature of signatures) {
    if (roomOf(signature) < needed) continue;
    try {
      const signals = signalsOf(method, signature, args);
      const params = encodeArguments(method, signature.parameters, args);
      return { method, signature, args, signals, params };
    } catch (error) {
      refused ??= error;
    }
  }
  throw refused;
}

function signalsOf(method: string, { parameters }: ClientSignature, args: readonly any[]): AbortSignal[] {
  const signals: AbortSignal[] = [];
  for (let index = 0; index < parameters.length; index++) {
    if (parameters[index]!.role !== 'signal' || args[index] == null) continue;
    if (typeof args[index].aborted !== 'boolean')
      throw rpcError(
        'InvalidArguments',
        `Method "${method}": the argument at position ${index} must be an AbortSignal.`,
      );
    signals.push(args[index]);
  }
  return signals;
}

/** Node warns of a leak when a signal has more than ten listeners, so all the calls that share one share a listener. */
const watched = /* @__PURE__ */ new WeakMap<AbortSignal, Set<ClientCall>>();

function abandonAll(this: AbortSignal): void {
  for (const call of watched.get(this)!) call.abandon(this.reason);
}

export class ClientCall implements Outgoing {
  readonly id = nextId();
  readonly peer: Peer;
  readonly #owner: CallOwner;
  readonly #call: Prepared;
  readonly #sink: Sink;

  /** Sends the request, or throws. */
  constructor(owner: CallOwner, call: Prepared, sink: Sink) {
    const { method, params } = call;
    this.#owner = owner;
    this.#call = call;
    this.#sink = sink;
    this.throwIfAborted();
    const text = requestText(this.id, method, params);
    this.peer = owner.admit(this);
    this.peer.outgoing.set(this.id, this);
    for (const signal of this.#call.signals) {
      watched.set(signal, (watched.get(signal) ?? new Set<ClientCall>()).add(this));
      signal.addEventListener('abort', abandonAll);
    }
    this.peer.transport.send(text);
  }

  throwIfAborted(): void {
    for (const { aborted, reason } of this.#call.signals) if (aborted) throw reason;
  }

  /** Whether the call was still open. */
  #end(isCancelled: boolean): boolean {
    const { peer, id } = this;
    if (!peer.outgoing.delete(id)) return false;
    for (const signal of this.#call.signals) {
      const calls = watched.get(signal)!;
      calls.delete(this);
      if (calls.size === 0) signal.removeEventListener('abort', abandonAll);
    }
    if (isCancelled && !peer.ended) peer.transport.send(requestText(undefined, '$/cancelRequest', { id }));
    this.#owner.release(this, peer);
    return true;
  }

  fail(error: unknown): void {
    if (this.#end(true)) this.#sink.reject(error, false);
  }

  abandon(reason: unknown): void {
    if (this.#end(true)) this.#sink.reject(reason, true);
  }

  answer({ result, error }: Answer): void {
    const { method, signature } = this.#call;
    this.#end(false);
    try {
      if (error != null) throw decodeError(this.#owner.policy.errors, error, method);
      // A server that has a plain method of this name would otherwise seem to have sent an empty stream.
      if (signature.isStream && result !== null) throw invalidResponse(method, 'a result, and no stream');
      this.#sink.resolve(
        signature.isStream ? undefined : received(method, 'result', signature.result, result),
      );
    } catch (failure) {
      this.#sink.reject(failure, false);
    }
  }

  item(json: unknown): void {
    const { method, signature } = this.#call;
    try {
      if (!this.#sink.item) throw invalidResponse(method, 'a stream, and no result');
      this.#sink.item(received(method, 'item', signature.result, json));
    } catch (failure) {
      this.fail(failure);
    }
  }

  callback(position: unknown, json: unknown, id: Id | undefined, reply: Reply): void {
    const { method, signature, args } = this.#call;
    const { policy } = this.#owner;
    const parameter = Number.isInteger(position)
      ? positioned(signature.parameters)[position as number]
      : undefined;
    const spec = (parameter as SentParameter | undefined)?.callback;
    const given = spec && args[signature.parameters.indexOf(parameter!)];
    if (typeof given !== 'function') return reply(errorText(id, INVALID_REQUEST));
    let values: unknown[];
    try {
      values = decodeArguments(method, spec!.parameters, json);
    } catch (error) {
      this.fail(error);
      return reply(
        errorText(id, refusal(rpcError('InvalidArguments', 'The arguments do not fit the callback.'))),
      );
    }
    const encode = spec!.result;
    if (id === undefined || !encode) {
      callSafely(
        () => given(...values),
        (error) => report(policy, error, method),
      );
      return reply(id === undefined ? undefined : resultText(id, null));
    }
    (async () => resultText(id, encode(await given(...values))))().then(reply, (error: unknown) =>
      reply(errorText(id, encodeError(policy, error, method))),
    );
  }
}
