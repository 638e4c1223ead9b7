import { type Dirent, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { shortHash } from '../../files/hash.js';
import { compareText } from '../../files/paths.js';
import { manifestFile, manifestIn } from '../manifest.js';
import { workspaceDependenciesOf } from '../resolution.js';

/** The files that a module's build may read: a content hash by the path from the module's folder. */
export type Inputs = Readonly<Record<string, string>>;

const IGNORED_FOLDER = /^(\..*|node_modules|__tests__)$/;
const IGNORED_FILE = /^\.(?!babelrc|swcrc)|\.(log|tsbuildinfo|tgz|tmp)$|\.(test|spec)\.[cm]?[jt]sx?$/i;
/** Ignored only at the top of the module: further down, these are ordinary names for sources. */
const IGNORED_AT_TOP = /^(coverage|(readme|changelog)(\.md|\.txt)?)$/i;
/** Larger files are assets, known by size and time. */
const MAX_HASHED_BYTES = 1 << 20;

function hashOf(file: string): string | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) return undefined;
  return stats.size > MAX_HASHED_BYTES ? `${stats.size}/${stats.mtimeMs}` : shortHash(readFileSync(file));
}

/** The hash of each file of a package by its path, but for tests, notes, logs, and the top entry `skipped`. */
function hashesIn(directory: string, skipped?: string): Map<string, string> {
  const hashes = new Map<string, string>();
  const visited = new Set<string>();
  const visitEntry = (entry: Dirent, relative: string): void => {
    const file = path.join(directory, relative);
    const kind = entry.isSymbolicLink() ? statSync(file, { throwIfNoEntry: false }) : entry;
    if (kind?.isDirectory() && !IGNORED_FOLDER.test(entry.name)) visitFolder(relative);
    const hash = kind?.isFile() && !IGNORED_FILE.test(entry.name) && hashOf(file);
    if (hash) hashes.set(file, hash);
  };
  const visitFolder = (folder: string): void => {
    const { dev, ino } = statSync(path.join(directory, folder), { bigint: true });
    // Links can lead in a circle.
    if (visited.has(`${dev}/${ino}`)) return;
    visited.add(`${dev}/${ino}`);
    for (const entry of readdirSync(path.join(directory, folder), { withFileTypes: true })) {
      const relative = path.join(folder, entry.name);
      if (relative !== skipped && !IGNORED_AT_TOP.test(relative)) visitEntry(entry, relative);
    }
  };
  visitFolder('');
  // `gen` writes the fingerprint, which is no reason to build.
  return hashes.set(
    manifestFile(directory),
    shortHash(JSON.stringify({ ...manifestIn(directory), dylo: undefined })),
  );
}

/**
 * The module's files, without the top folder that holds its output. The workspace packages that it depends on count
 * too, since a bundler copies their code into the output, and `tsc` their constant enums.
 */
export function readInputs(directory: string, output: string, source: string | undefined): Inputs {
  const topOf = (file: string): string => path.relative(directory, file).split(path.sep)[0]!;
  const outputTop = source && topOf(source) === topOf(output) ? undefined : topOf(output);
  const hashes = [
    hashesIn(directory, outputTop),
    ...workspaceDependenciesOf(directory).map((one) => hashesIn(one)),
  ];
  const inputs = hashes.flatMap((some) =>
    [...some].map(([file, hash]) => [path.relative(directory, file), hash] as const),
  );
  return Object.fromEntries(inputs.sort(([a], [b]) => compareText(a, b)));
}

export function hashOfInputs(inputs: Inputs, except: readonly string[]): string {
  const excluded = new Set(except);
  return shortHash(JSON.stringify(Object.entries(inputs).filter(([file]) => !excluded.has(file))));
}
