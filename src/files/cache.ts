import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { crc32 } from 'node:zlib';
import { shortHash } from './hash.js';

/**
 * JSON values on disk, by name. A value that cannot be written, or read back, is simply absent. Each file begins with
 * a checksum of the rest, so that one which is half written is absent too. That costs far less than an atomic write.
 */
export class DiskCache<V> {
  constructor(readonly directory: string | undefined) {}

  get(name: string): V | undefined {
    return this.#read(`${shortHash(name)}.entry`);
  }

  values(): V[] {
    if (!this.directory || !existsSync(this.directory)) return [];
    const files = readdirSync(this.directory).filter((file) => file.endsWith('.entry'));
    return files.map((file) => this.#read(file)).filter((value) => value !== undefined);
  }

  /** `undefined` removes the value. */
  set(name: string, value: V | undefined): void {
    if (!this.directory) return;
    const file = path.join(this.directory, `${shortHash(name)}.entry`);
    try {
      if (value === undefined) return rmSync(file, { force: true });
      const json = JSON.stringify(value);
      if (!existsSync(this.directory)) mkdirSync(this.directory, { recursive: true });
      writeFileSync(file, `${crc32(json)}\n${json}`);
    } catch {
      // A read-only or full disk only costs the next process some time. So does a bigint, which Babel 8's trees may hold.
    }
  }

  #read(file: string): V | undefined {
    const place = this.directory && path.join(this.directory, file);
    // A first build misses every time, and an exception costs more than a look.
    if (!place || !existsSync(place)) return undefined;
    try {
      const [checksum, json = ''] = readFileSync(place, 'utf8').split('\n');
      return checksum === String(crc32(json)) ? (JSON.parse(json) as V) : undefined;
    } catch {
      return undefined;
    }
  }
}
