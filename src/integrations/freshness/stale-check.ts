import path from 'node:path';
import { type Answers, type Dependencies, findChange, mapPaths } from '../../inputs/dependencies.js';
import { withSlashes } from '../../project/paths.js';
import { isRegister } from './register.js';

const JEST_REMEDY =
  "Use dynkit's transformer, which keeps Jest's cache fresh:\n\n" +
  "  transform: { '\\\\.[jt]sx?$': 'dynkit/jest' }\n\n" +
  'Until then, run jest --clearCache after each such change.';

const REGISTER_REMEDY =
  "Save that file again, and list 'dynkit/babel' among Babel's plugins: it keeps this cache fresh.\n" +
  'Or turn the cache off, with BABEL_DISABLE_CACHE=1.';

/** Tests that reset their modules load the same file many times a second. */
const ANSWER_LIFETIME_MS = 1000;

const recent = new WeakMap<object, { readonly answers: Answers; readonly until: number }>();

type GuardRecord = readonly [caller: string, file: string, dependencies: Dependencies];

/** Paths in a record start here. Cached records of earlier releases need a folder at this depth. */
const RECORD_BASE = path.dirname(__dirname);

export const GUARD_FILE = path.join(__dirname, 'guard.js');

/** These callers of Babel run its output on the spot, from a cache that knows nothing of other files. */
export function needsGuard(caller: string | undefined): caller is string {
  return caller === 'babel-jest' || isRegister(caller);
}

/** The guard's argument. It holds no absolute path. */
export function guardRecord(caller: string, file: string, dependencies: Dependencies): string {
  const relative = (target: string): string => withSlashes(path.relative(RECORD_BASE, target));
  return JSON.stringify([caller, relative(file), mapPaths(dependencies, relative)] satisfies GuardRecord);
}

/** The error message for a stale expansion. `realm` stands for one test file. */
export function explainStale(record: string, realm: object): string | undefined {
  const [caller, file, relative] = JSON.parse(record) as GuardRecord;
  const absolute = (target: string): string => withSlashes(path.resolve(RECORD_BASE, target));
  const dependencies = mapPaths(relative, absolute);
  let shared = recent.get(realm);
  if (!shared || shared.until < performance.now()) {
    recent.set(realm, (shared = { answers: new Map(), until: performance.now() + ANSWER_LIFETIME_MS }));
  }
  // A shared answer may be older than the expansion, so only a new one can condemn it.
  const change = findChange(dependencies, shared.answers) && findChange(dependencies);
  if (!change) return undefined;
  const name = withSlashes(path.relative('.', absolute(file)));
  const remedy = isRegister(caller) ? REGISTER_REMEDY : JEST_REMEDY;
  return `${caller} served a stale expansion of ${name} from its cache: ${change}.\n\n${remedy}`;
}
