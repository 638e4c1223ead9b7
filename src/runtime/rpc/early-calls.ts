// A WebSocket or a worker drops what arrives while nothing listens, as when a server signs its user in before it serves.
import { closedError } from './error.js';

const PING_MILLISECONDS = 250;

const OVERTAKEN =
  'The call was sent before the server listened, and a later one has overtaken it. Call serve before any await';

interface Call {
  readonly id: number;
  fail(error: unknown): void;
}

/**
 * The calls that a peer makes before the other end has shown that it listens. None runs twice or out of order: the
 * answer to a ping names the first request that was heard, and only those before it are sent again.
 */
export class EarlyCalls {
  /** The ids of the first call and of the pings. The answer to a later call says nothing of the first. */
  readonly telling = new Set<unknown>();
  readonly #texts = new WeakMap<Call, string>();
  #count = 0;
  #lastSentId = 0;
  #timer: any;

  constructor(
    private readonly send: (text: string) => void,
    /** Sends a ping, and gives its id. */
    private readonly ping: () => number,
    /** Whether later calls wait behind the first, so that none can overtake it. */
    private readonly holdsBack: boolean,
  ) {}

  add(call: Call, text: string): void {
    this.#texts.set(call, text);
    const ask = (): void => void this.telling.add(this.ping());
    if (++this.#count === 1) {
      this.telling.add(call.id);
      this.#timer = setInterval(ask, PING_MILLISECONDS);
      this.#timer.unref?.();
    } else if (this.holdsBack) return this.#count === 2 ? ask() : undefined;
    this.#lastSentId = call.id;
    this.send(text);
  }

  /** Sends those of the `open` calls that were held back or lost. */
  end(open: Iterable<Call> = [], firstHeardId = 0): void {
    clearInterval(this.#timer);
    for (const call of open) {
      const text = this.#texts.get(call);
      if (!text) continue;
      const isLost = call.id < firstHeardId;
      if (isLost && firstHeardId <= this.#lastSentId) call.fail(closedError(OVERTAKEN));
      else if (isLost || call.id > this.#lastSentId) this.send(text);
    }
  }
}
