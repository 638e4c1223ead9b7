import { DynkitError, nameErrorClass } from '../errors.js';

/** An implementation lacks a method that its interface requires. */
export class TraitError extends DynkitError {
  /** What went wrong. Test this, which is stable, and not the message. */
  declare readonly kind: 'MissingMember';
}

nameErrorClass(TraitError, 'TraitError');
