import { type Dirent, lstatSync, readdirSync } from 'node:fs';
import path from 'node:path';
import {
  ABSENT,
  contentHash,
  hashOfText,
  isUntouched,
  noteHash,
  readText,
  type Stamp,
  statsOf,
  takeStamp,
} from './content.js';
import { realPath, SOURCE_FILE } from './paths.js';

export interface Listing {
  readonly files: string[];
  readonly directories: string[];
  readonly symlinks: string[];
}

export type Kind = 'file' | 'directory' | 'none';

/** What can be asked about a path. */
type Topic = 'text' | 'listing' | 'kind' | 'realPath';

export interface Change {
  readonly topic: Topic;
  readonly path: string;
  /** The answer that was given: a hash of a text, or a listing as JSON. `undefined` if there were two. */
  readonly before: string | undefined;
}

/** The answers that hold for as long as one file or folder is untouched. */
interface Page {
  stamp: Stamp | undefined;
  /** By topic and path, with a space between. */
  readonly answers: Map<string, string>;
}

/** A journal as plain JSON. */
export type SavedJournal = readonly (readonly [place: string, stamp: Stamp | null, [string, string][]])[];

/** Stands for two different answers to one question. The disk never agrees with it. */
const CONTRADICTED = '?';

function kindOf(entry: Pick<Dirent, 'isFile' | 'isDirectory'> | undefined): Kind {
  return entry?.isFile() ? 'file' : entry?.isDirectory() ? 'directory' : 'none';
}

function isLink(target: string): boolean {
  try {
    return lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
  } catch {
    return false;
  }
}

function entriesOf(directory: string): Dirent[] {
  try {
    return readdirSync(directory, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Only files that can be part of a program are listed, so that an editor's or a build's other files change nothing. */
export function list(directory: string): Listing {
  const listing: Listing = { files: [], directories: [], symlinks: [] };
  for (const entry of entriesOf(directory)) {
    const { name } = entry;
    const kind = kindOf(entry.isSymbolicLink() ? statsOf(path.join(directory, name)) : entry);
    if (kind === 'directory') listing.directories.push(name);
    else if (kind === 'file' && (SOURCE_FILE.test(name) || name.endsWith('.json'))) listing.files.push(name);
    else continue;
    if (entry.isSymbolicLink()) listing.symlinks.push(name);
  }
  return listing;
}

const ANSWER_NOW: Record<Topic, (target: string) => string> = {
  text: contentHash,
  listing: (directory) => JSON.stringify(list(directory)),
  kind: (target) => kindOf(statsOf(target)),
  realPath,
};

function parseQuestion(question: string): Pick<Change, 'topic' | 'path'> {
  const space = question.indexOf(' ');
  return { topic: question.slice(0, space) as Topic, path: question.slice(space + 1) };
}

/**
 * Reads the disk, and remembers each answer: texts, listings, links, and what was looked for but not found.
 * Whatever was computed from those answers alone is up to date for as long as `changes` finds none.
 */
export class Journal {
  readonly #pages = new Map<string, Page>();

  static from(saved: SavedJournal): Journal {
    const journal = new Journal();
    for (const [place, stamp, answers] of saved) {
      journal.#pages.set(place, { stamp: stamp ?? undefined, answers: new Map(answers) });
      const hash = journal.hashOf(place);
      if (stamp && hash !== undefined) noteHash(place, stamp, hash);
    }
    return journal;
  }

  /** How many files and folders a check of everything looks at. */
  get size(): number {
    return this.#pages.size;
  }

  text(file: string): string | undefined {
    return this.#note(file, `text ${file}`, () => readText(file), hashOfText);
  }

  listing(directory: string): Listing {
    return this.#note(directory, `listing ${directory}`, () => list(directory), JSON.stringify);
  }

  kind(target: string): Kind {
    // What a link points at can come and go without a change to the link's folder.
    const place = isLink(target) ? target : path.dirname(target);
    return this.#note(place, `kind ${target}`, () => kindOf(statsOf(target)), String);
  }

  realPath(target: string): string {
    return this.#note(path.dirname(target), `realPath ${target}`, () => realPath(target), String);
  }

  /** The hash of the text that was handed out for `file`, if any was. */
  hashOf(file: string): string | undefined {
    return this.#pages.get(file)?.answers.get(`text ${file}`);
  }

  filesRead(): string[] {
    return [...this.#pages.keys()].filter((place) => this.hashOf(place) !== undefined);
  }

  /** The answers that the disk no longer gives: all of them, or those about some files. */
  changes(places: Iterable<string> = this.#pages.keys()): Change[] {
    const changes: Change[] = [];
    for (const place of places) {
      const page = this.#pages.get(place);
      if (!page || isUntouched(place, page.stamp)) continue;
      const stamp = takeStamp(place);
      const before = changes.length;
      for (const [question, answer] of page.answers) {
        const asked = parseQuestion(question);
        if (ANSWER_NOW[asked.topic](asked.path) !== answer)
          changes.push({ ...asked, before: answer === CONTRADICTED ? undefined : answer });
      }
      page.stamp = changes.length === before ? stamp : undefined;
    }
    return changes;
  }

  /** Call this once the reader has been told to read `file` again. */
  forget(file: string): void {
    this.#pages.delete(file);
  }

  /** What this journal knows and the `others` do not. */
  save(...others: readonly Journal[]): SavedJournal {
    return [...this.#pages].flatMap(([place, { stamp, answers }]) => {
      const own = [...answers].filter(([question, answer]) =>
        others.every((other) => other.#pages.get(place)?.answers.get(question) !== answer),
      );
      return own.length > 0 ? [[place, stamp ?? null, own] as const] : [];
    });
  }

  #note<V>(place: string, question: string, ask: () => V, summarize: (value: V) => string): V {
    let page = this.#pages.get(place);
    if (!page) this.#pages.set(place, (page = { stamp: takeStamp(place), answers: new Map() }));
    const value = ask();
    const answer = summarize(value);
    const isConsistent = (page.answers.get(question) ?? answer) === answer;
    page.answers.set(question, isConsistent ? answer : CONTRADICTED);
    // A place that was absent, and has come since, would match its stamp again if it went.
    if (!isConsistent || (page.stamp === ABSENT && statsOf(place))) page.stamp = undefined;
    return value;
  }
}
