// A tag on an interface or a class counts for each of its members.
import type { Type } from 'typescript/sync';
import { ast } from '../../typescript/client.js';
import { typeOfNode } from '../answers.js';
import { typeAttributes } from '../comments.js';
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

/** The types with tags that `owner` comes from, farthest first, each with the escaped names of its members. */
function taggedTypesOf(owner: CheckedType): [tags: Tags, names: Set<unknown> | undefined][] {
  const lineage = new Set([owner.type]);
  for (const type of lineage) for (const source of sourcesOf(owner.context, type)) lineage.add(source);
  return [...lineage].reverse().flatMap((type) => {
    const { tags } = typeAttributes({ ...owner, type }, 'service');
    if (tags.size === 0) return [];
    return [
      [tags, type === owner.type ? undefined : new Set(type.getProperties().map((one) => one.escapedName))],
    ];
  });
}

const known = new WeakMap<CheckedType, ReturnType<typeof taggedTypesOf>>();

/** The tags of `owner`, and of each type that it has the member from. The nearest type wins. */
export function typeTagsOf(owner: CheckedType, { member }: CheckedType): Tags {
  if (!known.has(owner)) known.set(owner, taggedTypesOf(owner));
  const name = member?.property.escapedName;
  return new Map(known.get(owner)!.flatMap(([tags, names]) => (!names || names.has(name) ? [...tags] : [])));
}
