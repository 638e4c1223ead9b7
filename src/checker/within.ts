import type { TypeKind } from '../model/type-summary.js';
import { alternativesOf, type CheckedType, textOf } from './checked.js';
import { kindOf } from './summary.js';
import { ts } from './typescript.js';

/** The type's text, if it admits a value of none of `kinds`. `any` promises nothing either way, and passes. */
export function textUnlessWithin(
  { site, type }: CheckedType,
  kinds: readonly TypeKind[],
): string | undefined {
  const fits = alternativesOf(type).every(
    (part) =>
      part.flags & (ts.TypeFlags.Any | ts.TypeFlags.Instantiable) || kinds.includes(kindOf(site, part)),
  );
  return fits ? undefined : textOf(site, type);
}
