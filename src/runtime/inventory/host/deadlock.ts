// A host waits for its factories, disposers and calls, so one that awaits the host in turn would hang in silence.
// V8 lists in a stack trace the async functions that await the running one. So the host awaits plugins in
// functions that have a name of its own, and looks for that name while it keeps a caller waiting.
import { callSites } from '../reruns.js';

/** When to give a hint. The stack shows nothing on another engine, or behind a promise that a callback resolves. */
const PATIENCE = 30_000;
const LONGEST_PAUSE = 1000;

/** What the host is waiting for: a call of a hook, or a plugin's start or end. */
type Work = 'hook' | 'life';

/** A call that goes on by `then`, which leaves no name in a trace. */
export interface RunningCall {
  /** What `then` gave. Nothing else waits for it, so the guard can when the need comes. */
  waits: Promise<unknown> | Promise<unknown>[] | undefined;
  /** Its position in the guard's list. A `Set` would cost as much as a plugin's call. */
  place: number;
}

export class DeadlockGuard {
  readonly #calls: RunningCall[] = [];
  readonly #id = Math.random().toString(36).slice(2);
  /** In milliseconds. */
  readonly #patience: number;
  /** Waits for a factory or a disposer. */
  readonly awaitPlugin = this.mark('life', async (pending: unknown) => await pending);

  constructor(timeout = 0, hookTimeout = 0) {
    this.#patience = PATIENCE + timeout + hookTimeout;
  }

  #nameOf(work: Work): string {
    return `dynkit ${work} ${this.#id}`;
  }

  /** Names a function that does or awaits such work. */
  mark<F extends Function>(work: Work, awaiter: F): F {
    return Object.defineProperty(awaiter, 'name', { value: this.#nameOf(work) });
  }

  enter(call: RunningCall): void {
    call.place = this.#calls.push(call) - 1;
  }

  /** A call that has run out of stack may come here twice. */
  leave(call: RunningCall): void {
    const { place } = call;
    if (this.#calls[place] !== call) return;
    const last = this.#calls.pop()!;
    if (last !== call) this.#calls[(last.place = place)] = last;
  }

  /** Each promise is awaited once, since a trace ends at one that has two waiters. */
  #markCalls(): void {
    const awaitHook = this.mark('hook', async (pending: unknown) => await pending);
    for (const call of this.#calls) {
      for (const pending of [call.waits].flat()) void awaitHook(pending);
      call.waits = undefined;
    }
  }

  isCalledFrom(...works: Work[]): boolean {
    const names: unknown[] = works.map((work) => this.#nameOf(work));
    return callSites().some((site) => names.includes(site.getFunctionName()));
  }

  /**
   * Waits for `pending`, which never rejects. It gives `false` instead if the caller is part of the work that it waits
   * for. A long wait may be only slow, so it calls `hint` and goes on.
   */
  async wait(pending: Promise<unknown>, hint: () => void, ...waitsFor: Work[]): Promise<boolean> {
    for (let waited = 0; waited < this.#patience;) {
      const pause = Math.min(waited + 1, LONGEST_PAUSE, this.#patience - waited);
      const hasEnded = await new Promise<boolean>((resolve) => {
        const timer = setTimeout(resolve, pause, false);
        void pending.then(() => (clearTimeout(timer), resolve(true)));
      });
      if (hasEnded) return true;
      this.#markCalls();
      if (this.isCalledFrom(...waitsFor)) return false;
      waited += pause;
    }
    hint();
    await pending;
    return true;
  }
}
