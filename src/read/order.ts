import type { Symbol, Type } from 'typescript/sync';
import { compareText } from '../files/paths.js';
import { propertiesByKey, remembered } from './answers.js';
import type { ReadContext } from './context.js';
import { baseTypesOf } from './evident.js';
import { sourcesOfMembers } from './overrides.js';

/** By position. Of merged declarations, the file that declares the type first comes first. */
function byDeclaration(type: Type, properties: readonly Symbol[]): Symbol[] {
  const files: string[] = type.getSymbol()?.declarations.map(({ path }) => path) ?? [];
  return properties.toSorted((a, b) => {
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
  for (const { escapedName } of byDeclaration(type, type.getProperties())) names.add(escapedName);
}

/** A type's properties in declaration order, base types first. The checker's own order varies by version. */
export const orderedProperties = remembered((context: ReadContext, type: Type): readonly Symbol[] => {
  const names = new Set<string>();
  collectNames(context, type, names, new Set());
  const properties = propertiesByKey(type);
  return [...names].flatMap((name) => properties.get(name) ?? []);
});
