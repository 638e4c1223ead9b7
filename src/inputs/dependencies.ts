import path from 'node:path';
import { Problem } from '../model/problem.js';
import { contentHash, hashOfText, readText } from '../files/content.js';
import { matchSourceFiles } from '../files/globs.js';
import { shortHash } from '../files/hash.js';
import { matchPackages } from '../packages/package-patterns.js';
import { withSlashes } from '../files/paths.js';
import type { SourceText } from '../typescript/workspace.js';
import type { Proof } from './reading.js';
import type { AmbientFiles } from './type-files.js';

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
  readonly typesIn: SourceText[];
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
  PatternQuestion | ProjectQuestion
);

/** A question to the project of `directory`'s tsconfig. `member` is one of its files, from there. */
interface ProjectQuestion {
  /** Which files are global in the project, or which files `member` depends on: a new file can win an import. */
  readonly kind: 'ambient' | 'imports';
  readonly member: string;
  /** The tsconfig's name, since a folder may have several. */
  readonly config: string;
  /** Whether `member` is a file that a search found, and not the one that was expanded. */
  readonly isFound?: true;
}

export type ProjectSearch = Search & ProjectQuestion;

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

/** In place of a hash: no text has it. */
const NEVER_CURRENT = 'torn';

const MATCHERS = { glob: matchSourceFiles, packages: matchPackages };

const proofMakers = new WeakMap<Search, () => Proof>();
const proofs = new WeakMap<Search, Proof>();

/** Loaded late, so that a build that reads no types never pays for TypeScript. */
function checker(): typeof import('./type-files.js') {
  return require('./type-files.js');
}

function hashOfList(directory: string, files: readonly string[]): string {
  const prefix = `${withSlashes(directory)}/`;
  const relative = (file: string): string =>
    file.startsWith(prefix)
      ? file.slice(prefix.length)
      : withSlashes(path.relative(directory, path.resolve(directory, file)));
  return shortHash(files.map(relative).join('\0'));
}

function patternSearch(
  { kind, patterns }: PatternQuestion,
  directory: string,
  matches: readonly string[] = MATCHERS[kind](directory, patterns),
): Search {
  return { kind, directory, patterns, answer: hashOfList(directory, matches) };
}

export function globSearch(directory: string, patterns: readonly string[]): Search {
  return patternSearch({ kind: 'glob', patterns }, directory);
}

function projectSearch(
  kind: ProjectQuestion['kind'],
  { config, files }: AmbientFiles,
  member: string,
): ProjectSearch {
  const directory = path.dirname(config);
  const answer = hashOfList(directory, files);
  const names = { member: withSlashes(path.relative(directory, member)), config: path.basename(config) };
  return { kind, directory, ...names, answer };
}

function dependenciesOnFiles(files: Iterable<string>): Dependencies {
  const hashes = [...files, OWN_MANIFEST].map((file): [string, string] => [file, contentHash(file)]);
  return { files: Object.fromEntries(hashes), searches: [] };
}

/** Unless `isFound`, take its proof before types are read again. Calls that share a `moment` look at the disk once. */
export function dependenciesOnTypes(
  source: SourceText,
  { isFound = false, moment = source }: { isFound?: boolean; moment?: object } = {},
): Dependencies {
  try {
    const { files, ambient, isOnDisk, isTorn, proof } = checker().typeDependencies(source, moment);
    const own = [projectSearch('ambient', ambient, source.file)];
    // Text that is not on disk cannot be asked about later.
    if (isOnDisk) own.push(projectSearch('imports', { ...ambient, files: [...files.keys()] }, source.file));
    const searches = isFound ? own.map((search) => ({ ...search, isFound })) : own;
    if (isTorn) return { files: { ...Object.fromEntries(files), [OWN_MANIFEST]: NEVER_CURRENT }, searches };
    // Other files are read after one that was found, and may bring a newer program.
    const early = isFound ? proof() : undefined;
    proofMakers.set(searches[0]!, () => early ?? proof());
    return { files: Object.fromEntries(files), searches };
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
  return { files, searches: parts.flatMap(({ searches }) => searches) };
}

function dependenciesOnGlob(glob: GlobInput): Dependencies {
  const { directory, matches, texts, typesIn } = glob;
  const files = Object.fromEntries(texts.map(({ file, text }) => [file, hashOfText(text)]));
  const search = patternSearch(glob, directory, matches);
  const onTypes = typesIn.map((source) => dependenciesOnTypes(source, { isFound: true }));
  return mergeDependencies({ files, searches: [search] }, ...onTypes);
}

export function dependenciesOnInputs({ files, globs, typesIn }: Inputs): Dependencies {
  const onTypes = typesIn ? [dependenciesOnTypes(typesIn)] : [];
  return mergeDependencies(dependenciesOnFiles(files), ...globs.map(dependenciesOnGlob), ...onTypes);
}

export function isAboutProject(search: Search): search is ProjectSearch {
  return search.kind === 'ambient' || search.kind === 'imports';
}

/** The searches about each file whose types were read. The file that was expanded comes last. */
export function searchesByMember({ searches }: Dependencies): Map<string, ProjectSearch[]> {
  const members = new Map<string, ProjectSearch[]>();
  for (const search of searches.filter(isAboutProject)) {
    const member = memberOf(search);
    members.set(member, [...(members.get(member) ?? []), search]);
  }
  return members;
}

/** The proof of one file's searches, if they were worked out just now. */
export function proofOf([ambient]: readonly ProjectSearch[]): Proof | undefined {
  return ambient && proofMakers.get(ambient)?.();
}

/** For as long as `proof` holds, the checker is not asked about these searches. */
export function trust(searches: readonly ProjectSearch[], proof: Proof): void {
  for (const search of searches) proofs.set(search, proof);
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

function memberOf({ directory, member }: ProjectSearch): string {
  return withSlashes(path.resolve(directory, member));
}

/** Searches that share a `moment` share one look at the disk. */
export function currentAnswer(search: Search, moment: object = {}): string {
  try {
    if (!isAboutProject(search)) return patternSearch(search, search.directory).answer;
    const file = memberOf(search);
    if (proofs.get(search)?.holds(file, moment)) return search.answer;
    const source = { file, text: readText(file) ?? '' };
    const { ambientFiles, filesOnDiskBehind } = checker();
    const files =
      search.kind === 'ambient' ? ambientFiles(source, moment) : filesOnDiskBehind(source, moment);
    return hashOfList(search.directory, files);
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
  const search = searches.find(
    (each) => each.answer !== ask(questionOf(each), () => currentAnswer(each, answers)),
  );
  if (!search) return undefined;
  if (!isAboutProject(search))
    return `other ${search.kind === 'glob' ? 'files' : 'packages'} now match ${search.patterns.join(', ')}`;
  return search.kind === 'ambient'
    ? 'a file that declares global types, or augments a module, has come or gone'
    : 'an import now leads to another file, or another tsconfig applies';
}

/** The same dependencies with every path rewritten. */
export function mapPaths({ files, searches }: Dependencies, map: (file: string) => string): Dependencies {
  return {
    files: Object.fromEntries(Object.entries(files).map(([file, hash]) => [map(file), hash])),
    searches: searches.map((search) => ({ ...search, directory: map(search.directory) })),
  };
}
