import path from 'node:path';
import { Problem } from '../model/problem.js';
import { contentHash, hashOfText, readText } from '../project/content.js';
import { matchSourceFiles } from '../project/globs.js';
import { shortHash } from '../project/hash.js';
import { withSlashes } from '../project/paths.js';
import type { SourceText } from '../typescript/workspace.js';
import type { Proof } from './reading.js';
import type { AmbientFiles } from './type-files.js';

/** A search whose outcome went into an expansion. `patterns` are relative to `directory`. */
export interface GlobInput {
  readonly directory: string;
  readonly patterns: readonly string[];
  readonly matches: readonly string[];
  /** The matches whose text went into the output, and those of them whose types did too. */
  readonly texts?: readonly SourceText[];
  readonly typesIn?: readonly SourceText[];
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
  { readonly kind: 'glob'; readonly patterns: readonly string[] } | ProjectQuestion
);

/** A question to the project of `directory`'s tsconfig. `member` is one of its files, from there. */
interface ProjectQuestion {
  /** Which files are global in the project, or which files `member` depends on: a new file can win an import. */
  readonly kind: 'ambient' | 'imports';
  readonly member: string;
  /** The tsconfig's name, since a folder may have several. What 0.1.0 recorded lacks it. */
  readonly config?: string;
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

export function globSearch(
  directory: string,
  patterns: readonly string[],
  matches: readonly string[] = matchSourceFiles(directory, patterns),
): Search {
  return { kind: 'glob', directory, patterns, answer: hashOfList(directory, matches) };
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

export function dependenciesOnTypes(source: SourceText): Dependencies {
  try {
    const { files, ambient, isOnDisk, isTorn, proof } = checker().typeDependencies(source);
    const searches = [projectSearch('ambient', ambient, source.file)];
    // Text that is not on disk cannot be asked about later.
    if (isOnDisk)
      searches.push(projectSearch('imports', { ...ambient, files: [...files.keys()] }, source.file));
    if (isTorn) return { files: { ...Object.fromEntries(files), [OWN_MANIFEST]: NEVER_CURRENT }, searches };
    proofMakers.set(searches[0]!, proof);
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

function dependenciesOnGlob({
  directory,
  patterns,
  matches,
  texts = [],
  typesIn = [],
}: GlobInput): Dependencies {
  const files = Object.fromEntries(texts.map(({ file, text }) => [file, hashOfText(text)]));
  const onTypes = typesIn.map(dependenciesOnTypes).map(({ files: read, searches }) => ({
    files: read,
    searches: searches.map((search) => ({ ...search, isFound: true as const })),
  }));
  return mergeDependencies({ files, searches: [globSearch(directory, patterns, matches)] }, ...onTypes);
}

export function dependenciesOnInputs({ files, globs, typesIn }: Inputs): Dependencies {
  const onTypes = typesIn ? [dependenciesOnTypes(typesIn)] : [];
  return mergeDependencies(dependenciesOnFiles(files), ...globs.map(dependenciesOnGlob), ...onTypes);
}

/** Whether the search is about the types of the file that was expanded. */
export function isAboutOwnTypes(search: Search): search is ProjectSearch {
  return isAboutProject(search) && !search.isFound;
}

function isAboutProject(search: Search): search is ProjectSearch {
  return search.kind !== 'glob';
}

/** The proof of dependencies that were worked out just now. */
export function proofOf({ searches }: Dependencies): Proof | undefined {
  const ambient = searches.find(isAboutOwnTypes);
  return ambient && proofMakers.get(ambient)?.();
}

/** For as long as `proof` holds, the checker is not asked about these dependencies. */
export function trust({ searches }: Dependencies, proof: Proof): void {
  for (const search of searches.filter(isAboutOwnTypes)) proofs.set(search, proof);
}

/** Equal for searches of the same files, or in the same project. */
export function subjectOf(search: Search): string {
  return JSON.stringify([search.directory, isAboutProject(search) ? search.config : search.patterns]);
}

/** Equal for searches that ask the same thing. */
export function questionOf(search: Search): string {
  return subjectOf(search) + (search.kind === 'imports' ? search.member : '');
}

export function memberOf({ directory, member }: ProjectSearch): string {
  return withSlashes(path.resolve(directory, member));
}

/** Searches that share a `moment` share one look at the disk. */
export function currentAnswer(search: Search, moment: object = {}): string {
  try {
    if (!isAboutProject(search)) return globSearch(search.directory, search.patterns).answer;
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
  if (!isAboutProject(search)) return `other files now match ${search.patterns.join(', ')}`;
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
