// A tag on an interface or a class counts for each of its members.
import { typeAttributes } from '../comments.js';
import type { CheckedType } from '../context.js';
import { lineageOf } from '../overrides.js';

type Tags = ReadonlyMap<string, string>;

/** The types with tags that `owner` comes from, farthest first, each with the escaped names of its members. */
function taggedTypesOf(owner: CheckedType): [tags: Tags, names: Set<unknown> | undefined][] {
  const farthestFirst = lineageOf(owner.context, owner.type).reverse();
  return farthestFirst.flatMap((type) => {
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
