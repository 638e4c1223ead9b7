import type { Type } from 'typescript/sync';
import { type Asyncness, combineAsyncness, isAlwaysAsync, type Result } from '../../model/service.js';
import { ts } from '../../typescript/client.js';
import { awaitedTypeOf, typeOfSymbol } from '../answers.js';
import {
  alternativesOf,
  builtInName,
  isPromiseName,
  type CheckedType,
  referenceArguments,
  type ReadContext,
} from '../context.js';
import { requireKnown } from '../resolved.js';

const PROMISE_MEMBER = /^(then|catch|finally|__@toStringTag@\d+)$/;

/** A generic method's own parameter stands for anything within its constraint. */
export function upperBound({ checker }: ReadContext, type: Type): Type {
  if (!(type.flags & ts.TypeFlags.InstantiableNonPrimitive)) return type;
  return checker.getBaseConstraintOfType(type) ?? checker.getUnknownType();
}

function asyncnessOfOne(context: ReadContext, type: Type): Asyncness {
  const F = ts.TypeFlags;
  if (type.flags & (F.AnyOrUnknown | F.NonPrimitive)) return 'maybe';
  if (!(type.flags & (F.Object | F.Intersection))) return 'sync';
  const builtIn = builtInName(context, type);
  if (isPromiseName(builtIn)) return 'promise';
  if (builtIn !== undefined) return builtIn === 'Object' ? 'maybe' : 'sync';
  const then = type.getProperties().find(({ name }) => name === 'then');
  if (then && typeOfSymbol(context, then).getCallSignatures().length > 0) {
    return type.getProperties().every(({ name }) => PROMISE_MEMBER.test(name)) ? 'promise' : 'thenable';
  }
  const admitsAnyObject = type.getProperties().length === 0 && type.getCallSignatures().length === 0;
  return then || admitsAnyObject ? 'maybe' : 'sync';
}

const knownAsyncness = new WeakMap<Type, Asyncness>();

function asyncnessOf(context: ReadContext, type: Type): Asyncness {
  if (!knownAsyncness.has(type)) knownAsyncness.set(type, readAsyncness(context, type));
  return knownAsyncness.get(type)!;
}

function readAsyncness(context: ReadContext, type: Type): Asyncness {
  return combineAsyncness(
    alternativesOf(type).flatMap((part) => {
      const bound = upperBound(context, part);
      return alternativesOf(bound).map((one) => {
        const asyncness = asyncnessOfOne(context, one);
        // `P extends Promise<X>` may be any subclass, which a fresh promise is not.
        return bound !== part && asyncness === 'promise' ? 'thenable' : asyncness;
      });
    }),
  );
}

/** How a method's return type, or a property's type, relates to promises and to `undefined`. */
export function readResult(checked: CheckedType): Result<CheckedType> {
  requireKnown(checked);
  const { context, type } = checked;
  const asyncness = asyncnessOf(context, type);
  const isAwaited = asyncness === 'promise' || asyncness === 'thenable';
  const awaited = isAwaited ? awaitedType(context, type) : type;
  const { AnyOrUnknown, VoidLike, Void } = ts.TypeFlags;
  const values = alternativesOf(awaited).flatMap((part) => alternativesOf(upperBound(context, part)));
  return {
    type: checked,
    asyncness,
    allowsUndefined: values.some(({ flags }) => flags & (AnyOrUnknown | VoidLike)),
    isVoid: (awaited.flags & Void) !== 0,
  };
}

/** `Promise<T>` resolves to `T` as written, where the checker would answer `Awaited<T>`, or nothing new. */
function awaitedType(context: ReadContext, type: Type): Type {
  const [value] = builtInName(context, type) ? referenceArguments(context, type) : [];
  if (value && (value.isIntrinsicType() || value.flags & ts.TypeFlags.InstantiableNonPrimitive)) return value;
  return awaitedTypeOf(context, type);
}

/** The type of a result once any promise in it has resolved. */
export function settledType(result: Result<CheckedType>): CheckedType {
  const { context, type } = result.type;
  if (isAlwaysAsync(result)) return { ...result.type, type: awaitedType(context, type) };
  return result.asyncness === 'maybe' ? { ...result.type, type: awaitedTypeOf(context, type) } : result.type;
}
