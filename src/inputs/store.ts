import { existsSync } from 'node:fs';
import path from 'node:path';
import { DiskCache } from '../files/cache.js';
import { ancestors, isInstalled } from '../files/paths.js';
import { ownBuild } from '../packages/own-build.js';

const folders = new Map<string, string | undefined>();

/** In the nearest `node_modules`. Under Plug'n'Play there is none, and one is made beside the nearest package.json. */
export function cacheFolderOf(directory: string, section: string): string | undefined {
  if (!folders.has(directory)) {
    const above = [...ancestors(directory)].filter((place) => !isInstalled(place + path.sep));
    const holding = (name: string): string | undefined =>
      above.find((place) => existsSync(path.join(place, name)));
    const root = holding('node_modules') ?? holding('package.json');
    folders.set(directory, root && path.join(root, 'node_modules/.cache/dynkit'));
  }
  const folder = folders.get(directory);
  return folder && path.join(folder, section);
}

/**
 * One section of the cache that all tools share. Each value is about one file, and lies in that file's project.
 * What another build of dynkit stored is absent.
 */
export class Store<V> {
  constructor(private readonly section: string) {}

  /** `variant` tells several values about one file apart. */
  get(file: string, variant = ''): V | undefined {
    const stored = this.#diskFor(file).get(file + variant);
    return stored?.build === ownBuild() ? stored.value : undefined;
  }

  set(file: string, variant: string, value: V): void {
    this.#diskFor(file).set(file + variant, { build: ownBuild(), value });
  }

  #diskFor(file: string): DiskCache<{ build: string; value: V }> {
    return new DiskCache(cacheFolderOf(path.dirname(file), this.section));
  }
}
