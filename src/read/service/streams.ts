// Results that give their values one by one, and that any async generator could stand in for.
import type { Type } from 'typescript/sync';
import type { Result } from '../../model/service.js';
import { ts } from '../../typescript/client.js';
import { typeOfSymbol } from '../answers.js';
import {
  alternativesOf,
  builtInName,
  type CheckedType,
  type ReadContext,
  referenceArguments,
} from '../context.js';
import { baseTypesOf } from '../evident.js';

const STREAM_NAME = /^Async(Iterable|Iterator|IterableIterator|IteratorObject|Generator)$/;
const STREAM_MEMBER = /^(next|return|throw|__@async(Iterator|Dispose)@\d+)$/;

/** The type of its items, if it is a stream. */
function itemOf(context: ReadContext, type: Type): Type | undefined {
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return undefined;
  const builtInItemOf = (one: Type): Type | undefined =>
    STREAM_NAME.test(builtInName(context, one) ?? '') ? referenceArguments(context, one)[0] : undefined;
  if (builtInName(context, type)) return builtInItemOf(type);
  const properties = type.getProperties();
  if (properties.length === 0 || !properties.every(({ name }) => STREAM_MEMBER.test(name))) return undefined;
  const iterate = properties.find(({ name }) => name.startsWith('__@asyncIterator@'));
  const iterators = iterate
    ? typeOfSymbol(context, iterate)
        .getCallSignatures()
        .map((signature) => signature.getReturnType())
    : baseTypesOf(context, type);
  return iterators.map(builtInItemOf).find((item) => item !== undefined);
}

export function isStream(context: ReadContext, type: Type): boolean {
  return alternativesOf(type).every((part) => itemOf(context, part) !== undefined);
}

/** The type of the items of a result that `isStream`. A union of streams has one for each. */
export function streamedTypes({ type: checked }: Result<CheckedType>): CheckedType[] {
  const { context, type } = checked;
  return alternativesOf(type).map((part) => ({ ...checked, type: itemOf(context, part)! }));
}
