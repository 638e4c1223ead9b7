import type { Json } from './types.js';

/** Describes a type at run time. `type_of` gives one, and so do `getArgType` and `returnType` in an interceptor. */
export interface TypeInfo {
  /** Equal for one declared type in whichever file it is named. */
  readonly id: string;
  /** The type as TypeScript prints it. */
  readonly text: string;
  /** The broad kind of the type. `parameter` is a type parameter of a generic method. */
  readonly kind:
    | 'string'
    | 'number'
    | 'bigint'
    | 'boolean'
    | 'symbol'
    | 'null'
    | 'void'
    | 'never'
    | 'unknown'
    | 'array'
    | 'tuple'
    | 'promise'
    | 'function'
    | 'object'
    | 'union'
    | 'parameter';
  /** The element of an array, the result of a promise, the members of a union or tuple, a generic's arguments. */
  readonly typeArguments: readonly TypeInfo[];
}

/** A `TypeInfo` that converts its values to and from JSON. The option `codecs: true` gives one. */
export interface Codec<T = unknown> extends TypeInfo {
  /** Checks parsed JSON and builds a `T` from it, or throws a `CodecError`. */
  decode(json: unknown): T;
  /** Checks a `T` and gives its JSON form, ready for `JSON.stringify`, or throws a `CodecError`. */
  encode(value: T): Json;
}

/** Type arguments are row numbers, because they can be cyclic. `extras` adds a codec or a schema. */
type Row = readonly [
  id: string,
  text: string,
  kind: TypeInfo['kind'],
  typeArguments?: readonly number[],
  extras?: object,
];

export function typeTable(rows: readonly Row[]): TypeInfo[] {
  const types = rows.map(([id, text, kind, , extras]) => ({
    id,
    text,
    kind,
    typeArguments: [] as readonly TypeInfo[],
    ...extras,
  }));
  rows.forEach((row, index) => {
    types[index]!.typeArguments = Object.freeze((row[3] ?? []).map((argument) => types[argument]!));
    Object.freeze(types[index]);
  });
  return types;
}

/** A text that shares its ending with others: its start, and the position of that ending. */
type SplitText = readonly [start: string, ending: number];

/** For a large table. The endings of its texts, and its kinds, are positions in `shared`. */
export function typeTableWithEndings(
  rows: readonly (readonly [id: string, text: string | SplitText, kind: number, ...rest: unknown[]])[],
  shared: readonly string[],
): TypeInfo[] {
  const whole = (text: string | SplitText): string =>
    typeof text === 'string' ? text : text[0] + shared[text[1]]!;
  return typeTable(
    rows.map(([id, text, kind, ...rest]) => [id, whole(text), shared[kind], ...rest] as unknown as Row),
  );
}
