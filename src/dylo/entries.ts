import { statSync } from 'node:fs';
import path from 'node:path';
import type { DyloManifest } from './manifest.js';

const SOURCE_EXTENSIONS = ['.ts', '.mts', '.cts', '.tsx', '.js', '.mjs', '.cjs', '.jsx'];

export function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

function exportedEntry(manifest: DyloManifest): string | undefined {
  const { exports } = require('resolve.exports') as typeof import('resolve.exports');
  // `load` and `loadSync` must agree on one file, and `require` is the condition that suits both.
  for (const options of [{ require: true }, {}]) {
    try {
      return exports({ name: '', exports: manifest.exports } as never, '.', options)?.[0];
    } catch {
      // No target under this condition.
    }
  }
  return undefined;
}

/** The file that Node runs for the package. Unlike Node's resolver, this also names a file not built yet. */
export function outputEntry(directory: string, manifest: DyloManifest): string {
  const exported = manifest.exports ? exportedEntry(manifest) : undefined;
  if (exported) return path.resolve(directory, exported);
  const main = path.resolve(directory, manifest.main ?? 'index.js');
  return [main, `${main}.js`, path.join(main, 'index.js')].find(isFile) ?? main;
}

export const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file);

/** What to do about a package whose output no build will write. */
export function howToGetOutput({ scripts }: DyloManifest): string {
  const main = 'in "main" or "exports" of its package.json, such as "main": "dist/index.js".';
  return scripts?.build
    ? `Name the file that the script writes ${main}`
    : `Give it a "build" script, such as "tsc" with "rootDir" and "outDir" in tsconfig.json, and name the file that it writes ${main}`;
}

/** The file that `gen` reads. */
export function sourceEntry(directory: string, manifest: DyloManifest): string | undefined {
  const named = manifest.dylo?.entry ?? manifest.source;
  if (typeof named === 'string') return [path.resolve(directory, named)].find(isFile);
  const output = path.parse(outputEntry(directory, manifest));
  const stems = [`src/${output.name}`, 'src/index', 'index'].map((stem) => path.join(directory, stem));
  const candidates = stems.flatMap((stem) => SOURCE_EXTENSIONS.map((extension) => stem + extension));
  return [...candidates, ...(manifest.scripts?.build ? [] : [path.format(output)])].find(isFile);
}
