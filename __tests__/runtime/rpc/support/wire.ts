// A channel whose other end is the test itself.
import { setImmediate, setTimeout } from 'node:timers/promises';

export class Wire {
  readonly sent = [];
  readonly listeners = new Map();
  readonly channel = {
    postMessage: (text) => this.sent.push(JSON.parse(text)),
    addEventListener: (name, listener) => this.listeners.set(name, listener),
    removeEventListener: (name) => this.listeners.delete(name),
  };

  /** Gives it a message, and then takes what it has sent. */
  async say(message) {
    this.put(message);
    return this.heard();
  }

  put(message) {
    const withVersion = () => (Array.isArray(message) ? message : { jsonrpc: '2.0', ...message });
    this.listeners.get('message')?.({
      data: typeof message === 'string' ? message : JSON.stringify(withVersion()),
    });
  }

  async heard() {
    await setImmediate();
    return this.sent.splice(0);
  }

  close() {
    this.listeners.get('close')?.();
  }
}

export async function collect(stream) {
  const items = [];
  for await (const item of stream) items.push(item);
  return items;
}

/** Waits until `check` stops throwing. */
export async function eventually(check) {
  for (const end = Date.now() + 20_000; ; await setTimeout(10)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

export const post = (body, init = {}) =>
  new Request('http://127.0.0.1/rpc', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
    ...init,
  });
