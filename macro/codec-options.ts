import type { CustomCodec } from '../src/runtime/index.js';

export interface CodecOptions {
  /** Codecs of your own, which serve their types wherever those occur. */
  with?: readonly CustomCodec<any, any>[];
}

export interface SchemaOptions extends CodecOptions {
  /** What decoding does with a key that the type does not declare. The default is `'drop'`. */
  unknownKeys?: 'drop' | 'keep' | 'refuse';
}
