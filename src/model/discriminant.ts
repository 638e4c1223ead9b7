import { admitsUndefined, choicesOf, type Field, type Shape, unionOf } from './shape.js';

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

/**
 * The keys that only some members of a union declare, each with what it may hold. A value must fit one of those,
 * whichever member it is. Empty if a tag could rule members out, or if some member takes any key.
 */
export function partlyDeclaredKeys(members: readonly Shape[]): Map<string, Shape> {
  const declarers = new Map<string, Field[]>();
  for (const field of members.flatMap(fieldsOf)) {
    if (!declarers.has(field.name)) declarers.set(field.name, []);
    declarers.get(field.name)!.push(field);
  }
  const isOpen = (member: Shape): boolean =>
    member.kind === 'object' &&
    member.unknownKeys !== 'refuse' &&
    member.fields.length > 0 &&
    member.indexes.length === 0;
  const isTag = (fields: readonly Field[]): boolean =>
    fields.some(tagsOf) && fields.some(({ shape }) => shape.identity !== fields[0]!.shape.identity);
  if (!members.every(isOpen) || [...declarers.values()].some(isTag)) return new Map();
  const present = ({ shape }: Field): Shape => (shape.kind === 'optional' ? shape.present : shape);
  return new Map(
    [...declarers].flatMap(([key, fields]) =>
      fields.length < members.length ? [[key, unionOf(fields.map(present))]] : [],
    ),
  );
}
