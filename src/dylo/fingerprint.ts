import { shortHash } from '../files/hash.js';

/** Raise this when unchanged sources get a new hash, so that older consumers are not refused for it. */
const SCHEME = '1';

export function fingerprintOf(tokens: string): string {
  return `${SCHEME}-${shortHash(tokens)}`;
}

/** Whether a fingerprint worked out by this version of dynkit can be held against the given one. */
export function isOfThisScheme(fingerprint: string): boolean {
  return fingerprint.startsWith(`${SCHEME}-`);
}
