import type { Symbol, Type } from 'typescript/sync';
import { compareText } from '../files/paths.js';
import { isAugmentation } from '../typescript/nodes.js';
import { propertiesByKey, remembered } from './answers.js';
import { declarationsOf, isInDefaultLibrary, type ReadContext } from './context.js';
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
