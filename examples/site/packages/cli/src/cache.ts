import fs from 'node:fs/promises';
import path from 'node:path';
import type { Rendered } from '@site/markdown';
import { dyn_trait, sync, type_of } from 'dynkit/macro';

export interface Cache {
  get(key: string): Promise<Rendered | undefined>;
  set(key: string, value: Rendered): Promise<void>;
}

export const DynCache = dyn_trait<Cache>();

export class MemoryCache implements Cache {
  #entries = new Map<string, Rendered>();

  @sync async get(key: string) {
    return this.#entries.get(key);
  }

  @sync async set(key: string, value: Rendered) {
    this.#entries.set(key, value);
  }
}

const RenderedType = type_of<Rendered>({ codecs: true });

export class FolderCache implements Cache {
  constructor(private folder: string) {}

  async get(key: string) {
    try {
      return RenderedType.decode(JSON.parse(await fs.readFile(path.join(this.folder, key), 'utf8')));
    } catch {
      // A missing or damaged entry is rendered again.
      return undefined;
    }
  }

  async set(key: string, value: Rendered) {
    await fs.mkdir(this.folder, { recursive: true });
    await fs.writeFile(path.join(this.folder, key), JSON.stringify(value));
  }
}
