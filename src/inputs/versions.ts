// A file is parsed only once it has been edited, and each of its texts only once.
import { contentHash, hashOfText, readText } from '../files/content.js';
import { Store } from './store.js';
import type { Synopsis } from './synopsis.js';

/** An expansion may be several edits old by the time that a tool asks for it again. */
const VERSIONS_KEPT = 16;

/** By the hash of the text, oldest first. `null` is for a text that does not parse. */
type Versions = readonly (readonly [hash: string, synopsis: Synopsis | null])[];

const store = new Store<Versions>('synopses');
const known = new Map<string, Versions>();

/** The synopsis of the text of `file` that has this hash. `findText` gives that text, if it is still to be had. */
export function synopsisAt(
  file: string,
  hash: string,
  findText: () => string | undefined,
): Synopsis | undefined {
  const find = (): Versions[number] | undefined => known.get(file)?.find(([each]) => each === hash);
  if (!find()) known.set(file, store.get(file) ?? known.get(file) ?? []);
  const version = find();
  if (version) return version[1] ?? undefined;
  const text = findText();
  if (hashOfText(text) !== hash) return undefined;
  // Loaded late, so that a run with nothing edited never pays for the parser.
  const { synopsisOf } = require('./synopsis.js') as typeof import('./synopsis.js');
  const synopsis = synopsisOf(file, text ?? '');
  known.set(file, [...known.get(file)!, [hash, synopsis ?? null] as const].slice(-VERSIONS_KEPT));
  store.set(file, '', known.get(file)!);
  return synopsis;
}

/** The synopsis of what the disk holds. A file that is not there has that of an empty one. */
export function currentSynopsis(file: string, hash = contentHash(file)): Synopsis | undefined {
  return synopsisAt(file, hash, () => readText(file));
}

/** Whether two texts of a file surely give every type the same meaning. */
export function haveSameTypes(a: Synopsis | undefined, b: Synopsis | undefined): boolean {
  return a !== undefined && a.digest === b?.digest;
}
