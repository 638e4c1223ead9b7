import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { yarnPlaceOf } from '../../packages/package.js';
import { DyloError } from '../../runtime/dylo/error.js';
import type { ConsumerV1 } from '../../runtime/dylo/instance.js';
import { manifestFile, manifestIn } from '../manifest.js';
import type { Log, Settings } from './settings.js';

/** Where Node would look for a package. Its resolver will not do, since that fails on a package not built yet. */
function resolutionPlaces(name: string, directory: string): string[] {
  const byYarn = yarnPlaceOf(directory, name);
  const folders = createRequire(manifestFile(directory)).resolve.paths(name) ?? [];
  return byYarn ? [byYarn] : folders.map((folder) => path.join(folder, name));
}

/** The real folder of the implementation. */
export function findModule(consumer: ConsumerV1, { moduleFolder }: Settings, log: Log): string {
  const { name, folder } = consumer;
  // While `gen` replaces a consumer, its code runs from a folder within it.
  const directory = manifestIn(consumer.directory) ? consumer.directory : path.dirname(consumer.directory);
  const bareName = path.basename(name);
  const within = (parent: string, names: string[]): string[] => names.map((one) => path.join(parent, one));
  const searches: [string, string[]][] = [
    ['DYLO_MOD_DIR', moduleFolder ? within(moduleFolder, [name, bareName, folder]) : []],
    ['package resolution', resolutionPlaces(name, consumer.directory)],
    ['beside the consumer', within(path.dirname(directory), [folder, bareName])],
  ];
  const tried: string[] = [];
  for (const [search, places] of searches) {
    for (const place of new Set(places)) {
      const manifest = manifestIn(place);
      // Under an npm alias, a package is installed by a name other than its own.
      if (manifest && (search === 'package resolution' || manifest.name === name)) {
        log(`found at ${place} (${search})`);
        return realpathSync(place);
      }
      tried.push(`${place} (${search}${manifest ? `; holds ${manifest.name ?? 'another package'}` : ''})`);
      log(`not at ${tried.at(-1)}`);
    }
  }
  throw new DyloError(
    'NotFound',
    `${name} was not found. Install it, or set DYLO_MOD_DIR to the folder that holds it. Places tried:\n  ${tried.join('\n  ')}`,
  );
}
