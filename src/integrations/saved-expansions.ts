import type { Dependencies } from '../inputs/dependencies.js';
import { DiskCache } from '../project/cache.js';
import { Served } from './freshness/served.js';

/** What each expanded file depends on, kept in a folder so that another process can watch over it. */
export class SavedExpansions {
  readonly #records: DiskCache<[file: string, dependencies: Dependencies]>;

  constructor(directory: string) {
    this.#records = new DiskCache(directory);
  }

  save(file: string, dependencies: Dependencies): void {
    this.#records.set(file, [file, dependencies]);
  }

  /** The files whose expansion is out of date. Each is forgotten until it is saved again. */
  takeStale(): string[] {
    const served = new Served();
    for (const [file, dependencies] of this.#records.values()) served.add(file, dependencies);
    const stale = served.takeStale();
    for (const file of stale) this.#records.set(file, undefined);
    return stale;
  }
}
