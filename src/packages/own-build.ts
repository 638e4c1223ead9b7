import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { isInstalled, withSlashes } from '../files/paths.js';
import { DYNKIT_VERSION } from './runtime-package.js';

const DIST = withSlashes(path.resolve(__dirname, '../..'));

/** The folders whose code decides what a macro expands to, or how a cache stores it. */
const EXPANDING_CODE = [
  'model',
  'runtime',
  'files',
  'packages',
  'report',
  'typescript',
  'read',
  'inputs',
  'emit',
  'expand',
  'integrations',
];

function scriptsIn(directory: string): string[] {
  return readdirSync(directory, { withFileTypes: true }).flatMap((entry) => {
    const file = `${directory}/${entry.name}`;
    return entry.isDirectory() ? scriptsIn(file) : file.endsWith('.js') ? [file] : [];
  });
}

let build: string | undefined;

/** A hash of dynkit's own code. The version would not do, since a linked checkout is rebuilt under the same one. */
export function ownBuild(): string {
  if (build) return build;
  const hash = createHash('sha256').update(DYNKIT_VERSION);
  for (const file of EXPANDING_CODE.flatMap((folder) => scriptsIn(`${DIST}/src/${folder}`)).sort())
    hash.update(readFileSync(file));
  return (build = hash.digest('hex').slice(0, 16));
}

/** Whether a file comes with a package, and is not one that the user edits. A linked dynkit counts as a package. */
export function isOfPackage(file: string): boolean {
  return isInstalled(file) || file.startsWith(`${DIST}/`);
}
