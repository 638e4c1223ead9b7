import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Dependencies } from '../../inputs/dependencies.js';
import { readText } from '../../files/content.js';
import { isRunning } from '../../files/is-running.js';
import { SavedExpansions } from '../freshness/saved-expansions.js';
import { hasWatchingParent } from './parent.js';

/** Where the programs that one watcher starts leave word of their expansions. */
export function watchFolder(watcher: number): string {
  return path.join(os.tmpdir(), `dynkit-watch-${process.getuid?.() ?? ''}-${watcher}`);
}

function startSentinel(folder: string): void {
  const pidFile = path.join(folder, 'sentinel');
  if (isRunning(Number(readText(pidFile)))) return;
  const env = { ...process.env, NODE_OPTIONS: undefined, WATCH_REPORT_DEPENDENCIES: undefined };
  const sentinel = spawn(process.execPath, [path.join(__dirname, 'sentinel.js'), String(process.ppid)], {
    env,
    detached: true,
    stdio: 'ignore',
    windowsHide: true,
  });
  sentinel.unref();
  writeFileSync(pidFile, String(sentinel.pid));
}

/**
 * Under `node --watch` or `tsx watch`, has the program restarted when this expansion goes stale. The watcher can follow
 * only files that exist, and the program may have ended by then. So one small process looks on, while the watcher lives.
 */
export function restartWhenStale(file: string, dependencies: Dependencies): void {
  if (!hasWatchingParent()) return;
  const folder = watchFolder(process.ppid);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  new SavedExpansions(folder).save(file, dependencies);
  startSentinel(folder);
}
