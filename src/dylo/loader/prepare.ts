import { DyloError } from '../../runtime/dylo/error.js';
import { interfaceMismatch } from '../../runtime/dylo/instance.js';
import { howToGetOutput, isFile, outputEntry } from '../entries.js';
import { type DyloManifest, manifestIn } from '../manifest.js';
import { workspaceRootOf } from '../workspace/root.js';
import type { ConsumerV1 } from './consumer.js';
import { findModule } from './find.js';
import { type Log, readSettings } from './settings.js';
import type { Steps } from './steps.js';

function requireFingerprint({ name, fingerprint }: ConsumerV1, directory: string, actual?: string): void {
  if (actual === undefined || actual === fingerprint) return;
  throw interfaceMismatch(
    name,
    `the interface in ${directory} has the fingerprint ${actual}, and the consumer expects ${fingerprint}`,
  );
}

function requireOutput(
  name: string,
  directory: string,
  manifest: DyloManifest,
  isInWorkspace: boolean,
): string {
  const entry = outputEntry(directory, manifest);
  if (isFile(entry)) return entry;
  const remedy = manifest.scripts?.build
    ? `Run its build script${isInWorkspace ? ', or set DYLO_BUILD=1 to build it on load' : ''}.`
    : howToGetOutput(manifest);
  throw new DyloError('NotBuilt', `${name} is not built: ${entry} does not exist.\n${remedy}`);
}

function* readyEntry(consumer: ConsumerV1, log: Log): Steps<string> {
  const settings = readSettings();
  const directory = findModule(consumer, settings, log);
  const isInWorkspace = workspaceRootOf(directory) !== undefined;
  let fingerprint: string | undefined;
  if (isInWorkspace) {
    // An installed module needs none of this code.
    const { refresh } = require('./refresh.js') as typeof import('./refresh.js');
    fingerprint = yield* refresh(consumer, directory, settings, log);
  }
  const manifest = manifestIn(directory)!;
  const entry = requireOutput(consumer.name, directory, manifest, isInWorkspace);
  requireFingerprint(consumer, directory, fingerprint ?? manifest.dylo?.fingerprint);
  return entry;
}

/** Finds the implementation, builds it if need be, checks it against the consumer, and returns its entry file. */
export function* prepare(consumer: ConsumerV1, log: Log): Steps<string> {
  try {
    return yield* readyEntry(consumer, log);
  } catch (cause) {
    if (cause instanceof DyloError) throw cause;
    throw new DyloError('LoadFailed', `${consumer.name} could not be read: ${(cause as Error).message}`, {
      cause,
    });
  }
}
