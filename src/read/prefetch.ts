// A round trip to the checker costs several times what a question in a batch does. The client remembers most answers,
// so asking ahead, a level at a time, lets the readers stay plain sequential code.
import type { Symbol, Type } from 'typescript/sync';
import { awaitedTypesOf, typeArgumentsOfAll, typesOfSymbols } from './answers.js';
import { alternativesOf, builtInName, isPromiseName, type ReadContext } from './context.js';
import { isAtHand } from './evident.js';

/** Fetches the types and call signatures of all members of these types, and gives those that are object types. */
export function prefetchMembers(context: ReadContext, owners: readonly Type[]): Type[] {
  const { api } = context;
  const members = api.batch(...owners.map((owner) => owner.getProperties.gen())).flat();
  const types = typesOfSymbols(context, members).filter((type) => type.isObjectType());
  api.batch(...types.map((type) => type.getCallSignatures.gen()));
  return types;
}

const withSignaturesFetched = new WeakSet<Type>();

/** Fetches the parameters and results of all methods of these types, and gives their types. */
export function prefetchSignatures(context: ReadContext, owners: readonly Type[]): Type[] {
  const fresh = owners.filter((owner) => !withSignaturesFetched.has(owner));
  if (fresh.length === 0) return [];
  for (const owner of fresh) withSignaturesFetched.add(owner);
  const { api } = context;
  const signatures = prefetchMembers(context, fresh).flatMap((type) => type.getCallSignatures());
  api.batch(...signatures.flatMap((one) => [one.getParameters.gen(), one.getReturnType.gen()]));
  const parameters = typesOfSymbols(
    context,
    signatures.flatMap((signature) => signature.getParameters()),
  );
  api.batch(...parameters.filter((type) => type.isTypeReference()).map((type) => type.getTarget.gen()));
  const promises = signatures
    .map((one) => one.getReturnType())
    .filter((type) => isPromiseName(builtInName(context, type)));
  return [...parameters, ...awaitedTypesOf(context, promises)];
}

const objectsAmong = (types: readonly Type[]): Type[] =>
  [...new Set(types.flatMap(alternativesOf))].filter((type) => type.isObjectType());

/** Fetches the members of unions, the names of objects and their type arguments, and gives the last. */
export function prefetchParts(context: ReadContext, types: readonly Type[]): Type[] {
  const { api } = context;
  const unions = types.filter((type) => type.isUnionType());
  api.batch(...unions.map((type) => type.getTypes.gen()));
  const objects = objectsAmong(types);
  api.batch(...objects.map((type) => type.getSymbol.gen()));
  const instances = objects
    .filter((type) => type.isTypeReference())
    .filter((type) => !type.isClassOrInterface());
  return typeArgumentsOfAll(context, instances).flat();
}

/** The properties of the project's own types among these, in one round trip. */
function ownProperties(context: ReadContext, objects: readonly Type[]): Symbol[] {
  const own = objects.filter((type) => isAtHand(context, type));
  return context.api.batch(...own.map((type) => type.getProperties.gen())).flat();
}

/** Fetches what `listedProperties` gives for the project's own types among these. Fetch their parts first. */
export function prefetchNames(context: ReadContext, types: readonly Type[]): void {
  const plain = objectsAmong(types).filter((type) => !type.isTypeReference());
  ownProperties(context, plain);
}

/** Gives the types of the fields of the project's own types among these. Fetch their parts first. */
export function prefetchFields(context: ReadContext, types: readonly Type[]): Type[] {
  return typesOfSymbols(context, ownProperties(context, objectsAmong(types)));
}
