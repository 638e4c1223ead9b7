import path from 'node:path';
import { Problem } from '../model/problem.js';
import { contentHash, readText } from '../project/content.js';
import { matchSourceFiles } from '../project/globs.js';
import { shortHash } from '../project/hash.js';
import { withSlashes } from '../project/paths.js';
import type { SourceText } from '../typescript/workspace.js';
import type { AmbientFiles } from './type-files.js';

/** A search whose outcome went into an expansion. `patterns` are relative to `directory`. */
export interface GlobInput {
  readonly directory: string;
  readonly patterns: readonly string[];
  readonly matches: readonly string[];
}

/** What an expansion looked at, besides the file's own text. Working out its `Dependencies` costs more. */
export interface Inputs {
  readonly files: readonly string[];
  readonly globs: readonly GlobInput[];
  /** The file as the checker was shown it, if a macro read types. */
  readonly typesIn: SourceText | undefined;
}

/** A question whose answer can change without a change to any known file. `answer` is a hash of a list of files. */
export type Search = { readonly directory: string; readonly answer: string } & (
  | { readonly kind: 'glob'; readonly patterns: readonly string[] }
  /** Which files are global in the project of `directory`'s tsconfig. `member` is one of its files, from there. */
  | { readonly kind: 'ambient'; readonly member: string }
);

/** What an expansion was made from, besides the file's own text. It is plain JSON. */
export interface Dependencies {
  /** The hash of each file. */
  readonly files: Readonly<Record<string, string>>;
  readonly searches: readonly Search[];
}

/** Answers that several checks made at one moment can share. */
export type Answers = Map<string, string>;

export const DYNKIT_ROOT = path.resolve(__dirname, '../../..');
/** Another version of dynkit may expand differently. */
const OWN_MANIFEST = path.join(DYNKIT_ROOT, 'package.json');

const heldHashes = new Map<string, { readonly text: string; readonly hash: string }>();

/** Loaded late, so that a build that reads no types never pays for TypeScript. */
function checker(): typeof import('./type-files.js') {
  return require('./type-files.js');
}

function hashOfList(directory: string, files: readonly string[]): string {
  const relative = files.map((file) => withSlashes(path.relative(directory, path.resolve(directory, file))));
  return shortHash(relative.join('\0'));
}

/** The hash of the text that the checker holds, so that a write during the build counts as a change. */
function heldHash(file: string, text: string): string {
  let held = heldHashes.get(file);
  if (held?.text !== text) heldHashes.set(file, (held = { text, hash: shortHash(text) }));
  const onDisk = contentHash(file);
  if (onDisk === held.hash) return onDisk;
  // A file that is not UTF-8 reads differently here and in the checker.
  const ascii = (value: string): string => value.replace(/[^ -~]/g, '');
  const diskText = readText(file) ?? '';
  return diskText.includes('\uFFFD') && ascii(diskText) === ascii(text) ? onDisk : held.hash;
}

export function globSearch(
  directory: string,
  patterns: readonly string[],
  matches: readonly string[] = matchSourceFiles(directory, patterns),
): Search {
  return { kind: 'glob', directory, patterns, answer: hashOfList(directory, matches) };
}

function ambientSearch({ config, files }: AmbientFiles, member: string): Search {
  const directory = path.dirname(config);
  const answer = hashOfList(directory, files);
  return { kind: 'ambient', directory, member: withSlashes(path.relative(directory, member)), answer };
}

function dependenciesOnFiles(files: Iterable<string>, searches: readonly Search[]): Dependencies {
  const hashes = [...files, OWN_MANIFEST].map((file): [string, string] => [file, contentHash(file)]);
  return { files: Object.fromEntries(hashes), searches };
}

export function dependenciesOnTypes(source: SourceText): Dependencies {
  try {
    const { files, ambient } = checker().typeDependencies(source);
    const hashes = [...files].map(([file, text]): [string, string] => [
      file,
      text === undefined ? contentHash(file) : heldHash(file, text),
    ]);
    return { files: Object.fromEntries(hashes), searches: [ambientSearch(ambient, source.file)] };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    // The macro has reported this, and whoever watches needs the file that is to blame.
    return dependenciesOnFiles(error.location ? [error.location.file] : [], []);
  }
}

export function mergeDependencies(a: Dependencies, b: Dependencies): Dependencies {
  return { files: { ...a.files, ...b.files }, searches: [...a.searches, ...b.searches] };
}

export function dependenciesOnInputs({ files, globs, typesIn }: Inputs): Dependencies {
  const searches = globs.map(({ directory, patterns, matches }) => globSearch(directory, patterns, matches));
  const named = dependenciesOnFiles(files, searches);
  return typesIn ? mergeDependencies(named, dependenciesOnTypes(typesIn)) : named;
}

/** Equal for searches that ask the same thing. */
export function questionOf(search: Search): string {
  return JSON.stringify([search.directory, search.kind === 'glob' && search.patterns]);
}

export function memberOf({ directory, member }: Search & { kind: 'ambient' }): string {
  return withSlashes(path.resolve(directory, member));
}

export function currentAnswer(search: Search): string {
  try {
    if (search.kind === 'glob') return globSearch(search.directory, search.patterns).answer;
    const file = memberOf(search);
    return ambientSearch(checker().ambientFiles({ file, text: readText(file) ?? '' }), file).answer;
  } catch (error) {
    // The expansion that follows will report it.
    return `failed: ${String(error)}`;
  }
}

/** Says in words what has changed since the expansion, if anything has. */
export function findChange(
  { files, searches }: Dependencies,
  answers: Answers = new Map(),
): string | undefined {
  const ask = (question: string, answer: () => string): string => {
    if (!answers.has(question)) answers.set(question, answer());
    return answers.get(question)!;
  };
  const changed = Object.keys(files).find((file) => files[file] !== ask(file, () => contentHash(file)));
  if (changed) return `${withSlashes(path.relative('.', changed))} has changed`;
  const search = searches.find((each) => each.answer !== ask(questionOf(each), () => currentAnswer(each)));
  if (!search) return undefined;
  return search.kind === 'glob'
    ? `other files now match ${search.patterns.join(', ')}`
    : 'a file that declares global types, or augments a module, has come or gone';
}

/** The same dependencies with every path rewritten. */
export function mapPaths({ files, searches }: Dependencies, map: (file: string) => string): Dependencies {
  return {
    files: Object.fromEntries(Object.entries(files).map(([file, hash]) => [map(file), hash])),
    searches: searches.map((search) => ({ ...search, directory: map(search.directory) })),
  };
}
