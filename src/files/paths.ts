import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';

export const SOURCE_FILE = /\.([jt]sx|[cm]?[jt]s)$/;

/** The source files that these paths name once an extension is added, in the order in which a resolver tries them. */
export function sourceFilesAt(stems: readonly string[]): string[] {
  return stems
    .flatMap((stem) => ['.ts', '.tsx', '.js', '.jsx'].map((extension) => stem + extension))
    .filter(existsSync);
}

export function withSlashes(file: string): string {
  return path.sep === '/' ? file : file.replaceAll(path.sep, '/');
}

/** `directory`, then each directory above it. */
export function* ancestors(directory: string): Generator<string> {
  for (let current = directory; ; current = path.dirname(current)) {
    yield current;
    if (path.dirname(current) === current) return;
  }
}

/** Where a package, or a path in one, may be installed for code in `directory`, nearest first. */
export function installPlaces(directory: string, specifier: string): string[] {
  return [...ancestors(directory)].map((ancestor) => path.join(ancestor, 'node_modules', specifier));
}

/** The path with links resolved, as far as it exists. */
export function realPath(file: string): string {
  try {
    return withSlashes(realpathSync(file));
  } catch {
    const directory = path.dirname(file);
    return withSlashes(directory === file ? file : path.join(realPath(directory), path.basename(file)));
  }
}

/** The folder of the innermost installed package that holds a path, with its last slash. */
export function installedFolderOf(file: string): string | undefined {
  return /^.*\/node_modules\/(@[^/]+\/)?[^/]+\//.exec(withSlashes(file))?.[0];
}

let projectFolder: string | undefined;

/** Says where the project lies that this process builds, if that is not the current folder. */
export function chooseProjectFolder(folder: string): void {
  projectFolder = folder;
}

/** Whether a file is someone else's. The project itself may lie under node_modules, as in a `postinstall` script. */
export function isInstalled(file: string): boolean {
  const slashed = withSlashes(file);
  if (!slashed.includes('/node_modules/')) return false;
  const home = installedFolderOf(`${projectFolder ?? process.cwd()}/`);
  return !home || !slashed.startsWith(home) || slashed.includes('/node_modules/', home.length - 1);
}

export function withoutBom(text: string): string {
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

/** Orders by code unit, so that output does not depend on the machine's locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
