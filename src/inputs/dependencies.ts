import path from 'node:path';
import { contentHash, hashOfText } from '../files/content.js';
import { matchSourceFiles } from '../files/globs.js';
import { hashOfPaths } from '../files/hash.js';
import { withSlashes } from '../files/paths.js';
import { Problem } from '../model/problem.js';
import { ownBuild } from '../packages/own-build.js';
import { matchPackages } from '../packages/package-patterns.js';
import type { SourceText } from '../typescript/workspace.js';
import { currentInputs, type TypeReads } from './type-memory.js';

/** Which source files match, from `directory`, or which installed dependencies of its package do. */
interface PatternQuestion {
  readonly kind: 'glob' | 'packages';
  readonly patterns: readonly string[];
}

/** A search whose outcome went into an expansion. */
export interface GlobInput extends PatternQuestion {
  readonly directory: string;
  readonly matches: readonly string[];
  /** The matches whose text went into the output, and those of them whose types did too. */
  readonly texts: SourceText[];
  readonly typesIn: TypeReads[];
}

/** What an expansion looked at, besides the file's own text. */
export interface Inputs {
  readonly files: readonly string[];
  readonly globs: readonly GlobInput[];
  /** Present if a macro read types. */
  readonly typesIn: TypeReads | undefined;
}

/** A question whose answer can change without a change to any known file. `answer` is a hash of a list of files. */
export type Search = { readonly directory: string; readonly answer: string } & (
  PatternQuestion | ProjectQuestion
);

/** A question to the project of `directory`'s tsconfig. `member` is one of its files, from there. */
interface ProjectQuestion {
  /** Which files are global in the project, or which files `member` depends on: a new file can win an import. */
  readonly kind: 'ambient' | 'imports';
  readonly member: string;
  /** The tsconfig's name, since a folder may have several. */
  readonly config: string;
}

type ProjectSearch = Search & ProjectQuestion;

/** What an expansion was made from, besides the file's own text. It is plain JSON. */
export interface Dependencies {
  /** The hash of each file. */
  readonly files: Readonly<Record<string, string>>;
  readonly searches: readonly Search[];
  /** The build of dynkit that expanded, if anything was expanded. */
  readonly build?: string | undefined;
}

/** Answers that several checks made at one moment can share. */
export type Answers = Map<string, string>;

/** In place of a hash: no text has it. */
const NEVER_CURRENT = 'torn';

const MATCHERS = { glob: matchSourceFiles, packages: matchPackages };

function patternSearch(
  { kind, patterns }: PatternQuestion,
  directory: string,
  matches: readonly string[] = MATCHERS[kind](directory, patterns),
): Search {
  return { kind, directory, patterns, answer: hashOfPaths(directory, matches) };
}

export function globSearch(directory: string, patterns: readonly string[]): Search {
  return patternSearch({ kind: 'glob', patterns }, directory);
}

function dependenciesOnFiles(files: readonly string[]): Dependencies {
  return {
    files: Object.fromEntries(files.map((file) => [file, contentHash(file)])),
    searches: [],
    build: ownBuild(),
  };
}

function dependenciesOnTypes(reads: TypeReads, isClean: boolean): Dependencies {
  try {
    const { inputs, isTorn } = reads.finish(isClean);
    const directory = path.dirname(inputs.config);
    const member = withSlashes(path.relative(directory, reads.source.file));
    const config = path.basename(inputs.config);
    return {
      files: isTorn ? { ...inputs.files, [inputs.config]: NEVER_CURRENT } : inputs.files,
      searches: (['ambient', 'imports'] as const).map((kind) => ({
        kind,
        directory,
        member,
        config,
        answer: inputs[kind],
      })),
    };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    // The macro has reported this, and whoever watches needs the file that is to blame.
    return dependenciesOnFiles(error.location ? [error.location.file] : []);
  }
}

export function mergeDependencies(...parts: readonly Dependencies[]): Dependencies {
  const files: Record<string, string> = {};
  for (const part of parts) {
    // Parts that saw different texts of one file are not all current.
    for (const [file, hash] of Object.entries(part.files))
      files[file] = (files[file] ?? hash) === hash ? hash : NEVER_CURRENT;
  }
  const build = parts.find((part) => part.build)?.build;
  return { files, searches: parts.flatMap(({ searches }) => searches), build };
}

function dependenciesOnGlob(glob: GlobInput, isClean: boolean): Dependencies {
  const { directory, matches, texts, typesIn } = glob;
  const files = Object.fromEntries(texts.map(({ file, text }) => [file, hashOfText(text)]));
  const search = patternSearch(glob, directory, matches);
  const onTypes = typesIn.map((reads) => dependenciesOnTypes(reads, isClean));
  return mergeDependencies({ files, searches: [search] }, ...onTypes);
}

/** Call this once, right after the expansion. If that `isClean` of errors and warnings, what it read is remembered. */
export function dependenciesOnInputs({ files, globs, typesIn }: Inputs, isClean: boolean): Dependencies {
  return mergeDependencies(
    dependenciesOnFiles(files),
    ...globs.map((glob) => dependenciesOnGlob(glob, isClean)),
    ...(typesIn ? [dependenciesOnTypes(typesIn, isClean)] : []),
  );
}

function isAboutProject(search: Search): search is ProjectSearch {
  return search.kind === 'ambient' || search.kind === 'imports';
}

/** Equal for searches of the same files, or in the same project. */
export function subjectOf(search: Search): string {
  return JSON.stringify([
    search.directory,
    isAboutProject(search) ? search.config : [search.kind, search.patterns],
  ]);
}

/** Equal for searches that ask the same thing. */
export function questionOf(search: Search): string {
  return subjectOf(search) + (search.kind === 'imports' ? search.member : '');
}

/** Searches that share a `moment` share one look at the disk. */
export function currentAnswer(search: Search, moment: object = {}): string {
  try {
    if (!isAboutProject(search)) return patternSearch(search, search.directory).answer;
    return currentInputs(withSlashes(path.resolve(search.directory, search.member)), moment)[search.kind];
  } catch (error) {
    // The expansion that follows will report it.
    return `failed: ${String(error)}`;
  }
}

/** Says in words what has changed since the expansion, if anything has. */
export function findChange(
  { files, searches, build }: Dependencies,
  answers: Answers = new Map(),
): string | undefined {
  if (build && build !== ownBuild()) return 'another version of dynkit expanded it';
  const ask = (question: string, answer: () => string): string => {
    if (!answers.has(question)) answers.set(question, answer());
    return answers.get(question)!;
  };
  const changed = Object.keys(files).find((file) => files[file] !== ask(file, () => contentHash(file)));
  if (changed) return `${withSlashes(path.relative('.', changed))} has changed`;
  const search = searches.find(
    (each) => each.answer !== ask(questionOf(each), () => currentAnswer(each, answers)),
  );
  if (!search) return undefined;
  if (!isAboutProject(search))
    return `other ${search.kind === 'glob' ? 'files' : 'packages'} now match ${search.patterns.join(', ')}`;
  return search.kind === 'ambient'
    ? 'a file that declares global types, or augments a module, has come, gone or changed'
    : 'an import now leads to another file, a package has changed, or another tsconfig applies';
}

/** The same dependencies with every path rewritten. */
export function mapPaths(
  { files, searches, build }: Dependencies,
  map: (file: string) => string,
): Dependencies {
  return {
    files: Object.fromEntries(Object.entries(files).map(([file, hash]) => [map(file), hash])),
    searches: searches.map((search) => ({ ...search, directory: map(search.directory) })),
    build,
  };
}
