import type { DiskCache } from '../files/cache.js';
import { CheckPlan } from '../files/check-plan.js';
import { shortHash } from '../files/hash.js';
import { Journal, type SavedJournal } from '../files/journal.js';

export interface SavedReading {
  readonly id: string;
  readonly journals: readonly SavedJournal[];
}

/** The latest reading of each project. */
const latest = new Map<string, Reading>();

/**
 * All that the checker read for one project, at one time. While the disk agrees with it, the checker would give the
 * same answers again, and need not be started.
 */
export class Reading {
  readonly #journals: readonly Journal[];
  readonly #plan = new CheckPlan();
  readonly #savedIn = new Set<string | undefined>();
  #checkedAt: object | undefined;
  #holds = true;

  private constructor(
    readonly id: string,
    readonly project: string,
    journals: readonly SavedJournal[],
  ) {
    this.#journals = journals.map((journal) => Journal.from(journal));
  }

  /** Processes that read the same give it the same `id`, in whatever order they read. */
  static of(project: string, journals: readonly Journal[]): Reading {
    const saved = journals.map((journal) => journal.save());
    const answers = saved.flat().flatMap(([, , page]) => page.map((answer) => answer.join('\0')));
    const reading = new Reading(shortHash(answers.sort().join('\0')), project, saved);
    latest.set(project, reading);
    return reading;
  }

  static find(project: string, id: string, disk: DiskCache<SavedReading>): Reading | undefined {
    const known = latest.get(project);
    if (known?.id === id) return known;
    // Whatever the disk has is no newer than a reading that is still good.
    if (known && known.#holds) return undefined;
    const saved = disk.get(project);
    if (!saved || saved.id === known?.id) return undefined;
    const reading = new Reading(saved.id, project, saved.journals);
    reading.#savedIn.add(disk.directory);
    latest.set(project, reading);
    return reading.id === id ? reading : undefined;
  }

  /** Whether the disk still agrees, as far as `file` is concerned. Checks that share a `moment` are made once. */
  holds(file: string, moment: object): boolean {
    const cost = this.#journals.reduce((sum, { size }) => sum + size, 0);
    const isDue = this.#plan.isWholeCheckDue(file, cost) || !this.#checkedAt;
    if (this.#holds && isDue && this.#checkedAt !== moment) {
      this.#holds = this.#journals.every((journal) => journal.changes().length === 0);
      this.#checkedAt = moment;
    }
    return this.#holds;
  }

  saveIn(disk: DiskCache<SavedReading>): void {
    if (this.#savedIn.has(disk.directory)) return;
    this.#savedIn.add(disk.directory);
    // This stamps the files that were too new for it when they were read, so that later processes need not read them.
    for (const journal of this.#journals) journal.changes();
    disk.set(this.project, { id: this.id, journals: this.#journals.map((journal) => journal.save()) });
  }
}

/** What shows, with no checker, that the searches of one expansion still have their answers. */
export class Proof {
  constructor(
    readonly reading: Reading,
    /** What was read for this file alone. */
    readonly own: readonly SavedJournal[],
  ) {}

  holds(file: string, moment: object): boolean {
    return (
      this.reading.holds(file, moment) &&
      this.own.every((saved) => Journal.from(saved).changes().length === 0)
    );
  }
}
