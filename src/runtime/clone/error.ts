import { DynkitError, nameErrorClass } from '../errors.js';
import type { Path } from '../types.js';

/** A value has no faithful copy. */
export class CloneError extends DynkitError {
  /** @internal */
  static readonly brand = /* @__PURE__ */ nameErrorClass(this, 'CloneError');

  /** What went wrong. Test this, which is stable, and not the message. */
  declare readonly kind: 'NotCloneable' | 'Cycle' | 'MissingMember';
  /** From the cloned value to the one at fault. */
  declare readonly path: Path;

  constructor(kind: CloneError['kind'], message: string, path: Path) {
    super(kind, message);
    this.path = path;
  }
}

export function cannotClone(
  kind: CloneError['kind'],
  subject: string,
  path: Path,
  problem: string,
): CloneError {
  const place = path.slice(-20).join('.');
  const at = place && ` at ${path.length > 20 ? '…' : ''}${place}`;
  return new CloneError(kind, `Cannot clone ${subject}${at}: ${problem}`, path);
}
