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

/** Where a value stands, with the way back to the root. The key of the outermost place names the whole value. */
export interface Place {
  readonly parent: Place | undefined;
  readonly key: PropertyKey | undefined;
}

/** From the outermost place to `last`. */
export function trailTo<P extends { readonly parent: P | undefined }>(last: P): P[] {
  const trail = [];
  for (let place: P | undefined = last; place; place = place.parent) trail.push(place);
  return trail.reverse();
}

export function cannotClone(kind: CloneError['kind'], place: Place, problem: string): CloneError {
  const [subject, ...path] = trailTo(place).flatMap(({ key }) =>
    typeof key === 'symbol' ? String(key) : (key ?? []),
  );
  const steps = path.slice(-20).join('.');
  const at = steps && ` at ${path.length > 20 ? '…' : ''}${steps}`;
  return new CloneError(kind, `Cannot clone ${subject}${at}: ${problem}`, path);
}
