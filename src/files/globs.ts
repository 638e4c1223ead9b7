import path from 'node:path';
import { globSync } from 'tinyglobby';
import { compareText, SOURCE_FILE, withSlashes } from './paths.js';

const NOT_A_MODULE = /\.d\.([^./]+\.)?[cm]?ts$|\.(test|spec)\.[^./]+$|(^|\/)__(tests|mocks)__\//;

/** Parentheses that hold no choice and follow no operator: `(draft)`, but not `!(draft)` or `(a|b)`. */
const ROUTE_GROUP = /(?<![!@?*+\\])\([^()|/\\]*\)/g;
/** Brackets that make no sense as a set of characters: `[...slug]`, `[[lang]]`, `[user-id]`. A plain `[id]` is tried both ways. */
const ROUTE_PARAMETER = /\[\[[\w.=-]+\]\]|(?<!\\)\[(\.\.\.[\w=-]+|\w*[a-z]{2}-[a-z]{2}[\w=-]*)\]/g;

/** Next.js and SvelteKit name folders with characters that globs also use. */
function withRouteNamesEscaped(pattern: string): string {
  const escape = (name: string): string => name.replace(/[()[\]]/g, '\\$&');
  return pattern.replace(ROUTE_GROUP, escape).replace(ROUTE_PARAMETER, escape);
}

/** The source files that `patterns` match, as sorted absolute paths. Tests and declaration files are left out. */
export function matchSourceFiles(directory: string, written: readonly string[]): string[] {
  const patterns = written.map(withRouteNamesEscaped);
  // `**` never matches `..`, so an exclusion that starts with it is repeated for each way up that a pattern takes.
  const waysUp = new Set([
    '',
    ...patterns.map((pattern) => /^(\.\.\/)*/.exec(path.posix.normalize(pattern))![0]),
  ]);
  const anywhere = ['!**/node_modules/**', ...patterns.filter((pattern) => pattern.startsWith('!**'))];
  const ignore = [...waysUp].flatMap((up) => anywhere.map((pattern) => up + pattern.slice(1)));
  // `directory` goes in as `cwd`, where glob characters in its name mean nothing.
  return globSync(patterns, { cwd: directory, expandDirectories: false, ignore })
    .filter((file) => SOURCE_FILE.test(file) && !NOT_A_MODULE.test(file))
    .map((file) => withSlashes(path.resolve(directory, file)))
    .sort(compareText);
}
