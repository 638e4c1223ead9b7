// Groups of methods, such as `stripe.customers`. Proxies, mocks and calls all find them here, and so agree.
import type { Type } from 'typescript/sync';
import { mapAll, Problem } from '../../model/problem.js';
import { type Group, isSkipped, type MemberHead, type Nested } from '../../model/service.js';
import { ts } from '../../typescript/client.js';
import { isPublic } from '../../typescript/nodes.js';
import { typeOfSymbol } from '../answers.js';
import { builtInName, type CheckedType, declarationsOf, isStandard, type ReadContext } from '../context.js';
import { indexSignaturesOf } from '../evident.js';
import { isSymbolKeyed } from '../keys.js';
import { kindOf } from '../summary.js';
import { type CheckedMember, readService } from './members.js';

/** How many properties deep `nested: true` looks. `Remote<T, true>` looks as far. */
export const MAX_GROUP_DEPTH = 4;
/** Objects that all refer to one another have more paths than anyone means to reach. */
export const MAX_GROUPS = 1000;

/** Where a member stands among the groups. */
export interface MemberPlace {
  /** The properties that lead to the object that has the member. */
  readonly path: readonly string[];
  /** Whether the member is itself a property that holds a group. */
  readonly isGroup: boolean;
  /** The type that has the member. */
  readonly owner: CheckedType;
}

/** A mapped type such as `Pick` is declared by the language too, but is not built in. */
export function isBuiltIn(context: ReadContext, type: Type): boolean {
  const symbol = type.getSymbol();
  const { Interface, Class } = ts.SymbolFlags;
  return symbol !== undefined && (symbol.flags & (Interface | Class)) !== 0 && isStandard(context, symbol);
}

function publicPropertyTypes(context: ReadContext, type: Type): Type[] {
  return type
    .getProperties()
    .filter((property) => !isSymbolKeyed(property) && declarationsOf(context, property).every(isPublic))
    .map((property) => typeOfSymbol(context, property))
    .map((held) => (held.isUnionType() ? held.getNonNullableType() : held));
}

/** What one type offers a search for methods. */
interface Contents {
  readonly hasMethods: boolean;
  /** The types of its properties. */
  readonly held: readonly Type[];
}

const contentsByType = new WeakMap<Type, Contents>();

function contentsOf(context: ReadContext, type: Type): Contents {
  if (!contentsByType.has(type)) {
    const held =
      isBuiltIn(context, type) || indexSignaturesOf(context, type).length > 0
        ? []
        : publicPropertyTypes(context, type);
    const hasMethods = held.some((one) => !one.isIntrinsicType() && one.getCallSignatures().length > 0);
    contentsByType.set(type, { hasMethods, held });
  }
  return contentsByType.get(type)!;
}

/**
 * Whether it is an object with methods, or leads to one through at most `depth` more properties, none of which holds
 * a type in `outer`. It goes breadth first, so each type is met once, by its shortest path.
 */
function holdsMethods(context: ReadContext, type: Type, depth: number, outer: readonly Type[]): boolean {
  const seen = new Set(outer);
  const newObjectsIn = (one: Type): Type[] => {
    if (seen.has(one)) return [];
    seen.add(one);
    if (one.isIntrinsicType() || kindOf(context, one) !== 'object') return [];
    return one.isIntersectionType() ? one.getTypes().flatMap(newObjectsIn) : [one];
  };
  let level: readonly Type[] = [type];
  for (let steps = 0; steps <= depth; steps++) {
    const objects = level.flatMap(newObjectsIn);
    if (objects.some((one) => contentsOf(context, one).hasMethods)) return true;
    level = objects.flatMap((one) => contentsOf(context, one).held);
  }
  return false;
}

/** Whether a property of this type is a group, wherever it stands. */
export function isGroupType({ context, type }: CheckedType): boolean {
  return holdsMethods(context, type, MAX_GROUP_DEPTH - 1, []);
}

/** A name may also choose what `true` passes over: one of Node's objects, or a type that is met a second time. */
function canBeNamed(context: ReadContext, type: Type): boolean {
  if (type.isIntrinsicType() || kindOf(context, type) !== 'object' || builtInName(context, type))
    return false;
  return publicPropertyTypes(context, type).some(
    (one) => kindOf(context, one) === 'function' || holdsMethods(context, one, MAX_GROUP_DEPTH, []),
  );
}

/** Whether it is a `Remote<T, true>` that has groups, which then need not be asked for a second time. */
export function hasRemoteGroups({ context, type }: CheckedType): boolean {
  return (
    type.isMappedType() &&
    publicPropertyTypes(context, type).some((held) => held.getAliasSymbol()?.name === 'RemoteGroup')
  );
}

/**
 * An SDK's groups point back to their client, often under another type: Stripe declares its class twice, and a user
 * may name only a part of it. Such a type has most of the root's members, and holds the group that the path began with.
 */
function standsForRoot(
  context: ReadContext,
  type: Type,
  firstName: string,
  [root, first]: readonly Type[],
): boolean {
  const properties = new Map(type.getProperties().map((property) => [property.name, property]));
  const holder = properties.get(firstName);
  if (!holder || typeOfSymbol(context, holder).getNonNullableType() !== first) return false;
  const rootProperties = root!.getProperties();
  return rootProperties.filter(({ name }) => properties.has(name)).length * 2 > rootProperties.length;
}

function startsWith(path: readonly string[], start: readonly string[]): boolean {
  return start.every((name, index) => path[index] === name);
}

function noSuchGroup(owner: CheckedType, path: readonly string[], choices: readonly string[]): Problem {
  const shown = choices.slice(0, 12).map((name) => [...path.slice(0, -1), name].join('.'));
  return new Problem(
    `The option \`nested\` names \`${path.join('.')}\`, which is no group of methods in ${owner.subject}.`,
    'A group is a property that holds an object with methods, and not a built-in such as Map. ' +
      (shown.length > 0
        ? `Here there ${choices.length > 1 ? 'are' : 'is'} ${shown.join(', ')}${choices.length > shown.length ? ', …' : '.'}`
        : 'Here there is none.'),
  );
}

/**
 * `readService`, and the same for each group that `nested` chooses. A dotted name also chooses the groups on its way.
 * `true` passes over built-ins, `@skip` properties, and a property that leads back to a type on its own path.
 * `describe` also gets the properties that hold groups.
 */
export function readGroups<M extends MemberHead>(
  owner: CheckedType,
  nested: Nested,
  describe: (member: CheckedMember, place: MemberPlace) => M | readonly M[],
): Group<M> {
  const { context } = owner;
  const named = nested === true ? [] : (nested ?? []).map((name) => name.split('.'));
  let count = 0;

  function isChosen(type: Type, path: readonly string[], outer: readonly Type[]): boolean {
    if (nested !== true) return named.some((one) => startsWith(one, path)) && canBeNamed(context, type);
    if (path.length > MAX_GROUP_DEPTH || !holdsMethods(context, type, MAX_GROUP_DEPTH - path.length, outer))
      return false;
    return path.length === 1 || !standsForRoot(context, type, path[0]!, outer);
  }

  function read(checked: CheckedType, path: string[], outer: Type[], holder?: MemberHead): Group<M> {
    const candidates = new Map<string, Type>();
    const chosen: [MemberHead, CheckedType][] = [];
    const service = readService(checked, (member) => {
      const { head } = member;
      const mayHold = nested && head.form === 'property' && head.key.kind === 'string' && !isSkipped(head);
      if (!mayHold) return describe(member, { path, isGroup: false, owner: checked });
      const type = head.nullable ? member.type.type.getNonNullableType() : member.type.type;
      const isGroup = isChosen(type, [...path, head.name], outer);
      candidates.set(head.name, type);
      if (isGroup) chosen.push([head, { ...member.type, type }]);
      return describe(member, { path, isGroup, owner: checked });
    });
    const wanted = named.flatMap((one) => (startsWith(one, path) ? (one[path.length] ?? []) : []));
    mapAll([...new Set(wanted)], (name) => {
      if (chosen.some(([head]) => head.name === name)) return;
      const choices = [...candidates].filter(([, type]) => canBeNamed(context, type)).map(([one]) => one);
      throw noSuchGroup(owner, [...path, name], choices);
    });
    count += chosen.length;
    const groups = mapAll(chosen, ([head, type]) => {
      if (count > MAX_GROUPS) return [];
      const inner = [...path, head.name];
      return read({ ...type, subject: `\`${inner.join('.')}\`` }, inner, [...outer, type.type], head);
    }).flat();
    return { ...service, path, holder, groups };
  }

  const root = read(owner, [], [owner.type]);
  if (count <= MAX_GROUPS) return root;
  throw new Problem(
    `${owner.subject} has more than ${MAX_GROUPS} groups of methods.`,
    "Choose members with Pick. If the macro has the option `nested`, you can name the groups instead, as in ['users', 'billing.invoices'].",
    owner.location,
  );
}
