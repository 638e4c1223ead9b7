/** A rough test of a value with any type: any one of the alternatives or, with `'any'`, anything. */
export type Outline = 'any' | readonly OutlineAlternative[];

export type OutlineAlternative =
  | { readonly kind: 'typeof'; readonly name: string }
  | { readonly kind: 'literal'; readonly value: string | number | bigint | boolean | null }
  | { readonly kind: 'array'; readonly element: Outline }
  | { readonly kind: 'object'; readonly fields: ReadonlyMap<string, Outline> };
