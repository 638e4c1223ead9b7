import type { Json } from './types.js';

export interface TypeInfo {
  /** Equal for one declared type in whichever file it is named. */
  readonly id: string;
  /** The type as TypeScript prints it. */
  readonly text: string;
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

export interface Codec<T = unknown> extends TypeInfo {
  decode(json: unknown): T;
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
