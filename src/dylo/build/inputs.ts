import { readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { convertPathToPattern, globSync } from 'tinyglobby';
import { shortHash } from '../../files/hash.js';
import { installedRoot } from '../../packages/package.js';
import { dependencyNames, manifestIn } from '../manifest.js';
import { workspaceRootOf } from '../workspace/root.js';

/** The files that a module's build may read: a content hash by the path from the module's folder. */
export type Inputs = Readonly<Record<string, string>>;

const IGNORED = [
  '**/{node_modules,__tests__}',
  '**/.!(babelrc*|swcrc*)',
  '**/*.{log,tsbuildinfo,tgz,tmp}',
  '**/*.{test,spec}.?([cm])[jt]s?(x)',
  // Only at the top of a package: further down, these are ordinary names for sources.
  '{coverage,readme,changelog}?(.md|.txt)',
];
/** Larger files are assets, known by size and time. */
const MAX_HASHED_BYTES = 1 << 20;

function hashOf(directory: string, name: string): string {
  // `gen` writes the fingerprint, which is no reason to build.
  if (name === 'package.json')
    return shortHash(JSON.stringify({ ...manifestIn(directory), dylo: undefined }));
  const file = path.join(directory, name);
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) return '';
  return stats.size > MAX_HASHED_BYTES ? `${stats.size}/${stats.mtimeMs}` : shortHash(readFileSync(file));
}

/** The folders of a module, and of the other packages in its workspace that it depends on at any depth. */
function withWorkspaceDependencies(module: string): Set<string> {
  const root = workspaceRootOf(module);
  const moduleName = manifestIn(module)?.name;
  // The set grows as it is read.
  const found = new Set([module]);
  for (const directory of found) {
    const manifest = manifestIn(directory) ?? {};
    // A consumer names its module, but holds none of its code.
    for (const name of dependencyNames(manifest).filter((one) => one !== manifest.dylo?.module)) {
      const place = installedRoot(directory, name);
      const folder = place && realpathSync(place);
      const isMember = folder && folder !== root && workspaceRootOf(folder) === root;
      if (root && isMember && manifestIn(folder)?.dylo?.module !== moduleName) found.add(folder);
    }
  }
  return found;
}

/**
 * The module's files, without the top folder that holds its output. The workspace packages that it depends on count
 * too, since a bundler copies their code into the output, and `tsc` their constant enums.
 */
export function readInputs(directory: string, output: string, source: string | undefined): Inputs {
  const topOf = (file: string): string => path.relative(directory, file).split(path.sep)[0]!;
  const isApart = topOf(output) !== '..' && topOf(output) !== (source && topOf(source));
  const inputs = [...withWorkspaceDependencies(directory)].flatMap((cwd) => {
    const built = cwd === directory && isApart ? [convertPathToPattern(topOf(output))] : [];
    const files = globSync('**', {
      cwd,
      ignore: [...IGNORED, ...built],
      dot: true,
      caseSensitiveMatch: false,
    });
    return files
      .sort()
      .map((name) => [path.relative(directory, path.join(cwd, name)), hashOf(cwd, name)] as const);
  });
  return Object.fromEntries(inputs);
}

export function hashOfInputs(inputs: Inputs, except: readonly string[] = []): string {
  const excluded = new Set(except);
  return shortHash(JSON.stringify(Object.entries(inputs).filter(([file]) => !excluded.has(file))));
}
