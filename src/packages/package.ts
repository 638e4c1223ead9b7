import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Problem } from '../model/problem.js';
import { ancestors, compareText, installPlaces, withoutBom, withSlashes } from '../files/paths.js';

export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly type?: string;
  readonly main?: string;
  readonly module?: string;
  readonly browser?: unknown;
  readonly exports?: unknown;
  readonly types?: string;
  readonly private?: boolean;
  readonly scripts?: Readonly<Record<string, string>>;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
  readonly optionalDependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
}

export interface Package {
  /** `''` for a package with no name, and for files in no package. */
  readonly name: string;
  readonly version: string;
  readonly root: string;
  readonly manifest: Manifest;
  readonly manifestFile: string | undefined;
  /** Whether Node reads `.js` files beside the given one as ES modules. */
  readonly isModule: boolean;
}

export function readManifest(file: string): Manifest {
  const text = withoutBom(readFileSync(file, 'utf8'));
  try {
    const manifest: unknown = JSON.parse(text);
    if (typeof manifest === 'object' && manifest !== null) return manifest;
    throw new Error('it holds no object');
  } catch (error) {
    throw new Problem(
      `${path.relative('.', file)} is not valid JSON: ${(error as Error).message}.`,
      'Correct the file. A package.json allows no comments and no trailing commas.',
    );
  }
}

/** The package that holds `file`: the nearest with a name, since `dist/package.json` often only sets `type`. */
export function packageOf(file: string): Package {
  let nearest: Package | undefined;
  for (const root of ancestors(path.dirname(file))) {
    if (path.basename(root) === 'node_modules') break;
    const manifestFile = path.join(root, 'package.json');
    if (!existsSync(manifestFile)) continue;
    const manifest = readManifest(manifestFile);
    const { name = '', version = '' } = manifest;
    const isModule = nearest?.isModule ?? manifest.type === 'module';
    const found = { name, version, root, manifest, manifestFile, isModule };
    if (name) return found;
    nearest ??= found;
  }
  const root = process.cwd();
  return nearest ?? { name: '', version: '', root, manifest: {}, manifestFile: undefined, isModule: false };
}

/** The manifests that decided which package holds `file`, and the places where a new one would. */
export function manifestPlaces({ root, manifestFile }: Package, file: string): string[] {
  const inside = [...ancestors(path.dirname(file))].filter((directory) => directory.length >= root.length);
  return manifestFile ? inside.map((directory) => path.join(directory, 'package.json')) : [];
}

/** The file's path within its package, the same on every machine. */
export function pathInPackage(owner: Package, file: string): string {
  return withSlashes(path.relative(owner.root, file));
}

/** The sorted names of a package's dependencies and dev dependencies, and of its optional and peer ones if installed. */
export function presentDependencies({
  name,
  root,
  manifest,
}: Pick<Package, 'name' | 'root' | 'manifest'>): string[] {
  const mayBeAbsent = { ...manifest.peerDependencies, ...manifest.optionalDependencies };
  const isPresent = (dependency: string): boolean =>
    !Object.hasOwn(mayBeAbsent, dependency) || installedRoot(root, dependency) !== undefined;
  return Object.keys({ ...manifest.dependencies, ...manifest.devDependencies, ...mayBeAbsent })
    .filter((dependency) => dependency !== name && isPresent(dependency))
    .sort(compareText);
}

/** Where Yarn's Plug'n'Play keeps a package for code in `directory`. It makes no `node_modules` to look in. */
export function yarnPlaceOf(directory: string, name: string): string | undefined {
  if (!process.versions.pnp) return undefined;
  const issuer = path.join(directory, 'package.json');
  try {
    const yarn = createRequire(issuer)('pnpapi') as {
      resolveToUnqualified(name: string, issuer: string): string;
    };
    // Yarn also names a place for an optional package that it left out on this platform.
    return [path.resolve(yarn.resolveToUnqualified(name, issuer))].find(existsSync);
  } catch {
    // Yarn does not know the package, or does not manage that folder.
    return undefined;
  }
}

/** The folder in which a package is installed for code in `directory`. */
export function installedRoot(directory: string, name: string): string | undefined {
  return yarnPlaceOf(directory, name) ?? installPlaces(directory, name).find(existsSync);
}

const DECLARATION_FILE = /\.d\.[cm]?ts$/;

/** Whether `main`, or a part of `exports`, leads to code under any condition. */
function namesCode(target: unknown): boolean {
  if (typeof target === 'string')
    return target !== '' && !DECLARATION_FILE.test(target) && !target.endsWith('.json');
  return Object.entries(target ?? {}).some(([key, inner]) => key !== 'types' && namesCode(inner));
}

/** Whether a dependency holds only types or data. One that is missing or damaged is left for its import to report. */
export function runsNothing(directory: string, name: string): boolean {
  if (name.startsWith('@types/')) return true;
  const root = installedRoot(directory, name);
  if (!root) return false;
  try {
    const { main, module, browser, exports } = readManifest(path.join(root, 'package.json'));
    if (exports != null) return !namesCode(exports);
    return (
      !namesCode([main, module, browser]) &&
      !readdirSync(root).some((file) => /^index\.(?!json)\w+$/.test(file))
    );
  } catch {
    return false;
  }
}
