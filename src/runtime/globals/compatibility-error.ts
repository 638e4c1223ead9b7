import { DynkitError, nameErrorClass } from '../errors.js';

/** Two copies of a package disagree, and so must not share state. */
export class CompatibilityError extends DynkitError {
  declare readonly kind: 'Incompatible';
  /** `undefined` stands for a key that a copy does not declare. */
  declare readonly differences: readonly { key: string; owner: unknown; other: unknown }[];
}

nameErrorClass(CompatibilityError, 'CompatibilityError');
