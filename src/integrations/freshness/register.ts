import type { Dependencies } from '../../inputs/dependencies.js';
import { DiskCache } from '../../project/cache.js';

const records = DiskCache.inProject<[file: string, dependencies: Dependencies]>('register-1');

/** Notes what a file in @babel/register's cache depends on, for later processes. */
export function rememberRegistered(file: string, dependencies: Dependencies): void {
  records.set(file, [file, dependencies]);
}

/** @babel/register trusts its cache until a file's modification time changes, and loads plugins before it looks. */
export function expireRegistered(): void {
  const remembered = records.values();
  if (remembered.length === 0) return;
  // Loaded late, so that projects with no macro never pay for it.
  const { Served } = require('./served.js') as typeof import('./served.js');
  const served = new Served();
  for (const [file, dependencies] of remembered) served.add(file, dependencies);
  for (const file of served.touchStale()) records.set(file, undefined);
}
