// Finds and imports a module as code in another folder would. Node 20 offers that only for `require`.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { installedRoot, packageOf, readManifest } from '../packages/package.js';
import { realPath } from '../files/paths.js';
import { DynkitError } from '../runtime/errors.js';
import { importModule } from './import-module.js';

const CONDITIONS = new Set(['node', 'import', 'default']);

const codeOf = (error: unknown): string => String((error as { code?: unknown } | undefined)?.code);

/** The file that a value of `exports` gives to `import`. `null` hides a path, and `undefined` says nothing. */
function targetOf(value: unknown): string | null | undefined {
  if (typeof value !== 'object' || value === null) return value as string | null | undefined;
  for (const [condition, inner] of Object.entries(value)) {
    const target = Array.isArray(value) || CONDITIONS.has(condition) ? targetOf(inner) : undefined;
    if (target !== undefined) return target;
  }
  return undefined;
}

function exportedFile(exports: unknown, subpath: string): string | null | undefined {
  const paths = new Map(Object.entries(exports ?? {}).filter(([key]) => key.startsWith('.')));
  if (paths.size === 0) return subpath === '.' ? targetOf(exports) : undefined;
  if (paths.has(subpath)) return targetOf(paths.get(subpath));
  const patterns = [...paths.keys()].filter((key) => key.includes('*'));
  for (const key of patterns.sort((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length)) {
    const [start = '', end = ''] = key.split('*');
    if (subpath.length < key.length || !subpath.startsWith(start) || !subpath.endsWith(end)) continue;
    const middle = subpath.slice(start.length, subpath.length - end.length);
    return targetOf(paths.get(key))?.replaceAll('*', () => middle);
  }
  return undefined;
}

/** The installed package that a specifier leads into, and the path inside it. */
function locate(
  specifier: string,
  directory: string,
): { root?: string | undefined; subpath?: string | undefined } {
  const [, name, subpath] = /^((?:@[^/]+\/)?[^./\\#][^/\\:]*)(\/.*|)$/.exec(specifier) ?? [];
  return { root: name && installedRoot(directory, name), subpath };
}

function fileForImport(specifier: string, directory: string): string | undefined {
  const { root, subpath } = locate(specifier, directory);
  const manifestFile = root && path.join(root, 'package.json');
  if (!manifestFile || !existsSync(manifestFile)) return undefined;
  const target = exportedFile(readManifest(manifestFile).exports, `.${subpath}`);
  return typeof target === 'string' && target.startsWith('./') ? path.join(root, target) : undefined;
}

const requireIn = (directory: string): NodeJS.Require => createRequire(path.join(directory, 'package.json'));

/** The real path of what `import` would take, or else of what `require` would. */
export function resolveModule(specifier: string, directory: string): string {
  try {
    const plain = specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier;
    const exported = fileForImport(plain, directory);
    // Where the file is missing, `require` says so.
    return realPath(
      exported && existsSync(exported) ? exported : requireIn(directory).resolve(exported ?? plain),
    );
  } catch (cause) {
    if (codeOf(cause) !== 'MODULE_NOT_FOUND') throw cause;
    const { root } = locate(specifier, directory);
    const problem = root
      ? `is installed in ${root}, but the file to load is not there. Build the package, or correct "main" or "exports" in its package.json.`
      : `cannot be found from ${directory}. Install it there, or start a path with ./`;
    throw new DynkitError('PluginNotFound', `The plugin ${specifier} ${problem}`, { cause });
  }
}

/** CommonJS goes through `require`, which also works under Jest and its like. */
export async function runModule(file: string): Promise<void> {
  const isModule = /\.m[jt]s$/.test(file) || (!/\.c[jt]s$/.test(file) && packageOf(file).isModule);
  try {
    if (!isModule) return void requireIn(path.dirname(file))(file);
  } catch (error) {
    // Node can also tell an ES module by its syntax, and `require` refuses one that awaits.
    if (codeOf(error) !== 'ERR_REQUIRE_ASYNC_MODULE') throw error;
  }
  await importModule(file);
}

/** The files that a CommonJS module has required, at any depth. Node keeps no such list for an ES module. */
export function filesRequiredBy(file: string): string[] {
  const modules = new Set([requireIn(path.dirname(file)).cache[file]]);
  for (const module of modules) for (const child of module?.children ?? []) modules.add(child);
  return [...modules].flatMap((module) => module?.filename ?? []);
}
