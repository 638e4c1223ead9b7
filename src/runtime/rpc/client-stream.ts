// A stream at the client. It is no generator function, since one of those could not be ended while it waits for an item.
import { asyncDisposeSymbol } from '../symbols.js';
import { type CallOwner, ClientCall, type Prepared, type Sink } from './client-call.js';
import { WINDOW } from './limits.js';
import { requestText } from './peer.js';
import { invalidResponse } from './wire-errors.js';

type Step = IteratorResult<unknown, unknown>;

/** As with a generator, nothing happens until the first item is asked for. */
export function openStream(owner: CallOwner, prepared: Prepared): AsyncGenerator<unknown, unknown> {
  const items: unknown[] = [];
  const readers: { resolve(step: Step): void; reject(error: unknown): void }[] = [];
  let call: ClientCall | undefined;
  let isOver = false;
  /** An error that no reader has been given yet. */
  let failure: { error: unknown } | undefined;
  /** The items that have been read since the server was last told. */
  let read = 0;
  let resume: (() => void) | undefined;

  function countRead(): void {
    if (isOver || ++read < WINDOW / 2) return;
    const { peer, id } = call!;
    peer.transport.send(requestText(undefined, '$/more', { id, count: read }));
    read = 0;
    if (items.length < WINDOW) resume?.();
  }

  function deliver(): void {
    while (readers.length > 0 && (items.length > 0 || isOver)) {
      const reader = readers.shift()!;
      if (items.length > 0) {
        reader.resolve({ done: false, value: items.shift() });
        countRead();
      } else if (failure) {
        reader.reject(failure.error);
        failure = undefined;
      } else reader.resolve({ done: true, value: undefined });
    }
  }

  const sink: Sink = {
    item(value) {
      items.push(value);
      deliver();
      const { peer } = call!;
      if (items.length <= WINDOW) return;
      if (!peer.transport.isOneWay) throw invalidResponse(prepared.method, 'more items than were asked for');
      peer.paused ??= new Promise((resolve) => {
        resume = () => resolve((peer.paused = resume = undefined));
      });
    },
    resolve() {
      isOver = true;
      deliver();
    },
    reject(error, isAbandoned) {
      if (isOver) return;
      if (isAbandoned) items.length = 0;
      failure = { error };
      sink.resolve(undefined);
    },
  };

  function stop(): void {
    items.length = 0;
    failure = undefined;
    sink.resolve(undefined);
    call?.abandon(undefined);
  }

  const stream: AsyncGenerator<unknown, unknown> = {
    next: () =>
      new Promise((resolve, reject) => {
        readers.push({ resolve, reject });
        try {
          if (!isOver) call ??= new ClientCall(owner, prepared, sink);
          // The server may have finished while items are still to be read. Those are given up too if the signal fires.
          else if (items.length > 0) call!.throwIfAborted();
        } catch (error) {
          isOver = false;
          sink.reject(error, true);
        }
        deliver();
      }),
    async return(value) {
      stop();
      return { done: true, value: await value };
    },
    async throw(error) {
      stop();
      throw error;
    },
    [Symbol.asyncIterator]: () => stream,
    [asyncDisposeSymbol()]: async () => stop(),
  };
  return stream;
}

/** A stream whose arguments this end has refused. It fails where one that the server refused would: at its first item. */
export async function* failedStream(error: unknown): AsyncGenerator<never> {
  yield Promise.reject(error);
}
