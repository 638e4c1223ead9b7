// One call at the server, from its request to its answer.
import { DynamicCallError } from '../call/error.js';
import type { CallbackSpec, Link } from '../call/link.js';
import { isThenable } from '../objects.js';
import type { Json } from '../types.js';
import { encodeArguments } from './arguments.js';
import { closedError, type RpcError } from './error.js';
import { WINDOW } from './limits.js';
import {
  errorText,
  type Id,
  type Incoming,
  nextId,
  type Outgoing,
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
  invalidResponse,
  METHOD_NOT_FOUND,
  refusal,
  type WireError,
} from './wire-errors.js';

/** The server, as its calls see it. */
export interface CallHost {
  readonly peer: Peer;
  readonly policy: ErrorPolicy;
  /** Set once the server is being disposed of. */
  readonly closing: RpcError | undefined;
  context(): unknown;
  invoke(method: string, params: unknown, context: unknown, link: Link): unknown;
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
  /** The calls of callbacks that wait for the client's answer. */
  #questions: Set<Outgoing> | undefined;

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
    const fail = (error: unknown): void => this.#fail(error, false);
    try {
      const context = this.#host.context();
      // A query that looks the user up may be a builder. Left unrun, it would pass for a user.
      if (isThenable(context)) context.then((given) => this.#invoke(params, given), fail);
      else this.#invoke(params, context);
    } catch (error) {
      fail(error);
    }
  }

  #invoke(params: unknown, context: unknown): void {
    // Input that has only ended, as a pipe's does, is still answered.
    const cancelled = this.#cancelled;
    if (cancelled && (cancelled.kind === 'Cancelled' || cancelled.cause)) return this.#fail(cancelled, false);
    let result: unknown;
    try {
      result = this.#host.invoke(this.#method, params, context, this);
    } catch (error) {
      return this.#fail(error, !this.hasStarted);
    }
    if (!isThenable(result)) return this.#succeed(result);
    result.then(
      (json) => this.#succeed(json),
      (error) => this.#fail(error, false),
    );
  }

  #succeed(json: unknown): void {
    this.#finish(() => {
      try {
        return this.#id === undefined ? undefined : resultText(this.#id, json);
      } catch (error) {
        return errorText(this.#id, this.#wireError(error, false));
      }
    });
  }

  #fail(error: unknown, isAboutRequest: boolean): void {
    const wire = this.#wireError(error, isAboutRequest);
    this.#finish(() => errorText(this.#id, wire));
  }

  #wireError(error: any, isAboutRequest: boolean): WireError {
    const { policy } = this.#host;
    if (isAboutRequest && error instanceof DynamicCallError) return requestError(error);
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
    this.#host.peer.whenWritable(() => {
      this.#answer(textOf());
      if (this.#id != null) this.#host.peer.incoming.delete(this.#id);
      this.#host.release(this);
    });
  }

  #answer(text: string | undefined): void {
    const reply = this.#reply;
    this.#reply = undefined;
    reply?.(text);
  }

  #dropQuestions(): void {
    if (this.#questions) for (const question of this.#questions) question.fail(this.#endedError());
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
      const { done, value } = await iterator.next();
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

  callback(position: number, spec: CallbackSpec): (...args: unknown[]) => unknown {
    const isOpen = (): boolean => !this.#isOver && !this.#cancelled;
    const textOf = (id: number | undefined, args: unknown[]): string =>
      requestText(id, '$/callback', {
        id: this.#id,
        position,
        args: encodeArguments(this.#method, spec.parameters, args),
      });
    const { result } = spec;
    if (!result)
      return (...args) => {
        if (isOpen()) this.#host.peer.send(textOf(undefined, args));
      };
    return (...args) => {
      const answer = new Promise((resolve, reject) => {
        if (!isOpen()) throw this.#endedError();
        const id = nextId();
        this.#ask(id, textOf(id, args), result, resolve, reject);
      });
      // If the method does not wait for it, the client must not be able to end the process by refusing it.
      answer.catch(() => {});
      return answer;
    };
  }

  #ask(
    id: number,
    text: string,
    decode: (json: unknown) => unknown,
    resolve: (value: unknown) => void,
    reject: (error: unknown) => void,
  ): void {
    const { peer, policy } = this.#host;
    const questions = (this.#questions ??= new Set());
    const forget = (): unknown => peer.outgoing.delete(id) && questions.delete(question);
    const question: Outgoing = {
      fail(error) {
        forget();
        reject(error);
      },
      answer: ({ result, error }) => {
        forget();
        try {
          if (error != null) reject(decodeError(policy.errors, error, this.#method));
          else resolve(decode(result));
        } catch (misfit) {
          reject(invalidResponse(this.#method, 'callback', misfit));
        }
      },
    };
    questions.add(question);
    peer.outgoing.set(id, question);
    peer.send(text);
  }
}
