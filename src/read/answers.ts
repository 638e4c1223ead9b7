// The checker's answers that its client does not remember. Every macro that uses a shared type would ask again.
import type { Node } from 'typescript/ast';
import type { API, Checker, LiteralType, Symbol, Type, TypeReference } from 'typescript/sync';
import { ts } from '../typescript/client.js';

interface Asker {
  readonly api: API;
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
    let value = table.get(key);
    if (value === undefined && !table.has(key)) table.set(key, (value = compute(key, ...rest)));
    return value!;
  };
}

let serials = 0;

/** A name for a type or a node that nothing else in this process has. */
export const serialOf = memoized<object, [], string>(() => String(serials++));

/** Gives a table for each checker. Symbols and nodes outlive a program, and what is known of them does not. */
export function tablePerChecker<Key, Value>(): (asker: Asker) => Map<Key, Value> {
  const tables = new WeakMap<Checker, Map<Key, Value>>();
  return ({ checker }) => tables.get(checker) ?? tables.set(checker, new Map()).get(checker)!;
}

export function remembered<Key, Value, Context extends Asker = Asker>(
  ask: (asker: Context, key: Key) => Value,
): typeof ask {
  const tableOf = tablePerChecker<Key, Value>();
  return (asker, key) => {
    const table = tableOf(asker);
    let value = table.get(key);
    if (value === undefined && !table.has(key)) table.set(key, (value = ask(asker, key)));
    return value!;
  };
}

/** As `remembered`, for a question that takes many keys in one round trip. */
export function rememberedTogether<Key, Value, Context extends Asker = Asker>(
  ask: (asker: Context, keys: Key[]) => readonly Value[],
): { one: (asker: Context, key: Key) => Value; all: (asker: Context, keys: readonly Key[]) => Value[] } {
  const tableOf = tablePerChecker<Key, Value>();
  function all(asker: Context, keys: readonly Key[]): Value[] {
    const table = tableOf(asker);
    const unknown = [...new Set(keys.filter((key) => !table.has(key)))];
    if (unknown.length > 0) ask(asker, unknown).forEach((value, index) => table.set(unknown[index]!, value));
    return keys.map((key) => table.get(key)!);
  }
  return { all, one: (asker, key) => tableOf(asker).get(key) ?? all(asker, [key])[0]! };
}

/** `NoInfer<T>` only steers inference, but the checker keeps it around an object type. */
export function withoutNoInfer(type: Type): Type {
  return type.isSubstitutionType() ? withoutNoInfer(type.getBaseType()) : type;
}

export const { one: typeOfNode, all: typesOfNodes } = rememberedTogether(({ checker }, nodes: Node[]) =>
  checker.getTypeAtLocation(nodes).map(withoutNoInfer),
);

export const { one: typeOfSymbol, all: typesOfSymbols } = rememberedTogether(
  ({ checker }, symbols: Symbol[]) => checker.getTypeOfSymbol(symbols).map(withoutNoInfer),
);

/** What imports and re-exports stand for. */
export const { one: aliasedSymbol, all: aliasedSymbols } = rememberedTogether(
  ({ api, checker }: Asker, aliases: Symbol[]) =>
    api.batch(...aliases.map((alias) => checker.getAliasedSymbol.gen(alias))),
);

export const { one: awaitedTypeOf, all: awaitedTypesOf } = rememberedTogether(
  ({ api, checker }: Asker, types: Type[]) =>
    api
      .batch(...types.map((type) => checker.getAwaitedType.gen(type)))
      .map((one, index) => one ?? types[index]!),
);

export const { one: typeArgumentsOf, all: typeArgumentsOfAll } = rememberedTogether(
  ({ api, checker }: Asker, types: TypeReference[]) =>
    api
      .batch(...types.map((type) => checker.getTypeArguments.gen(type)))
      .map((list) => list.map(withoutNoInfer)),
);

/** As TypeScript prints them in messages, with three dots in place of what is long. */
export const { one: shortTextOf, all: shortTextsOf } = rememberedTogether(
  ({ api, checker }, types: Type[]) => {
    const flags = ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
    return api.batch(...types.map((type) => checker.typeToString.gen(type, undefined, flags)));
  },
);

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
