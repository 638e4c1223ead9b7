import type { Outcome, Task } from '../build/task.js';

/** Work that pauses for tasks, written once and run either way. */
export type Steps<R> = Generator<Task, R, Outcome>;

/** Most loads have no task, and are spared `node:child_process`. */
const tasks = (): typeof import('./tasks.js') => require('./tasks.js') as typeof import('./tasks.js');

export function runStepsSync<R>(steps: Steps<R>): R {
  let step = steps.next();
  while (!step.done) step = steps.next(tasks().runTaskSync(step.value));
  return step.value;
}

export async function runSteps<R>(steps: Steps<R>): Promise<R> {
  let step = steps.next();
  while (!step.done) step = steps.next(await tasks().runTask(step.value));
  return step.value;
}
