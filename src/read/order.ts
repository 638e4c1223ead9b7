import type { Symbol, Type } from 'typescript/sync';
import { compareText } from '../files/paths.js';
import { groupedBy } from '../model/grouping.js';
import { isAugmentation } from '../typescript/nodes.js';
import { memoized, propertiesByKey, remembered } from './answers.js';
import { declarationsOf, isInDefaultLibrary, type ReadContext, referenceArguments } from './context.js';
import { baseTypesOf } from './evident.js';
import { sourcesOfMembers } from './overrides.js';

/**
 * The files that declare a type: the language's, then the original's, then those that add to it. The order in which the
 * checker merges them will not do, since any import can change that.
 */
function filesDeclaring(context: ReadContext, type: Type): string[] {
  const handles = type.getSymbol()?.declarations ?? [];
  const paths = [...new Set<string>(handles.map(({ path }) => path))];
  if (paths.length < 2) return paths;
  const inLibrary = handles.filter((handle) => isInDefaultLibrary(context, handle));
  const originals =
    inLibrary.length > 0
      ? []
      : declarationsOf(context, type.getSymbol()).filter((node) => !isAugmentation(node));
  return [
    ...inLibrary.map(({ path }) => path),
    ...originals.map((node) => node.getSourceFile().path).sort(compareText),
    ...paths.sort(compareText),
  ];
}

/** By file, and then by position. */
function byDeclaration(context: ReadContext, type: Type): Symbol[] {
  const files = filesDeclaring(context, type);
  return type.getProperties().toSorted((a, b) => {
    const [first, second] = [a.declarations[0], b.declarations[0]];
    if (!first || !second) return Number(!first) - Number(!second) || compareText(a.name, b.name);
    return (
      files.indexOf(first.path) - files.indexOf(second.path) ||
      compareText(first.path, second.path) ||
      first.index - second.index
    );
  });
}

function collectNames(context: ReadContext, type: Type, names: Set<string>, seen: Set<Type>): void {
  if (seen.has(type) || !(type.isObjectType() || type.isIntersectionType())) return;
  seen.add(type);
  for (const source of [...sourcesOfMembers(type), ...baseTypesOf(context, type)])
    collectNames(context, source, names, seen);
  for (const { escapedName } of byDeclaration(context, type)) names.add(escapedName);
}

/** A type's properties in declaration order, base types first. The checker's own order varies by version. */
export const orderedProperties = remembered((context: ReadContext, type: Type): readonly Symbol[] => {
  const names = new Set<string>();
  collectNames(context, type, names, new Set());
  const properties = propertiesByKey(type);
  return [...names].flatMap((name) => properties.get(name) ?? []);
});

/** How far into type arguments the members of a union are told apart. A type may be its own argument. */
const COMPARED_DEPTH = 4;

const hasDeclaration = (type: Type): boolean => type.isObjectType() || type.isIntersectionType();

function nameOf(type: Type): string {
  const symbol = type.getAliasSymbol() ?? (type.isObjectType() ? type.getSymbol() : undefined);
  return symbol?.name ?? (type.isObjectType() ? '' : '&');
}

/** The name and the file of a type, and then those of the types that it is made of. */
function originOf(context: ReadContext, type: Type, depth = 0): string {
  if (depth > COMPARED_DEPTH || !(hasDeclaration(type) || type.isUnionType())) return '';
  const alias = type.getAliasSymbol();
  const isJoined = type.isUnionType() || type.isIntersectionType();
  const parts = alias
    ? type.getAliasTypeArguments()
    : isJoined
      ? type.getTypes()
      : referenceArguments(context, type);
  const inner = parts.map((part) => originOf(context, part, depth + 1));
  const files =
    (alias ?? (isJoined ? undefined : type.getSymbol()))?.declarations.map(({ path }) => path) ?? [];
  return [
    nameOf(type),
    files.sort(compareText)[0],
    ...(type.isUnionType() ? inner.sort(compareText) : inner),
  ].join('\0');
}

/**
 * A union's members in an order that depends on their own files alone. The checker orders those of one name, or of none,
 * by the places of their files in the program, which any import can change, and the order settles a tie in decoding.
 */
export function orderedMembers(context: ReadContext, members: readonly Type[]): readonly Type[] {
  const declared = members.filter(hasDeclaration);
  if (declared.length < 2) return members;
  context.api.batch(...declared.flatMap((type) => [type.getAliasSymbol.gen(), type.getSymbol.gen()]));
  const namesakes = groupedBy(declared, nameOf);
  const origin = memoized((type: Type) => originOf(context, type));
  // Reversed, so that they can be taken from the end.
  for (const types of namesakes.values()) types.sort((a, b) => compareText(origin(a), origin(b))).reverse();
  return members.map((type) => (hasDeclaration(type) ? namesakes.get(nameOf(type))!.pop()! : type));
}
