// A stream at the client.
import { asyncDisposeSymbol } from '../symbols.js';
import { type Client, type Prepared, sendCall, throwIfAborted } from './client-call.js';
import { WINDOW } from './limits.js';
import type { Outgoing } from './peer.js';
import { invalidResponse, resultIn } from './wire-errors.js';

/** Nothing is sent until the first item is asked for. */
export function openStream(client: Client, given: Prepared): AsyncGenerator<unknown, unknown> {
  // An `unknown` argument is still the caller's own object, which may change before then.
  const call = { ...given, params: JSON.parse(JSON.stringify(given.params)) as object };
  const items: unknown[] = [];
  let request: Outgoing | undefined;
  let [isOpen, isStopped] = [true, false];
  let wakeReader: (() => void) | undefined;
  let resumeResponse: (() => void) | undefined;

  function takeItem(item: unknown): void {
    wakeReader?.();
    if (items.push(item) <= WINDOW) return;
    const { peer } = request!;
    if (!peer.transport.isOneWay) throw invalidResponse(call.method, 'more items than were asked for');
    peer.paused ??= new Promise((resolve) => (resumeResponse = () => resolve((peer.paused = undefined))));
  }

  function end(): void {
    isOpen = false;
    wakeReader?.();
  }

  async function* read(): AsyncGenerator<unknown, unknown> {
    const { id, peer, response } = (request = sendCall(client, call, takeItem));
    response.then(end, end);
    for (let count = 1; ; count++) {
      if (isOpen && items.length === 0) await new Promise<void>((wake) => (wakeReader = wake));
      if (isStopped) return undefined;
      if (items.length === 0) break;
      // The server may have finished while items are still to be read. Those are given up too if the signal fires.
      throwIfAborted(call);
      if (isOpen && count % (WINDOW / 2) === 0) peer.notify('$/more', { id, count: WINDOW / 2 });
      if (items.length < WINDOW / 2) resumeResponse?.();
      yield items.shift();
    }
    // A server that has a plain method of this name would otherwise seem to have sent an empty stream.
    if (resultIn(await response, client.policy, call.method) === null) return undefined;
    throw invalidResponse(call.method, 'a result, and no stream');
  }

  const generator = read();

  /** A generator that waits for an item would go on waiting, and only then end. */
  function stopped(): typeof generator {
    isStopped = true;
    request?.fail(undefined);
    return generator;
  }

  const stream: typeof generator = {
    next: () => generator.next(),
    return: (value) => stopped().return(value),
    throw: (error) => stopped().throw(error),
    [Symbol.asyncIterator]: () => stream,
    async [asyncDisposeSymbol()]() {
      await stream.return(undefined);
    },
  };
  return stream;
}

/** A stream whose arguments this end has refused. It fails where one that the server refused would: at its first item. */
export async function* failedStream(error: unknown): AsyncGenerator<never> {
  yield Promise.reject(error);
}
