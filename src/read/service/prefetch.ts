// A round trip to the checker costs several times what a question in a batch does. The client remembers most answers,
// so asking ahead, a level at a time, lets the readers stay plain sequential code.
import type { Checker, Signature, Type } from 'typescript/sync';
import { typesOfSymbols } from '../answers.js';
import { builtInName, isPromiseName, type ReadContext } from '../context.js';

function memberTypesOf(context: ReadContext, owner: Type): Type[] {
  return typesOfSymbols(context, owner.getProperties()).filter((type) => type.isObjectType());
}

/** Fetches the types and call signatures of all of a type's members. */
export function prefetchMembers(context: ReadContext, owner: Type): void {
  context.api.batch(...memberTypesOf(context, owner).map((type) => type.getCallSignatures.gen()));
}

const awaitedTypes = new WeakMap<Type, Type>();

function* fetchAwaited({ checker }: ReadContext, type: Type): ReturnType<Checker['getAwaitedType']['gen']> {
  if (!awaitedTypes.has(type)) awaitedTypes.set(type, (yield* checker.getAwaitedType.gen(type)) ?? type);
  return awaitedTypes.get(type);
}

export function awaitedTypeOf(context: ReadContext, type: Type): Type {
  return awaitedTypes.get(type) ?? context.api.batch(fetchAwaited(context, type))[0]!;
}

const withSignaturesFetched = new WeakSet<Type>();

/** Fetches the parameters and results of all of a type's methods. */
export function prefetchSignatures(context: ReadContext, owner: Type): void {
  if (withSignaturesFetched.has(owner)) return;
  withSignaturesFetched.add(owner);
  const { api } = context;
  const signatures: Signature[] = memberTypesOf(context, owner).flatMap((type) => type.getCallSignatures());
  api.batch(...signatures.flatMap((one) => [one.getParameters.gen(), one.getReturnType.gen()]));
  const parameters = signatures.flatMap((signature) => signature.getParameters());
  const references = typesOfSymbols(context, parameters).filter((type) => type.isTypeReference());
  const promises = signatures
    .map((one) => one.getReturnType())
    .filter((type) => isPromiseName(builtInName(context, type)));
  api.batch(
    ...references.map((type) => type.getTarget.gen()),
    ...promises.map((type) => fetchAwaited(context, type)),
  );
}
