import { DynkitError, nameErrorClass } from '../errors.js';

/** An implementation lacks a method that its interface requires. */
export class TraitError extends DynkitError {
  declare readonly kind: 'MissingMember';
}

nameErrorClass(TraitError, 'TraitError');
