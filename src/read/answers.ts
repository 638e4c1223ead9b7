// The checker's answers that its client does not remember. Every macro that uses a shared type would ask again.
import type { Node } from 'typescript/ast';
import type { Checker, Symbol, Type } from 'typescript/sync';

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

export const typeOfNode = remembered((checker, node: Node) => checker.getTypeAtLocation(node));

export const aliasedSymbol = remembered((checker, alias: Symbol) => checker.getAliasedSymbol(alias));

export const awaitedTypeOf = remembered((checker, type: Type) => checker.getAwaitedType(type) ?? type);

const symbolTypes = tablePerChecker<Symbol, Type>();

export const typeOfSymbol = remembered(
  (checker, symbol: Symbol) => checker.getTypeOfSymbol(symbol),
  symbolTypes,
);

/** In one round trip at most. */
export function typesOfSymbols(asker: Asker, symbols: readonly Symbol[]): Type[] {
  const table = symbolTypes(asker);
  const unknown = symbols.filter((symbol) => !table.has(symbol));
  const types = unknown.length > 0 ? asker.checker.getTypeOfSymbol(unknown) : [];
  for (const [index, type] of types.entries()) table.set(unknown[index]!, type);
  return symbols.map((symbol) => table.get(symbol)!);
}
