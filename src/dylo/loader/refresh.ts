import { DyloError } from '../../runtime/dylo/error.js';
import { type ConsumerV1, interfaceMismatch } from '../../runtime/dylo/instance.js';
import { ModuleState } from '../build/state.js';
import type { Outcome } from '../build/worker.js';
import { isOfThisScheme } from '../fingerprint.js';
import type { Log, Settings } from './settings.js';
import { runTask, runTaskSync } from './tasks.js';

type Fingerprint = string | undefined;

/** Two ways to bring a module up to date. Each gives its fingerprint, where more is known than `gen` recorded. */
export interface Refresh {
  run(): Fingerprint | Promise<Fingerprint>;
  runSync(): Fingerprint;
}

const known = (fingerprint: Fingerprint): Refresh => ({ run: () => fingerprint, runSync: () => fingerprint });

/** Finds out whether a workspace module must be built, and its interface read again. */
export function planRefresh(consumer: ConsumerV1, directory: string, settings: Settings, log: Log): Refresh {
  const { name } = consumer;
  const state = new ModuleState(directory);
  const mayBuild = settings.build !== '0';
  const isBehind = state.needsBuild;
  if (isBehind) log(`its output is missing or stale${mayBuild ? ': building' : ', and builds are off'}`);
  if (isBehind && !mayBuild) {
    if (state.outputTime !== undefined && state.isHalfBuilt) {
      throw new DyloError(
        'NotBuilt',
        `The last build of ${name} did not finish.\n` +
          `Delete ${state.output} and run its build script, or set DYLO_BUILD=1 to build it on load.`,
      );
    }
    // The sources say nothing about an output that is older than they are.
    if (state.isStale) return known(state.outdatedFingerprint);
  }
  const needsBuild = isBehind && mayBuild;
  const needsFingerprint = !!state.source && isOfThisScheme(consumer.fingerprint);
  if (!needsBuild) {
    const fingerprint = needsFingerprint ? state.sourceFingerprint : undefined;
    if (fingerprint || !needsFingerprint || (settings.isProduction && !mayBuild)) return known(fingerprint);
    log('its sources changed: reading their interface');
  }
  const fingerprintIn = ({ isBuilt, failure, fingerprint }: Outcome): Fingerprint => {
    if (needsBuild && !isBuilt)
      throw new DyloError('BuildFailed', `${name} could not be built in ${directory}: ${failure}`);
    if (needsBuild) log('built');
    if (!failure) return fingerprint;
    throw interfaceMismatch(
      name,
      `its interface can no longer be generated.\n\n${failure.replace(/\.$/, '')}`,
    );
  };
  const task = { directory, needsBuild, needsFingerprint, isVerbose: settings.build === 'verbose' };
  return { run: () => runTask(task).then(fingerprintIn), runSync: () => fingerprintIn(runTaskSync(task)) };
}
