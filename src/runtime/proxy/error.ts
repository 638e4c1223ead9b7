import { DynkitError, nameErrorClass } from '../errors.js';

export class ProxyError extends DynkitError {
  declare readonly kind: 'MissingReturnValue' | 'UnexpectedPromise' | 'NoTarget';
}

nameErrorClass(ProxyError, 'ProxyError');
