import { DyloError } from '../../runtime/dylo/error.js';
import { type ConsumerV1, interfaceMismatch } from '../../runtime/dylo/instance.js';
import { howToGetOutput, isFile, outputEntry } from '../entries.js';
import { manifestIn } from '../manifest.js';
import { workspaceRootOf } from '../workspace/root.js';
import { findModule } from './find.js';
import type { Refresh } from './refresh.js';
import { type Log, readSettings } from './settings.js';

/** An implementation that has been found. Only one in a workspace can be refreshed. */
export interface Found {
  readonly directory: string;
  readonly refresh?: Refresh;
}

export function locate(consumer: ConsumerV1, log: Log): Found {
  try {
    const settings = readSettings();
    const directory = findModule(consumer, settings, log);
    if (workspaceRootOf(directory) === undefined) return { directory };
    // An installed module needs none of this code.
    const { planRefresh } = require('./refresh.js') as typeof import('./refresh.js');
    return { directory, refresh: planRefresh(consumer, directory, settings, log) };
  } catch (cause) {
    if (cause instanceof DyloError) throw cause;
    const message = `${consumer.name} could not be read: ${(cause as Error).message}`;
    throw new DyloError('LoadFailed', message, { cause });
  }
}

/** The implementation's entry file, provided that it exists and fits the consumer. */
export function checkedEntry(
  consumer: ConsumerV1,
  { directory, refresh }: Found,
  fingerprint?: string,
): string {
  const manifest = manifestIn(directory)!;
  const entry = outputEntry(directory, manifest);
  if (!isFile(entry)) {
    const remedy = manifest.scripts?.build
      ? `Run its build script${refresh ? ', or set DYLO_BUILD=1 to build it on load' : ''}.`
      : howToGetOutput(manifest);
    throw new DyloError('NotBuilt', `${consumer.name} is not built: ${entry} does not exist.\n${remedy}`);
  }
  const actual = fingerprint ?? manifest.dylo?.fingerprint ?? consumer.fingerprint;
  if (actual === consumer.fingerprint) return entry;
  throw interfaceMismatch(
    consumer.name,
    `the interface in ${directory} has the fingerprint ${actual}, and the consumer expects ${consumer.fingerprint}`,
  );
}
