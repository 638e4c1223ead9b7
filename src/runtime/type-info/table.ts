import type { TypeInfo } from './types.js';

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
