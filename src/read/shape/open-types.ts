// A type that keeps every field of a value would keep the `@skip` fields of what that value is made from.
import type { Type } from 'typescript/sync';
import { Problem } from '../../model/problem.js';
import { ts } from '../../typescript/client.js';
import { nameNodeOf } from '../../typescript/nodes.js';
import { withoutNoInfer } from '../answers.js';
import { alternativesOf, type CheckedType } from '../context.js';
import { inheritedTypeOf, skippedFieldIn, type Tree } from '../written/index.js';

/** `unknown`, `any` and `object` do, and so does the `{}` that `account ?? {}` has. */
export function keepsAnything(type: Type): boolean {
  const { AnyOrUnknown, NonPrimitive, Nullable } = ts.TypeFlags;
  const [only, other] = alternativesOf(type).filter(({ flags }) => !(flags & Nullable));
  if (!only || other) return false;
  if (only.flags & (AnyOrUnknown | NonPrimitive)) return true;
  const isAnonymous = only.isObjectType() && (only.objectFlags & ts.ObjectFlags.Anonymous) !== 0;
  return isAnonymous && only.getProperties().length === 0 && only.getIndexInfos().length === 0;
}

/** The type to read such a value as. That of the member which it implements serves, and any other stops the build. */
export function withSkipsHeld({ context, type, subject, location }: CheckedType, tree: Tree): Type {
  const skipped = skippedFieldIn(context, tree);
  if (!skipped) return withoutNoInfer(type);
  const inherited = inheritedTypeOf(tree);
  if (!inherited)
    throw new Problem(
      `@skip on \`${nameNodeOf(skipped)?.getText()}\` would not hold in ${subject}, whose type keeps every field.`,
      'Write that type out, as in `Account | null` or `Partial<Account>`.',
      location,
    );
  const { AnyOrUnknown, Nullable } = ts.TypeFlags;
  const absences = alternativesOf(type).reduce(
    (all, { flags }) => all | (flags & AnyOrUnknown ? Nullable : flags),
    0,
  );
  return absences & Nullable ? context.checker.getNullableType(inherited, absences & Nullable) : inherited;
}
