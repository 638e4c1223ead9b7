import {
  type Dependencies,
  dependenciesOnTypes,
  findChange,
  isAboutProject,
  type ProjectSearch,
  proofOf,
  type Search,
  searchesByMember,
  trust,
} from '../../inputs/dependencies.js';
import { Proof, Reading, type SavedReading } from '../../inputs/reading.js';
import type { DiskCache } from '../../files/cache.js';
import { noteHandled } from '../../files/check-plan.js';
import { readText, statsOf } from '../../files/content.js';
import { shortHash } from '../../files/hash.js';
import type { SavedJournal } from '../../files/journal.js';

export interface Entry<V> {
  readonly value: V;
  readonly dependencies: Dependencies;
}

interface SavedProof {
  readonly project: string;
  readonly reading: string;
  readonly own: readonly SavedJournal[];
}

export interface KeyedEntry<V> extends Entry<V> {
  readonly key: string;
  /** For each file whose types were read: the one that was expanded, and any lazy plugins. */
  readonly proofs: Readonly<Record<string, SavedProof>>;
}

/** Tells builds of dynkit apart, and with them every format of entry. */
const BUILD = String(statsOf(__filename)?.ctimeMs) + String(statsOf(__filename)?.mtimeMs);

/** The same dependencies with their searches made anew, if the checker still finds the same files. */
function confirm(dependencies: Dependencies, text: string): Dependencies | undefined {
  const { files } = dependencies;
  const searches: Search[] = dependencies.searches.filter((search) => !isAboutProject(search));
  const moment = {};
  for (const [member, before] of searchesByMember(dependencies)) {
    const isFound = before.every((search) => search.isFound);
    const source = { file: member, text: isFound ? (readText(member) ?? '') : text };
    const now = dependenciesOnTypes(source, { isFound, moment });
    const isSame =
      now.searches.length > 0 &&
      now.searches.every(({ kind, answer }) =>
        before.every((old) => old.kind !== kind || old.answer === answer),
      ) &&
      // A new file or a relinked package can win an import from a file that is still there, unchanged.
      Object.entries(now.files).every(([file, hash]) => files[file] === hash);
    if (!isSame) return undefined;
    searches.push(...now.searches);
  }
  return { files, searches };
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
    const proofs: Record<string, SavedProof> = {};
    for (const [member, searches] of searchesByMember(dependencies)) {
      const proof = proofOf(searches);
      if (!proof) continue;
      proofs[member] = { project: proof.reading.project, reading: proof.reading.id, own: proof.own };
      proof.reading.saveIn(this.#readings);
    }
    const keyed: KeyedEntry<V> = { value, dependencies, key: shortHash(BUILD + text), proofs };
    this.#slots.set(slot, keyed);
    this.disk.set(slot, keyed);
  }

  #ifFresh(slot: string, text: string, entry: KeyedEntry<V> | undefined): Entry<V> | undefined {
    if (entry?.key !== shortHash(BUILD + text)) return undefined;
    const { files, searches } = entry.dependencies;
    if (findChange({ files, searches: searches.filter((search) => !isAboutProject(search)) }))
      return undefined;
    const moment = {};
    const members = [...searchesByMember(entry.dependencies)];
    if (members.every(([member, own]) => this.#isProven(member, own, entry.proofs[member], moment))) {
      this.#slots.set(slot, entry);
      return entry;
    }
    const dependencies = confirm(entry.dependencies, text);
    if (!dependencies) return undefined;
    // With its new proof, the next process needs no checker.
    this.set(slot, text, { value: entry.value, dependencies });
    return this.#slots.get(slot);
  }

  #isProven(
    member: string,
    searches: readonly ProjectSearch[],
    saved: SavedProof | undefined,
    moment: object,
  ): boolean {
    const reading = saved && Reading.find(saved.project, saved.reading, this.#readings);
    const proof = reading && new Proof(reading, saved.own);
    if (!proof?.holds(member, moment)) return false;
    trust(searches, proof);
    noteHandled(member);
    return true;
  }
}
