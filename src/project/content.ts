import { readFileSync } from 'node:fs';
import { shortHash } from './hash.js';
import { withoutBom } from './paths.js';
import { stampOf } from './stamp.js';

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
