import type { BabelFile } from '@babel/core';
import type { Dependencies } from '../../inputs/dependencies.js';

/** A warning as it is printed. `key` is the same wherever its fault is met. */
export interface Warning {
  readonly key: string;
  readonly text: string;
}

/** What a tool's adapter can learn of a file's expansion, through whichever entry that ran. */
export interface Outcome {
  readonly dependencies: Dependencies;
  readonly warnings: readonly Warning[];
}

/** An entry of Babel's per-file map. The plugin and the macro may come from two copies of dynkit. */
const KEY = 'dynkit:outcome';

type FileMap = Pick<Map<string, Outcome | undefined>, 'get' | 'set'>;

export function recordOutcome(file: BabelFile, outcome: Outcome): void {
  (file as BabelFile & FileMap).set(KEY, outcome);
}

/** `undefined` for a file without macros. */
export function outcomeOf(file: BabelFile): Outcome | undefined {
  return (file as BabelFile & FileMap).get(KEY);
}

const keptFresh = new WeakSet<BabelFile>();

/** Notes that an adapter will hand this file's dependencies to the tool. */
export function markKeptFresh(file: BabelFile): void {
  keptFresh.add(file);
}

export function isKeptFresh(file: BabelFile): boolean {
  return keptFresh.has(file);
}

const printed = new Set<string>();

/** Prints each warning once in a process, on standard error: standard output may be carrying the compiled file. */
export function printWarnings(warnings: readonly Warning[]): void {
  for (const { key, text } of warnings) {
    if (!printed.has(key)) console.warn(`${text}\n`);
    printed.add(key);
  }
}
