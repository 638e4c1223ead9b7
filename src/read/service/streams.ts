// Results that give their values one by one, and that any async generator could stand in for.
import type { Type } from 'typescript/sync';
import type { Result } from '../../model/service.js';
import { ts } from '../../typescript/client.js';
import { awaitedTypeOf, propertyNamed, typeOfSymbol } from '../answers.js';
import {
  alternativesOf,
  builtInName,
  type CheckedType,
  isPromiseName,
  type ReadContext,
  referenceArguments,
} from '../context.js';

const STREAM_NAME = /^Async(Iterable|Iterator|IterableIterator|IteratorObject|Generator)$/;
const STREAM_MEMBER = /^(next|return|throw|__@async(Iterator|Dispose)@\d+)$/;

/** The `T` of a `next` that gives a promise of `IteratorResult<T>`. */
function nextItemOf(context: ReadContext, type: Type): Type | undefined {
  const next = propertyNamed(type, 'next');
  const [signature] = next ? typeOfSymbol(context, next).getCallSignatures() : [];
  const promise = signature?.getReturnType();
  if (!promise || !isPromiseName(builtInName(context, promise))) return undefined;
  const results = alternativesOf(awaitedTypeOf(context, promise));
  const yielded = results.find((one) => builtInName(context, one) === 'IteratorYieldResult');
  return yielded && referenceArguments(context, yielded)[0];
}

/** The type of its items, if it is a stream. */
function itemOf(context: ReadContext, type: Type): Type | undefined {
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return undefined;
  const builtInItemOf = (one: Type): Type | undefined =>
    STREAM_NAME.test(builtInName(context, one) ?? '') ? referenceArguments(context, one)[0] : undefined;
  if (builtInName(context, type)) return builtInItemOf(type);
  const properties = type.getProperties();
  if (properties.length === 0 || !properties.every(({ name }) => STREAM_MEMBER.test(name))) return undefined;
  const iterate = properties.find(({ name }) => name.startsWith('__@asyncIterator@'));
  const signatures = iterate ? typeOfSymbol(context, iterate).getCallSignatures() : [];
  const given = signatures.map((signature) => builtInItemOf(signature.getReturnType())).find(Boolean);
  // Node's own iterator gives another of its kind, so only its `next` shows the items.
  return given ?? nextItemOf(context, type);
}

export function isStream(context: ReadContext, type: Type): boolean {
  return alternativesOf(type).every((part) => itemOf(context, part) !== undefined);
}

export function isStreamIfPresent(context: ReadContext, type: Type): boolean {
  const present = presentAlternativesOf(type);
  return present.length > 0 && present.every((part) => itemOf(context, part) !== undefined);
}

export function presentAlternativesOf(type: Type): Type[] {
  return alternativesOf(type).filter(({ flags }) => !(flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Null)));
}

/** The type of the items of a result that `isStream`. A union of streams has one for each. */
export function streamedTypes({ type: checked }: Result<CheckedType>): CheckedType[] {
  const { context, type } = checked;
  return alternativesOf(type).map((part) => ({ ...checked, type: itemOf(context, part)! }));
}
