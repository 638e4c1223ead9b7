export type TypeKind =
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

/** What becomes a `TypeInfo` at run time. A recursive alias makes `typeArguments` cyclic. */
export interface TypeSummary {
  readonly id: string;
  readonly text: string;
  readonly kind: TypeKind;
  readonly typeArguments: readonly TypeSummary[];
}
