import type { CustomCodec } from '../src/runtime/index.js';

/** The options of every macro that converts values to and from JSON. */
export interface CodecOptions {
  /** Codecs of your own, which serve their types wherever those occur. */
  with?: readonly CustomCodec<any, any>[];
  /** What decoding does with a key that the type does not declare. The default is `'drop'`. */
  unknownKeys?: 'drop' | 'keep' | 'refuse';
}

export interface ErrorOptions {
  /** The classes of error that cross a connection of `dynkit/rpc`, with their messages and public fields. */
  errors?: readonly { readonly prototype: Error }[];
}
