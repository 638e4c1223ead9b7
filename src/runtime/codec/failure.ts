// A generated converter fails by returning `undefined`, and leaves the reason here. That costs a union
// no exception for each member it tries, and a path is built only on the way out of a failure.
import type { Path } from '../types.js';

export interface Failure {
  readonly path: Path;
  readonly expected: string;
  readonly value: unknown;
  /** No other member of a union is tried, since it could only match by dropping the data. */
  readonly isFinal?: boolean;
}

/** Arrays and objects inside one another. */
export const MAX_DEPTH = 512;

let latest: Failure;

export function latestFailure(): Failure {
  return latest;
}

export function fail(failure: Failure): undefined {
  latest = failure;
}

export function mismatch(expected: string, value: unknown): undefined {
  latest = { path: [], expected, value };
}

export function tooDeep(value: unknown): undefined {
  latest = { path: [], expected: `at most ${MAX_DEPTH} levels and no cycle`, value, isFinal: true };
}

/** Says that the latest failure lies under `key`. */
export function within(key: string | number): undefined {
  latest = { ...latest, path: [key, ...latest.path] };
}
