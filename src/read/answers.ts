// The checker's answers that its client does not remember. Every macro that uses a shared type would ask again.
import type { Node } from 'typescript/ast';
import type { Checker, LiteralType, Symbol, Type } from 'typescript/sync';
import { ts } from '../typescript/client.js';

interface Asker {
  readonly checker: Checker;
}

/** Gives a table for each checker. Symbols and nodes outlive a program, and what is known of them does not. */
export function tablePerChecker<Key, Value>(): (asker: Asker) => Map<Key, Value> {
  const tables = new WeakMap<Checker, Map<Key, Value>>();
  return ({ checker }) => {
    if (!tables.has(checker)) tables.set(checker, new Map());
    return tables.get(checker)!;
  };
}

export function remembered<Key, Value>(
  ask: (checker: Checker, key: Key) => Value,
  tableOf = tablePerChecker<Key, Value>(),
): (asker: Asker, key: Key) => Value {
  return (asker, key) => {
    const table = tableOf(asker);
    if (!table.has(key)) table.set(key, ask(asker.checker, key));
    return table.get(key)!;
  };
}

/** `NoInfer<T>` only steers inference, but the checker keeps it around an object type. */
export function withoutNoInfer(type: Type): Type {
  return type.isSubstitutionType() ? withoutNoInfer(type.getBaseType()) : type;
}

export const typeOfNode = remembered((checker, node: Node) =>
  withoutNoInfer(checker.getTypeAtLocation(node)),
);

export const aliasedSymbol = remembered((checker, alias: Symbol) => checker.getAliasedSymbol(alias));

export const awaitedTypeOf = remembered((checker, type: Type) => checker.getAwaitedType(type) ?? type);

const symbolTypes = tablePerChecker<Symbol, Type>();

export const typeOfSymbol = remembered(
  (checker, symbol: Symbol) => withoutNoInfer(checker.getTypeOfSymbol(symbol)),
  symbolTypes,
);

/** In one round trip at most. */
export function typesOfSymbols(asker: Asker, symbols: readonly Symbol[]): Type[] {
  const table = symbolTypes(asker);
  const unknown = symbols.filter((symbol) => !table.has(symbol));
  const types = unknown.length > 0 ? asker.checker.getTypeOfSymbol(unknown) : [];
  for (const [index, type] of types.entries()) table.set(unknown[index]!, withoutNoInfer(type));
  return symbols.map((symbol) => table.get(symbol)!);
}

/** One of the types that keywords name. The client asks for some of them anew each time. */
export const keywordType = remembered(
  (checker, name: 'Any' | 'Boolean' | 'Number' | 'String' | 'Undefined') => checker[`get${name}Type`](),
);

/** The literal type of a field's name. */
export const nameType = remembered((checker, name: string) => checker.getStringLiteralType(name));

const assignability = remembered((checker, source: Type) =>
  remembered((_, target: Type) => checker.isTypeAssignableTo(source, target)),
);

export function isAssignable(asker: Asker, source: Type, target: Type): boolean {
  if (source === target) return true;
  // The keys of a mapped type are compared with each other, and need no round trip.
  const isText = (type: Type): boolean =>
    type.isStringLiteralType() && !(type.flags & ts.TypeFlags.EnumLiteral);
  if (isText(source) && isText(target))
    return (source as LiteralType).value === (target as LiteralType).value;
  return assignability(asker, source)(asker, target);
}

const propertiesByName = new WeakMap<Type, ReadonlyMap<string, Symbol>>();

/** `getProperty` makes a round trip for each name, while the list of all of them is remembered. */
export function propertyNamed(owner: Type, name: string | undefined): Symbol | undefined {
  if (name === undefined) return undefined;
  if (!propertiesByName.has(owner))
    propertiesByName.set(owner, new Map(owner.getProperties().map((property) => [property.name, property])));
  return propertiesByName.get(owner)!.get(name);
}
