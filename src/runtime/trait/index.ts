export { TraitError } from './error.js';
export type { DynClass, DynImpl, DynObject } from './types.js';
