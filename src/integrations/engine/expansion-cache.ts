import { shortHash } from '../../files/hash.js';
import { type Dependencies, findChange } from '../../inputs/dependencies.js';
import { Store } from '../../inputs/store.js';

export interface Entry<V> {
  readonly value: V;
  readonly dependencies: Dependencies;
}

interface KeyedEntry<V> extends Entry<V> {
  readonly key: string;
}

/** Keeps what a file was expanded to, for as long as its text and its dependencies stay the same. */
export class ExpansionCache<V> {
  readonly #recent: Map<string, KeyedEntry<V>> | undefined;
  readonly #store = new Store<KeyedEntry<V>>('expansions');

  /** A value that its user goes on to change is read from the disk each time. */
  constructor({ isChangedByUse = false } = {}) {
    this.#recent = isChangedByUse ? undefined : new Map();
  }

  /** `variant` holds whatever else decides the value, such as options. */
  get(file: string, variant: string, text: string): Entry<V> | undefined {
    const key = shortHash(text);
    const isFresh = (entry: KeyedEntry<V> | undefined): entry is KeyedEntry<V> =>
      entry?.key === key && !findChange(entry.dependencies);
    const recent = this.#recent?.get(file + variant);
    if (isFresh(recent)) return recent;
    const stored = this.#store.get(file, variant);
    if (!isFresh(stored)) return undefined;
    this.#recent?.set(file + variant, stored);
    return stored;
  }

  set(file: string, variant: string, text: string, entry: Entry<V>): void {
    const keyed = { ...entry, key: shortHash(text) };
    this.#recent?.set(file + variant, keyed);
    this.#store.set(file, variant, keyed);
  }
}
