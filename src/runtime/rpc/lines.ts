// Messages in a stream of bytes: one a line, or one in the whole stream.
import { FULL_BYTES, listen, type Receiver, type Transport } from './transport.js';

/** Gives a function that takes each chunk, and then `undefined`. The rest of a line that is too long is dropped as it comes. */
function lineSplitter(receiver: Receiver): (chunk?: Uint8Array | string) => void {
  const decoder = new TextDecoder();
  let line: string | undefined = '';
  return (chunk = '\n') => {
    const text = typeof chunk === 'string' ? chunk : decoder.decode(chunk, { stream: true });
    for (const [index, part] of text.split('\n').entries()) {
      if (index > 0) {
        if (line?.trim()) receiver.receive(line);
        line = '';
      }
      if (line === undefined) continue;
      line += part;
      if (line.length <= receiver.limits.maxMessageBytes) continue;
      receiver.refuseLarge(line);
      line = undefined;
    }
  };
}

/** Reads a web stream of lines to its end. */
export async function readLines(reader: ReadableStreamDefaultReader, receiver: Receiver): Promise<void> {
  const take = lineSplitter(receiver);
  for (let isDone = false; !isDone; await receiver.paused) {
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

/** Gives the function that stops the reading. */
function startReading(readable: any, receiver: Receiver): () => void {
  const close = (cause?: unknown): void => receiver.close(cause);
  if (readable.getReader) {
    const reader: ReadableStreamDefaultReader = readable.getReader();
    readLines(reader, receiver).then(close, close);
    return () => reader.releaseLock();
  }
  const take = lineSplitter(receiver);
  const stop = listen(readable, {
    data: take,
    end() {
      take();
      close();
    },
    close: () => close(),
    error: close,
  });
  if (readable.readable) readable.resume();
  else queueMicrotask(close);
  return () => {
    stop();
    // Standard input keeps a process alive for as long as it flows.
    if (readable.listenerCount('data') === 0) readable.pause();
  };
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
      // The last answers may fail after the transport has let go. Their error would end the process if nobody heard it.
      if (error && writable.listenerCount('error') === 0) writable.once('error', () => {});
      done(error);
    });
  };
}

export function lineTransport(readable: any, writable: any, receiver: Receiver): Transport {
  const isWeb = !!writable.getWriter;
  const write = isWeb ? webWriter(writable) : nodeWriter(writable);
  const stopReading = startReading(readable, receiver);
  const stopWatching = isWeb ? undefined : listen(writable, { error: (error) => receiver.close(error) });
  let unsent = 0;
  return {
    send(text) {
      unsent += text.length;
      write(`${text}\n`, (error) => {
        unsent -= text.length;
        if (error) receiver.close(error);
        else receiver.drain();
      });
    },
    isFull: () => unsent >= FULL_BYTES,
    detach() {
      stopReading();
      stopWatching?.();
    },
    abort: () => (isWeb ? writable.abort().catch(() => {}) : writable.destroy()),
  };
}
