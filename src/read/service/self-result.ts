import type { Node } from 'typescript/ast';
import type { Signature, Type } from 'typescript/sync';
import { ts } from '../../typescript/client.js';
import { awaitedTypeOf, typeOfSymbol } from '../answers.js';
import {
  alternativesOf,
  builtInName,
  isPromiseName,
  type CheckedType,
  declarationsOf,
  type ReadContext,
  signatureDeclaration,
} from '../context.js';
import { lacksMemberOf, listedProperties } from '../evident.js';

/** Where a method's result may be the object that it was called on. */
export type SelfResult = 'never' | 'returned' | 'resolved';

function signaturesOf(type: Type): readonly Signature[] {
  return (type.isObjectType() ? type : type.getNonNullableType()).getCallSignatures();
}

/** Only a type from the same file is looked at, since the standard library's files are large to fetch. */
function isDeclaredBy(context: ReadContext, type: Type, declaration: Node): boolean {
  const symbol = type.getSymbol();
  const isNear = symbol?.declarations.some(({ path }) => path === declaration.getSourceFile().path);
  return !!isNear && declarationsOf(context, symbol).includes(declaration);
}

function objectsIn(type: Type): Type[] {
  const { AnyOrUnknown, Object, Intersection, NonPrimitive, TypeParameter } = ts.TypeFlags;
  const mayBeObject = AnyOrUnknown | Object | Intersection | NonPrimitive | TypeParameter;
  return alternativesOf(type).filter(({ flags }) => flags & mayBeObject);
}

function promisedBy(context: ReadContext, type: Type): Type[] {
  return alternativesOf(type).flatMap((part) =>
    isPromiseName(builtInName(context, part)) ? objectsIn(awaitedTypeOf(context, part)) : [],
  );
}

/** The keys of those results of a method, awaited or not, that have the method themselves. */
export function readResultKeys(name: string, { context, type }: CheckedType): string[] {
  return signaturesOf(type)
    .map((signature) => signature.getReturnType())
    .flatMap((result) => [...objectsIn(result), ...promisedBy(context, result)])
    .map((part) => part.getProperties().map((property) => property.name))
    .filter((keys) => keys.includes(name))
    .flat();
}

/**
 * A result counts if it is written as `this`, as `owner` or as the type that declares the method, or if `owner`'s
 * methods alone satisfy it. `Iterable`'s does not: an object that is its own iterator is then returned for its `next`.
 */
export function readSelfResult({ context, type: owner }: CheckedType, method: CheckedType): SelfResult {
  const { checker } = context;
  const isThenable = owner.getProperties().some(({ name }) => name === 'then');
  const fitsMethods = (type: Type): boolean =>
    type === owner ||
    ((isThenable || !isPromiseName(builtInName(context, type))) &&
      !lacksMemberOf(owner, type) &&
      checker.isTypeAssignableTo(owner, type) &&
      type.getProperties().every((property) => signaturesOf(typeOfSymbol(context, property)).length > 0));

  const mayBeIn = (partsOf: (result: Type) => Type[]): boolean =>
    signaturesOf(method.type).some((signature) => {
      const parts = partsOf(signature.getReturnType());
      if (parts.length === 0) return false;
      if (parts.some(fitsMethods)) return true;
      // Pick and Omit have put the whole type in the place of `this`.
      const declaration = signatureDeclaration(context, signature);
      const isAsWritten = signature.target === undefined && method.type.isObjectType();
      const original =
        declaration && (isAsWritten ? signature : checker.getSignatureFromDeclaration(declaration));
      const written = original?.getReturnType();
      return (written ? partsOf(written) : []).some((part) =>
        part.isTypeParameter() ? part.isThisType : isDeclaredBy(context, part, declaration!.parent),
      );
    });

  if (mayBeIn((result) => promisedBy(context, result))) return 'resolved';
  return mayBeIn(objectsIn) ? 'returned' : 'never';
}

/**
 * A cheap guess whether a value of this type may be the object that has `method`: the type has that
 * method too, or nothing that `owner` lacks. A type that says nothing, such as `unknown`, does not count.
 */
export function mayBeOwner(owner: CheckedType, method: string, { type }: CheckedType): boolean {
  return objectsIn(type).some((part) => {
    if (!part.isObjectType() && !part.isIntersectionType()) return false;
    const names = listedProperties(part).map(({ name }) => name);
    const owned = owner.type.getProperties();
    const isOwned = (name: string): boolean => owned.some((property) => property.name === name);
    return names.includes(method) || (names.length > 0 && names.every(isOwned));
  });
}
