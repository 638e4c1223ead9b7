import { spawn, type SpawnOptions, spawnSync } from 'node:child_process';
import path from 'node:path';
import { killTree } from '../build/kill-tree.js';
import type { Outcome, Task } from '../build/worker.js';

/** The task leads a group of processes of its own, so that all of a build can be ended at once. */
const OPTIONS = {
  stdio: ['ignore', 'pipe', 'inherit'],
  detached: true,
  windowsHide: true,
} satisfies SpawnOptions;

function argumentsFor(task: Task): string[] {
  return [path.join(__dirname, '../build/worker.js'), JSON.stringify(task)];
}

function outcomeOf(printed: string, ending: unknown, pid: number | undefined): Outcome {
  try {
    return JSON.parse(printed.trim().split('\n').at(-1)!) as Outcome;
  } catch {
    if (pid) killTree(pid);
    return { failure: `the process that ran it ended early (${String(ending)}).` };
  }
}

export function runTaskSync(task: Task): Outcome {
  const { stdout, error, signal, status, pid } = spawnSync(process.execPath, argumentsFor(task), OPTIONS);
  return outcomeOf(String(stdout), error ?? signal ?? status, pid);
}

export function runTask(task: Task): Promise<Outcome> {
  return new Promise((resolve) => {
    const child = spawn(process.execPath, argumentsFor(task), OPTIONS);
    let printed = '';
    child.stdout!.setEncoding('utf8').on('data', (text: string) => (printed += text));
    child.on('error', (error) => resolve(outcomeOf('', error, child.pid)));
    child.on('close', (status, signal) => resolve(outcomeOf(printed, signal ?? status, child.pid)));
  });
}
