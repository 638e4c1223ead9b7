import {
  type Dependencies,
  dependenciesOnTypes,
  findChange,
  isAboutOwnTypes,
  memberOf,
  proofOf,
  trust,
} from '../../inputs/dependencies.js';
import { Proof, Reading, type SavedReading } from '../../inputs/reading.js';
import type { DiskCache } from '../../project/cache.js';
import { noteHandled } from '../../project/check-plan.js';
import { statsOf } from '../../project/content.js';
import { shortHash } from '../../project/hash.js';
import type { SavedJournal } from '../../project/journal.js';

export interface Entry<V> {
  readonly value: V;
  readonly dependencies: Dependencies;
}

export interface KeyedEntry<V> extends Entry<V> {
  readonly key: string;
  readonly proof?: {
    readonly project: string;
    readonly reading: string;
    readonly own: readonly SavedJournal[];
  };
}

/** Tells builds of dynkit apart, and with them every format of entry. */
const BUILD = String(statsOf(__filename)?.ctimeMs) + String(statsOf(__filename)?.mtimeMs);

/** The same dependencies with their searches made anew, if the checker still finds the same files. */
function confirm({ files, searches }: Dependencies, member: string, text: string): Dependencies | undefined {
  const now = dependenciesOnTypes({ file: member, text });
  const isSame =
    now.searches.length > 0 &&
    now.searches.every(
      ({ kind, answer }) =>
        (searches.find((old) => isAboutOwnTypes(old) && old.kind === kind)?.answer ?? answer) === answer,
    ) &&
    // A new file or a relinked package can win an import from a file that is still there, unchanged.
    Object.entries(now.files).every(([file, hash]) => files[file] === hash);
  return isSame
    ? { files, searches: [...searches.filter((search) => !isAboutOwnTypes(search)), ...now.searches] }
    : undefined;
}

/** Keeps one value in each slot, for as long as its source text and its dependencies stay the same. */
export class ExpansionCache<V> {
  readonly #slots = new Map<string, KeyedEntry<V>>();
  readonly #readings: DiskCache<SavedReading>;

  constructor(private readonly disk: DiskCache<KeyedEntry<V>>) {
    this.#readings = disk.section('readings');
  }

  get(slot: string, text: string): Entry<V> | undefined {
    return this.#ifFresh(slot, text, this.#slots.get(slot)) ?? this.#ifFresh(slot, text, this.disk.get(slot));
  }

  set(slot: string, text: string, { value, dependencies }: Entry<V>): void {
    const proof = proofOf(dependencies);
    const keyed: KeyedEntry<V> = {
      value,
      dependencies,
      key: shortHash(BUILD + text),
      ...(proof && { proof: { project: proof.reading.project, reading: proof.reading.id, own: proof.own } }),
    };
    proof?.reading.saveIn(this.#readings);
    this.#slots.set(slot, keyed);
    this.disk.set(slot, keyed);
  }

  #ifFresh(slot: string, text: string, entry: KeyedEntry<V> | undefined): Entry<V> | undefined {
    if (entry?.key !== shortHash(BUILD + text)) return undefined;
    const { files, searches } = entry.dependencies;
    if (findChange({ files, searches: searches.filter((search) => !isAboutOwnTypes(search)) }))
      return undefined;
    const [member] = searches.filter(isAboutOwnTypes).map(memberOf);
    if (member === undefined || this.#isProven(entry, member)) {
      this.#slots.set(slot, entry);
      return entry;
    }
    const dependencies = confirm(entry.dependencies, member, text);
    if (!dependencies) return undefined;
    // With its new proof, the next process needs no checker.
    this.set(slot, text, { value: entry.value, dependencies });
    return this.#slots.get(slot);
  }

  #isProven({ proof: saved, dependencies }: KeyedEntry<V>, member: string): boolean {
    const reading = saved && Reading.find(saved.project, saved.reading, this.#readings);
    const proof = reading && new Proof(reading, saved.own);
    if (!proof?.holds(member, {})) return false;
    trust(dependencies, proof);
    noteHandled(member);
    return true;
  }
}
