// Small questions that one macro or another asks of a type.
import type { Signature, Symbol, Type } from 'typescript/sync';
import { Problem } from '../model/problem.js';
import type { Parameter } from '../model/service.js';
import type { TypeKind } from '../model/type-summary.js';
import { ts } from '../typescript/client.js';
import { isAssignable, keywordType, propertyNamed, typeOfSymbol } from './answers.js';
import { alternativesOf, type CheckedType, textOf } from './context.js';
import { indexSignaturesOf } from './evident.js';
import { displayName } from './keys.js';
import { requireResolvedBases } from './resolved.js';
import { upperBound } from './service/result.js';
import { kindOf } from './summary.js';

export function unknownType(near: CheckedType): CheckedType {
  return { ...near, type: keywordType(near.context, 'Unknown') };
}

export function voidType(near: CheckedType): CheckedType {
  return { ...near, type: keywordType(near.context, 'Void') };
}

/** The members of a union, or the type alone. `unknown`, `any` and `object` say nothing of a value, so they have none. */
export function variantsOf(checked: CheckedType): CheckedType[] {
  const { AnyOrUnknown, NonPrimitive } = ts.TypeFlags;
  const types = alternativesOf(checked.type);
  return types.some(({ flags }) => flags & (AnyOrUnknown | NonPrimitive))
    ? []
    : types.map((type) => ({ ...checked, type }));
}

/** Whether it is `any`, or some member of it can be called. */
export function mayBeFunction({ type }: CheckedType): boolean {
  return alternativesOf(type).some(
    (one) => one.flags & ts.TypeFlags.Any || one.getCallSignatures().length > 0,
  );
}

/**
 * For each parameter of a callback, the position of the one among `others` that has its name, or else its type, or -1.
 * `undefined` if the callback's type does not list them.
 */
export function placesOfParameters(
  { context, type }: CheckedType,
  others: readonly Parameter<CheckedType>[],
): number[] | undefined {
  const signatures = alternativesOf(type).flatMap((one) => one.getCallSignatures());
  const signature = signatures.toSorted((a, b) => a.getParameters().length - b.getParameters().length).at(-1);
  if (!signature || signature.hasRestParameter) return undefined;
  const parameters = signature.getParameters();
  if (parameters.length > 0 && others.some(({ rest }) => rest)) return undefined;
  const isOpen = ({ flags }: Type): boolean =>
    (flags & (ts.TypeFlags.AnyOrUnknown | ts.TypeFlags.TypeParameter)) !== 0;
  const isAlike = (own: Type, other: Type): boolean =>
    !isOpen(own) &&
    !isOpen(other) &&
    (isAssignable(context, other, own) || isAssignable(context, own.getNonNullableType(), other));
  const tests: ((own: Symbol, other: Parameter<CheckedType>) => boolean)[] = [
    (own, other) => own.name === other.name,
    (own, other) => isAlike(typeOfSymbol(context, own), other.type.type),
    // The `error` of Express's `next` is of any type, and is not the request.
    (own, other) =>
      !/^err(or)?$/.test(own.name) && [typeOfSymbol(context, own), other.type.type].some(isOpen),
  ];
  const places = parameters.map(() => -1);
  for (const test of tests)
    for (const [at, own] of parameters.entries())
      if (places[at] === -1)
        places[at] = others.findIndex((other, place) => !places.includes(place) && test(own, other));
  return places;
}

/** Whether a signature declares a `this` that `owner` cannot stand for. `this: void` asks for none. */
export function takesOtherThis({ context, type: owner }: CheckedType, signature: Signature): boolean {
  const parameter = signature.getThisParameter();
  const declared = parameter && upperBound(context, typeOfSymbol(context, parameter));
  return (
    !!declared &&
    !alternativesOf(declared).every(({ flags }) => flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Never)) &&
    !isAssignable(context, owner, declared)
  );
}

/** What each of its index signatures holds. */
export function indexedTypesOf(checked: CheckedType): CheckedType[] {
  return indexSignaturesOf(checked.context, checked.type).map(({ valueType }) => ({
    ...checked,
    type: valueType,
  }));
}

/** The type of any one element of a list: an array, a tuple, or a type parameter that stands for one. */
export function elementType(list: CheckedType): CheckedType {
  const element = list.type.getApparentType().getNumberIndexType();
  return element ? { ...list, type: element } : unknownType(list);
}

/** The names that a class's instances have, `private` and `protected` ones too. A symbol's is `[Symbol.iterator]`. */
export function instanceMemberNames(constructor: CheckedType): Set<string> {
  const { context, subject, location } = constructor;
  const [signature] = constructor.type.getConstructSignatures();
  if (!signature)
    throw new Problem(
      `${subject} is not known to be a class.`,
      'Pass a class whose type TypeScript can see. If these are options, write them in place.',
      location,
    );
  const instance = signature.getReturnType();
  requireResolvedBases({ ...constructor, type: instance });
  return new Set(instance.getProperties().map((property) => displayName(context, property)));
}

/** The type's text, if it admits a value of none of `kinds`. `any` promises nothing either way, and passes. */
export function textUnlessOfKind(
  { context, type }: CheckedType,
  kinds: readonly TypeKind[],
): string | undefined {
  const fits = alternativesOf(type).every(
    (part) =>
      part.flags & (ts.TypeFlags.Any | ts.TypeFlags.Instantiable) || kinds.includes(kindOf(context, part)),
  );
  return fits ? undefined : textOf(context, type);
}

export function isNever({ type }: CheckedType): boolean {
  return (type.flags & ts.TypeFlags.Never) !== 0;
}

/** Whether it has one list of members, unlike a union, and is no array or function. */
export function isObjectType({ context, type }: CheckedType): boolean {
  return kindOf(context, type) === 'object';
}

/** Whether it is a type parameter, or follows from one, and can only be a function. */
export function isOpenFunction({ context, type }: CheckedType): boolean {
  return alternativesOf(type).some(
    (part) =>
      part.flags & ts.TypeFlags.InstantiableNonPrimitive &&
      kindOf(context, part.getApparentType()) === 'function',
  );
}

/** Whether `any`, or a member of the union, has a `then` method: what `Extract<T, PromiseLike<unknown>>` keeps. */
export function includesThenable({ context, type }: CheckedType): boolean {
  return alternativesOf(type).some((part) => {
    const then = propertyNamed(part.getApparentType(), 'then');
    const isThenable = then && typeOfSymbol(context, then).getCallSignatures().length > 0;
    return isThenable || part.flags & ts.TypeFlags.Any;
  });
}

/** The length of a tuple that has no rest, with its optional elements. */
export function tupleLength({ type }: CheckedType): number | undefined {
  if (!type.isTupleType()) return undefined;
  const { elementFlags, fixedLength } = type.getTarget();
  return fixedLength === elementFlags.length ? fixedLength : undefined;
}
