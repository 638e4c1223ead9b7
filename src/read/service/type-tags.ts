// A tag on an interface or a class counts for each of its members.
import type { Type } from 'typescript/sync';
import { ast } from '../../typescript/client.js';
import { typeOfNode } from '../answers.js';
import { typeAttributes } from '../attributes.js';
import { type CheckedType, declarationsOf, isStandard, type ReadContext } from '../context.js';

type Tags = ReadonlyMap<string, string>;

/** The types that it takes members from: by `extends`, `implements`, `&`, or a mapped type such as `Pick`. */
function sourcesOf(context: ReadContext, type: Type): readonly Type[] {
  if (type.isIntersectionType()) return type.getTypes();
  if (type.isMappedType()) return type.getAliasTypeArguments().slice(0, 1);
  const symbol = type.isObjectType() ? type.getSymbol() : undefined;
  if (!symbol || isStandard(context, symbol)) return [];
  return declarationsOf(context, symbol)
    .flatMap((node) =>
      ast.isInterfaceDeclaration(node) || ast.isClassLikeDeclaration(node)
        ? [...(node.heritageClauses ?? [])]
        : [],
    )
    .flatMap(({ types }) => [...types].map((base) => typeOfNode(context, base)));
}

/**
 * Gives a function from a member, or its escaped name, to the tags of `owner`, and of each type that it has that member
 * from. The nearest type wins. Without a member, it gives those of `owner` alone.
 */
export function typeTagsOf(owner: CheckedType): (member?: CheckedType | string) => Tags {
  const lineage = new Set([owner.type]);
  for (const type of lineage) for (const source of sourcesOf(owner.context, type)) lineage.add(source);
  const tagged = [...lineage].reverse().flatMap((type) => {
    const { tags } = typeAttributes({ ...owner, type }, 'service');
    if (tags.size === 0) return [];
    const names =
      type === owner.type ? undefined : new Set<unknown>(type.getProperties().map((one) => one.escapedName));
    return { tags, names };
  });
  return (member) => {
    const name = typeof member === 'object' ? member.member?.property.escapedName : member;
    return new Map(tagged.flatMap(({ tags, names }) => (!names || names.has(name) ? [...tags] : [])));
  };
}
