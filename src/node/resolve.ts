// Finds a module as an `import` in another folder would. Node 20 offers that only for `require`.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { exports as exportedFiles } from 'resolve.exports';
import { realPath } from '../files/paths.js';
import { installedRoot, packageOf, readManifest } from '../packages/package.js';
import { DynkitError } from '../runtime/errors.js';

export const codeOf = (error: unknown): string => String((error as { code?: unknown } | undefined)?.code);

/** The conditions of `exports` that this process adds to `node`, `import` and `default`. */
function conditions(): string[] {
  const { values } = parseArgs({
    args: [...(process.env.NODE_OPTIONS ?? '').split(' '), ...process.execArgv],
    options: { conditions: { type: 'string', short: 'C', multiple: true } },
    strict: false,
  });
  return [
    ...(values['no-addons'] ? [] : ['node-addons']),
    ...((process.features as { require_module?: boolean }).require_module ? ['module-sync'] : []),
    ...(values.conditions ?? []).map(String),
  ];
}

const PACKAGE_PATH = /^((?:@[^/]+\/)?[^./\\#][^/\\:]*)(\/.*|)$/;

/** Whether the specifier is the name of a package, with no path inside it. */
export const isPackageName = (specifier: string): boolean => PACKAGE_PATH.exec(specifier)?.[2] === '';

/** The package that a specifier leads into, and the path inside it. A path may name a package's folder. */
function locate(specifier: string, directory: string): { root: string | undefined; subpath: string } {
  const [, name, subpath = ''] = PACKAGE_PATH.exec(specifier) ?? [];
  if (!name) return { root: path.resolve(directory, specifier), subpath };
  const own = packageOf(path.join(directory, 'package.json'));
  return {
    root: own.name === name && own.manifest.exports ? own.root : installedRoot(directory, name),
    subpath,
  };
}

function fileForImport(specifier: string, directory: string): string | undefined {
  const { root, subpath } = locate(specifier, directory);
  const manifestFile = root && path.join(root, 'package.json');
  if (!manifestFile || !existsSync(manifestFile)) return undefined;
  const manifest = readManifest(manifestFile);
  try {
    const [target] = exportedFiles(manifest, `.${subpath}`, { conditions: conditions() }) ?? [];
    return target && path.join(root, target);
  } catch {
    // The path is not exported for `import`. `require` may have it, and otherwise says so in Node's words.
    return undefined;
  }
}

/** The real path of what `import` would take, or else of what `require` would. */
export function resolveModule(specifier: string, directory: string): string {
  try {
    const plain = specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier;
    const exported = fileForImport(plain, directory);
    // Where the file is missing, `require` says so.
    const { resolve } = createRequire(path.join(directory, 'package.json'));
    return realPath(exported && existsSync(exported) ? exported : resolve(exported ?? plain));
  } catch (cause) {
    if (codeOf(cause) !== 'MODULE_NOT_FOUND') throw cause;
    const { root } = locate(specifier, directory);
    const problem =
      root && existsSync(root)
        ? `is installed in ${root}, but the file to load is not there. Build the package, or correct "main" or "exports" in its package.json.`
        : `cannot be found from ${directory}. Install it there, or start a path with ./`;
    throw new DynkitError('PluginNotFound', `The plugin ${specifier} ${problem}`, { cause });
  }
}

/** Node lists what a CommonJS module has required. It keeps no such list for an ES module, whose text has to tell. */
function filesImportedBy(file: string): string[] {
  const children = createRequire(file).cache[file]?.children;
  if (children?.length) return children.flatMap((child) => child?.filename ?? []);
  return [...readFileSync(file, 'utf8').matchAll(/\b(?:from|import)\s*\(?['"]([^'"\n]+)['"]/g)].flatMap(
    ([, specifier]) => {
      try {
        return specifier!.startsWith('node:') ? [] : resolveModule(specifier!, path.dirname(file));
      } catch {
        return [];
      }
    },
  );
}

/** A module that has run, and the files that it imports at any depth. */
export function filesReachedFrom(file: string): string[] {
  const files = new Set([file]);
  for (const one of files) for (const other of filesImportedBy(one)) if (existsSync(other)) files.add(other);
  return [...files];
}
