// A client's call over HTTP, which has a connection of its own: one request, and what its response holds.
import { closedError, rpcError } from './error.js';
import { limitError, type Limits } from './limits.js';
import { LINES_TYPE, readBody, readLines } from './lines.js';
import { Peer } from './peer.js';

type HeaderList = Headers | Record<string, string> | [string, string][];

export interface FetchOptions extends Pick<Limits, 'maxMessageBytes'> {
  /** With a URL: stands in for the global `fetch`. */
  fetch?: ((url: URL, init: RequestInit) => Response | Promise<Response>) | undefined;
  /** With a URL: the headers of each request, or a function that gives them, as for a token that changes. */
  headers?: HeaderList | (() => HeaderList | Promise<HeaderList>) | undefined;
}

async function post(peer: Peer, url: URL, options: FetchOptions, body: string): Promise<void> {
  const controller = new AbortController();
  peer.onClose(() => controller.abort());
  const { fetch: send = fetch, headers: given } = options;
  const headers = new Headers(typeof given === 'function' ? await given() : given);
  headers.set('content-type', 'application/json');
  if (!headers.has('accept')) headers.set('accept', `application/json, ${LINES_TYPE}`);
  const response = await send(url, { method: 'POST', headers, body, signal: controller.signal });
  if (response.body && response.headers.get('content-type')?.startsWith(LINES_TYPE)) {
    const reader = response.body.getReader();
    // A stand-in for `fetch` may pay no attention to the signal.
    const cancel = (): void => void reader.cancel().catch(() => {});
    if (peer.ended) cancel();
    peer.onClose(cancel);
    await readLines(reader, peer);
  } else {
    const text = await readBody(response, peer.limits.maxMessageBytes);
    if (text === undefined) return peer.failRequests(limitError(peer.limits, 'maxMessageBytes'));
    peer.receive(text);
  }
  if (peer.ended) return;
  const { ok, status } = response;
  if (ok) peer.failRequests(closedError('The response ended without an answer'));
  else peer.failRequests(rpcError('Http', `The server answered with the status ${status}.`, { status }));
}

export function fetchPeer(url: URL, options: FetchOptions): Peer {
  let hasSent = false;
  const peer: Peer = new Peer(() => ({
    isOneWay: true,
    send(text) {
      if (hasSent) return;
      hasSent = true;
      post(peer, url, options, text).catch((error: unknown) => peer.close(error));
    },
  }));
  peer.join({ options });
  return peer;
}
