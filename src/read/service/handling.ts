// Results that a proxy cannot treat as a plain value or a plain promise.
import type { Symbol, Type } from 'typescript/sync';
import type { MemberHead, Result } from '../../model/service.js';
import { ts } from '../../typescript/client.js';
import { isPublic } from '../../typescript/nodes.js';
import { tablePerChecker, typeOfSymbol } from '../answers.js';
import { alternativesOf, builtInName, type CheckedType, declarationsOf, isPromiseName } from '../context.js';
import { readKey } from '../keys.js';
import { PROMISE_MEMBER, readResult } from './result.js';

/** A member that a subclass of `Promise` adds: a property, or a method by what it returns. */
export interface AddedMember extends Pick<MemberHead, 'name' | 'key' | 'location'> {
  readonly form: 'property' | 'value' | 'void' | 'promise' | 'stream';
}

export type Handling =
  | { readonly kind: 'iterator' | 'iterable' | 'sometimesPromised' | 'builder' }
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

/** Gives nothing for `P extends Promise<T>`, whose members are not known: it is handed over as any value is. */
export function readHandling({
  type: checked,
  asyncness,
  promised,
  isStream,
}: Result<CheckedType>): Handling | undefined {
  if (promised === 'sometimes') return { kind: 'sometimesPromised' };
  const parts = alternativesOf(checked.type);
  if (isStream) return { kind: parts.every((part) => part.getProperty('next')) ? 'iterator' : 'iterable' };
  if (promised === 'never') return asyncness === 'sync' ? undefined : { kind: 'builder' };
  const isPlain = parts.every((part) => isPromiseName(builtInName(checked.context, part)));
  const isOpen = parts.some(({ flags }) => flags & ts.TypeFlags.InstantiableNonPrimitive);
  return promised === 'unknown' || isPlain || isOpen
    ? undefined
    : { kind: 'subclass', added: addedMembersOf(checked) };
}
