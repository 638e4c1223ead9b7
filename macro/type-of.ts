import type { TypeInfo } from '../src/runtime/index.js';
import { type Options, unexpanded } from './unexpanded.js';

/** Describes `T` at run time. */
export function type_of<_T>(options?: Options): TypeInfo;
export function type_of(): never {
  return unexpanded('type_of');
}
