import path from 'node:path';
import {
  type Answers,
  type Dependencies,
  DYNKIT_ROOT,
  findChange,
  mapPaths,
} from '../../inputs/dependencies.js';
import { withSlashes } from '../../files/paths.js';
import { toolOf } from '../engine/tools.js';

/** Tests that reset their modules load the same file many times a second. */
const ANSWER_LIFETIME_MS = 1000;

const recent = new WeakMap<object, { readonly answers: Answers; readonly until: number }>();

type GuardRecord = readonly [caller: string, file: string, dependencies: Dependencies];

/** Paths in a record start here. Cached records of earlier releases need a folder at this depth. */
const RECORD_BASE = path.dirname(__dirname);

/** The guard's argument. It holds no absolute path. */
export function guardRecord(caller: string, file: string, dependencies: Dependencies): string {
  const relative = (target: string): string => withSlashes(path.relative(RECORD_BASE, target));
  return JSON.stringify([caller, relative(file), mapPaths(dependencies, relative)] satisfies GuardRecord);
}

let hasMentionedUpgrade = false;

function isOfDynkit(file: string): boolean {
  return /^(package\.json$|dist\/)/.test(withSlashes(path.relative(DYNKIT_ROOT, file)));
}

function onlyFiles({ files, searches }: Dependencies, isKept: (file: string) => boolean): Dependencies {
  return {
    files: Object.fromEntries(Object.entries(files).filter(([file]) => isKept(file))),
    // The list of a file's imports has dynkit's own files in it.
    searches: searches.filter(({ kind }) => kind !== 'imports'),
  };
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
  if (!findChange(dependencies, shared.answers)) return undefined;
  const isUpgrade = findChange({ ...onlyFiles(dependencies, isOfDynkit), searches: [] }) !== undefined;
  // What an earlier release compiled still runs. An upgrade also rewrites the package.json that lists dynkit.
  const mustHold = isUpgrade
    ? onlyFiles(dependencies, (input) => !isOfDynkit(input) && path.basename(input) !== 'package.json')
    : dependencies;
  // A shared answer may be older than the expansion, so only a new one can condemn it.
  const change = findChange(mustHold, shared.answers) && findChange(mustHold);
  const name = withSlashes(path.relative('.', absolute(file)));
  const { staleRemedy } = toolOf(caller);
  if (change)
    return `${caller} served a stale expansion of ${name} from its cache: ${change}.\n\n${staleRemedy}`;
  if (isUpgrade && !hasMentionedUpgrade) {
    hasMentionedUpgrade = true;
    console.warn(
      `Warning: ${caller} served ${name} from its cache, as another version of dynkit expanded it.\n\n${staleRemedy}\n`,
    );
  }
  return undefined;
}
