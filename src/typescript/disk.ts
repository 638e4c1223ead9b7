// The checker sees the disk only through these functions, so all that it has seen is in a journal.
import type { FileSystemCallbacks } from 'typescript/fs';
import { Journal, type Kind } from '../files/journal.js';
import { isOfPackage } from '../packages/own-build.js';
import { yarnCounterpartOf } from './plug-and-play.js';
import { DEFAULT_LIBRARY, isPlainModule } from './ambient.js';
import { serverFS } from './client.js';
import { lenientManifest } from './manifests.js';

export interface Reader {
  readonly journal: Journal;
  /** Texts to show in place of the disk's. */
  readonly substitutes?: ReadonlyMap<string, string> | undefined;
  /** Gains the files that were shown as modules that augment nothing. */
  readonly plainModules?: Set<string>;
  /** Gains the text of each file that is not a package's. */
  readonly texts?: Map<string, string>;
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

/** Asks about what `target` stands for. `inFolder` answers for a `node_modules` that Yarn does not make. */
function look<R>(target: string, ask: (real: string) => R, inFolder: (names: readonly string[]) => R): R {
  const counterpart = yarnCounterpartOf(target);
  if (!counterpart) return ask(target);
  if (journal().hashOf(counterpart.map) === undefined) journal().text(counterpart.map);
  return 'target' in counterpart ? ask(counterpart.target) : inFolder(counterpart.names);
}

function textOf(file: string): string | undefined {
  const text = current?.substitutes?.get(file) ?? journal().text(file);
  if (text === undefined) return undefined;
  if (!isOfPackage(file)) current?.texts?.set(file, text);
  if (isPlainModule(text)) current?.plainModules?.add(file);
  else current?.plainModules?.delete(file);
  return file.endsWith('/package.json') ? lenientManifest(text) : text;
}

/** The texts of files that the checker is sure to want. Sending them along saves two round trips for each. */
export function layerOf(
  reader: Reader,
  files: Iterable<string>,
): { kind: 'layer'; files: Record<string, string> } {
  const texts = readingAs(reader, () => [...files].map((file) => [file, textOf(file)] as const));
  const found = texts.filter((entry): entry is [string, string] => entry[1] !== undefined);
  return { kind: 'layer', files: Object.fromEntries(found) };
}

function kindOf(target: string): Kind {
  return look(
    target,
    (real) => journal().kind(real),
    (names) => (names.length > 0 ? 'directory' : 'none'),
  );
}

export function diskCallbacks(): FileSystemCallbacks {
  return {
    readFile: (file) => (DEFAULT_LIBRARY.test(file) ? serverFS.useOS : look(file, textOf, () => undefined)),
    fileExists: (file) => kindOf(file) === 'file',
    directoryExists: (directory) => kindOf(directory) === 'directory',
    getAccessibleEntries: (directory) =>
      look(
        directory,
        (real) => journal().listing(real),
        (names) => ({ files: [], directories: [...names], symlinks: [...names] }),
      ),
    realpath: (target) =>
      DEFAULT_LIBRARY.test(target)
        ? serverFS.useOS
        : look(
            target,
            (real) => journal().realPath(real),
            () => target,
          ),
    stat: serverFS.useOS,
    writeFile: serverFS.useOS,
    removeFile: serverFS.useOS,
  };
}
