import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { isInstalled, withSlashes } from '../files/paths.js';
import { DYNKIT_VERSION } from './runtime-package.js';

const DIST = withSlashes(path.resolve(__dirname, '../..'));
const CODE_OR_PUBLIC_TYPES = /\.js$|^(macro|src\/(runtime|node))\/.*\.d\.ts$/;

let build: string | undefined;

/** A hash of dynkit's own code and types. The version would not do, since a linked checkout is rebuilt under the same one. */
export function ownBuild(): string {
  if (build) return build;
  const hash = createHash('sha256').update(DYNKIT_VERSION);
  for (const folder of ['src', 'macro']) {
    const files = readdirSync(`${DIST}/${folder}`, { recursive: true, encoding: 'utf8' }).map(withSlashes);
    for (const file of files.sort())
      if (CODE_OR_PUBLIC_TYPES.test(`${folder}/${file}`))
        hash.update(readFileSync(`${DIST}/${folder}/${file}`, 'utf8'));
  }
  return (build = hash.digest('hex').slice(0, 16));
}

/** Whether `ownBuild` stands for this file. */
export function isOfDynkit(file: string): boolean {
  return file.startsWith(`${DIST}/`);
}

/** Whether a file comes with a package, and is not one that the user edits. A linked dynkit counts as a package. */
export function isOfPackage(file: string): boolean {
  return isInstalled(file) || isOfDynkit(file);
}
