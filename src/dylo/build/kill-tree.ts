import { spawnSync } from 'node:child_process';

/** Ends a process that was started `detached`, with all that it has started: a script's shell, and its compiler. */
export function killTree(pid: number, platform = process.platform): void {
  if (platform === 'win32') {
    spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore', windowsHide: true });
    return;
  }
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // The whole group has ended already.
  }
}
