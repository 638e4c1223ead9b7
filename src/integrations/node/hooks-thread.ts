// The hooks of a Node that runs them on a thread of their own, where none of the program's code runs.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { fileOf, expandingLoad, type LoadContext, type NextLoad } from './load.js';

const expanded = new Map<string | undefined, string>();
const { readFile } = fs.promises;

// When an ES module imports CommonJS, tsx reads the file again by itself.
fs.promises.readFile = (async (file, options) => {
  const text = file instanceof URL && options === 'utf8' ? expanded.get(fileOf(file.href)) : undefined;
  return text ?? readFile(file, options);
}) as typeof readFile;
syncBuiltinESMExports();

export function load<R>(url: string, context: LoadContext, nextLoad: NextLoad<R>): R {
  return expandingLoad(url, context, (_, next) => {
    if (next.source !== undefined) expanded.set(fileOf(url), next.source);
    return nextLoad(url, next);
  });
}
