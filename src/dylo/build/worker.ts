// The program that does one of the loader's tasks: the task is its argument, and the outcome its last line.
import { buildLockOf, buildOnce } from './build.js';
import { isRunning } from '../../files/is-running.js';
import { killTree } from './kill-tree.js';
import { abandonLock } from './lock.js';
import { ModuleState } from './state.js';

/** Slow work that the loader hands to a process of its own, so that `load` and `loadSync` share one way to do it. */
export interface Task {
  readonly directory: string;
  readonly needsBuild: boolean;
  readonly needsFingerprint: boolean;
  readonly isVerbose: boolean;
}

export interface Outcome {
  /** Whether any build that was asked for succeeded, so that a failure is that of the fingerprint. */
  isBuilt?: boolean;
  failure?: string;
  fingerprint?: string;
}

const PARENT_POLL_MS = 200;

/** Ends this process and its build once the process that asked is gone. Windows never updates `ppid`. */
function watchParent({ directory }: Task): void {
  const parent = process.ppid;
  setInterval(() => {
    if (process.ppid === parent && isRunning(parent)) return;
    void abandonLock(buildLockOf(directory)).then(() => killTree(process.pid));
  }, PARENT_POLL_MS).unref();
}

async function fingerprintOf(state: ModuleState): Promise<string | undefined> {
  const fingerprint =
    state.sourceFingerprint ?? (await import('../generate/interface.js')).currentFingerprint(state);
  if (fingerprint) state.recordSourceFingerprint(fingerprint);
  return fingerprint;
}

async function perform({ directory, needsBuild, needsFingerprint, isVerbose }: Task): Promise<void> {
  const outcome: Outcome = {};
  try {
    if (needsBuild) outcome.failure = await buildOnce(directory, isVerbose);
    outcome.isBuilt = !outcome.failure;
    if (outcome.isBuilt && needsFingerprint)
      outcome.fingerprint = await fingerprintOf(new ModuleState(directory));
  } catch (error) {
    outcome.failure = (error as Error).message;
  }
  console.log(`\n${JSON.stringify(outcome)}`);
}

const task = JSON.parse(process.argv[2]!) as Task;
watchParent(task);
void perform(task);
