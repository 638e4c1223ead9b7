import { CheckPlan } from '../files/check-plan.js';
import { statsOf } from '../files/content.js';
import { shortHash } from '../files/hash.js';
import { Journal, type SavedJournal } from '../files/journal.js';
import { type Baseline, EditJudge } from './edits.js';
import { Store } from './store.js';

type Sources = ReturnType<Baseline['sources']>;

interface SavedReading {
  readonly layout: string;
  readonly listsJavaScript: boolean;
  readonly ordersGlobals: boolean;
  readonly journals: readonly SavedJournal[];
}

/** What the checker read for a project. */
export interface ProjectState {
  readonly config: string;
  readonly listsJavaScript: boolean;
  readonly ordersGlobals: boolean;
  readonly journals: readonly Journal[];
  readonly sources: Sources;
}

const readings = new Store<SavedReading>('projects');
/** These are large, and are needed only after an edit. */
const texts = new Store<Sources>('texts');

/** The latest reading of each project. */
const latest = new Map<string, Reading>();

/** Processes that read the same files at the same time give the same name, in whatever order they read. */
function layoutName(journals: readonly SavedJournal[], sources: Sources): string {
  const answers = journals.flat().flatMap(([, , page]) => page.map((answer) => answer.join('\0')));
  const times = Object.keys(sources).map((file) => String(statsOf(file)?.ctimeMs));
  return shortHash([...answers, ...times].sort().join('\0'));
}

/**
 * All that the checker read for one project, at one time. While every change to that is local, the checker would find
 * the same imports and the same ambient files again, and need not be started.
 */
export class Reading implements Baseline {
  /** The same for a run of readings with only local changes between them. */
  readonly layout: string;
  readonly listsJavaScript: boolean;
  readonly ordersGlobals: boolean;
  readonly #journals: readonly Journal[];
  readonly #plan = new CheckPlan();
  #sources: Sources | undefined;
  #checkedAt: object | undefined;
  #holds = true;

  private constructor(
    readonly config: string,
    saved: SavedReading,
  ) {
    this.layout = saved.layout;
    this.listsJavaScript = saved.listsJavaScript;
    this.ordersGlobals = saved.ordersGlobals;
    this.#journals = saved.journals.map((journal) => Journal.from(journal));
  }

  /** Saves what the checker has just read, in place of the project's last reading. */
  static of({ config, journals, sources, ...facts }: ProjectState): Reading {
    const previous = Reading.#loaded(config) ?? latest.get(config);
    const isLocal = previous?.holds({}) ?? false;
    // This also stamps the files that were too new for it when they were read, so that later processes need not read them.
    const isCurrent = journals.map((journal) => journal.changes()).every((changes) => changes.length === 0);
    const saved = journals.map((journal) => journal.save());
    const carried = previous && isLocal && isCurrent ? previous : undefined;
    // An edit that is undone brings its imports back, so what they looked for must still be watched.
    if (carried) saved.push(carried.#lookUpsBeyond(journals));
    const plain = { layout: carried?.layout ?? layoutName(saved, sources), ...facts, journals: saved };
    texts.set(config, '', sources);
    readings.set(config, '', plain);
    const reading = new Reading(config, plain);
    reading.#sources = sources;
    latest.set(config, reading);
    return reading;
  }

  static #loaded(config: string): Reading | undefined {
    const saved = readings.get(config);
    return saved && new Reading(config, saved);
  }

  /** Whether the project still has this layout, as far as `file` is concerned. Checks that share a `moment` are made once. */
  static hasLayout(config: string, layout: string, file: string, moment: object): boolean {
    const known = latest.get(config);
    if (known && known.#holdsFor(file, moment)) return known.layout === layout;
    const saved = Reading.#loaded(config);
    if (saved) latest.set(config, saved);
    return saved?.layout === layout && saved.#holdsFor(file, moment);
  }

  hashOf(file: string): string | undefined {
    return this.#journals.map((journal) => journal.hashOf(file)).find((hash) => hash !== undefined);
  }

  sources(): Sources {
    return (this.#sources ??= texts.get(this.config) ?? {});
  }

  holds(moment: object): boolean {
    if (this.#holds && this.#checkedAt !== moment) {
      const judge = new EditJudge(this);
      // Each change is judged even after one has failed, which notes the synopses that expansions will ask for.
      const verdicts = this.#journals
        .flatMap((journal) => journal.changes())
        .map((change) => judge.isLocal(change));
      this.#holds = verdicts.every(Boolean);
      this.#checkedAt = moment;
    }
    return this.#holds;
  }

  #holdsFor(file: string, moment: object): boolean {
    const cost = this.#journals.reduce((sum, { size }) => sum + size, 0);
    const isDue = this.#plan.isWholeCheckDue(file, cost) || !this.#checkedAt;
    return isDue ? this.holds(moment) : this.#holds;
  }

  #lookUpsBeyond(newer: readonly Journal[]): SavedJournal {
    return this.#journals
      .flatMap((journal) => journal.save(...newer))
      .flatMap(([place, , answers]) => {
        const lookUps = answers.filter(
          ([question, answer]) => /^(kind|realPath) /.test(question) && answer !== 'file',
        );
        return lookUps.length > 0 ? [[place, null, lookUps] as const] : [];
      });
  }
}
