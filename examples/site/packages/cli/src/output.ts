import fs from 'node:fs/promises';
import path from 'node:path';
import type { Host } from '@site/core';

/** Holds the files until the whole site is made, so that a bad page leaves the last site as it was. */
export class Output implements Host {
  #files = new Map<string, string | Buffer>();

  has(file: string): boolean {
    return this.#files.has(file);
  }

  addFile(file: string, content: string | Buffer): void {
    if (this.has(file)) throw new Error(`Something else already writes "${file}". Rename its source.`);
    this.#files.set(file, content);
  }

  async writeTo(folder: string): Promise<number> {
    for (const [file, content] of this.#files) {
      const target = path.join(folder, file);
      await fs.mkdir(path.dirname(target), { recursive: true });
      await fs.writeFile(target, content);
    }
    return this.#files.size;
  }
}
