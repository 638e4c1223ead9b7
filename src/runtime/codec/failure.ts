// A generated converter fails by returning `undefined`, and leaves the reason here. That costs a union
// no exception for each member it tries, and a path is built only on the way out of a failure.
import type { Path } from '../types.js';

export interface Failure {
  readonly path: Path;
  readonly expected: string;
  readonly value: unknown;
  /** No other member of a union is tried, since it could only match by dropping the data. */
  readonly isFinal?: boolean;
  /** The tag that was broken, or `unknownKey`. Without it, the value is of the wrong type. */
  readonly rule?: string;
  /** What a custom codec threw. */
  readonly cause?: unknown;
  /** Whether messages must keep the value to themselves. */
  readonly isConcealed?: boolean;
}

/** Arrays and objects inside one another. */
export const MAX_DEPTH = 512;

let latest: Failure | undefined;

/** Hands the failure over and forgets it, so that the refused value can be collected. */
export function latestFailure(): Failure {
  const failure = latest!;
  latest = undefined;
  return failure;
}

export function fail(failure: Failure): undefined {
  latest = failure;
}

export function mismatch(expected: string, value: unknown): undefined {
  latest = { path: [], expected, value };
}

/** `mismatch` and then `within`, in less generated code. */
export function mismatchAt(key: string | number, expected: string, value: unknown): undefined {
  latest = { path: [key], expected, value };
}

export function unknownKey(key: string, value: unknown): undefined {
  latest = { path: [key], expected: 'no such key', value, rule: 'unknownKey' };
}

/** For what is not the array or the object that was expected, or else lies too deep. */
export function cannotEnter(expected: string, value: unknown, depth: number): undefined {
  const isFinal = depth >= MAX_DEPTH && typeof value === 'object' && !!value;
  latest = {
    path: [],
    expected: isFinal ? `at most ${MAX_DEPTH} levels and no cycle` : expected,
    value,
    isFinal,
  };
}

/** Says that the latest failure lies under `key`. */
export function within(key: string | number): undefined {
  latest = { ...latest!, path: [key, ...latest!.path] };
}
