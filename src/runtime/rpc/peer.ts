// One end of a connection, which speaks JSON-RPC in both directions. Its servers and clients share it.
import { closedError, type RpcError, rpcError, serverClosed } from './error.js';
import { isLongerThan, limitError, type Limits, limitsOf, type LimitValues } from './limits.js';
import type { Receiver, Transport } from './transport.js';
import { INVALID_REQUEST, METHOD_NOT_FOUND, PARSE_ERROR, refusal, type WireError } from './wire-errors.js';

export type Id = string | number | null;

/** Takes the text of the answer to one message. It is called once, and with nothing if no answer is due. */
export type Reply = (text?: string) => void;

/** A response, which has one of the two. */
export interface Answer {
  readonly result?: unknown;
  readonly error?: unknown;
}

/** A request that this end has sent. */
export interface Outgoing {
  answer(response: Answer): void;
  fail(error: unknown): void;
  item?(json: unknown): void;
  callback?(position: unknown, args: unknown, id: Id | undefined, reply: Reply): void;
}

/** A request that this end is answering. */
export interface Incoming {
  cancel(reason: RpcError): void;
  more(count: number): void;
}

/** A server or a client. */
export interface Party {
  readonly options: Limits;
  /** The names of the methods that it serves. */
  readonly names?: ReadonlySet<string>;
  start?(method: string, params: unknown, id: Id | undefined, reply: Reply): void;
  /** The channel has closed. */
  closed?(error: RpcError): void;
}

// The id comes early in each message, where `refuseLarge` looks for it.
export function resultText(id: Id, result: unknown): string {
  return JSON.stringify({ jsonrpc: '2.0', id, result });
}

export function errorText(id: Id | undefined, error: WireError): string | undefined {
  return id === undefined ? undefined : JSON.stringify({ jsonrpc: '2.0', id, error });
}

export function requestText(id: number | undefined, method: string, params?: object): string {
  return JSON.stringify({ jsonrpc: '2.0', id, method, params });
}

/** `JSON.parse` rounds a larger number, so its answer would go to no call, or to another. */
function isId(id: unknown): id is Id {
  return (
    id === null ||
    typeof id === 'string' ||
    (typeof id === 'number' && Math.abs(id) <= Number.MAX_SAFE_INTEGER)
  );
}

const ID_IN_USE = 'The id belongs to a call that is still open.';

function idIn(text: string): Id {
  return JSON.parse(/"id"\s*:\s*(-?[1-9]\d{0,15}|0|"[\w .:-]*")\s*[,}]/.exec(text)?.[1] ?? 'null') as Id;
}

/** One count for all peers, so that a late answer to an earlier client of a channel is never taken for a later one's. */
let lastId = 0;

export function nextId(): number {
  return ++lastId;
}

export class Peer implements Receiver {
  readonly outgoing = new Map<unknown, Outgoing>();
  readonly incoming = new Map<unknown, Incoming>();
  readonly parties = new Set<Party>();
  readonly transport: Transport;
  limits: LimitValues = limitsOf([]);
  paused: Promise<void> | undefined;
  /** Why it can no longer be used: its channel has closed, or its last party has left. */
  ended: RpcError | undefined;
  /** Whether the other end has said that it no longer listens, though the channel is open. */
  isUnheard = false;
  #hasServed: boolean;
  readonly #waiting = new Set<() => void>();
  #piledBytes = 0;

  /** The transport must not call its receiver before it has been made. `last` had the channel before. */
  constructor(open: (receiver: Receiver) => Transport, last?: Peer) {
    this.transport = open(this);
    this.#hasServed = !!last && last.#hasServed;
    if (this.#hasServed) this.send(requestText(undefined, '$/started'));
  }

  join(party: Party): void {
    this.parties.add(party);
    this.limits = limitsOf(this.parties);
    if (party.names) this.#hasServed = true;
  }

  leave(party: Party): void {
    this.parties.delete(party);
    this.limits = limitsOf(this.parties);
    if (this.parties.size > 0 || this.ended) return;
    // Nothing will be left to refuse a request, so the other end must know not to wait.
    if (this.#hasServed) this.send(requestText(undefined, '$/stopped'));
    this.close();
  }

  close(cause?: unknown): void {
    if (this.ended) return;
    const ended = (this.ended = closedError('The channel has closed', cause));
    this.transport.detach();
    this.failRequests(ended);
    for (const party of this.parties) party.closed?.(ended);
    this.flush();
  }

  failRequests(error: unknown): void {
    for (const request of this.outgoing.values()) request.fail(error);
  }

  get isFull(): boolean {
    return !this.ended && !!this.transport.isFull?.();
  }

  /** Runs `task` in its turn, once the other end has caught up with its reading. */
  whenWritable(task: () => void): void {
    if (this.#waiting.size === 0 && !this.isFull) return task();
    this.#waiting.add(task);
  }

  drain(): void {
    for (const task of this.#waiting) {
      if (this.isFull) return;
      this.#waiting.delete(task);
      task();
    }
  }

  /** Runs what waits for the other end to read, without waiting any longer. */
  flush(): void {
    for (const task of this.#waiting) if (this.#waiting.delete(task)) task();
  }

  /** Sends what a server cannot hold back. If too much of it piles up, the connection is given up. */
  readonly send: Reply = (text) => {
    if (text === undefined) return;
    this.#piledBytes = this.isFull ? this.#piledBytes + text.length : 0;
    if (this.#piledBytes <= this.limits.maxUnsentBytes) return this.transport.send(text);
    this.close(limitError(this.limits, 'maxUnsentBytes'));
    this.transport.abort?.();
  };

  receive(text: string, reply: Reply = this.send): void {
    if (this.ended) return reply();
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
      if (head.includes('"id"')) this.outgoing.get(id)?.fail(error);
      else this.failRequests(error);
      return reply();
    }
    const isAboutOurs = /"\$\/(item|callback)"/.test(head);
    if (isAboutOurs) this.outgoing.get(idIn(body))?.fail(error);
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
    const { jsonrpc, id, method, params, result, error } = message ?? {};
    // A response is never answered, or two ends could exchange errors for ever.
    if (method === undefined && (result !== undefined || error !== undefined)) {
      this.#requestOf(id)?.answer(message);
      return reply();
    }
    const hasParams = params === undefined || (typeof params === 'object' && params !== null);
    if (jsonrpc !== '2.0' || typeof method !== 'string' || !hasParams || !(id === undefined || isId(id)))
      // Without a method it may be meant as a response, whose id is one of ours and not of the other end's.
      return reply(
        errorText(method !== undefined && isId(id) && !this.incoming.has(id) ? id : null, INVALID_REQUEST),
      );
    // An error under this id would pass for the answer to the call that has it.
    if (this.incoming.has(id)) return reply(errorText(null, { ...INVALID_REQUEST, data: ID_IN_USE }));
    if (method.startsWith('$/')) return this.#takeOwn(method, params ?? {}, id, reply);
    for (const party of this.parties)
      if (party.names?.has(method)) return party.start!(method, params, id, reply);
    reply(errorText(id, METHOD_NOT_FOUND));
  }

  /** An HTTP response can only be about its one request, even if the server could not read the id. */
  #requestOf(id: unknown): Outgoing | undefined {
    return this.transport.isOneWay && id === null ? [...this.outgoing.values()][0] : this.outgoing.get(id);
  }

  /** The protocol's own messages. Those about a call that is not open are late, and are dropped. */
  #takeOwn(method: string, params: any, id: Id | undefined, reply: Reply): void {
    if (method === '$/callback') {
      const request = this.outgoing.get(params.id);
      if (request?.callback) return request.callback(params.position, params.args, id, reply);
      return reply(errorText(id, refusal(closedError('The call has ended'))));
    }
    if (id !== undefined) return reply(errorText(id, METHOD_NOT_FOUND));
    if (method === '$/item') this.outgoing.get(params.id)?.item?.(params.value);
    else if (method === '$/more' && Number.isInteger(params.count) && params.count > 0)
      this.incoming.get(params.id)?.more(params.count);
    else if (method === '$/cancelRequest')
      this.incoming.get(params.id)?.cancel(rpcError('Cancelled', 'The call was cancelled.'));
    else if (method === '$/started') this.isUnheard = false;
    else if (method === '$/stopped') {
      this.isUnheard = true;
      this.failRequests(serverClosed());
    }
    reply();
  }
}
