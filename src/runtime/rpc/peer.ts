// One end of a connection, which speaks JSON-RPC in both directions. Its servers and clients share it.
import { EarlyCalls } from './early-calls.js';
import { closedError, type RpcError, rpcError, serverClosed } from './error.js';
import { isLongerThan, limitError, type Limits, limitsOf, type LimitValues } from './limits.js';
import {
  type Answer,
  errorText,
  idIn,
  INVALID_REQUEST,
  isId,
  METHOD_NOT_FOUND,
  PARSE_ERROR,
  type Reply,
  requestText,
  resultText,
  type RpcRequest,
} from './messages.js';
import { refusal } from './wire-errors.js';

/** How a peer writes to one kind of channel. What the channel delivers goes to the peer's own methods. */
export interface Transport {
  /** Over HTTP a client sends its request and nothing after it. */
  readonly isOneWay?: boolean;
  /** Whether a listener keeps no program running, so that one may stay to turn later calls away. */
  readonly isFreeToHear?: boolean;
  /**
   * Set if the other end may miss the first calls. A worker's are all sent at once, since it may exit or be busy before
   * it could send those that it held.
   */
  readonly earlyCalls?: 'hold' | 'send' | undefined;
  /** It does nothing if the channel can no longer be written to. */
  send(text: string): void;
  /** Whether the other end is behind with its reading. If so, the transport calls `drain` later. */
  isFull?(): boolean;
  /** Ends the channel, and drops what it has not sent. */
  abort?(): void;
}

/** What the other end may send about a request before it answers it. If one of these throws, the request fails. */
export interface Listeners {
  item?(json: unknown): void;
  callback?(request: RpcRequest, reply: Reply): void;
}

/** A request that this end has sent. */
export interface Outgoing extends Listeners {
  readonly id: number;
  readonly peer: Peer;
  readonly response: Promise<Answer>;
  answer(response: Answer): void;
  /** Gives it up, and tells the other end so. */
  fail(error: unknown): void;
}

/** A server or a client. */
export interface Party {
  readonly options: Limits;
  /** The names of the methods that it serves. */
  readonly names?: ReadonlySet<string>;
  start?(request: RpcRequest, reply: Reply): void;
  /** The channel has closed. With `isFault`, nothing else tells the program of the cause. */
  closed?(error: RpcError, isFault: boolean): void;
}

/**
 * One count for all peers, so that a late answer to an earlier client of a channel is never taken for a later one's. It
 * starts anywhere, since another copy of dynkit may use the same channel.
 */
let lastId = 0;

function nextId(): number {
  return (lastId = (lastId || Math.floor(Math.random() * 1e9)) + 1);
}

/** How long an end that had stopped has to show that it listens again. */
const PING_MILLISECONDS = 1000;

export class Peer {
  /** The requests that this end is answering. */
  readonly incoming = new Map<unknown, { cancel(reason: RpcError): void; more(count: number): void }>();
  readonly parties = new Set<Party>();
  readonly transport: Transport;
  limits: LimitValues = limitsOf([]);
  /** While it is pending, a stream's reader has as many items as it wants. */
  paused: Promise<void> | undefined;
  /** Why it can no longer be used: its channel has closed, or its last party has left. */
  ended: RpcError | undefined;
  /** Whether the other end has stopped listening, though the channel is open. */
  isUnheard = false;
  /** Set while that is only suspected. */
  #doubt: ReturnType<typeof setTimeout> | undefined;
  #hasServed: boolean;
  #early: EarlyCalls | undefined;
  #firstHeardId: unknown;
  readonly #outgoing = new Map<unknown, Outgoing>();
  readonly #cleanups: (() => void)[] = [];
  readonly #waiting = new Set<() => void>();
  #piledBytes = 0;

  /** The transport must not call the peer before it has been made. `last` had the channel before. */
  constructor(open: (peer: Peer) => Transport, last?: Peer) {
    const transport = (this.transport = open(this));
    function ping(): number {
      const id = nextId();
      transport.send(requestText({ method: '$/ping' }, id));
      return id;
    }
    if (transport.earlyCalls)
      this.#early = new EarlyCalls((text) => transport.send(text), ping, transport.earlyCalls === 'hold');
    this.#hasServed = !!last && last.#hasServed;
    if (!last || !(last.isUnheard || last.#doubt)) return;
    // The other end may have started again while nobody here listened. If so, it answers this.
    this.#doubt = setTimeout(() => this.#takeStop(), PING_MILLISECONDS);
    ping();
  }

  /** Listens to an `EventEmitter` or an `EventTarget`, until the peer closes. */
  listen(source: any, listeners: Record<string, (...event: any[]) => void>): void {
    const [add, remove] = source.on ? ['on', 'off'] : ['addEventListener', 'removeEventListener'];
    for (const [name, listener] of Object.entries(listeners)) {
      source[add](name, listener);
      this.onClose(() => source[remove](name, listener));
    }
  }

  onClose(cleanup: () => void): void {
    this.#cleanups.push(cleanup);
  }

  /** Nothing is left to refuse a request, so the other end must be told not to wait. */
  get #hasStopped(): boolean {
    return this.#hasServed && this.parties.size === 0;
  }

  join(party: Party): void {
    if (this.#hasStopped) this.notify('$/started');
    this.limits = limitsOf(this.parties.add(party));
    if (party.names) this.#hasServed = true;
  }

  leave(party: Party): void {
    this.parties.delete(party);
    this.limits = limitsOf(this.parties);
    if (this.#hasStopped) this.notify('$/stopped');
    if (this.parties.size === 0 && !(this.#hasServed && this.transport.isFreeToHear)) this.close();
  }

  /** Removes every listener and timer, and fails what is open. The channel stays as it is. */
  close(cause?: unknown, isFault = false): void {
    if (this.ended) return;
    const ended = (this.ended = closedError('The channel has closed', cause));
    clearTimeout(this.#doubt);
    this.#early?.end();
    for (const cleanup of this.#cleanups) cleanup();
    this.failRequests(ended);
    for (const party of this.parties) party.closed?.(ended, isFault);
    this.drain();
  }

  notify(method: string, params?: object): void {
    if (!this.ended) this.transport.send(requestText({ method, params }));
  }

  /** Sends a request. It stays in `open`, which is its sender's, until it is answered or fails. */
  request(message: RpcRequest, open: Set<Outgoing>, listeners?: Listeners): Outgoing {
    const id = nextId();
    const text = requestText(message, id);
    let answer!: Outgoing['answer'], fail!: Outgoing['fail'];
    const end = (isCancelled: boolean): void => {
      open.delete(request);
      if (this.#outgoing.delete(id) && isCancelled) this.notify('$/cancelRequest', { id });
      if (this.transport.isOneWay) this.close();
    };
    const response = new Promise<Answer>((resolve, reject) => {
      answer = (given) => (resolve(given), end(false));
      fail = (error) => (reject(error), end(true));
    });
    const request: Outgoing = { id, peer: this, response, answer, fail, ...listeners };
    this.#outgoing.set(id, request);
    open.add(request);
    // A callback belongs to a call of the other end's, which therefore listens.
    if (this.#early && message.method !== '$/callback') this.#early.add(request, text);
    else this.transport.send(text);
    return request;
  }

  failRequests(error: unknown): void {
    for (const request of this.#outgoing.values()) request.fail(error);
  }

  get isFull(): boolean {
    return !this.ended && !!this.transport.isFull?.();
  }

  /** Runs `task` in its turn, once the other end has caught up with its reading. */
  whenWritable(task: () => void): void {
    if (this.#waiting.size === 0 && !this.isFull) return task();
    this.#waiting.add(task);
  }

  /** Runs the tasks that wait, for as long as there is room or, with `isForced`, all of them. */
  drain(isForced = false): void {
    for (const task of this.#waiting) {
      if (!isForced && this.isFull) return;
      this.#waiting.delete(task);
      task();
    }
  }

  /** Sends what a server cannot hold back. If too much of it piles up, the connection is given up. */
  readonly send: Reply = (text) => {
    if (text === undefined) return;
    this.#piledBytes = this.isFull ? this.#piledBytes + text.length : 0;
    if (this.#piledBytes <= this.limits.maxUnsentBytes) return this.transport.send(text);
    this.close(limitError(this.limits, 'maxUnsentBytes'), true);
    this.transport.abort?.();
  };

  receive(text: string, reply: Reply = this.send): void {
    if (this.ended) return reply();
    // The channel is the program's own again, but a client that has missed the news must still learn it.
    if (this.#hasStopped) return /"method":"(?!\$\/)/.test(text) ? this.notify('$/stopped') : undefined;
    if (isLongerThan(text, this.limits.maxMessageBytes)) return this.refuseLarge(text, reply);
    let message: unknown;
    try {
      message = JSON.parse(text);
    } catch {
      return reply(errorText(null, PARSE_ERROR));
    }
    if (Array.isArray(message) && message.length > 0) this.#takeBatch(message, reply);
    else this.#take(message, reply);
  }

  /** The message is never parsed. Its first words say which call must fail, which would otherwise wait for ever. */
  refuseLarge(start: string, reply: Reply = this.send): void {
    const error = limitError(this.limits, 'maxMessageBytes');
    const [head = '', key, body = ''] = start.slice(0, 400).split(/"(params|result|error)"\s*:/);
    const id = idIn(head);
    if (key === 'result' || key === 'error') {
      // Some servers put the id last. Then any open request may be the one.
      if (head.includes('"id"')) this.#outgoing.get(id)?.fail(error);
      else this.failRequests(error);
      return reply();
    }
    const isAboutOurs = /"\$\/(item|callback)"/.test(head);
    if (isAboutOurs) this.#outgoing.get(idIn(body))?.fail(error);
    if (isAboutOurs && id === null) return reply();
    reply(errorText(this.incoming.has(id) ? null : id, refusal(error)));
  }

  #takeBatch(messages: readonly unknown[], reply: Reply): void {
    if (messages.length > this.limits.maxBatchLength)
      return reply(errorText(null, refusal(limitError(this.limits, 'maxBatchLength'))));
    const answers: (string | undefined)[] = [];
    let left = messages.length;
    for (const [index, message] of messages.entries())
      this.#take(message, (text) => {
        answers[index] = text;
        if (--left > 0) return;
        const due = answers.filter((answer) => answer !== undefined);
        reply(due.length > 0 ? `[${due.join()}]` : undefined);
      });
  }

  #take(message: any, reply: Reply): void {
    const { jsonrpc, id, method, params = {}, result, error } = message ?? {};
    if (jsonrpc && (this.isUnheard || this.#doubt)) {
      clearTimeout(this.#doubt);
      [this.isUnheard, this.#doubt] = [false, undefined];
    }
    // A response is never answered, or two ends could exchange errors for ever.
    if (method === undefined && (result !== undefined || error !== undefined)) {
      // Over HTTP it can only be about the one request, even if the server could not read the id.
      const [only] = this.transport.isOneWay && id === null ? this.#outgoing.values() : [];
      const sent = only ?? this.#outgoing.get(id);
      sent?.answer(message);
      if (this.#early?.telling.has(id)) this.#endEarlyCalls(sent ? 0 : result?.firstHeardId);
      return reply();
    }
    this.#firstHeardId ??= id;
    // An error under this id would pass for the answer to the call that has it.
    if (this.incoming.has(id) && method !== undefined)
      return reply(
        errorText(null, { ...INVALID_REQUEST, data: 'The id belongs to a call that is still open.' }),
      );
    const hasParams = typeof params === 'object' && params !== null;
    if (jsonrpc !== '2.0' || typeof method !== 'string' || !hasParams || !(id === undefined || isId(id)))
      // Without a method it may be meant as a response, whose id is one of ours and not of the other end's.
      return reply(errorText(method !== undefined && isId(id) ? id : null, INVALID_REQUEST));
    if (method.startsWith('$/')) return this.#takeOwn({ id, method, params }, reply);
    for (const party of this.parties) if (party.names?.has(method)) return party.start!(message, reply);
    reply(errorText(id, METHOD_NOT_FOUND));
  }

  /** The protocol's own messages. Those about a call that is not open are late, and are dropped. */
  #takeOwn(message: RpcRequest, reply: Reply): void {
    const { id, method, params } = message;
    const [sent, served] = [this.#outgoing.get(params.id), this.incoming.get(params.id)];
    try {
      if (method === '$/callback' && sent?.callback) return sent.callback(message, reply);
      if (method === '$/item' && id === undefined) sent?.item?.(params.value);
    } catch (error) {
      sent!.fail(error);
      return reply(
        errorText(id, refusal(rpcError('InvalidArguments', 'The arguments do not fit the callback.'))),
      );
    }
    // Over HTTP each request has a peer of its own, which knows nothing of the others.
    if (method === '$/ping' && !this.transport.isOneWay)
      return reply(resultText(id, { firstHeardId: this.#firstHeardId }));
    if (id !== undefined)
      return reply(
        errorText(
          id,
          method === '$/callback' ? refusal(closedError('The call has ended')) : METHOD_NOT_FOUND,
        ),
      );
    if (method === '$/more' && Number.isInteger(params.count) && params.count > 0) served?.more(params.count);
    else if (method === '$/cancelRequest') served?.cancel(rpcError('Cancelled', 'The call was cancelled.'));
    else if (method === '$/stopped') this.#takeStop();
    reply();
  }

  #takeStop(): void {
    this.isUnheard = true;
    this.failRequests(serverClosed());
    this.#endEarlyCalls();
  }

  #endEarlyCalls(firstHeardId = 0): void {
    const early = this.#early;
    this.#early = undefined;
    // An id that has not been given out here is that of another sender, which was heard before this one.
    early?.end([...this.#outgoing.values()], firstHeardId <= lastId ? firstHeardId : 0);
  }
}
