import path from 'node:path';
import { type Answers, type Dependencies, findChange, mapPaths } from '../../inputs/dependencies.js';
import { withSlashes } from '../../files/paths.js';
import { toolOf } from '../engine/tools.js';

/** Tests that reset their modules load the same file many times a second. */
const ANSWER_LIFETIME_MS = 1000;

const recent = new WeakMap<object, { readonly answers: Answers; readonly until: number }>();

type GuardRecord = readonly [caller: string, file: string, dependencies: Dependencies];

/** The guard's argument. It holds no absolute path. */
export function guardRecord(caller: string, file: string, dependencies: Dependencies): string {
  const relative = (target: string): string => withSlashes(path.relative(__dirname, target));
  return JSON.stringify([caller, relative(file), mapPaths(dependencies, relative)] satisfies GuardRecord);
}

/** The error message for a stale expansion. `realm` stands for one test file. */
export function explainStale(record: string, realm: object): string | undefined {
  const [caller, file, relative] = JSON.parse(record) as GuardRecord;
  const absolute = (target: string): string => withSlashes(path.resolve(__dirname, target));
  const dependencies = mapPaths(relative, absolute);
  let shared = recent.get(realm);
  if (!shared || shared.until < performance.now()) {
    recent.set(realm, (shared = { answers: new Map(), until: performance.now() + ANSWER_LIFETIME_MS }));
  }
  // A shared answer may be older than the expansion, so only a new one can condemn it.
  const change = findChange(dependencies, shared.answers) && findChange(dependencies);
  if (!change) return undefined;
  const name = withSlashes(path.relative('.', absolute(file)));
  return `${caller} served a stale expansion of ${name} from its cache: ${change}.\n\n${toolOf(caller).staleRemedy}`;
}
