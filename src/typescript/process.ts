import type { API } from 'typescript/sync';
import { Problem } from '../model/problem.js';
import { ts } from './client.js';
import { diskCallbacks } from './disk.js';

let running: API | undefined;

function start(): API {
  try {
    return new ts.API({ cwd: process.cwd(), fs: diskCallbacks() });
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

function isAlive(api: API): boolean {
  try {
    api.parseCommandLine([]);
    return true;
  } catch {
    return false;
  }
}

const firstLine = (error: unknown): string => String(error).split('\n')[0]!;

function diedTwice(error: unknown): Problem {
  return new Problem(
    `TypeScript's checker failed twice in a row: ${firstLine(error)}`,
    'Check that the machine has memory to spare and that `tsc` can read this project. If so, report this as a bug.',
  );
}

function unexpected(error: unknown): Problem {
  const { stack = '', syscall } = Object(error) as NodeJS.ErrnoException;
  const trace = stack.split('\n').filter((line) => /^\s+at /.test(line));
  const remedy = syscall
    ? 'Check that this file can be read.'
    : ['This is a bug in dynkit. Please report it, with the type and this trace:', ...trace].join('\n');
  return Object.assign(new Problem(`Reading types failed with ${firstLine(error)}`, remedy), {
    cause: error,
  });
}

/**
 * Runs `read` against the checker, which starts on first need and then serves the whole process.
 * A checker that fails is restarted once and `read` runs again, so `read` must have no side effects.
 */
export function withChecker<R>(read: (api: API) => R): R {
  for (let restarted = false; ; restarted = true) {
    const api = (running ??= start());
    try {
      return read(api);
    } catch (error) {
      if (error instanceof Problem) throw error;
      // The checker's own failures are plain errors. Any other may have come in the middle of a request.
      const mayBeChecker = (error as Error | undefined)?.name === 'Error';
      const isDead = mayBeChecker && !isAlive(api);
      stop();
      if (restarted || !mayBeChecker) throw isDead ? diedTwice(error) : unexpected(error);
    }
  }
}
