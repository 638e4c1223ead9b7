/** A kind of value that JSON holds as a string. */
export interface Scalar {
  /** The name of its standard type, which is also its values' `Object.prototype.toString` tag. */
  readonly name: string;
  /** What the string's schema says, besides its type. */
  readonly schema: Readonly<Record<string, string | number>>;
  /**
   * The exports of `dynkit/internal` that convert it. Without them, the global class of that name is constructed from
   * the string, and a value's own `toString` gives the string back.
   */
  readonly converters?: { readonly decode: string; readonly encode: string };
  readonly alsoDecodesNumbers?: boolean;
}

export const BIGINT: Scalar = {
  name: 'BigInt',
  schema: { pattern: String.raw`^-?\d{1,4096}$` },
  converters: { decode: 'decodeBigIntV1', encode: 'encodeBigIntV1' },
  alsoDecodesNumbers: true,
};

/** In order of precedence: a string that fits two members of a union becomes the earlier, which fewer strings fit. */
export const SCALARS: readonly Scalar[] = [
  BIGINT,
  {
    name: 'Date',
    schema: { format: 'date-time' },
    converters: { decode: 'decodeDateV1', encode: 'encodeDateV1' },
  },
  {
    name: 'RegExp',
    schema: { pattern: String.raw`^/[\s\S]+/[a-z]*$` },
    converters: { decode: 'decodeRegExpV1', encode: 'encodeRegExpV1' },
  },
  { name: 'URL', schema: { format: 'uri' } },
  {
    name: 'Uint8Array',
    schema: { contentEncoding: 'base64' },
    converters: { decode: 'decodeUint8ArrayV1', encode: 'encodeUint8ArrayV1' },
  },
];
