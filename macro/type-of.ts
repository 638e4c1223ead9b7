import type { Codec, JsonSchema, Schema, TypeInfo } from '../src/runtime/index.js';
import type { CodecOptions } from './codec-options.js';
import { type Options, unexpanded } from './unexpanded.js';

interface TypeOfOptions extends Options, CodecOptions {
  /** `false` turns off the constraints and defaults in doc comments. */
  validate?: boolean;
}

/** Describes `T` at run time, converts it to and from JSON, and gives the JSON Schema of that form. */
export function type_of<T>(
  options: TypeOfOptions & { codecs: true; schemas: true },
): Codec<T> & { schema: JsonSchema };
/** Describes `T` at run time, and converts it to and from JSON. */
export function type_of<T>(options: TypeOfOptions & { codecs: true; schemas?: false }): Codec<T>;
/** Describes `T` at run time, with the JSON Schema of its JSON form. */
export function type_of<_T>(
  options: TypeOfOptions & { codecs?: false; schemas: true },
): TypeInfo & { schema: JsonSchema };
/** Describes `T` at run time. */
export function type_of<_T>(options?: Options & { codecs?: false; schemas?: false }): TypeInfo;
export function type_of(): never {
  return unexpanded('type_of');
}

/** Validates JSON as a `T`, with the constraints and defaults in its doc comments. It is also a Standard Schema. */
export function schema_of<T>(options?: TypeOfOptions): Schema<T>;
export function schema_of(): never {
  return unexpanded('schema_of');
}
