// What the engine and each kind of channel know of each other.
import type { LimitValues } from './limits.js';

/** The engine, as a channel sees it. */
export interface Receiver {
  readonly limits: LimitValues;
  /** While it is pending, the receiver has as many items as it wants. */
  readonly paused?: Promise<void> | undefined;
  receive(text: string): void;
  /** A message is too large to be read. `start` is the beginning of its text. */
  refuseLarge(start: string): void;
  /** The transport may no longer be full. */
  drain(): void;
  /** No more messages will come. */
  close(cause?: unknown): void;
}

export interface Transport {
  /** Over HTTP a client sends its request and nothing after it. */
  readonly isOneWay?: boolean;
  /** It does nothing if the channel can no longer be written to. */
  send(text: string): void;
  /** Whether the other end is behind with its reading. If so, the transport calls `drain` later. */
  isFull?(): boolean;
  /** Removes every listener and timer. The channel stays as it is. */
  detach(): void;
  /** Ends the channel, and drops what it has not sent. */
  abort?(): void;
}

/** A transport is full while it has this much to send. */
export const FULL_BYTES = 256 << 10;

/** Listens to an `EventEmitter` or an `EventTarget`, and gives the function that stops it. */
export function listen(source: any, listeners: Record<string, (event?: any) => void>): () => void {
  const [add, remove] = source.on ? ['on', 'off'] : ['addEventListener', 'removeEventListener'];
  const entries = Object.entries(listeners);
  for (const [name, listener] of entries) source[add](name, listener);
  return () => entries.forEach(([name, listener]) => source[remove](name, listener));
}
