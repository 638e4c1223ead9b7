import { mkdirSync, mkdtempSync, realpathSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { currentAnswer, questionOf, type Search, subjectOf } from '../../inputs/dependencies.js';
import { shortHash } from '../../project/hash.js';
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

function write(file: string, text: string): void {
  // Systems clear old temporary files, even under a server that is still running.
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
}

function startSignal(file: string): void {
  const searches = new Map<string, { search: Search; answer: string }>();
  signals.set(file, searches);
  let changes = 0;
  write(file, String(changes));
  // A file that is newer than the build's start would count as changed.
  const past = new Date(Date.now() - 3_600_000);
  for (const created of [file, signalDirectory()]) utimesSync(created, past, past);
  poll(() => {
    const moment = {};
    const before = changes;
    for (const known of searches.values()) {
      const answer = currentAnswer(known.search, moment);
      if (answer !== known.answer) changes++;
      known.answer = answer;
    }
    if (changes > before) write(file, String(changes));
  });
}

/**
 * A file that is rewritten whenever the search's answer changes. Every watcher can watch a file, but few can watch
 * a folder, and those would also rebuild for files that do not match, their own output among them.
 */
export function signalFile(search: Search): string {
  const file = path.join(signalDirectory(), shortHash(subjectOf(search)));
  if (!signals.has(file)) startSignal(file);
  const searches = signals.get(file)!;
  const question = questionOf(search);
  // Other files may still wait to hear of a shared answer's change. A file's own imports concern it alone.
  const answer = (search.kind !== 'imports' && searches.get(question)?.answer) || search.answer;
  searches.set(question, { search, answer });
  return file;
}
