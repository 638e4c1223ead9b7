import { admitsUndefined, choicesOf, type Field, type Shape } from './shape.js';

type Tag = string | number | boolean | null | undefined;

/** A field whose value tells which members of a union an object can be. */
export interface Discriminant {
  readonly key: string;
  readonly cases: ReadonlyMap<Tag, readonly Shape[]>;
}

function tagsOf({ shape, optional }: Field): Tag[] | undefined {
  const tags: Tag[] = optional || admitsUndefined(shape) ? [undefined] : [];
  for (const choice of choicesOf(shape)) {
    if (choice.kind === 'literal') tags.push(choice.value);
    else if (choice.kind === 'null') tags.push(null);
    else if (choice.kind === 'boolean') tags.push(true, false);
    else return undefined;
  }
  return tags;
}

function fieldsOf(shape: Shape): readonly Field[] {
  return shape.kind === 'object' ? shape.fields : [];
}

function casesOf(
  members: readonly Shape[],
  key: string,
  nullIsAbsent: boolean,
): Map<Tag, Shape[]> | undefined {
  const cases = new Map<Tag, Shape[]>();
  for (const member of members) {
    const field = fieldsOf(member).find(({ name }) => name === key);
    const tags = field && tagsOf(field);
    if (!tags) return undefined;
    if (nullIsAbsent && tags.includes(undefined)) tags.push(null);
    for (const tag of new Set(tags)) {
      if (!cases.has(tag)) cases.set(tag, []);
      cases.get(tag)!.push(member);
    }
  }
  return cases;
}

/** The field that leaves the fewest members to try, if any field narrows them. */
export function discriminantOf(members: readonly Shape[], nullIsAbsent: boolean): Discriminant | undefined {
  let best: Discriminant | undefined;
  let fewest = members.length;
  for (const { name: key } of fieldsOf(members[0]!)) {
    const cases = casesOf(members, key, nullIsAbsent);
    if (!cases || cases.size === 0) continue;
    const average = [...cases.values()].reduce((sum, group) => sum + group.length, 0) / cases.size;
    if (average < fewest) [best, fewest] = [{ key, cases }, average];
  }
  return best;
}
