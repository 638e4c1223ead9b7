import { statSync, utimesSync } from 'node:fs';
import { type Answers, type Dependencies, findChange } from '../../inputs/dependencies.js';
import { poll } from './poll.js';

/** Whether Babel's CLI or Jest was started in watch mode. Neither tells its plugins. */
export function hasWatchFlag(...flags: string[]): boolean {
  return process.argv.some((argument) => flags.includes(argument.replace(/=true$/, '')));
}

/** The expansions that a tool holds and will not ask for again by itself. */
export class Served {
  readonly #files = new Map<string, Dependencies>();
  #isPolling = false;

  add(file: string, dependencies: Dependencies): void {
    this.#files.set(file, dependencies);
  }

  /** The files whose expansion is out of date. Each is forgotten until it is served again. */
  takeStale(): string[] {
    const answers: Answers = new Map();
    const stale = [...this.#files.keys()].filter((file) => findChange(this.#files.get(file)!, answers));
    for (const file of stale) this.#files.delete(file);
    return stale;
  }

  /** For tools that go by a file's modification time, and offer no other way to have it compiled again. */
  touchStale(): string[] {
    const stale = this.takeStale();
    for (const file of stale) {
      try {
        utimesSync(file, statSync(file).atime, new Date());
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === 'ENOENT') continue;
        console.error(`dynkit: the expansion of ${file} is stale. Restart the build. (${String(error)})`);
      }
    }
    return stale;
  }

  keepTouching(): void {
    if (!this.#isPolling) poll(() => this.touchStale());
    this.#isPolling = true;
  }
}
