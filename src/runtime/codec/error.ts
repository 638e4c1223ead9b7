import { DynkitError, nameErrorClass } from '../errors.js';
import type { Path } from '../types.js';
import { describeFailure } from './describe.js';
import { latestFailure } from './failure.js';

/** A value does not fit the type that it is decoded to, or encoded from. */
export class CodecError extends DynkitError {
  declare readonly kind: 'Decode' | 'Encode';
  /** Where the fault is. */
  declare readonly path: Path;
  /** The type that belongs there. */
  declare readonly expected: string;
  /** What is there instead. */
  declare readonly value: unknown;
}

nameErrorClass(CodecError, 'CodecError');

/** The error for the latest failure. */
export function codecError(kind: CodecError['kind'], typeText: string): CodecError {
  const failure = latestFailure();
  const { path, expected, value } = failure;
  const message = `Cannot ${kind.toLowerCase()} ${typeText}: ${describeFailure(failure, '$')}`;
  return Object.assign(new CodecError(kind, message), { path, expected, value });
}
