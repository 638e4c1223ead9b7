// The checker's answers that its client does not remember. Every macro that uses a shared type would ask again.
import type { Node } from 'typescript/ast';
import type { API, Checker, LiteralType, Symbol, Type } from 'typescript/sync';
import { ts } from '../typescript/client.js';

interface Asker {
  readonly checker: Checker;
}

export function once<T>(make: () => T): () => T {
  let made: [T] | undefined;
  return () => (made ??= [make()])[0];
}

type Table<Key, Value> = Pick<Map<Key, Value>, 'has' | 'get'> & { set(key: Key, value: Value): unknown };

/** Remembers a function's result by its first argument. */
export function memoized<Key, Rest extends unknown[], Value>(
  compute: (key: Key, ...rest: Rest) => Value,
  table = new WeakMap() as Table<Key & object, Value> as Table<Key, Value>,
): typeof compute {
  return (key, ...rest) => {
    if (!table.has(key)) table.set(key, compute(key, ...rest));
    return table.get(key)!;
  };
}

let serials = 0;

/** A name for a type or a node that nothing else in this process has. */
export const serialOf = memoized<object, [], string>(() => String(serials++));

/** Gives a table for each checker. Symbols and nodes outlive a program, and what is known of them does not. */
export function tablePerChecker<Key, Value>(): (asker: Asker) => Map<Key, Value> {
  const tableOf = memoized<Checker, [], Map<Key, Value>>(() => new Map());
  return ({ checker }) => tableOf(checker);
}

export function remembered<Key, Value, Context extends Asker = Asker>(
  ask: (asker: Context, key: Key) => Value,
  tableOf = tablePerChecker<Key, Value>(),
): typeof ask {
  return (asker, key) => {
    const table = tableOf(asker);
    if (!table.has(key)) table.set(key, ask(asker, key));
    return table.get(key)!;
  };
}

/** `NoInfer<T>` only steers inference, but the checker keeps it around an object type. */
export function withoutNoInfer(type: Type): Type {
  return type.isSubstitutionType() ? withoutNoInfer(type.getBaseType()) : type;
}

export const typeOfNode = remembered(({ checker }, node: Node) =>
  withoutNoInfer(checker.getTypeAtLocation(node)),
);

const originals = tablePerChecker<Symbol, Symbol>();

/** The imports among `others` are asked about in the same round trip. */
export function aliasedSymbol(
  asker: Asker & { readonly api: API },
  alias: Symbol,
  others: Iterable<Symbol | undefined> = [],
): Symbol {
  const table = originals(asker);
  if (table.has(alias)) return table.get(alias)!;
  const aliases = [...new Set([alias, ...others])].filter(
    (one): one is Symbol => !!one && !!(one.flags & ts.SymbolFlags.Alias),
  );
  const found = asker.api.batch(...aliases.map((one) => asker.checker.getAliasedSymbol.gen(one)));
  for (const [index, original] of found.entries()) table.set(aliases[index]!, original);
  return found[0]!;
}

const symbolTypes = tablePerChecker<Symbol, Type>();

export const typeOfSymbol = remembered(
  ({ checker }, symbol: Symbol) => withoutNoInfer(checker.getTypeOfSymbol(symbol)),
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
  ({ checker }, name: 'Any' | 'Boolean' | 'Number' | 'String' | 'Undefined' | 'Unknown' | 'Void') =>
    checker[`get${name}Type`](),
);

/** The literal type of a field's name. */
export const nameType = remembered(({ checker }, name: string) => checker.getStringLiteralType(name));

const assignability = remembered((_, source: Type) =>
  remembered(({ checker }, target: Type) => checker.isTypeAssignableTo(source, target)),
);

export function isAssignable(asker: Asker, source: Type, target: Type): boolean {
  if (source === target) return true;
  // The keys of a mapped type are compared with each other, and need no round trip.
  const isText = (type: Type): boolean =>
    type.isStringLiteralType() && !(type.flags & ts.TypeFlags.EnumLiteral);
  if (isText(source) && target.flags & ts.TypeFlags.String) return true;
  if (isText(source) && isText(target))
    return (source as LiteralType).value === (target as LiteralType).value;
  return assignability(asker, source)(asker, target);
}

/** By their escaped names. `getProperty` makes a round trip for each, while the list of all of them is remembered. */
export const propertiesByKey = memoized(
  (owner: Type) => new Map<string, Symbol>(owner.getProperties().map((one) => [one.escapedName, one])),
);

const propertiesByName = memoized(
  (owner: Type) => new Map(owner.getProperties().map((one) => [one.name, one])),
);

export function propertyNamed(owner: Type, name: string): Symbol | undefined {
  return propertiesByName(owner).get(name);
}
