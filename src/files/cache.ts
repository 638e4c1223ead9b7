import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { shortHash } from './hash.js';
import { writeAtomically } from './write-atomically.js';

/** JSON values on disk, by name. A value that cannot be written, or read back, is simply absent. */
export class DiskCache<V> {
  constructor(readonly directory: string | undefined) {}

  get(name: string): V | undefined {
    return this.#read(`${shortHash(name)}.json`);
  }

  values(): V[] {
    if (!this.directory || !existsSync(this.directory)) return [];
    const files = readdirSync(this.directory).filter((file) => file.endsWith('.json'));
    return files.map((file) => this.#read(file)).filter((value) => value !== undefined);
  }

  /** `undefined` removes the value. */
  set(name: string, value: V | undefined): void {
    if (!this.directory) return;
    const file = path.join(this.directory, `${shortHash(name)}.json`);
    try {
      if (value === undefined) rmSync(file, { force: true });
      else writeAtomically(file, JSON.stringify(value), { fsync: false });
    } catch {
      // A read-only or full disk costs the next process some time, and nothing else.
    }
  }

  #read(file: string): V | undefined {
    try {
      return this.directory
        ? (JSON.parse(readFileSync(path.join(this.directory, file), 'utf8')) as V)
        : undefined;
    } catch {
      return undefined;
    }
  }
}
