import type { Type } from 'typescript/sync';
import {
  type Asyncness,
  combineAsyncness,
  combinePromised,
  isAlwaysAsync,
  type Promised,
  type Result,
} from '../../model/service.js';
import { ts } from '../../typescript/client.js';
import { awaitedTypeOf, propertyNamed, typeOfSymbol } from '../answers.js';
import {
  alternativesOf,
  builtInName,
  isPromiseName,
  type CheckedType,
  referenceArguments,
  type ReadContext,
} from '../context.js';
import { baseTypesOf } from '../evident.js';
import { requireKnown } from '../resolved.js';
import { isStream, isStreamIfPresent } from './streams.js';

export const PROMISE_MEMBER = /^(then|catch|finally|__@toStringTag@\d+)$/;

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

function extendsPromise(context: ReadContext, type: Type): boolean {
  if (type.isIntersectionType()) return type.getTypes().some((part) => extendsPromise(context, part));
  if (builtInName(context, type) === 'Promise') return true;
  return type.isObjectType() && baseTypesOf(context, type).some((base) => extendsPromise(context, base));
}

/** Whether a method of its own returns its own type, as `where` does on a query builder. */
function isChainable(context: ReadContext, type: Type): boolean {
  const isOwn = (result: Type): boolean =>
    result === type || (result.getSymbol() !== undefined && result.getSymbol() === type.getSymbol());
  return type
    .getProperties()
    .filter(({ name }) => !PROMISE_MEMBER.test(name) && !name.startsWith('__@'))
    .flatMap((property) => typeOfSymbol(context, property).getCallSignatures())
    .some((signature) => isOwn(signature.getReturnType()));
}

/** Whether its `then` makes another of its kind, as that of a promise library does. A builder's gives a plain promise. */
function isLibraryPromise(context: ReadContext, type: Type): boolean {
  const then = propertyNamed(type, 'then');
  if (!then || !type.isTypeReference()) return false;
  return typeOfSymbol(context, then)
    .getCallSignatures()
    .map((signature) => signature.getReturnType())
    .some((result) => result !== type && result.getSymbol() === type.getSymbol());
}

/** A class that extends `Promise` is one. An interface only says that it looks like one, as some builders do too. */
function isPromiseSubclass(context: ReadContext, type: Type): boolean {
  const isClass = ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
  return (
    isLibraryPromise(context, type) ||
    (extendsPromise(context, type) && (isClass || !isChainable(context, type)))
  );
}

type Timing = Pick<Result<unknown>, 'asyncness' | 'promised' | 'isStream' | 'isStreamIfPresent'>;

const knownTimings = new WeakMap<Type, Timing>();

function readTiming(context: ReadContext, type: Type): Timing {
  const parts = alternativesOf(type).flatMap((part) => {
    const bound = upperBound(context, part);
    return alternativesOf(bound).map((one) => {
      const asyncness = asyncnessOfOne(context, one);
      const isPromise =
        asyncness === 'promise' || (asyncness === 'thenable' && isPromiseSubclass(context, one));
      const promised: Promised = isPromise ? 'always' : asyncness === 'maybe' ? 'unknown' : 'never';
      // `P extends Promise<X>` may be any subclass, which a fresh promise is not.
      return {
        asyncness: part.isTypeParameter() && asyncness === 'promise' ? 'thenable' : asyncness,
        promised,
      };
    });
  });
  const promised = combinePromised(parts.map((part) => part.promised));
  const hasBuilder = parts.some((part) => part.asyncness === 'thenable' && part.promised === 'never');
  const asyncness = combineAsyncness(parts.map((part) => part.asyncness));
  const mayStream = asyncness === 'sync' && isStreamIfPresent(context, type);
  return {
    asyncness,
    promised: promised === 'sometimes' && hasBuilder ? 'unknown' : promised,
    isStream: mayStream && isStream(context, type),
    isStreamIfPresent: mayStream,
  };
}

/** How a method's return type, or a property's type, relates to promises and to `undefined`. */
export function readResult(checked: CheckedType): Result<CheckedType> {
  requireKnown(checked);
  const { context, type } = checked;
  if (!knownTimings.has(type)) knownTimings.set(type, readTiming(context, type));
  const timing = knownTimings.get(type)!;
  const { asyncness } = timing;
  const isAwaited = asyncness === 'promise' || asyncness === 'thenable';
  const awaited = isAwaited ? awaitedType(context, type) : type;
  const { AnyOrUnknown, VoidLike, Void } = ts.TypeFlags;
  const values = alternativesOf(awaited).flatMap((part) => alternativesOf(upperBound(context, part)));
  return {
    type: checked,
    allowsUndefined: values.some(({ flags }) => flags & (AnyOrUnknown | VoidLike)),
    isVoid: (awaited.flags & Void) !== 0,
    ...timing,
  };
}

/** `Promise<T>` resolves to `T` as written, where the checker would answer `Awaited<T>`, or nothing new. */
function awaitedType(context: ReadContext, type: Type): Type {
  const isOpen = ({ flags }: Type): boolean => (flags & ts.TypeFlags.InstantiableNonPrimitive) !== 0;
  const awaited = awaitedTypeOf(context, type);
  const [value] =
    (awaited === type || isOpen(awaited)) && builtInName(context, type)
      ? referenceArguments(context, type)
      : [];
  return value && (value.isIntrinsicType() || isOpen(value)) ? value : awaited;
}

/** The type of a result once any promise in it has resolved. */
export function settledType(result: Result<CheckedType>): CheckedType {
  const { context, type } = result.type;
  if (isAlwaysAsync(result)) return { ...result.type, type: awaitedType(context, type) };
  return result.asyncness === 'maybe' ? { ...result.type, type: awaitedTypeOf(context, type) } : result.type;
}
