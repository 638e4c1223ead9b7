// Compiled code needs the runtime of its own minor version, so its package must ask npm for that one.
import intersects from 'semver/ranges/intersects.js';
import subset from 'semver/ranges/subset.js';
import validRange from 'semver/ranges/valid.js';
import { Problem, problemsIn } from '../model/problem.js';
import type { Manifest } from '../packages/package.js';
import type { Diagnostic } from '../report/diagnostics.js';
import { DYNKIT_VERSION, MINOR_VERSION, runtimePackageOf } from '../packages/runtime-package.js';
import type { MacroFile } from './file.js';

const INSTALLED_FOR_USERS = ['dependencies', 'optionalDependencies', 'peerDependencies'] as const;

function fitsThisVersion(range: string, { private: isPrivate }: Manifest): boolean {
  // A path, a tarball or `*` is how a workspace takes whichever copy it holds.
  if (['*', null].includes(validRange(range))) return true;
  // A private package is installed from its own lock file. A published one gets whatever its users' npm picks.
  return isPrivate ? intersects(range, MINOR_VERSION) : subset(range, MINOR_VERSION);
}

function checkRuntimeRange({ package: { manifest } }: MacroFile): void {
  const runtime = runtimePackageOf(manifest);
  for (const field of INSTALLED_FOR_USERS) {
    const range = manifest[field]?.[runtime];
    if (range === undefined || fitsThisVersion(range, manifest)) continue;
    throw new Problem(
      `package.json asks for ${runtime} ${range} under ${field}, but what dynkit ${DYNKIT_VERSION} compiles runs only with ${MINOR_VERSION}.x.`,
      `Write "${runtime}": "^${DYNKIT_VERSION}" there, and install again.`,
    );
  }
}

export function runtimeRangeErrors(file: MacroFile): Diagnostic[] {
  try {
    checkRuntimeRange(file);
    return [];
  } catch (error) {
    return problemsIn(error).map((problem) => ({ origin: 'dynkit', problem }));
  }
}
