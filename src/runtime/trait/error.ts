import { DynkitError, nameErrorClass } from '../errors.js';

/** An implementation lacks a method that its interface requires. */
export class TraitError extends DynkitError {
  /** @internal */
  static readonly brand = /* @__PURE__ */ nameErrorClass(this, 'TraitError');

  /** What went wrong. Test this, which is stable, and not the message. */
  declare readonly kind: 'MissingMember';
}
