import { DyloError } from '../../runtime/dylo/error.js';
import { interfaceMismatch } from '../../runtime/dylo/instance.js';
import { ModuleState } from '../build/state.js';
import { isOfThisScheme } from '../fingerprint.js';
import type { ConsumerV1 } from './consumer.js';
import type { Log, Settings } from './settings.js';
import type { Steps } from './steps.js';

/** Builds a workspace module if need be. Returns its fingerprint, where more is known than `gen` recorded. */
export function* refresh(
  consumer: ConsumerV1,
  directory: string,
  { build, isProduction }: Settings,
  log: Log,
): Steps<string | undefined> {
  const { name } = consumer;
  const isVerbose = build === 'verbose';
  let state = new ModuleState(directory);
  if (state.needsBuild && build !== '0') {
    log('its output is missing or stale: building');
    const { failure } = yield { kind: 'build', directory, isVerbose };
    if (failure) throw new DyloError('BuildFailed', `${name} could not be built in ${directory}: ${failure}`);
    log('built');
    state = new ModuleState(directory);
  } else if (state.needsBuild) {
    log('its output is missing or stale, and builds are off');
    if (state.outputTime !== undefined && state.isHalfBuilt) {
      throw new DyloError(
        'NotBuilt',
        `The last build of ${name} did not finish.\n` +
          `Delete ${state.output} and run its build script, or set DYLO_BUILD=1 to build it on load.`,
      );
    }
    // The sources say nothing about an output that is older than they are.
    if (state.isStale) return state.outdatedFingerprint;
  }
  if (!state.source || !isOfThisScheme(consumer.fingerprint)) return undefined;
  const known = state.sourceFingerprint;
  if (known || (isProduction && build === '0')) return known;
  log('its sources changed: reading their interface');
  const { failure, fingerprint } = yield { kind: 'fingerprint', directory, isVerbose };
  if (failure)
    throw interfaceMismatch(
      name,
      `its interface can no longer be generated.\n\n${failure.replace(/\.$/, '')}`,
    );
  return fingerprint;
}
