import { existsSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { readText } from './content.js';
import { shortHash } from './hash.js';
import { ancestors } from './paths.js';
import { writeAtomically } from './write-atomically.js';

/** JSON values on disk, by name. A value that cannot be written, or read back, is simply absent. */
export class DiskCache<V> {
  constructor(readonly directory: string | undefined) {}

  /** A cache in the `node_modules` nearest to the working directory. */
  static inProject<V>(name: string): DiskCache<V> {
    const modules = [...ancestors(process.cwd())]
      .map((directory) => path.join(directory, 'node_modules'))
      .find((directory) => existsSync(directory));
    return new DiskCache(modules && path.join(modules, '.cache/dynkit', name));
  }

  /** A cache for values of another kind, inside this one. */
  section<Other>(name: string): DiskCache<Other> {
    return new DiskCache(this.directory && path.join(this.directory, name));
  }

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
      return this.directory ? (JSON.parse(readText(path.join(this.directory, file)) ?? '') as V) : undefined;
    } catch {
      return undefined;
    }
  }
}
