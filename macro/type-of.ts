import type { Codec, JsonSchema, TypeInfo } from '../src/runtime/index.js';
import { type Options, unexpanded } from './unexpanded.js';

/** Describes `T` at run time, converts it to and from JSON, and gives the JSON Schema of that form. */
export function type_of<T>(
  options: Options & { codecs: true; schemas: true },
): Codec<T> & { schema: JsonSchema };
/** Describes `T` at run time, and converts it to and from JSON. */
export function type_of<T>(options: Options & { codecs: true; schemas?: false }): Codec<T>;
/** Describes `T` at run time, with the JSON Schema of its JSON form. */
export function type_of<_T>(
  options: Options & { codecs?: false; schemas: true },
): TypeInfo & { schema: JsonSchema };
/** Describes `T` at run time. */
export function type_of<_T>(options?: Options & { codecs?: false; schemas?: false }): TypeInfo;
export function type_of(): never {
  return unexpanded('type_of');
}
