// A transport for each kind of channel. Kinds are told apart by their members, so no module of Node's is needed.
import { invalidArgument } from '../errors.js';
import { FULL_BYTES } from './limits.js';
import { lineTransport } from './lines.js';
import { Peer, type Transport } from './peer.js';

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

/** A worker that has exited has no thread. A port that has closed refuses to keep the process alive. */
function hasEnded(port: any): boolean {
  // Some versions of Bun give `parentPort` a `hasRef` of its own, which always says no.
  if (port.hasRef?.() !== false || Object.hasOwn(port, 'hasRef')) return port.threadId === -1;
  port.ref();
  const isOpen: boolean = port.hasRef();
  port.unref();
  return !isOpen;
}

/** Messages that are not text belong to whatever else the program sends over the port. */
function nodePortTransport(port: any, peer: Peer): Transport {
  let failure: unknown;
  peer.listen(port, {
    message: (data) => typeof data === 'string' && peer.receive(data),
    close: () => peer.close(),
    // A worker delivers its last messages after its error, and then exits.
    error: (error) => (failure = error),
    // Node would have thrown that error, but for the listener here.
    exit: (code) =>
      peer.close(
        failure ?? new Error(`The worker exited with the code ${code}.`),
        !!failure && port.listenerCount('error') === 1,
      ),
  });
  if (hasEnded(port)) queueMicrotask(() => peer.close());
  return { earlyCalls: 'send', send: (text) => port.postMessage(text) };
}

const CLOSED = '{"jsonrpc":"2.0","method":"$/closed"}';

/** A browser has no event for the end of a port or a worker, so the method that ends it is made to tell both ends. */
function webPortTransport(port: any, peer: Peer): Transport {
  const close = (): void => peer.close();
  peer.listen(port, {
    message: ({ data }) => (data === CLOSED ? close() : typeof data === 'string' && peer.receive(data)),
    close,
    ...(port.terminate && { error: (event) => peer.close(event) }),
  });
  port.start?.();
  const name = port.terminate ? 'terminate' : 'close';
  const original = port[name];
  function end(): unknown {
    port.postMessage(CLOSED);
    close();
    return original.call(port);
  }
  if (original) {
    // A method that closes its own worker is still answered.
    port[name] = port.self === port ? () => void setTimeout(end) : end;
    peer.onClose(() => (port[name] = original));
  }
  return {
    // A `MessagePort` keeps its messages until it is started.
    earlyCalls: port.terminate || port.self === port ? 'send' : undefined,
    // Either side of a browser's worker. In Bun, whose `Worker` has `ref`, a listener keeps the program running.
    isFreeToHear: !!port.importScripts || (!!port.terminate && !port.ref),
    send: (text) => port.postMessage(text),
  };
}

const CONNECTING = 0;
const OPEN = 1;
/** A WebSocket has no event for having sent what it holds, so it is asked this often while it is full. */
const POLL_MILLISECONDS = 10;

function socketTransport(socket: any, peer: Peer): Transport {
  const early: string[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let failure: unknown;
  const flush = (): void => early.splice(0).forEach((text) => socket.send(text));
  /** Bytes may come as a `Blob`, which takes time to read. From then on, each event waits for the one before it. */
  let reading: Promise<void> | undefined;
  const inTurn = (task: () => void): unknown => (reading ? (reading = reading.then(task)) : task());
  function readBinary(data: any): void {
    const text = new Blob([data].flat()).text();
    // Bytes that are not JSON belong to whatever else the program sends over the socket.
    reading = Promise.all([text, reading]).then(
      ([json]) => (/^\s*[[{]/.test(json) ? peer.receive(json) : undefined),
      (error: unknown) => peer.close(error),
    );
  }
  peer.listen(socket, {
    open: flush,
    // `ws` gives bytes, and says whether they were sent as text. Before version 8 it gives the text itself.
    message(event, isBinary?: boolean) {
      const data: unknown =
        isBinary === false || typeof event === 'string' ? String(event) : (event.data ?? event);
      if (typeof data === 'string') inTurn(() => peer.receive(data));
      else readBinary(data);
    },
    error: (event) => (failure = event),
    close: () => inTurn(() => peer.close(failure)),
  });
  if (socket.readyState > OPEN) queueMicrotask(() => peer.close());
  function poll(): void {
    timer = undefined;
    peer.drain();
  }
  peer.onClose(() => clearTimeout(timer));
  return {
    earlyCalls: 'hold',
    isFreeToHear: true,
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
    abort: () => (socket.terminate ? socket.terminate() : socket.close()),
  };
}

/** How long what a child wrote may take to arrive, once the child has exited. */
const LAST_OUTPUT_MILLISECONDS = 250;

function processTransport(child: any, peer: Peer): Transport {
  const { stdin, stdout } = child;
  if (!stdin || !stdout)
    invalidArgument("The child process has no pipes. Start it with stdio: ['pipe', 'pipe', 'inherit'].");
  // A program's own `process` reads what a parent writes.
  if ('argv' in child) return lineTransport(stdin, stdout, peer);
  let timer: ReturnType<typeof setTimeout> | undefined;
  peer.listen(child, {
    error: (error) => peer.close(error),
    // Its output does not end while a process that it started holds the pipe.
    exit: () => (timer = setTimeout(() => peer.close(), LAST_OUTPUT_MILLISECONDS)),
  });
  peer.onClose(() => clearTimeout(timer));
  return lineTransport(stdout, stdin, peer);
}

function transportOf(channel: any, peer: Peer): Transport {
  if (channel && channel.window === channel)
    invalidArgument(
      'A window hears from pages of any origin. Send a MessagePort to the one that you trust, and use that.',
    );
  if (channel?.postMessage) return (channel.on ? nodePortTransport : webPortTransport)(channel, peer);
  if (channel?.stdin !== undefined) return processTransport(channel, peer);
  if (channel?.write) return lineTransport(channel, channel, peer);
  if (channel?.readable && channel.writable) return lineTransport(channel.readable, channel.writable, peer);
  if (channel?.send && (channel.on ?? channel.addEventListener)) return socketTransport(channel, peer);
  invalidArgument(
    'A channel is a MessagePort, a Worker, a WebSocket, a child process or { readable, writable }.',
  );
}

const peers = /* @__PURE__ */ new WeakMap<object, Peer>();

/** The one peer of a channel. With two, each would answer the requests and refuse the responses meant for the other. */
export function peerOf(channel: Channel): Peer {
  // A pair of streams is often written out afresh for each use.
  const { readable, stdin, stdout, argv } = (channel ?? {}) as Record<string, unknown>;
  const input = (argv ? stdin : stdout) ?? readable;
  const key = typeof input === 'object' && input ? input : channel;
  const last = peers.get(key);
  if (last && !last.ended) return last;
  const next = new Peer((peer) => transportOf(channel, peer), last);
  peers.set(key, next);
  return next;
}
