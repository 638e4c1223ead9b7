import path from 'node:path';
import { globSync } from 'tinyglobby';
import { compareText, SOURCE_FILE, withSlashes } from './paths.js';

const NOT_A_MODULE = /\.d\.([^./]+\.)?[cm]?ts$|\.(test|spec)\.[^./]+$|(^|\/)__(tests|mocks)__\//;

/** The source files that `patterns` match, as sorted absolute paths. Tests and declaration files are left out. */
export function matchSourceFiles(directory: string, patterns: readonly string[]): string[] {
  // `**` never matches `..`, so an exclusion that starts with it is repeated for each way up that a pattern takes.
  const waysUp = new Set([
    '',
    ...patterns.map((pattern) => /^(\.\.\/)*/.exec(path.posix.normalize(pattern))![0]),
  ]);
  const anywhere = ['!**/node_modules/**', ...patterns.filter((pattern) => pattern.startsWith('!**'))];
  const ignore = [...waysUp].flatMap((up) => anywhere.map((pattern) => up + pattern.slice(1)));
  // `directory` goes in as `cwd`, where glob characters in its name mean nothing.
  return globSync([...patterns], { cwd: directory, expandDirectories: false, ignore })
    .filter((file) => SOURCE_FILE.test(file) && !NOT_A_MODULE.test(file))
    .map((file) => withSlashes(path.resolve(directory, file)))
    .sort(compareText);
}
