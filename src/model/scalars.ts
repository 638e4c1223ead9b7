/** A kind of value that JSON holds as a string. */
export interface Scalar {
  /** The name of its standard type, which is also its values' `Object.prototype.toString` tag. */
  readonly name: string;
  /** That tag, where it is not the name. */
  readonly tag?: string;
  /** The export of `dynkit/internal` that tells a decoded value, where the tag alone does not. */
  readonly test?: 'isValidDate' | 'isBuffer';
  /** What its string must be, in words for people. */
  readonly expects?: string;
  /** What the string's schema says, besides its type. */
  readonly schema: Readonly<Record<string, string | number>>;
  /** The `@format` that says nothing new of it. */
  readonly format?: string;
  /** What follows `decode` and `encode` in the names of the runtime's converters. */
  readonly converter: 'BigInt' | 'Date' | 'RegExp' | 'Binary' | 'ByClass';
  readonly alsoDecodesNumbers?: boolean;
}

export const BIGINT: Scalar = {
  name: 'BigInt',
  expects: 'a whole number, written as text',
  schema: { pattern: String.raw`^-?\d+$`, maxLength: '-'.length + 4096 },
  converter: 'BigInt',
  alsoDecodesNumbers: true,
};

function binary(name: string): Scalar {
  return {
    name,
    expects: 'binary data in base64',
    schema: { contentEncoding: 'base64' },
    converter: 'Binary',
  };
}

const BINARY_CLASSES = [
  'ArrayBuffer',
  'DataView',
  'Int8Array',
  'Uint8ClampedArray',
  'Int16Array',
  'Uint16Array',
  'Int32Array',
  'Uint32Array',
  'Float16Array',
  'Float32Array',
  'Float64Array',
  'BigInt64Array',
  'BigUint64Array',
];

/** In order of precedence: a string that fits two members of a union becomes the earlier, which fewer strings fit. */
export const SCALARS: readonly Scalar[] = [
  BIGINT,
  {
    name: 'Date',
    test: 'isValidDate',
    expects: 'a date, such as 2024-01-15 or 2024-01-15T09:00:00Z',
    schema: { format: 'date-time' },
    format: 'date-time',
    converter: 'Date',
  },
  {
    name: 'RegExp',
    expects: 'a regular expression, such as /a+/i',
    schema: { pattern: String.raw`^/[\s\S]+/[a-z]*$` },
    converter: 'RegExp',
  },
  {
    name: 'URL',
    expects: 'a URL, such as https://example.com',
    // The schema does not say `format: uri`, since an `href` may hold what RFC 3986 forbids, as `?q[]=1` does.
    schema: { pattern: '^[A-Za-z][A-Za-z0-9+.-]*:' },
    format: 'uri',
    converter: 'ByClass',
  },
  binary('Uint8Array'),
  { ...binary('Buffer'), tag: 'Uint8Array', test: 'isBuffer' },
  ...BINARY_CLASSES.map(binary),
];
