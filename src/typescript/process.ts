import type { API } from 'typescript/sync';
import { Problem } from '../model/problem.js';
import { ts } from './client.js';

let running: API | undefined;

function start(): API {
  try {
    return new ts.API({ cwd: process.cwd() });
  } catch (error) {
    throw new Problem(
      `TypeScript's checker could not start: ${(error as Error).message}`,
      `It is a native program in the optional package @typescript/typescript-${process.platform}-${process.arch}. ` +
        'Install again on this machine, with optional dependencies (npm install --include=optional).',
    );
  }
}

function stop(): void {
  const api = running;
  running = undefined;
  try {
    api?.close();
  } catch {
    // Closing says goodbye to a process that is usually dead by now.
  }
}

/**
 * Runs `read` against the checker, which starts on first need and then serves the whole process.
 * A checker that dies is restarted once and `read` runs again, so `read` must have no side effects.
 */
export function withChecker<R>(read: (api: API) => R): R {
  for (let restarted = false; ; restarted = true) {
    try {
      return read((running ??= start()));
    } catch (error) {
      if (error instanceof Problem) throw error;
      stop();
      if (!restarted) continue;
      throw new Problem(
        `TypeScript's checker failed twice in a row: ${String(error).split('\n')[0]}`,
        'Check that the machine has memory to spare and that `tsc` can read this project. If so, report this as a bug.',
      );
    }
  }
}
