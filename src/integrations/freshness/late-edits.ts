import { contentHash } from '../../files/content.js';
import { Signal } from './signals.js';

/** Long enough for a watcher to have started, or to have begun a rebuild by itself. */
const DELAY_MS = 250;

/**
 * Finds the edits that a watcher cannot see. Rollup and esbuild note a file's state only after the plugin has read
 * it, so an edit between the two counts as built. After each build, what was read is compared with the disk.
 */
export class LateEdits {
  #signal: Signal | undefined;
  /** The hash of each file that an expansion read. `undefined` if two read different texts. */
  readonly #read = new Map<string, string | undefined>();
  #timer: NodeJS.Timeout | undefined;
  #lastFound = '';

  /** A watcher that watches this rebuilds after a late edit. */
  get signalFile(): string {
    return (this.#signal ??= new Signal()).file;
  }

  noteRead(file: string, hash: string): void {
    this.#read.set(file, !this.#read.has(file) || this.#read.get(file) === hash ? hash : undefined);
  }

  buildStarted(): void {
    clearTimeout(this.#timer);
    this.#read.clear();
  }

  buildEnded(): void {
    // A build that nobody watches has exited by then.
    this.#timer = setTimeout(() => this.#compare(), DELAY_MS).unref();
  }

  #compare(): void {
    const differences = [...this.#read].flatMap(([file, hash]) => {
      const now = contentHash(file);
      return hash === now ? [] : `${file} ${hash} ${now}`;
    });
    const found = differences.sort().join();
    // A difference that a rebuild has not cured, such as another plugin's change to the text, must not loop.
    if (found !== '' && found !== this.#lastFound) this.#signal?.raise();
    this.#lastFound = found;
  }
}
