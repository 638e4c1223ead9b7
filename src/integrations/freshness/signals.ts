import { mkdirSync, mkdtempSync, realpathSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { currentAnswer, questionOf, type Search } from '../../inputs/dependencies.js';
import { shortHash } from '../../project/hash.js';
import { poll } from './poll.js';

const signals = new Map<string, { search: Search; answer: string }>();
let directory: string | undefined;

/** A folder that goes with the process, so that no cache on disk trusts a signal that nobody keeps up. */
export function signalDirectory(): string {
  if (directory) return directory;
  const created = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'dynkit-signals-')));
  process.once('exit', () => rmSync(created, { recursive: true, force: true }));
  return (directory = created);
}

function write(file: string, answer: string): void {
  // Systems clear old temporary files, even under a server that is still running.
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, answer);
}

/**
 * A file that is rewritten whenever the search's answer changes. Every watcher can watch a file, but few can watch
 * a folder, and those would also rebuild for files that do not match, their own output among them.
 */
export function signalFile(search: Search): string {
  const file = path.join(signalDirectory(), shortHash(questionOf(search)));
  const known = signals.get(file);
  if (known) {
    known.search = search;
    return file;
  }
  const signal = { search, answer: search.answer };
  signals.set(file, signal);
  write(file, signal.answer);
  // A file that is newer than the build's start would count as changed.
  const past = new Date(Date.now() - 3_600_000);
  for (const created of [file, signalDirectory()]) utimesSync(created, past, past);
  poll(() => {
    const answer = currentAnswer(signal.search);
    if (answer !== signal.answer) write(file, (signal.answer = answer));
  });
  return file;
}
