export type { Codec, TypeInfo } from './types.js';
