// A host waits for its factories, disposers and calls, so one that waits for the host in turn would hang in silence.
// Whether a promise is awaited cannot be seen, so only time tells such a wait from work that is merely under way.
import { DynkitError } from '../../errors.js';
import { print } from '../dispose.js';

const PATIENCE_SECONDS = 4;

/** The factories and disposers that are running. Each is known by its plugin's seat, or else by its entry. */
export class Errands {
  /** The one that has yet to reach its first `await`. */
  calling: object | undefined;
  readonly #pending = new Set<object | undefined>();

  get isIdle(): boolean {
    return !this.calling && this.#pending.size === 0;
  }

  isPending(errand: object | undefined): boolean {
    return this.#pending.has(errand);
  }

  run(errand: object, work: () => unknown): unknown {
    const outer = this.calling;
    this.calling = errand;
    try {
      const result = work();
      if (result?.constructor === Promise) {
        const end = (): void => void this.#pending.delete(errand);
        this.#pending.add(errand);
        (result as Promise<unknown>).then(end, end);
      }
      return result;
    } finally {
      this.calling = outer;
    }
  }

  /**
   * Settles as `turn` does. If that takes long, and `caller` is an errand that still runs, it rejects. Any other
   * caller may have nothing to do with the delay, so then the possible cause is printed and the wait goes on.
   */
  watch(turn: Promise<unknown>, subject: string, caller: object | undefined): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        const isCaller = this.isPending(caller);
        const awaited = isCaller
          ? 'the factory or disposer that called it'
          : 'a hook, a factory or a disposer';
        const message = `${subject} has waited ${PATIENCE_SECONDS} s for ${awaited}. If that awaits it in turn, neither can end: call it later, or without await.`;
        if (isCaller) reject(new DynkitError('InvalidArgument', message));
        else print(message);
      }, PATIENCE_SECONDS * 1000);
      turn.finally(() => clearTimeout(timer)).then(resolve, reject);
    });
  }
}
