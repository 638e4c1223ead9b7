import path from 'node:path';
import { isInstalled, SOURCE_FILE } from '../../files/paths.js';

/** dynkit's own files mention the macros' module, and a linked copy is not under node_modules. */
const DYNKIT_FILES = path.resolve(__dirname, '../../..') + path.sep;

/** Whether a hook that sees every file of a running program should look for macros in this one. */
export function isUsersSource(file: string): boolean {
  return SOURCE_FILE.test(file) && !isInstalled(file) && !file.startsWith(DYNKIT_FILES);
}
