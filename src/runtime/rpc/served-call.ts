// One call at the server, from its request to its answer.
import { DynamicCallError } from '../call/error.js';
import type { CallbackSpec, Link } from '../call/link.js';
import { isThenable } from '../objects.js';
import type { Json } from '../types.js';
import { encodeArguments } from './arguments.js';
import { closedError, type RpcError } from './error.js';
import { WINDOW } from './limits.js';
import {
  type Answer,
  errorText,
  type Id,
  type Incoming,
  nextId,
  type Peer,
  type Reply,
  requestText,
  resultText,
} from './peer.js';
import {
  declaredAt,
  decodeError,
  encodeError,
  type ErrorPolicy,
  received,
  METHOD_NOT_FOUND,
  refusal,
  type WireError,
} from './wire-errors.js';

/** The object that is served. */
export interface Methods {
  readonly policy: ErrorPolicy;
  invoke(method: string, params: unknown, context: unknown, link: Link): unknown;
}

/** The server, as its calls see it. */
export interface CallHost {
  readonly service: Methods;
  readonly peer: Peer;
  /** Set once the server is being disposed of. */
  readonly closing: RpcError | undefined;
  context(): unknown;
  release(call: ServedCall): void;
}

function requestError(error: DynamicCallError): WireError {
  if (error.kind === 'NoSuchMethod') return METHOD_NOT_FOUND;
  if (error.kind !== 'MissingContext') return refusal(error);
  // The error's own remedy is for a direct call. No client can follow it.
  const message = `Method "${error.methodName}": it needs a context, and the server has none for this call.`;
  return { ...refusal(error), message };
}

export class ServedCall implements Incoming, Link {
  hasStarted = false;
  isStream = false;
  /** Whether its stream has been asked for an item, and has yet to give it. */
  awaitsItem = false;
  readonly #host: CallHost;
  readonly #method: string;
  readonly #id: Id | undefined;
  #reply: Reply | undefined;
  /** Made only for a method that takes a signal. */
  #controller: AbortController | undefined;
  #cancelled: RpcError | undefined;
  #isOver = false;
  /** How many more items the client has room for. */
  #room = WINDOW;
  #wake: (() => void) | undefined;
  #endStream: (() => void) | undefined;
  /** The ids of the calls of callbacks that wait for the client's answer. */
  #questions: Set<number> | undefined;

  constructor(host: CallHost, method: string, id: Id | undefined, reply: Reply) {
    this.#host = host;
    this.#method = method;
    this.#id = id;
    this.#reply = reply;
    if (id != null) host.peer.incoming.set(id, this);
  }

  get isHeard(): boolean {
    return this.#id != null;
  }

  get canAsk(): boolean {
    return !this.#host.peer.transport.isOneWay;
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#cancelled) this.#controller.abort(this.#cancelled);
    return this.#controller.signal;
  }

  run(params: unknown): void {
    try {
      const context = this.#host.context();
      // A query that looks the user up may be a builder. Left unrun, it would pass for a user.
      if (isThenable(context))
        context.then(
          (given) => this.#invoke(params, given),
          (error) => this.#fail(error),
        );
      else this.#invoke(params, context);
    } catch (error) {
      this.#fail(error);
    }
  }

  #invoke(params: unknown, context: unknown): void {
    // Input that has only ended, as a pipe's does, is still answered.
    const cancelled = this.#cancelled;
    if (cancelled && (cancelled.kind === 'Cancelled' || cancelled.cause)) return this.#fail(cancelled);
    let result: unknown;
    try {
      result = this.#host.service.invoke(this.#method, params, context, this);
    } catch (error) {
      const isRefused = !this.hasStarted && error instanceof DynamicCallError;
      return this.#fail(error, isRefused ? requestError(error) : undefined);
    }
    if (!isThenable(result)) return this.#succeed(result);
    result.then(
      (json) => this.#succeed(json),
      (error) => this.#fail(error),
    );
  }

  #succeed(json: unknown): void {
    this.#finish(() => {
      try {
        return this.#id === undefined ? undefined : resultText(this.#id, json);
      } catch (error) {
        return errorText(this.#id, this.#wireError(error));
      }
    });
  }

  #fail(error: unknown, wire = this.#wireError(error)): void {
    this.#finish(() => errorText(this.#id, wire));
  }

  #wireError(error: any): WireError {
    const { policy } = this.#host.service;
    // A method that stops when its signal fires has not failed.
    const hasStopped =
      error === this.#cancelled || (error?.name === 'AbortError' && declaredAt(policy.errors, error) < 0);
    return this.#cancelled && hasStopped
      ? refusal(this.#cancelled)
      : encodeError(policy, error, this.#method);
  }

  /** The text is made only when it can be sent, so a client that does not read holds no copies here. */
  #finish(textOf: () => string | undefined): void {
    this.#dropQuestions();
    this.#isOver = true;
    const { peer, closing } = this.#host;
    peer.whenWritable(() => {
      this.#answer(textOf());
      if (this.#id != null) peer.incoming.delete(this.#id);
      this.#host.release(this);
    });
    // A client that does not read must not hold up the server's disposal.
    if (closing) peer.flush();
  }

  #answer(text: string | undefined): void {
    const reply = this.#reply;
    this.#reply = undefined;
    reply?.(text);
  }

  #dropQuestions(): void {
    this.#questions?.forEach((id) => this.#host.peer.outgoing.get(id)?.fail(this.#endedError()));
  }

  #endedError(): RpcError {
    return this.#cancelled ?? closedError('The call has ended, and its callbacks with it');
  }

  cancel(reason: RpcError): void {
    if (this.#cancelled || this.#isOver) return;
    this.#cancelled = reason;
    this.#controller?.abort(reason);
    this.#dropQuestions();
    this.#endStream?.();
  }

  more(count: number): void {
    this.#room = Math.min(WINDOW, this.#room + count);
    this.#resume();
  }

  readonly #resume = (): void => this.#wake?.();

  stream(source: any, encode: (item: unknown) => Json): Promise<null> {
    const iterator: AsyncIterator<unknown> = source[Symbol.asyncIterator]?.() ?? source;
    this.isStream = true;
    return new Promise((resolve, reject) => {
      // A generator that is waiting ends only at its next `yield`, so the client is not kept waiting for that.
      this.#endStream = () => {
        const reason = this.#cancelled!;
        this.#answer(errorText(this.#id, refusal(reason)));
        this.#resume();
        (async () => iterator.return?.())().then(() => reject(reason), reject);
      };
      this.#cancelled ??= this.#host.closing;
      if (this.#cancelled) this.#endStream();
      else this.#pump(iterator, encode).then(() => this.#cancelled || resolve(null), reject);
    });
  }

  async #pump(iterator: AsyncIterator<unknown>, encode: (item: unknown) => Json): Promise<void> {
    const { peer } = this.#host;
    while (!this.#cancelled) {
      if (this.#room === 0 || peer.isFull) {
        await new Promise<void>((wake) => {
          this.#wake = wake;
          if (this.#room > 0) peer.whenWritable(this.#resume);
        });
        continue;
      }
      this.awaitsItem = true;
      const { done, value } = await iterator.next();
      this.awaitsItem = false;
      if (done || this.#cancelled) return;
      try {
        peer.transport.send(requestText(undefined, '$/item', { id: this.#id, value: encode(value) }));
      } catch (error) {
        await iterator.return?.();
        throw error;
      }
      // Over HTTP the client cannot ask for more, and the response's own flow control holds the producer back.
      if (this.canAsk) this.#room--;
    }
  }

  callback(position: number, { parameters, result: decode }: CallbackSpec): (...args: unknown[]) => unknown {
    const { peer, service } = this.#host;
    const isOpen = (): boolean => !this.#isOver && !this.#cancelled;
    const send = (id: number | undefined, given: unknown[]): void => {
      const args = encodeArguments(this.#method, parameters, given);
      peer.send(requestText(id, '$/callback', { id: this.#id, position, args }));
    };
    if (!decode) return (...args) => (isOpen() ? send(undefined, args) : undefined);

    const ask = async (args: unknown[]): Promise<unknown> => {
      if (!isOpen()) throw this.#endedError();
      const id = nextId();
      const { result, error } = await new Promise<Answer>((answer, fail) => {
        peer.outgoing.set(id, { answer, fail });
        (this.#questions ??= new Set()).add(id);
        send(id, args);
      }).finally(() => peer.outgoing.delete(id) && this.#questions!.delete(id));
      if (error != null) throw decodeError(service.policy.errors, error, this.#method);
      return received(this.#method, 'callback', decode, result);
    };
    return (...args) => {
      const answer = ask(args);
      // If the method does not wait for it, the client must not be able to end the process by refusing it.
      answer.catch(() => {});
      return answer;
    };
  }
}
