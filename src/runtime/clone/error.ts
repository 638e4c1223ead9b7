import { DynkitError, nameErrorClass } from '../errors.js';
import type { Path } from '../types.js';

/** A value has no faithful copy. */
export class CloneError extends DynkitError {
  declare readonly kind: 'NotCloneable' | 'Cycle' | 'MissingMember';
  /** From the cloned value to the one at fault. */
  declare readonly path: Path;

  constructor(kind: CloneError['kind'], message: string, path: Path) {
    super(kind, message);
    this.path = path;
  }
}

nameErrorClass(CloneError, 'CloneError');
