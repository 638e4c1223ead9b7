import { DynkitError, nameErrorClass } from '../errors.js';

/** A shared global cannot be declared or reached. */
export class GlobalError extends DynkitError {
  declare readonly kind: 'NoExporter' | 'DuplicateKey' | 'NotShared' | 'Full';
}

nameErrorClass(GlobalError, 'GlobalError');
