// A server over HTTP. Each request is a connection of its own, which carries one message in and its answers out.
import type { DynamicCalls } from '../call/types.js';
import { rpcError } from './error.js';
import { limitError, limitsOf } from './limits.js';
import { readBody } from './lines.js';
import { errorText, Peer } from './peer.js';
import { Server, type ServerOptions, serviceOf } from './server.js';
import { listen, type Receiver, type Transport } from './transport.js';
import { PARSE_ERROR, refusal, type WireError } from './wire-errors.js';

const JSON_TYPE = { 'content-type': 'application/json' };
// Compression would hold the lines back until it had enough of them.
const LINES_TYPE = { 'content-type': 'application/x-ndjson', 'cache-control': 'no-transform' };

/** The lines that a response holds for its reader. */
const QUEUED_LINES = 16;

function refuse(status: number, error: WireError, headers?: Record<string, string>): Response {
  return new Response(errorText(null, error), { status, headers: { ...JSON_TYPE, ...headers } });
}

/** The response is one JSON text, unless an item or a call of a callback comes before the answer. Then it is lines. */
class ResponseTransport implements Transport {
  readonly isOneWay = true;
  readonly #encoder = new TextEncoder();
  #lines: ReadableStreamDefaultController<Uint8Array> | undefined;
  #isEnded = false;
  readonly detach: () => void;

  constructor(
    private readonly request: Request,
    private readonly receiver: Receiver,
    private readonly respond: (response: Response) => void,
  ) {
    // This holds on to the request, whose signal would stop following the connection if it were collected.
    this.detach = listen(this.request.signal, { abort: () => receiver.close() });
  }

  send(text: string): void {
    if (this.#isEnded) return;
    if (!this.#lines) this.respond(new Response(this.#openLines(), { headers: LINES_TYPE }));
    this.#lines!.enqueue(this.#encoder.encode(`${text}\n`));
  }

  #openLines(): ReadableStream<Uint8Array> {
    return new ReadableStream<Uint8Array>(
      {
        start: (controller) => void (this.#lines = controller),
        pull: () => this.receiver.drain(),
        cancel: () => {
          this.#isEnded = true;
          this.receiver.close();
        },
      },
      { highWaterMark: QUEUED_LINES },
    );
  }

  isFull(): boolean {
    return !!this.#lines && this.#lines.desiredSize! <= 0;
  }

  end(text: string | undefined): void {
    this.detach();
    if (!this.#lines) this.respond(new Response(text, text ? { headers: JSON_TYPE } : { status: 204 }));
    else if (!this.#isEnded) {
      if (text) this.send(text);
      this.#lines.close();
    }
    this.#isEnded = true;
  }

  abort(): void {
    this.#isEnded = true;
    this.#lines?.error(new Error('The client does not read.'));
  }
}

/** What workerd gives as the third argument. */
interface Host {
  waitUntil?(work: Promise<unknown>): void;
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
  return async (request, _environment?: unknown, host?: Host) => {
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
      const peer = new Peer((receiver) => new ResponseTransport(request, receiver, respond));
      const server = new Server(service, peer, () => options.context?.(request));
      peer.join(server);
      const answered = new Promise<string | undefined>((reply) => peer.receive(text, reply)).then((last) =>
        (peer.transport as ResponseTransport).end(last),
      );
      // workerd would drop a method halfway when its client leaves, and no `finally` would run.
      host?.waitUntil?.(answered.then(() => server.dispose()));
      if (request.signal.aborted) peer.close();
    });
  };
}
