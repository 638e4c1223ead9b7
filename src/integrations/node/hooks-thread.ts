// The hooks of a Node that runs them on a thread of their own, where none of the program's code runs.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { fileOf, expandingLoad, type LoadContext, type NextLoad } from './load.js';

const expanded = new Map<unknown, string>();
const { readFile } = fs.promises;

// Yarn's hook reads each ES module by itself, and tsx's reads CommonJS again when an ES module imports it.
fs.promises.readFile = (async (file, options) => {
  const text = options === 'utf8' ? expanded.get(file instanceof URL ? fileOf(file.href) : file) : undefined;
  return text ?? readFile(file, options);
}) as typeof readFile;

// On this thread, Yarn's patch of reading text calls itself until the stack is full, and only then reads the file.
// That makes loading the compiler several times as slow. Reading bytes goes round it.
if (process.versions.pnp) {
  const { readFileSync } = fs;
  fs.readFileSync = ((file, options) =>
    options === 'utf8' ? readFileSync(file).toString() : readFileSync(file, options)) as typeof readFileSync;
}
syncBuiltinESMExports();

export function load(url: string, context: LoadContext, nextLoad: NextLoad): ReturnType<NextLoad> {
  return expandingLoad(url, context, (_, next) => {
    if (next.source !== undefined) expanded.set(fileOf(url), next.source);
    return nextLoad(url, next);
  });
}
