// A round trip to the checker costs several times what a question in a batch does. The client remembers most answers,
// so asking ahead, a level at a time, lets the readers stay plain sequential code.
import type { Checker, Signature, Symbol, Type } from 'typescript/sync';
import type { Site } from './checked.js';
import { ts } from './typescript.js';

type Questions<R = void> = Generator<any, R, any>;

/** The one answer here that the client does not remember. Symbols outlive a program, and their types do not. */
const symbolTypes = new WeakMap<Checker, Map<Symbol, Type>>();

function* askType({ checker }: Site, symbol: Symbol): Questions<Type> {
  let known = symbolTypes.get(checker);
  if (!known) symbolTypes.set(checker, (known = new Map()));
  if (!known.has(symbol)) known.set(symbol, yield* checker.getTypeOfSymbol.gen(symbol));
  return known.get(symbol)!;
}

export function typeOfSymbol(site: Site, symbol: Symbol): Type {
  return symbolTypes.get(site.checker)?.get(symbol) ?? site.api.batch(askType(site, symbol))[0];
}

function* askSignature(site: Site, signature: Signature): Questions {
  const [parameters] = yield* ts.all(signature.getParameters.gen(), signature.getReturnType.gen());
  yield* ts.all(...parameters.map((parameter) => askType(site, parameter)));
}

function* askMember(site: Site, property: Symbol): Questions {
  const type = yield* askType(site, property);
  const signatures = type.isObjectType() ? yield* type.getCallSignatures.gen() : [];
  yield* ts.all(...signatures.map((signature) => askSignature(site, signature)));
}

/** Fetches the types, signatures and parameters of all of a type's members. */
export function prefetchMembers(site: Site, type: Type): void {
  const { api } = site;
  const [properties] = api.batch(
    type.getProperties.gen(),
    type.getCallSignatures.gen(),
    type.getConstructSignatures.gen(),
    type.getIndexInfos.gen(),
  );
  api.batch(...properties.map((property) => askMember(site, property)));
}
