import { readFileSync, type Stats, statSync } from 'node:fs';
import { decode } from 'whatwg-encoding';
import { shortHash } from './hash.js';

/** What the file system says of a file or folder. It is plain JSON. */
export type Stamp = readonly [changed: number, modified: number, size: number, inode: number];

export const ABSENT: Stamp = [0, 0, 0, 0];

/** The latest change that was seen on each device, by that device's own dates. */
const latestChanges = new Map<number, number>();

/** `undefined` for whatever cannot be reached. */
export function statsOf(file: string): Stats | undefined {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats && stats.ctimeMs > (latestChanges.get(stats.dev) ?? 0))
      latestChanges.set(stats.dev, stats.ctimeMs);
    return stats;
  } catch {
    return undefined;
  }
}

/**
 * A stamp that every later write will spoil. Take it before reading the file.
 *
 * Two writes within one tick of the file system's clock can leave the same stamp. Only a later date on another file
 * proves that the tick is over, so the newest files get no stamp, and must be compared by content.
 */
export function takeStamp(file: string): Stamp | undefined {
  const stats = statsOf(file);
  if (!stats) return ABSENT;
  const isSettled = stats.ctimeMs < (latestChanges.get(stats.dev) ?? 0);
  return isSettled ? [stats.ctimeMs, stats.mtimeMs, stats.size, stats.ino] : undefined;
}

export function isUntouched(file: string, stamp: Stamp | undefined): boolean {
  if (!stamp) return false;
  const { ctimeMs = 0, mtimeMs = 0, size = 0, ino = 0 } = statsOf(file) ?? {};
  return stamp[0] === ctimeMs && stamp[1] === mtimeMs && stamp[2] === size && stamp[3] === ino;
}

/** A file's text, or `undefined` if it cannot be read. Like TypeScript, this takes UTF-16 behind a byte-order mark. */
export function readText(file: string): string | undefined {
  try {
    return decode(readFileSync(file), 'UTF-8');
  } catch {
    return undefined;
  }
}

/** `''` stands for a file that cannot be read. */
export function hashOfText(text: string | undefined): string {
  return text === undefined ? '' : shortHash(text);
}

const hashes = new Map<string, { readonly stamp: Stamp | undefined; readonly hash: string }>();

/** Spares `contentHash` from reading a file whose hash an earlier process has saved. */
export function noteHash(file: string, stamp: Stamp, hash: string): void {
  if (!hashes.has(file)) hashes.set(file, { stamp, hash });
}

/** The hash of a file's text. A file is read again only if it may have been written. */
export function contentHash(file: string): string {
  const known = hashes.get(file);
  if (known && isUntouched(file, known.stamp)) return known.hash;
  const stamp = takeStamp(file);
  const hash = hashOfText(readText(file));
  hashes.set(file, { stamp, hash });
  return hash;
}
