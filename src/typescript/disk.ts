// The checker sees the disk only through these functions, so all that it has seen is in a journal.
import type { FileSystemCallbacks } from 'typescript/fs';
import { Journal } from '../project/journal.js';
import { createNodeRequire } from '../project/node-require.js';

/** TypeScript's own library changes only with the version that dynkit depends on. */
const DEFAULT_LIBRARY = /\/@typescript\/typescript-[^/]+\/lib\/lib\.[^/]*d\.ts$/;

export interface Reader {
  readonly journal: Journal;
  /** Texts to show in place of the disk's. */
  readonly substitutes?: ReadonlyMap<string, string> | undefined;
}

let current: Reader | undefined;

/** Runs `request`, and notes what the checker reads for it. */
export function readingAs<R>(reader: Reader, request: () => R): R {
  const outer = current;
  current = reader;
  try {
    return request();
  } finally {
    current = outer;
  }
}

const journal = (): Journal => current?.journal ?? new Journal();

export function diskCallbacks(): FileSystemCallbacks {
  const client = createNodeRequire(__filename)('../../typescript/dist/api/fs.js');
  const { serverFS } = client as typeof import('typescript/fs');
  return {
    readFile: (file) =>
      DEFAULT_LIBRARY.test(file) ? serverFS.useOS : (current?.substitutes?.get(file) ?? journal().text(file)),
    fileExists: (file) => journal().kind(file) === 'file',
    directoryExists: (directory) => journal().kind(directory) === 'directory',
    getAccessibleEntries: (directory) => journal().listing(directory),
    realpath: (target) => journal().realPath(target),
    stat: serverFS.useOS,
    writeFile: serverFS.useOS,
    removeFile: serverFS.useOS,
  };
}
