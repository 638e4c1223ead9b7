import { DynkitError, nameErrorClass } from '../errors.js';

export class InventoryError extends DynkitError {
  declare readonly kind: 'InvalidMetadata' | 'DuplicateKey' | 'MissingMember' | 'CreateFailed';
}

nameErrorClass(InventoryError, 'InventoryError');
