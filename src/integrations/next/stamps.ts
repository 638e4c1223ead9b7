// Turbopack follows files by their content, in its watcher and in its cache on disk, but cannot follow a search.
// So each expanded file also depends on a stamp: a small file that is rewritten once the expansion is stale.
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { PluginOptions } from '../../expand/options.js';
import type { Dependencies } from '../../inputs/dependencies.js';
import { shortHash } from '../../files/hash.js';
import { installPlaces } from '../../files/paths.js';
import { poll } from '../freshness/poll.js';
import { SavedExpansions } from '../freshness/saved-expansions.js';

export interface LoaderOptions {
  readonly plugin: PluginOptions;
  /** Where the stamps are. */
  readonly folder: string;
}

const polled = new Set<string>();

export function stampFolder(): string {
  const places = installPlaces(process.cwd(), '.');
  return path.join(places.find(existsSync) ?? places[0]!, '.cache/dynkit/stamps');
}

function stampOf(folder: string, file: string): string {
  return path.join(folder, `${shortHash(file)}.stamp`);
}

function renew(stamp: string): void {
  mkdirSync(path.dirname(stamp), { recursive: true });
  writeFileSync(stamp, randomUUID());
}

/** Notes what an expansion depends on, and gives its stamp. */
export function stampFor(folder: string, file: string, dependencies: Dependencies): string {
  const stamp = stampOf(folder, file);
  if (!existsSync(stamp)) renew(stamp);
  new SavedExpansions(folder).save(file, dependencies);
  return stamp;
}

/** Renews the stamps of stale expansions now, before the tool looks at its cache, and from then on if it watches. */
export function keepStampsTrue(folder: string, isWatching: boolean): void {
  const renewStale = (): void => {
    for (const file of new SavedExpansions(folder).takeStale()) renew(stampOf(folder, file));
  };
  renewStale();
  if (!isWatching || polled.has(folder)) return;
  polled.add(folder);
  poll(renewStale);
}
