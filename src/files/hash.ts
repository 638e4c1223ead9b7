import { hash } from 'node:crypto';
import path from 'node:path';
import { withSlashes } from './paths.js';

/** 64 bits of SHA-256, in hexadecimal. */
export function shortHash(content: string | Uint8Array): string {
  return hash('sha256', content).slice(0, 16);
}

/** A hash of a list of files, and of any `more`, that is the same wherever `directory` lies. */
export function hashOfPaths(
  directory: string,
  files: readonly string[],
  more: readonly string[] = [],
): string {
  const prefix = `${withSlashes(directory)}/`;
  const relative = (file: string): string =>
    file.startsWith(prefix)
      ? file.slice(prefix.length)
      : withSlashes(path.relative(directory, path.resolve(directory, file)));
  return shortHash([...files.map(relative), ...more].join('\0'));
}
