import type { BabelFile } from '@babel/core';
import type { Dependencies } from '../inputs/dependencies.js';

/** The entry of Babel's per-file map by which an expansion, through either entry, reaches an integration. */
const KEY = 'dynkit:dependencies:1';

type FileMap = Pick<Map<string, (() => Dependencies) | undefined>, 'get' | 'set'>;

/** `compute` runs only if a tool asks: a plain build has no use for dependencies. */
export function offerDependencies(file: BabelFile, compute: () => Dependencies): void {
  (file as BabelFile & FileMap).set(KEY, compute);
}

/** `undefined` for a file without macros. */
export function dependenciesOf(file: BabelFile): Dependencies | undefined {
  return (file as BabelFile & FileMap).get(KEY)?.();
}
