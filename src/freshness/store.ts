import path from 'node:path';
import type { DiskCache } from '../project/cache.js';
import { shortHash } from '../project/hash.js';
import { withSlashes } from '../project/paths.js';
import { stampOf } from '../project/stamp.js';
import { type Dependencies, dependenciesOnTypes, findChange } from './dependencies.js';

export interface Entry<V> {
  readonly value: V;
  readonly dependencies: Dependencies;
}

export interface KeyedEntry<V> extends Entry<V> {
  readonly key: string;
}

/** Tells builds of dynkit apart, and with them every format of entry. */
const BUILD = stampOf(__filename);

/** A new file or a relinked package can win an import from a file that is still there, unchanged. */
function resolvesAsBefore({ files, searches }: Dependencies, text: string): boolean {
  return searches.every((search) => {
    if (search.kind !== 'ambient') return true;
    const file = withSlashes(path.resolve(search.directory, search.member));
    return Object.keys(dependenciesOnTypes({ file, text }).files).every((now) => now in files);
  });
}

/** Keeps one value in each slot, for as long as its source text and its dependencies stay the same. */
export class Store<V> {
  readonly #slots = new Map<string, KeyedEntry<V>>();

  constructor(private readonly disk: DiskCache<KeyedEntry<V>>) {}

  get(slot: string, text: string): Entry<V> | undefined {
    const key = shortHash(BUILD + text);
    const isValid = (entry: KeyedEntry<V> | undefined): boolean =>
      entry?.key === key && !findChange(entry.dependencies) && resolvesAsBefore(entry.dependencies, text);
    const held = this.#slots.get(slot);
    if (isValid(held)) return held;
    const saved = this.disk.get(slot);
    if (!isValid(saved)) return undefined;
    this.#slots.set(slot, saved!);
    return saved;
  }

  set(slot: string, text: string, entry: Entry<V>): void {
    const keyed = { ...entry, key: shortHash(BUILD + text) };
    this.#slots.set(slot, keyed);
    this.disk.set(slot, keyed);
  }
}
