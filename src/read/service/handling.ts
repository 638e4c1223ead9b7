// What a proxy must do with a result.
import type { Symbol, Type } from 'typescript/sync';
import type { MemberHead, Result } from '../../model/service.js';
import { ts } from '../../typescript/client.js';
import { isPublic } from '../../typescript/nodes.js';
import { tablePerChecker, typeOfSymbol } from '../answers.js';
import { alternativesOf, builtInName, type CheckedType, declarationsOf, isPromiseName } from '../context.js';
import { readKey } from '../keys.js';
import { PROMISE_MEMBER, readResult } from './result.js';
import { presentAlternativesOf } from './streams.js';

/** A member that a subclass of `Promise` adds: a property, or a method by what it returns. */
export interface AddedMember extends Pick<MemberHead, 'name' | 'key' | 'location'> {
  readonly form: 'property' | 'value' | 'void' | 'promise' | 'stream';
}

export type Handling =
  | { readonly kind: 'plain' | 'promise' | 'sometimesPromised' | 'builder' | 'unknown' }
  | { readonly kind: 'iterator' | 'iterable' | 'optionalIterator' | 'optionalIterable' }
  | { readonly kind: 'subclass'; readonly added: readonly AddedMember[] };

function formOf(checked: CheckedType): AddedMember['form'] {
  const signature = checked.type.getCallSignatures().at(-1);
  if (!signature) return 'property';
  const { promised, isStream, isVoid } = readResult({ ...checked, type: signature.getReturnType() });
  return promised === 'always' ? 'promise' : isStream ? 'stream' : isVoid ? 'void' : 'value';
}

function readAddedMembers(checked: CheckedType): AddedMember[] {
  const { context, type } = checked;
  return type
    .getProperties()
    .filter(
      (property) => !PROMISE_MEMBER.test(property.name) && declarationsOf(context, property).every(isPublic),
    )
    .flatMap((property) => {
      const { name, key } = readKey(context, property);
      // Other symbols are reached in a way that depends on the file, and this list is shared between files.
      if (!['string', 'wellKnownSymbol', 'registeredSymbol'].includes(key.kind)) return [];
      return {
        name,
        key,
        location: undefined,
        form: formOf({ ...checked, type: typeOfSymbol(context, property) }),
      };
    });
}

/** An SDK has one such class, with other type arguments for each method. */
const addedByClass = tablePerChecker<Symbol | Type, AddedMember[]>();

function addedMembersOf(checked: CheckedType): AddedMember[] {
  const known = addedByClass(checked.context);
  const key = (checked.type.isTypeReference() && checked.type.getSymbol()) || checked.type;
  if (!known.has(key)) known.set(key, readAddedMembers(checked));
  return known.get(key)!;
}

export function readHandling({
  type: checked,
  asyncness,
  promised,
  isStream,
  isStreamIfPresent,
}: Result<CheckedType>): Handling {
  const parts = alternativesOf(checked.type);
  if (isStreamIfPresent) {
    const isIterator = presentAlternativesOf(checked.type).every((part) => part.getProperty('next'));
    if (isStream) return { kind: isIterator ? 'iterator' : 'iterable' };
    return { kind: isIterator ? 'optionalIterator' : 'optionalIterable' };
  }
  if (asyncness === 'sync') return { kind: 'plain' };
  if (promised === 'sometimes') return { kind: 'sometimesPromised' };
  if (promised === 'never') return { kind: 'builder' };
  // The members of `P extends Promise<T>` are not known.
  const isOpen = parts.some(({ flags }) => flags & ts.TypeFlags.InstantiableNonPrimitive);
  if (isOpen && asyncness === 'promise') return { kind: 'promise' };
  if (promised === 'unknown' || isOpen) return { kind: 'unknown' };
  return parts.every((part) => isPromiseName(builtInName(checked.context, part)))
    ? { kind: 'promise' }
    : { kind: 'subclass', added: addedMembersOf(checked) };
}
