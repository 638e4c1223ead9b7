import type { Codec } from '../type-info.js';
import type { JsonSchema, Path } from '../types.js';
import type { StandardJsonSchemaProps, StandardSchemaProps } from './standard-schema.js';

/** One fault in a value. */
export interface Issue {
  /** Where it is. */
  readonly path: Path;
  /** What was expected there, in words that can stand beside a form's field. */
  readonly message: string;
  /** `'type'`, `'required'`, `'unknownKey'`, or the name of the tag that was broken. */
  readonly rule: string;
}

/** The decoded value, or else what is wrong with the input. */
export type Validation<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly value?: undefined; readonly issues: readonly Issue[] };

/** A codec that holds values to the constraints in their doc comments. It is also a Standard Schema. */
export interface Schema<T> extends Codec<T> {
  /** The JSON Schema (2020-12) of the JSON form. */
  readonly schema: JsonSchema;
  /** Decodes, and reports every fault. */
  validate(json: unknown): Validation<T>;
  /** Whether a value is a `T` as it stands. Converts and copies nothing. */
  is(value: unknown): value is T;
  /** What tRPC, Hono, MCP servers and others read. */
  readonly '~standard': StandardSchemaProps<T, T> & StandardJsonSchemaProps<T, T>;
}

/** Gives `T` the JSON form of `Wire`. */
export interface CustomCodec<T, Wire> {
  /** Gives the value to send, which is then encoded as a `Wire`. */
  encode(value: T): Wire;
  /** May throw, to refuse a value. */
  decode(wire: Wire): T;
  /** Whether a value is a `T`. Without it, a value is encoded and decoded to find out, which is slower. */
  is?(value: unknown): boolean;
}
