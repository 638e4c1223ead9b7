import { mkdirSync } from 'node:fs';
import path from 'node:path';

/** Readers see the old text or the new. An existing file keeps its permissions, owner and links. */
export function writeAtomically(file: string, text: string): void {
  // Loaded late, so that a process that only reads never pays for it.
  const { sync } = require('write-file-atomic') as typeof import('write-file-atomic');
  mkdirSync(path.dirname(file), { recursive: true });
  sync(file, text);
}
