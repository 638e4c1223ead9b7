// Messages in a stream of bytes: one a line, or one in the whole stream.
import { FULL_BYTES } from './limits.js';
import type { Peer, Transport } from './peer.js';

export const LINES_TYPE = 'application/x-ndjson';

/** Gives a function that takes each chunk, and then `undefined`. The rest of a line that is too long is dropped as it comes. */
function lineSplitter(peer: Peer): (chunk?: Uint8Array | string) => void {
  const decoder = new TextDecoder();
  let line: string | undefined = '';
  return (chunk = '\n') => {
    const text = typeof chunk === 'string' ? chunk : decoder.decode(chunk, { stream: true });
    for (const [index, part] of text.split('\n').entries()) {
      if (index > 0) {
        if (line?.trim()) peer.receive(line);
        line = '';
      }
      if (line === undefined) continue;
      line += part;
      if (line.length <= peer.limits.maxMessageBytes) continue;
      peer.refuseLarge(line);
      line = undefined;
    }
  };
}

/** Reads a web stream of lines to its end. */
export async function readLines(reader: ReadableStreamDefaultReader, peer: Peer): Promise<void> {
  const take = lineSplitter(peer);
  for (let isDone = false; !isDone; await peer.paused) {
    const { done, value } = await reader.read();
    isDone = done;
    take(value);
  }
}

/** The text of a request or a response. If it is too large, this gives `undefined` and reads no further. */
export async function readBody(
  { body, headers }: Request | Response,
  maxBytes: number,
): Promise<string | undefined> {
  if (Number(headers.get('content-length')) > maxBytes) return undefined;
  if (!body) return '';
  const reader = body.getReader();
  const decoder = new TextDecoder();
  let text = '';
  for (let bytes = 0; ;) {
    const { done, value } = await reader.read();
    if (done) return text + decoder.decode();
    if ((bytes += value.length) > maxBytes) return undefined;
    text += decoder.decode(value, { stream: true });
  }
}

function startReading(readable: any, peer: Peer): void {
  const close = (cause?: unknown): void => peer.close(cause);
  if (readable.getReader) {
    const reader: ReadableStreamDefaultReader = readable.getReader();
    readLines(reader, peer).then(close, close);
    return peer.onClose(() => reader.releaseLock());
  }
  const take = lineSplitter(peer);
  function end(): void {
    take();
    close();
  }
  peer.listen(readable, { data: take, end, close: () => close(), error: close });
  // Standard input keeps a process alive for as long as it flows.
  peer.onClose(() => readable.listenerCount('data') === 0 && readable.pause());
  if (readable.readable) readable.resume();
  else queueMicrotask(close);
}

type Write = (text: string, done: (error?: unknown) => void) => void;

function webWriter(writable: WritableStream): Write {
  const encoder = new TextEncoder();
  return (text, done) => {
    // The lock is given back at once, so that the stream's owner can close it.
    if (writable.locked) return done(new Error('The stream is locked.'));
    const writer = writable.getWriter();
    writer.write(encoder.encode(text)).then(() => done(), done);
    writer.releaseLock();
  };
}

function nodeWriter(writable: any): Write {
  return (text, done) => {
    if (!writable.writable) return queueMicrotask(() => done(new Error('The stream has ended.')));
    writable.write(text, (error: unknown) => {
      done(error);
      // The stream emits the error next, when the peer has let go of it. That would end the process if nobody heard it.
      if (error && writable.listenerCount('error') === 0) writable.once('error', () => {});
    });
  };
}

export function lineTransport(readable: any, writable: any, peer: Peer): Transport {
  const isWeb = !!writable.getWriter;
  const write = isWeb ? webWriter(writable) : nodeWriter(writable);
  startReading(readable, peer);
  if (!isWeb) peer.listen(writable, { error: (error) => peer.close(error) });
  let unsent = 0;
  return {
    send(text) {
      unsent += text.length;
      write(`${text}\n`, (error) => {
        unsent -= text.length;
        if (error) peer.close(error);
        else peer.drain();
      });
    },
    isFull: () => unsent >= FULL_BYTES,
    abort: () => (isWeb ? writable.abort().catch(() => {}) : writable.destroy()),
  };
}
