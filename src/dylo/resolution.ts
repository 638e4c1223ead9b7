import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { yarnPlaceOf } from '../packages/package.js';
import { DEPENDENCY_FIELDS, manifestFile, manifestIn } from './manifest.js';
import { workspaceRootOf } from './workspace/root.js';

/** Where Node would look for a package that `directory` imports. Its resolver will not do: it fails on a package not built yet. */
export function resolutionPlaces(name: string, directory: string): string[] {
  const byYarn = yarnPlaceOf(directory, name);
  const folders = createRequire(manifestFile(directory)).resolve.paths(name) ?? [];
  return byYarn ? [byYarn] : folders.map((folder) => path.join(folder, name));
}

/** The folders of the other packages in its workspace that a module depends on, at any depth. */
export function workspaceDependenciesOf(module: string): string[] {
  const root = workspaceRootOf(module);
  const moduleName = manifestIn(module)?.name;
  // The set grows as it is read.
  const found = new Set([module]);
  for (const directory of found) {
    const manifest = manifestIn(directory) ?? {};
    // A consumer names its module, but holds none of its code.
    const names = DEPENDENCY_FIELDS.flatMap((field) => Object.keys(manifest[field] ?? {})).filter(
      (name) => name !== manifest.dylo?.module,
    );
    for (const name of names) {
      const place = resolutionPlaces(name, directory).find((one) => existsSync(manifestFile(one)));
      const folder = place && realpathSync(place);
      const isMember = folder && folder !== root && workspaceRootOf(folder) === root;
      if (root && isMember && manifestIn(folder)?.dylo?.module !== moduleName) found.add(folder);
    }
  }
  return [...found].slice(1);
}
