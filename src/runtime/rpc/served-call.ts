// One call at the server: what its method is given of the caller, and how it ends.
import { DynamicCallError } from '../call/error.js';
import type { CallbackSpec, Convert, Link } from '../call/link.js';
import { encodeArguments } from './arguments.js';
import { closedError, report, type RpcError } from './error.js';
import { WINDOW } from './limits.js';
import {
  errorText,
  METHOD_NOT_FOUND,
  type Reply,
  requestText,
  type RpcRequest,
  type WireError,
} from './messages.js';
import type { Outgoing, Peer } from './peer.js';
import { declaredAt, encodeError, type ErrorPolicy, received, refusal, resultIn } from './wire-errors.js';

function requestError(error: DynamicCallError): WireError {
  if (error.kind === 'NoSuchMethod') return METHOD_NOT_FOUND;
  if (error.kind !== 'MissingContext') return refusal(error);
  // The error's own remedy is for a direct call. No client can follow it.
  const message = `Method "${error.methodName}": it needs a context, and the server has none for this call.`;
  return { ...refusal(error), message };
}

const LATE_CALLBACK =
  'The call has ended, and its callbacks with it. For later events, give a stream or keep the call open';

export class ServedCall implements Link {
  isChecking = false;
  cancelled: RpcError | undefined;
  /** Present once the method has given a stream. */
  endStream: ((reason: RpcError) => void) | undefined;
  /** Whether its stream has been asked for an item, and has yet to give it. */
  awaitsItem = false;
  readonly isHeard: boolean;
  readonly canAsk: boolean;
  readonly overload: number | undefined;
  /** Made only for a method that takes a signal. */
  #controller: AbortController | undefined;
  #isOver = false;
  /** How many more items the client has room for. */
  #room = WINDOW;
  #wake: (() => void) | undefined;
  #giveUp: ((reason: RpcError) => void) | undefined;
  /** The calls of callbacks that wait for the client's answer. */
  #questions: Set<Outgoing> | undefined;

  constructor(
    private readonly peer: Peer,
    private readonly policy: ErrorPolicy,
    readonly request: RpcRequest,
    private reply: Reply | undefined,
  ) {
    this.isHeard = request.id != null;
    this.canAsk = !peer.transport.isOneWay;
    this.overload = typeof request.overload === 'number' ? request.overload : undefined;
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.cancelled) this.#controller.abort(this.cancelled);
    return this.#controller.signal;
  }

  /** What the client is told of an error. */
  wireError(error: any): WireError {
    if (this.isChecking && error instanceof DynamicCallError) return requestError(error);
    const { cancelled, policy } = this;
    // A method that stops when its signal fires has not failed.
    const hasStopped =
      error === cancelled || (error?.name === 'AbortError' && declaredAt(policy.errors, error) < 0);
    return cancelled && hasStopped ? refusal(cancelled) : encodeError(policy, error, this.request);
  }

  /** Only the first answer is sent. */
  answer(text: string | undefined): void {
    const { reply } = this;
    this.reply = undefined;
    reply?.(text);
  }

  /** A context that never comes must not hold up later calls, once its client has cancelled this one. */
  unlessCancelled(context: unknown): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#giveUp = reject;
      Promise.resolve(context).then(resolve, reject);
    });
  }

  /** The method has settled. */
  end(): void {
    this.#isOver = true;
    this.#questions?.forEach((question) => question.fail(closedError(LATE_CALLBACK)));
  }

  cancel(reason: RpcError): void {
    if (this.cancelled || this.#isOver) return;
    this.cancelled = reason;
    if (reason.kind === 'Cancelled') this.#giveUp?.(reason);
    this.#controller?.abort(reason);
    this.#questions?.forEach((question) => question.fail(reason));
    this.endStream?.(reason);
  }

  more(count: number): void {
    this.#room = Math.min(WINDOW, this.#room + count);
    this.#resume();
  }

  readonly #resume = (): void => this.#wake?.();

  stream(source: any, encode: Convert): Promise<null> {
    const iterator: AsyncIterator<unknown> = source[Symbol.asyncIterator]?.() ?? source;
    return new Promise((resolve, reject) => {
      // A generator that is waiting ends only at its next `yield`, so the client is not kept waiting for that.
      this.endStream = (reason) => {
        this.answer(errorText(this.request.id, refusal(reason)));
        this.#resume();
        (async () => iterator.return?.())().then(() => reject(reason), reject);
      };
      if (this.cancelled) this.endStream(this.cancelled);
      else this.#pump(iterator, encode).then(() => this.cancelled || resolve(null), reject);
    });
  }

  async #pump(iterator: AsyncIterator<unknown>, encode: Convert): Promise<void> {
    const { peer } = this;
    while (!this.cancelled) {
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
      if (done || this.cancelled) return;
      try {
        peer.notify('$/item', { id: this.request.id, value: encode(value) });
      } catch (error) {
        await iterator.return?.();
        throw error;
      }
      // Over HTTP the client cannot ask for more, and the response's own flow control holds the producer back.
      if (this.canAsk) this.#room--;
    }
  }

  callback(position: number, { parameters, result: decode }: CallbackSpec): (...args: unknown[]) => unknown {
    const { peer, policy } = this;
    const { id, method } = this.request;
    const messageOf = (args: unknown[]): RpcRequest => ({
      method: '$/callback',
      params: { id, position, args: encodeArguments(method, parameters, args).params },
    });
    let hasReported = false;
    const tell = (...args: unknown[]): void => {
      if (this.cancelled || hasReported) return;
      // It may be called from a timer, where an error would end the process.
      if (this.#isOver) {
        hasReported = true;
        return report(policy, closedError(LATE_CALLBACK), method);
      }
      try {
        peer.send(requestText(messageOf(args)));
      } catch (error) {
        hasReported = true;
        this.answer(errorText(id, encodeError(policy, error, this.request)));
        this.cancel(closedError('The call has failed, since a callback could not be sent'));
      }
    };
    if (!decode) return tell;

    const ask = async (args: unknown[]): Promise<unknown> => {
      if (this.cancelled || this.#isOver) throw this.cancelled ?? closedError(LATE_CALLBACK);
      const { response } = peer.request(messageOf(args), (this.#questions ??= new Set()));
      return received(method, 'callback', decode, resultIn(await response, policy, method));
    };
    return (...args) => {
      const answer = ask(args);
      // If the method does not wait for it, the client must not be able to end the process by refusing it.
      answer.catch(() => {});
      return answer;
    };
  }
}
