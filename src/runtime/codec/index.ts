export { CodecError } from './error.js';
export type { CustomCodec, Issue, Schema, Validation } from './types.js';
