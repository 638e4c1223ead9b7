import { readFileSync, statSync } from 'node:fs';
import { shortHash } from './hash.js';
import { withoutBom } from './paths.js';

/** File systems date writes by a coarse clock, so a write this close to a read may have followed it. */
const CLOCK_SLACK_MS = 10;

/**
 * A value that changes when the file does, or `undefined` if there is no such file.
 * Given the time at which the file was read, a write that may have come later yields a stamp that matches none.
 */
export function stampOf(file: string, readAt = Infinity): string | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) return undefined;
  const isRacy = stats.ctimeMs > readAt - CLOCK_SLACK_MS && stats.ctimeMs < Date.now() + CLOCK_SLACK_MS;
  return isRacy ? 'unsure' : `${stats.mtimeMs}/${stats.ctimeMs}/${stats.size}`;
}

const hashes = new Map<string, { readonly stamp: string | undefined; readonly hash: string }>();

/** A file's text, or `undefined` if it cannot be read. */
export function readText(file: string): string | undefined {
  try {
    return withoutBom(readFileSync(file, 'utf8'));
  } catch {
    return undefined;
  }
}

/** The hash of a file's text, or `''` if it cannot be read. A file is read again only once it has been written. */
export function contentHash(file: string): string {
  const known = hashes.get(file);
  if (known && known.stamp === stampOf(file)) return known.hash;
  const readAt = Date.now();
  const text = readText(file);
  const hash = text === undefined ? '' : shortHash(text);
  hashes.set(file, { stamp: stampOf(file, readAt), hash });
  return hash;
}
