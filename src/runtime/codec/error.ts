import { DynkitError, nameErrorClass } from '../errors.js';
import type { Path } from '../types.js';
import { concealed, describeFailure, issueOf } from './describe.js';
import { type Failure, latestFailure } from './failure.js';
import type { Issue } from './types.js';

/** A value does not fit the type that it is decoded to, or encoded from. */
export class CodecError extends DynkitError {
  /** @internal */
  static readonly brand = /* @__PURE__ */ nameErrorClass(this, 'CodecError');

  /** Whether JSON was being read or written. */
  declare readonly kind: 'Decode' | 'Encode';
  /** Where the fault is. */
  declare readonly path: Path;
  /** The type that belongs there. */
  declare readonly expected: string;
  /** What is there instead. */
  declare readonly value: unknown;
  /** Every fault, from the `decode` of a `Schema`. Otherwise only the one above. */
  declare readonly issues: readonly Issue[];
}

export function errorFor(
  kind: CodecError['kind'],
  typeText: string,
  failure: Failure,
  issues: readonly Issue[],
): CodecError {
  const { path, expected, value, cause } = failure;
  const others = issues.length > 1 ? ` That is the first of ${issues.length} issues.` : '';
  const message = `Cannot ${kind.toLowerCase()} ${typeText}: ${describeFailure(failure, '$')}${others}`;
  const error = new CodecError(kind, message, cause === undefined ? undefined : { cause });
  Object.defineProperty(error, 'issues', { value: issues, writable: true, configurable: true });
  return Object.assign(error, { path, expected, value });
}

/** The error for the latest failure. It quotes no value that is the program's own, as a method's result is. */
export function codecError(kind: CodecError['kind'], typeText: string, isResult = false): CodecError {
  const failure = kind === 'Encode' || isResult ? concealed(latestFailure()) : latestFailure();
  return errorFor(kind, typeText, failure, [issueOf(failure)]);
}
