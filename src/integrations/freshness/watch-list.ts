import path from 'node:path';
import type { Dependencies } from '../../inputs/dependencies.js';
import { isInstalled } from '../../files/paths.js';

/** dynkit writes `C:/a/b`. webpack takes only `C:\a\b` for an absolute path, and its watcher knows a file by that. */
export function nativePaths(files: readonly string[]): string[] {
  return files.map((file) => path.normalize(file));
}

/** The project's own files that exist. */
export function ownFiles({ files }: Dependencies): string[] {
  return nativePaths(Object.keys(files).filter((file) => files[file] !== '' && !isInstalled(file)));
}

export function filesToWatch(dependencies: Dependencies): string[] {
  // Loaded late, so that builds with no macro never pay for it.
  const { signalFile } = require('./signals.js') as typeof import('./signals.js');
  return [...ownFiles(dependencies), ...dependencies.searches.map(signalFile)];
}
