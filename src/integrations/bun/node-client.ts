// TypeScript's checker cannot be reached from Bun, so one Node process expands for it. `require` cannot wait for a
// promise: a worker talks to that process, and this thread blocks until the worker has the reply.
import path from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Reply, Request } from './messages.js';

interface Relay {
  readonly port: MessagePort;
  /** The worker sets this to 1 after it has posted a reply. */
  readonly hasReply: Int32Array;
}

let relay: Relay | undefined;

function startRelay(): Relay {
  const { port1, port2 } = new MessageChannel();
  const hasReply = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const workerData: Relay = { port: port2, hasReply };
  new Worker(path.join(__dirname, 'relay.js'), { workerData, transferList: [port2] }).unref();
  port1.unref();
  return { port: port1, hasReply };
}

export function expandInNode(request: Request): string | undefined {
  const { port, hasReply } = (relay ??= startRelay());
  Atomics.store(hasReply, 0, 0);
  port.postMessage(request);
  Atomics.wait(hasReply, 0, 0);
  const { code, error } = receiveMessageOnPort(port)!.message as Reply;
  if (error !== undefined) throw new Error(error);
  return code;
}
