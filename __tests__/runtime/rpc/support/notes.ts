// The service that the tests of RPC call, with both of its ends.
import { once } from 'node:events';
import type { Context, CustomCodec, Remote } from 'dynkit';
import { dynamic_call, dynamic_proxy } from 'dynkit/macro';

export class NotFound extends Error {
  override name = 'NotFound';
  readonly at = new Date(7);
  private readonly query = 'select secret';
  /** @skip */ readonly token = 'secret';
  hint?: string;
  constructor(readonly id: number) {
    super(`No note ${id}.`, { cause: 'secret' });
  }
  describe(): string {
    return `${this.message} ${this.query.length > 0}`;
  }
}

export class Archived extends NotFound {
  readonly by = 5n;
}

export class Money {
  constructor(readonly cents: number) {}
}

const money: CustomCodec<Money, string> = {
  encode: ({ cents }) => (cents / 100).toFixed(2),
  decode: (text) => new Money(Math.round(Number(text) * 100)),
};

/** @integer @minimum 0 */
export type Count = number;

export interface Note {
  id: Count;
  /** @minLength 1 */ text: string;
  created: Date;
}

export interface Notes {
  get(id: Count): Promise<Note>;
  echo(note: Note): Note;
  length(text: string): number;
  repeat(count: Count): string;
  who(user: Context<string>): string;
  fail(how: 'plain' | 'inner' | 'result' | 'archived' | 'void'): Promise<number>;
  wait(label: string, signal?: AbortSignal): Promise<string>;
  first(signal: AbortSignal, label: string): string;
  patch(id: number, name?: string | null, age?: number): string;
  index(count: Count, onProgress: (done: Count, at: Date) => void): Promise<number>;
  confirm(question: string, ask: (question: string) => Promise<boolean>): Promise<string>;
  changes(label: string, count: number, onItem?: (id: number) => void): AsyncIterable<Note>;
  idle(label: string, signal?: AbortSignal): AsyncGenerator<Count>;
  broken(how: 'declared' | 'plain' | 'item'): AsyncIterable<Count>;
  large(): AsyncIterable<string>;
  produced(): number;
  events(): string[];
  /** @consumes */ destroy(): void;
  till: {
    /** @mut */ add(sum: Money): Money;
    add(first: Date, ...days: number[]): Date[];
  };
}

const errors = [NotFound, Archived] as const;

export const calls = dynamic_call<Notes>({ errors, nested: true, with: [money] });
export const Client = dynamic_proxy<Remote<Notes, true>>({ codecs: true, errors, with: [money] });

const inner = dynamic_call<{ check(pin: number): void }>();

export const noteOf = (id) => ({ id, text: `note ${id} ✓`, created: new Date(id) });

export function makeNotes() {
  const events = [];
  let produced = 0;
  const aborted = async (signal) => signal.aborted || once(signal, 'abort');
  return {
    get: async (id) => (id === 404 ? Promise.reject(new NotFound(id)) : noteOf(id)),
    echo: (note) => note,
    length: (text) => text.length,
    repeat: (count) => 'x'.repeat(count),
    who: (user) => user,
    fail(how) {
      if (how === 'inner') void inner.callDynamic({ check() {} }, 'check', ['secret']);
      if (how === 'archived') throw new Archived(1);
      if (how === 'void') throw undefined;
      return how === 'result' ? Promise.resolve('secret') : Promise.reject(new Error('secret'));
    },
    async wait(label, signal) {
      events.push(`${label} started`);
      await aborted(signal);
      events.push(`${label} aborted`);
      throw signal.reason;
    },
    first: (signal, label) => `${label} ${signal.aborted}`,
    patch: (...args) => args.map(String).join(),
    async index(count, onProgress) {
      // A callback is often given more arguments than it declares.
      for (let done = 1; done <= count; done++) onProgress(done, new Date(done), 'secret');
      return count;
    },
    async confirm(question, ask) {
      const answer = await ask(question).catch((error) => error.kind ?? error.constructor.name);
      events.push(`${question} ${answer}`);
      return String(answer);
    },
    async *changes(label, count, onItem) {
      try {
        for (produced = 0; produced < count;) {
          onItem?.(produced);
          yield noteOf(produced++);
        }
      } finally {
        events.push(`${label} ended`);
      }
    },
    async *idle(label, signal) {
      try {
        yield 1;
        await aborted(signal);
      } finally {
        events.push(`${label} ended`);
      }
    },
    async *broken(how) {
      yield 1;
      if (how === 'item') yield 'secret';
      throw how === 'declared' ? new NotFound(2) : new Error('secret');
    },
    async *large() {
      for (produced = 0; ; produced++) yield 'x'.repeat(1 << 16);
    },
    produced: () => produced,
    events: () => events,
    destroy() {},
    till: {
      add: (first, ...days) =>
        first instanceof Money ? new Money(first.cents + 1) : days.map((day) => new Date(+first + day)),
    },
  };
}
