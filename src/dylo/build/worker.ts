// The program that does one of the loader's tasks: the task is its argument, and the outcome its last line.
import { buildLockOf, buildOnce } from './build.js';
import { isRunning } from '../../files/is-running.js';
import { killTree } from './kill-tree.js';
import { abandonLock } from './lock.js';
import { ModuleState } from './state.js';
import type { Outcome, Task } from './task.js';

const PARENT_POLL_MS = 200;

/** Ends this process and its build once the process that asked is gone. Windows never updates `ppid`. */
function watchParent({ directory }: Task): void {
  const parent = process.ppid;
  setInterval(() => {
    if (process.ppid === parent && isRunning(parent)) return;
    void abandonLock(buildLockOf(directory)).then(() => killTree(process.pid));
  }, PARENT_POLL_MS).unref();
}

async function perform({ kind, directory, isVerbose }: Task): Promise<Outcome> {
  if (kind === 'build') return { failure: await buildOnce(directory, isVerbose) };
  const { currentFingerprint } = await import('../generate/interface.js');
  const state = new ModuleState(directory);
  const fingerprint = currentFingerprint(state);
  if (fingerprint) state.recordSourceFingerprint(fingerprint);
  return { fingerprint };
}

const task = JSON.parse(process.argv[2]!) as Task;
watchParent(task);
void perform(task)
  .catch((error: Error): Outcome => ({ failure: error.message }))
  .then((outcome) => console.log(`\n${JSON.stringify(outcome)}`));
