/// <reference lib="esnext.disposable" preserve="true" />
export { DynkitError } from './errors.js';
export type { Json, JsonSchema, Path, Tags } from './types.js';
export { clone } from './clone/clone.js';
export { CLONE, type CloneChild, registerClone } from './clone/copiers.js';
export { CloneError } from './clone/error.js';
export { CompatibilityError } from './globals/errors.js';
export { GlobalError } from './globals/errors.js';
export { shareProcessLocals } from './globals/share.js';
export type { ProcessCounter, ProcessLocal, ThreadLocal } from './globals/types.js';
export { TraitError } from './trait/dyn-class.js';
export type { DynClass, DynImpl, DynObject } from './trait/types.js';
export type { Codec, TypeInfo } from './type-info.js';
export * from './call/index.js';
export * from './codec/index.js';
export * from './inventory/index.js';
export * from './proxy/index.js';
