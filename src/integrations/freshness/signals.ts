import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { currentAnswer, questionOf, type Search, subjectOf } from '../../inputs/dependencies.js';
import { shortHash } from '../../files/hash.js';
import { poll } from './poll.js';

/** For each signal's file, its searches by question, with the answers that were last seen. */
const signals = new Map<string, Map<string, { search: Search; answer: string }>>();
let directory: string | undefined;

/** A folder that goes with the process, so that no cache on disk trusts a signal that nobody keeps up. */
export function signalDirectory(): string {
  if (directory) return directory;
  const created = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'dynkit-signals-')));
  process.once('exit', () => rmSync(created, { recursive: true, force: true }));
  return (directory = created);
}

/** A file that exists only to be watched. */
export class Signal {
  readonly file: string;
  #changes = 0;

  constructor(name: string = randomUUID()) {
    this.file = path.join(signalDirectory(), name);
    this.raise();
    // A file that is newer than the build's start would count as changed.
    const past = new Date(Date.now() - 3_600_000);
    for (const created of [this.file, signalDirectory()]) utimesSync(created, past, past);
  }

  raise(): void {
    // Systems clear old temporary files, even under a server that is still running.
    mkdirSync(path.dirname(this.file), { recursive: true });
    writeFileSync(this.file, String(this.#changes++));
  }
}

function startSignal(name: string): void {
  const signal = new Signal(name);
  const searches = new Map<string, { search: Search; answer: string }>();
  signals.set(signal.file, searches);
  poll(() => {
    const moment = {};
    let hasChanged = false;
    for (const known of searches.values()) {
      const answer = currentAnswer(known.search, moment);
      hasChanged ||= answer !== known.answer;
      known.answer = answer;
    }
    if (hasChanged) signal.raise();
  });
}

/**
 * A file that is rewritten whenever the search's answer changes. Every watcher can watch a file, but few can watch
 * a folder, and those would also rebuild for files that do not match, their own output among them.
 */
export function signalFile(search: Search): string {
  const name = shortHash(subjectOf(search));
  const file = path.join(signalDirectory(), name);
  if (!signals.has(file)) startSignal(name);
  const searches = signals.get(file)!;
  const question = questionOf(search);
  // Other files may still wait to hear of a shared answer's change. A file's own imports concern it alone.
  const answer = (search.kind !== 'imports' && searches.get(question)?.answer) || search.answer;
  searches.set(question, { search, answer });
  return file;
}
