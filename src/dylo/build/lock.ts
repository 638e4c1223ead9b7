import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { lock, unlock } from 'proper-lockfile';

/** A holder renews its lock each second. One that has been silent for this long was killed. */
const SILENCE_MS = 5000;
const POLL_MS = 100;

/** The library's own `retries` would also wait out errors that never pass, such as a read-only folder. */
async function acquire(name: string): Promise<() => Promise<void>> {
  for (;;) {
    mkdirSync(path.dirname(name), { recursive: true });
    try {
      // A build may clean away the folder that holds the lock, which is no reason to stop it.
      return await lock(name, { realpath: false, stale: SILENCE_MS, update: 1000, onCompromised() {} });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ELOCKED') throw error;
    }
    // Waiters that wake together could both take over a dead holder's lock.
    await sleep(POLL_MS * (1 + Math.random()));
  }
}

/** Runs `work` while no other process does so under this name, which is a path. */
export async function withLock<R>(name: string, work: () => R | Promise<R>): Promise<R> {
  const release = await acquire(name);
  try {
    return await work();
  } finally {
    // It fails if the lock was cleaned away.
    await release().catch(() => {});
  }
}

/** For a process that is about to be killed: frees the lock if it holds it, so that nobody has to wait. */
export function abandonLock(name: string): Promise<void> {
  return unlock(name, { realpath: false }).catch(() => {});
}
