/** What a value may be: any one of the alternatives or, with `0`, anything. */
export type Guard = 0 | readonly Alternative[];

/** A result of `typeof`, one exact value, an array of something, or an object with these fields. */
type Alternative =
  | string
  | { readonly is?: unknown; readonly each?: Guard; readonly fields?: Readonly<Record<string, Guard>> };

/** The path to the first part of `value` that `guard` refuses. */
export function findMismatch(guard: Guard, value: any, path: string): string | undefined {
  if (!guard) return undefined;
  let deepest = path;
  for (const alternative of guard) {
    let parts: [Guard, string | number][] | undefined;
    if (typeof alternative === 'string') parts = typeof value === alternative ? [] : undefined;
    else if (alternative.each !== undefined)
      parts = Array.isArray(value) ? value.map((_, index) => [alternative.each!, index]) : undefined;
    else if (alternative.fields)
      parts =
        Object(value) !== value
          ? undefined
          : Object.entries(alternative.fields).map(([name, field]) => [field, name]);
    else parts = value === alternative.is ? [] : undefined;
    if (!parts) continue;
    let mismatch: string | undefined;
    if (!parts.some(([inner, key]) => (mismatch = findMismatch(inner, value[key], `${path}.${key}`))))
      return undefined;
    deepest = mismatch!;
  }
  return deepest;
}
