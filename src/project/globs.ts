import path from 'node:path';
import { globSync } from 'tinyglobby';
import { compareText, withSlashes } from './paths.js';

const SOURCE_FILE = /\.([jt]sx?|[cm][jt]s)$/;
const NOT_A_MODULE = /\.d\.([^./]+\.)?[cm]?ts$|\.(test|spec)\.[^./]+$|(^|\/)__(tests|mocks)__\//;

/** The source files that `patterns` match, as sorted absolute paths. Tests and declaration files are left out. */
export function matchSourceFiles(directory: string, patterns: readonly string[]): string[] {
  // `directory` goes in as `cwd`, where glob characters in its name mean nothing.
  return globSync([...patterns], { cwd: directory, expandDirectories: false, ignore: ['**/node_modules/**'] })
    .filter((file) => SOURCE_FILE.test(file) && !NOT_A_MODULE.test(file))
    .map((file) => withSlashes(path.resolve(directory, file)))
    .sort(compareText);
}
