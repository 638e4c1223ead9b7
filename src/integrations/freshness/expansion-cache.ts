import { type Dependencies, dependenciesOnTypes, findChange, memberOf } from '../../inputs/dependencies.js';
import type { DiskCache } from '../../project/cache.js';
import { stampOf } from '../../project/content.js';
import { shortHash } from '../../project/hash.js';

export interface Entry<V> {
  readonly value: V;
  readonly dependencies: Dependencies;
}

export interface KeyedEntry<V> extends Entry<V> {
  readonly key: string;
}

/** Tells builds of dynkit apart, and with them every format of entry. */
const BUILD = stampOf(__filename);

function stillHolds({ files, searches }: Dependencies, text: string): boolean {
  if (findChange({ files, searches: searches.filter(({ kind }) => kind === 'glob') })) return false;
  const ambient = searches.find((search) => search.kind === 'ambient');
  if (!ambient) return true;
  const now = dependenciesOnTypes({ file: memberOf(ambient), text });
  // A new file or a relinked package can win an import from a file that is still there, unchanged.
  return now.searches[0]?.answer === ambient.answer && Object.keys(now.files).every((file) => file in files);
}

/** Keeps one value in each slot, for as long as its source text and its dependencies stay the same. */
export class ExpansionCache<V> {
  readonly #slots = new Map<string, KeyedEntry<V>>();

  constructor(private readonly disk: DiskCache<KeyedEntry<V>>) {}

  get(slot: string, text: string): Entry<V> | undefined {
    const key = shortHash(BUILD + text);
    const isValid = (entry: KeyedEntry<V> | undefined): boolean =>
      entry?.key === key && stillHolds(entry.dependencies, text);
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
