// A round trip to the checker costs several times what a question in a batch does. The client remembers most answers,
// so asking ahead, a level at a time, lets the readers stay plain sequential code.
import type { Checker, Signature, Symbol, Type } from 'typescript/sync';
import { ts } from '../../typescript/client.js';
import type { ReadContext } from '../context.js';

type Questions<R = void> = Generator<any, R, any>;

/** The one answer here that the client does not remember. Symbols outlive a program, and their types do not. */
const symbolTypes = new WeakMap<Checker, Map<Symbol, Type>>();

function* askType({ checker }: ReadContext, symbol: Symbol): Questions<Type> {
  let known = symbolTypes.get(checker);
  if (!known) symbolTypes.set(checker, (known = new Map()));
  if (!known.has(symbol)) known.set(symbol, yield* checker.getTypeOfSymbol.gen(symbol));
  return known.get(symbol)!;
}

export function typeOfSymbol(context: ReadContext, symbol: Symbol): Type {
  return symbolTypes.get(context.checker)?.get(symbol) ?? context.api.batch(askType(context, symbol))[0];
}

function* askSignature(context: ReadContext, signature: Signature): Questions {
  const [parameters] = yield* ts.all(signature.getParameters.gen(), signature.getReturnType.gen());
  const types: Type[] = yield* ts.all(...parameters.map((parameter) => askType(context, parameter)));
  yield* ts.all(...types.flatMap((type) => (type.isTypeReference() ? [type.getTarget.gen()] : [])));
}

function* askMember(context: ReadContext, property: Symbol): Questions {
  const type = yield* askType(context, property);
  const signatures = type.isObjectType() ? yield* type.getCallSignatures.gen() : [];
  yield* ts.all(...signatures.map((signature) => askSignature(context, signature)));
}

/** Fetches the types, signatures and parameters of all of a type's members. */
export function prefetchMembers(context: ReadContext, type: Type): void {
  const { api } = context;
  const [properties] = api.batch(
    type.getProperties.gen(),
    type.getCallSignatures.gen(),
    type.getConstructSignatures.gen(),
    type.getIndexInfos.gen(),
  );
  api.batch(...properties.map((property) => askMember(context, property)));
}
