import { statSync } from 'node:fs';

/** File systems date writes by a coarse clock, so a write this close to a read may have followed it. */
const CLOCK_SLACK_MS = 10;

/**
 * A value that changes when the file does, or `undefined` if there is no such file.
 * Given the time at which the file was read, a write that may have come later yields a stamp that matches none.
 */
export function stampOf(file: string, readAt = Infinity): string | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) return undefined;
  const isRacy = stats.ctimeMs > readAt - CLOCK_SLACK_MS && stats.ctimeMs < Date.now() + CLOCK_SLACK_MS;
  return isRacy ? 'unsure' : `${stats.mtimeMs}/${stats.ctimeMs}/${stats.size}`;
}
