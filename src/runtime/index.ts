/// <reference lib="esnext.disposable" preserve="true" />
export { DynkitError } from './errors.js';
export type { Json, JsonSchema, Path, Tags } from './types.js';
export * from './call/index.js';
export * from './clone/index.js';
export * from './codec/index.js';
export * from './globals/index.js';
export * from './inventory/index.js';
export * from './proxy/index.js';
export * from './trait/index.js';
export * from './type-info/index.js';
