import type { Dependencies } from '../../inputs/dependencies.js';
import { DiskCache } from '../../files/cache.js';
import type { Served } from './served.js';

/** What each expanded file depends on, kept in a folder so that another process can watch over it. */
export class SavedExpansions {
  readonly #records: DiskCache<[file: string, dependencies: Dependencies]>;

  constructor(directory: string | undefined) {
    this.#records = new DiskCache(directory);
  }

  save(file: string, dependencies: Dependencies): void {
    this.#records.set(file, [file, dependencies]);
  }

  /** The files whose expansion is out of date. Each is forgotten until it is saved again. */
  takeStale(): string[] {
    return this.#forget((served) => served.takeStale());
  }

  /** Takes the stale files, and sets their modification times. */
  touchStale(): void {
    this.#forget((served) => served.touchStale());
  }

  #forget(take: (served: Served) => string[]): string[] {
    const records = this.#records.values();
    if (records.length === 0) return [];
    // Loaded late, so that projects with no macro never pay for it.
    const served = new (require('./served.js') as typeof import('./served.js')).Served();
    for (const [file, dependencies] of records) served.add(file, dependencies);
    const stale = take(served);
    for (const file of stale) this.#records.set(file, undefined);
    return stale;
  }
}
