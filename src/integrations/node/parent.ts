import { spawnSync } from 'node:child_process';
import { readText } from '../../files/content.js';

const TSX_PRELOAD = /[\\/]tsx[\\/]dist[\\/]preflight\.cjs$/;

/** `undefined` on a system that has neither `/proc` nor `ps`. */
function parentArguments(): string[] | undefined {
  const listed = readText(`/proc/${process.ppid}/cmdline`);
  if (listed) return listed.split('\0');
  const { status, stdout } = spawnSync('ps', ['-o', 'args=', '-p', String(process.ppid)], {
    encoding: 'utf8',
  });
  return status === 0 ? stdout.trim().split(' ') : undefined;
}

/** `tsx` starts a program in the same way whether or not it watches. In doubt it is taken to, at the cost of a process. */
function isUnderTsxWatch(): boolean {
  const isUnderTsx = process.execArgv.some((argument) => TSX_PRELOAD.test(argument));
  return isUnderTsx && (parentArguments()?.includes('watch') ?? true);
}

let isWatched: boolean | undefined;

/** Whether the parent process is `node --watch` or `tsx watch`. */
export function hasWatchingParent(): boolean {
  return (isWatched ??= Boolean(process.env.WATCH_REPORT_DEPENDENCIES) || isUnderTsxWatch());
}
