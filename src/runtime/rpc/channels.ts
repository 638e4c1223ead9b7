// A transport for each kind of channel. Kinds are told apart by their members, so no module of Node's is needed.
import { invalidArgument } from '../errors.js';
import { lineTransport } from './lines.js';
import { FULL_BYTES, listen, type Receiver, type Transport } from './transport.js';

/**
 * A `MessagePort`, a Node or web `Worker`, or a worker's own scope. A `WebSocket`, the standard's or that of `ws`.
 * A child process, a socket, or a pair of Node or web streams, which carry one message a line.
 */
export type Channel =
  | { postMessage(message: string): unknown }
  | { send(data: string): unknown; readonly readyState: number }
  | { readonly stdin: object | null; readonly stdout: object | null }
  | { readonly readable: object; readonly writable: object }
  | { write(text: string): unknown; read(): unknown };

/** Messages that are not text belong to whatever else the program sends over the port. */
function portTransport(port: any, receiver: Receiver): Transport {
  const isNode = !!port.on;
  const { terminate } = port;
  let failure: unknown;
  const stop = listen(port, {
    message(event) {
      const data: unknown = isNode ? event : event.data;
      if (typeof data === 'string') receiver.receive(data);
    },
    close: () => receiver.close(),
    ...(terminate && {
      // Node's worker delivers its last messages after its error, and then exits. A web worker says no more.
      error: (event) => (isNode ? (failure = event) : receiver.close(event)),
      exit: (code) => receiver.close(failure ?? new Error(`The worker exited with the code ${code}.`)),
    }),
  });
  port.start?.();
  if (port.threadId === -1) queueMicrotask(() => receiver.close());
  // A web worker has no event for being terminated.
  const isWatched = terminate && !isNode;
  if (isWatched)
    port.terminate = () => {
      terminate.call(port);
      receiver.close();
    };
  return {
    send: (text) => port.postMessage(text),
    detach() {
      stop();
      if (isWatched) port.terminate = terminate;
    },
  };
}

const CONNECTING = 0;
const OPEN = 1;
/** A WebSocket has no event for having sent what it holds, so it is asked this often while it is full. */
const POLL_MILLISECONDS = 10;

function socketTransport(socket: any, receiver: Receiver): Transport {
  const early: string[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let failure: unknown;
  const flush = (): void => early.splice(0).forEach((text) => socket.send(text));
  const stop = listen(socket, {
    open: flush,
    // `ws` gives bytes, and says whether they were sent as text. Before version 8 it gives the text itself.
    message(event, isBinary?: boolean) {
      const data: unknown = isBinary === false || typeof event === 'string' ? String(event) : event.data;
      if (typeof data === 'string') receiver.receive(data);
    },
    error: (event) => (failure = event),
    close: () => receiver.close(failure),
  });
  if (socket.readyState > OPEN) queueMicrotask(() => receiver.close());
  function poll(): void {
    timer = undefined;
    receiver.drain();
  }
  return {
    send(text) {
      if (socket.readyState > OPEN) return;
      early.push(text);
      if (socket.readyState !== CONNECTING) flush();
    },
    isFull() {
      const isFull = socket.bufferedAmount >= FULL_BYTES;
      if (isFull) timer ??= setTimeout(poll, POLL_MILLISECONDS);
      return isFull;
    },
    detach() {
      stop();
      clearTimeout(timer);
    },
    abort: () => (socket.terminate ? socket.terminate() : socket.close()),
  };
}

function processTransport(child: any, receiver: Receiver): Transport {
  const { stdin, stdout } = child;
  if (!stdin || !stdout)
    invalidArgument("The child process has no pipes. Start it with stdio: ['pipe', 'pipe', 'inherit'].");
  // A program's own `process` reads what a parent writes.
  if ('argv' in child) return lineTransport(stdin, stdout, receiver);
  const lines = lineTransport(stdout, stdin, receiver);
  const stop = listen(child, { error: (error) => receiver.close(error) });
  return {
    ...lines,
    detach() {
      stop();
      lines.detach();
    },
  };
}

export function transportOf(channel: any, receiver: Receiver): Transport {
  if (channel && channel.window === channel)
    invalidArgument(
      'A window hears from pages of any origin. Send a MessagePort to the one that you trust, and use that.',
    );
  if (channel?.postMessage) return portTransport(channel, receiver);
  if (channel?.stdin !== undefined) return processTransport(channel, receiver);
  if (channel?.write) return lineTransport(channel, channel, receiver);
  if (channel?.readable && channel.writable)
    return lineTransport(channel.readable, channel.writable, receiver);
  if (channel?.send) return socketTransport(channel, receiver);
  invalidArgument(
    'A channel is a MessagePort, a Worker, a WebSocket, a child process or { readable, writable }.',
  );
}
