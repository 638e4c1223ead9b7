import { readFileSync } from 'node:fs';
import { MACRO_MODULE } from '../engine/macro-plugin.js';
import { isUsersSource } from '../engine/users-source.js';

function macroSource(file: string): string | undefined {
  if (!isUsersSource(file)) return undefined;
  try {
    const text = readFileSync(file, 'utf8');
    return text.includes(MACRO_MODULE) ? text : undefined;
  } catch {
    // The loader that comes next will say so, or knows where else to look.
    return undefined;
  }
}

/** The text that Node should load in place of a file's own, with a source map. `undefined` if it has no macros. */
export function expandedSource(file: string): string | undefined {
  const text = macroSource(file);
  if (text === undefined) return undefined;
  // Loaded late, so that programs with no macro never pay for it.
  const { expandForNode } = require('./expand.js') as typeof import('./expand.js');
  return expandForNode(text, file);
}
