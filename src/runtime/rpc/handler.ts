// A server over HTTP. Each request is a connection of its own, which carries one message in and its answers out.
import type { DynamicCalls } from '../call/types.js';
import { rpcError } from './error.js';
import { limitError, limitsOf } from './limits.js';
import { LINES_TYPE, readBody } from './lines.js';
import { errorText, PARSE_ERROR, type Reply, type WireError } from './messages.js';
import { Peer } from './peer.js';
import { type ServerOptions, serviceOf, startServer } from './server.js';
import { refusal } from './wire-errors.js';

const JSON_HEADERS = { 'content-type': 'application/json' };

/** The lines that a response holds for its reader. */
const QUEUED_LINES = 16;

/** workerd learns that a client has left only when it writes to it, so a call that takes longer sends blank lines. */
const BLANK_LINE_MILLISECONDS = 1000;

function refuse(status: number, error: WireError, headers?: Record<string, string>): Response {
  return new Response(errorText(null, error), { status, headers: { ...JSON_HEADERS, ...headers } });
}

/** The response is one JSON text, unless something is sent before `end` gets the answer. Then it is lines. */
function respondingPeer(respond: (response: Response) => void): { peer: Peer; end: Reply } {
  const encoder = new TextEncoder();
  let lines: ReadableStreamDefaultController<Uint8Array> | undefined;
  let isEnded = false;

  function send(text: string): void {
    if (isEnded) return;
    if (!lines) {
      const body = new ReadableStream<Uint8Array>(
        { start: (controller) => void (lines = controller), pull: () => peer.drain(), cancel: close },
        { highWaterMark: QUEUED_LINES },
      );
      // Compression would hold the lines back until it had enough of them.
      respond(
        new Response(body, { headers: { 'content-type': LINES_TYPE, 'cache-control': 'no-transform' } }),
      );
    }
    lines!.enqueue(encoder.encode(`${text}\n`));
  }

  function close(): void {
    isEnded = true;
    peer.close();
  }

  function end(text?: string): void {
    if (!lines) respond(new Response(text, text ? { headers: JSON_HEADERS } : { status: 204 }));
    else if (!isEnded) {
      if (text) send(text);
      lines.close();
    }
    close();
  }

  const peer = new Peer(() => ({
    isOneWay: true,
    send,
    isFull: () => !!lines && lines.desiredSize! <= 0,
    abort() {
      close();
      lines?.error(new Error('The client does not read.'));
    },
  }));
  return { peer, end };
}

/** Gives a function that answers JSON-RPC requests over HTTP with the methods of `target`. It listens on nothing. */
export function handler<T, Statics>(
  calls: DynamicCalls<T, Statics>,
  target: NoInfer<T>,
  options: ServerOptions<[request: Request]> = {},
): (request: Request) => Promise<Response> {
  const service = serviceOf('handler', calls, target, options);
  const limits = limitsOf([service]);
  const invalid = (message: string): WireError => refusal(rpcError('InvalidRequest', message));
  const tooLarge = refusal(limitError(limits, 'maxMessageBytes'));
  return async (request, _environment?: unknown, workerd?: { waitUntil?(work: Promise<unknown>): void }) => {
    if (request.method !== 'POST')
      return refuse(405, invalid('Send the request with POST.'), { allow: 'POST' });
    // A page of another site can post a form or plain text with the user's cookies, but not this type.
    if (!/^application\/json\s*(;|$)/i.test(request.headers.get('content-type') ?? ''))
      return refuse(415, invalid('Send the request with the content type application/json.'));
    let text: string | undefined;
    try {
      text = await readBody(request, limits.maxMessageBytes);
    } catch {
      return refuse(400, { ...PARSE_ERROR, data: 'The body broke off, or had been read already.' });
    }
    // The rest of the body is still on its way, so a later request must not be sent behind it.
    if (text === undefined) return refuse(413, tooLarge, { connection: 'close' });
    return new Promise((respond) => {
      const { peer, end } = respondingPeer(respond);
      // The server's context holds on to the request, whose signal would stop following the connection if it were collected.
      const dispose = startServer(service, peer, () => options.context?.(request));
      peer.listen(request.signal, { abort: () => peer.close() });
      const answered = new Promise<string | undefined>((reply) => peer.receive(text, reply)).then(end);
      // workerd would drop a method halfway when its client leaves, and no `finally` would run.
      workerd?.waitUntil?.(answered.then(dispose));
      if (workerd?.waitUntil && request.headers.get('accept')?.includes(LINES_TYPE)) {
        const timer = setInterval(() => peer.isFull || peer.send(''), BLANK_LINE_MILLISECONDS);
        peer.onClose(() => clearInterval(timer));
      }
      if (request.signal.aborted) peer.close();
    });
  };
}
