// The types that a mapped type copies its members from. TypeScript keeps that link only for some mapped types.
import type { MappedType, Type } from 'typescript/sync';
import { ts } from '../typescript/client.js';
import { typesOfSymbols } from './answers.js';
import { type ReadContext, referenceArguments } from './context.js';
import { baseTypesOf } from './evident.js';

/** `T`, wherever a mapped type's value mentions `T[K]`. */
function indexedIn(context: ReadContext, value: Type, seen = new Set<Type>()): Type[] {
  // A recursive conditional type gives a new type at each step.
  if (seen.has(value) || seen.size > 200) return [];
  seen.add(value);
  if (value.isIndexedAccessType()) return [value.getObjectType()];
  const isWrittenInPlace = value.isConditionalType() && !value.getAliasSymbol();
  const isLiteral =
    ((value.getSymbol()?.flags ?? 0) & ts.SymbolFlags.TypeLiteral) !== 0 && !value.isMappedType();
  const parts = [
    ...(isLiteral ? typesOfSymbols(context, value.getProperties()) : []),
    ...(value.isUnionType() || value.isIntersectionType() ? value.getTypes() : []),
    ...(value.isConditionalType() ? [value.getCheckType()] : []),
    ...(isWrittenInPlace ? [value.getTrueType(), value.getFalseType()] : []),
    ...(value.isSubstitutionType() ? [value.getBaseType()] : []),
    ...(value.isIntrinsicType()
      ? []
      : [...value.getAliasTypeArguments(), ...referenceArguments(context, value)]),
  ];
  return parts.flatMap((part) => indexedIn(context, part, seen));
}

export interface MappedSource {
  readonly type: Type;
  /** Whether its members get other names, with `as`. */
  readonly isRenamed: boolean;
}

/** An `as` that only leaves keys out keeps the declarations of the rest. */
function renames(mapped: MappedType): boolean {
  const properties = mapped.getProperties();
  const isUndeclared =
    properties.length > 0 && properties.every(({ declarations }) => declarations.length === 0);
  return isUndeclared && mapped.getNameType() !== undefined;
}

const sourcesByType = new WeakMap<Type, readonly MappedSource[]>();

/** The types that the mapped parts of `type` copy from, and those that these copy from in turn. */
export function mappedSourcesOf(context: ReadContext, type: Type): readonly MappedSource[] {
  const known = sourcesByType.get(type);
  if (known) return known;
  sourcesByType.set(type, []);
  const copiedBy = (mapped: MappedType): MappedSource[] =>
    indexedIn(context, mapped.getTemplateType()).flatMap((source) => [
      { type: source, isRenamed: renames(mapped) },
      ...mappedSourcesOf(context, source),
    ]);
  const parts = type.isIntersectionType() ? type.getTypes() : baseTypesOf(context, type);
  const sources = type.isMappedType()
    ? copiedBy(type)
    : parts.flatMap((part) => mappedSourcesOf(context, part));
  sourcesByType.set(type, sources);
  return sources;
}
