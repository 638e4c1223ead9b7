import type { Codec, JsonSchema, Schema, TypeInfo } from '../src/runtime/index.js';
import type { CodecOptions, SchemaOptions } from './codec-options.js';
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
/** With codecs of your own, or with `validate: false`, which says that constraints are ignored on purpose. */
export function type_of<T>(
  options: Options & CodecOptions & { codecs: true; schemas: true; validate?: false },
): Codec<T> & { schema: JsonSchema };
/** The same, without the JSON Schema. */
export function type_of<T>(
  options: Options & CodecOptions & { codecs: true; schemas?: false; validate?: false },
): Codec<T>;
/** The same, with only the JSON Schema. */
export function type_of<_T>(
  options: Options & CodecOptions & { codecs?: false; schemas: true; validate?: false },
): TypeInfo & { schema: JsonSchema };
export function type_of(): never {
  return unexpanded('type_of');
}

/** Validates JSON as a `T`, with the constraints and defaults in its doc comments. It is also a Standard Schema. */
export function schema_of<T>(options?: Options & SchemaOptions): Schema<T>;
export function schema_of(): never {
  return unexpanded('schema_of');
}
