// Pairs a tree with the checker's type: which of its alternatives a type came from, and which tags are then certain.
import type { Type } from 'typescript/sync';
import { CONSTRAINTS, isConstraint, type Subject } from '../../model/constraint-rules.js';
import { parseJson } from '../../model/tag-values.js';
import { type ValueTag, wouldHold } from '../../model/value-tags.js';
import { ts } from '../../typescript/client.js';
import { isAssignable, typesOfSymbols } from '../answers.js';
import { alternativesOf, referenceArguments } from '../context.js';
import { indexSignaturesOf } from '../evident.js';
import { isSymbolKeyed } from '../keys.js';
import { kindOf } from '../summary.js';
import { sortOf, sortOfType } from './compare.js';
import { builtInsOf, isAbsent, valueAt } from './members.js';
import { hasTags, madeFrom, reachableTags } from './reach.js';
import {
  alternativesIn,
  choiceOf,
  choicesOf,
  eitherOf,
  inherits,
  isAmong,
  isChoice,
  isNever,
  isValueTag,
  type Key,
  keyOf,
  NEVER,
  PLAIN,
  resolved,
  type Scope,
  soleBaseOf,
  type Tag,
  type Tree,
  untagged,
  without,
  withTags,
} from './tree.js';

/** A recursive type has no last part to compare. */
const MAX_COMPARED_DEPTH = 4;

function isPresent({ flags }: Type): boolean {
  return !(flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Never));
}

/** Whether `type` may be what the tree stands for. Either may be a union. */
export function mayBe(tree: Tree, type: Type, scope: Scope, depth = 0): boolean {
  if (depth > MAX_COMPARED_DEPTH || type.flags & ts.TypeFlags.AnyOrUnknown) return true;
  const members = alternativesOf(type).filter(isPresent);
  const alternatives = alternativesIn(tree);
  const isIn = (one: Tree, member: Type): boolean => mayGive(one, member, members, scope, depth);
  const isFound = (part: Tree): boolean => {
    const choices = choicesOf(part);
    if (choices) return choices.kind === 'either' || choices.parts.every(isFound);
    return !part.type || !isPresent(part.type()) || members.some((member) => isIn(part, member));
  };
  return members.every((member) => alternatives.some((one) => isIn(one, member))) && isFound(resolved(tree));
}

function mayHaveParts(tree: Tree, type: Type, scope: Scope, depth: number): boolean {
  const { context } = scope;
  const [list] = builtInsOf(tree, scope);
  const actual = list ? referenceArguments(context, type) : [];
  const fits = (part: Tree, at: number): boolean => !actual[at] || mayBe(part, actual[at], scope, depth);
  if (list?.kind === 'builtIn') return tree !== list || type.isTupleType() || list.parts.every(fits);
  if (list) {
    const { elements } = list;
    if (elements.some(({ tree: rest, arity }) => arity === 'rest' && rest.kind !== 'builtIn')) return true;
    if (!type.isTupleType()) return !type.isObjectType() || elements.every(({ arity }) => arity === 'rest');
    return (
      elements.length === actual.length &&
      elements.every((one, at) => one.arity === 'rest' || fits(one.tree, at))
    );
  }
  const properties = type.getProperties().filter((property) => !isSymbolKeyed(property));
  const types = typesOfSymbols(context, properties);
  // What implements a type may add, drop and change members, so only a literal one can rule it out.
  const isOpen = soleBaseOf(tree) !== undefined;
  const holds = (key: Key, value: Type): boolean => {
    if (isOpen && !value.isLiteralType()) return true;
    const found = valueAt(tree, key, scope);
    return (isOpen && isAbsent(found)) || mayBe(found, value, scope, depth);
  };
  return (
    properties.every(({ name }, index) => holds(name, types[index]!)) &&
    indexSignaturesOf(context, type).every(({ keyType, valueType }) => holds(keyType, valueType))
  );
}

/** Whether one alternative may have become `type`, which is one of the `members` of a union. */
function mayGive(tree: Tree, type: Type, members: readonly Type[], scope: Scope, depth = 0): boolean {
  const { context } = scope;
  if (tree.kind === 'absent') return false;
  const written = tree.type?.();
  if (written === type || type.flags & ts.TypeFlags.AnyOrUnknown) return true;
  // The checker splits `boolean` and enums, and the walk puts some of them together again.
  if (type.isUnionType()) return type.getTypes().some((one) => mayGive(tree, one, members, scope, depth));
  const [sort, actualSort] = [sortOf(tree, scope), sortOfType(context, type)];
  if (written && !written.isUnionType()) {
    if (members.includes(written) || written.flags & ts.TypeFlags.AnyOrUnknown) return false;
    // A literal is taken into a wider type beside it, and a value can be narrowed.
    if (sort === 'primitive')
      return isAssignable(context, written, type) || isAssignable(context, type, written);
    if (tree.kind === 'plain') return isAssignable(context, type, written);
  }
  if (!sort || !actualSort) return true;
  if (tree.kind === 'intersection' && sort === 'primitive')
    return tree.parts.every((part) => sortOf(part, scope) !== sort || mayGive(part, type, [], scope, depth));
  if (sort !== actualSort) return sort === 'object' && actualSort === 'function';
  if (sort === 'function') return true;
  const own = tree.kind === 'object' && tree.members.symbol?.()?.declarations;
  const parts = type.isIntersectionType() ? type.getTypes() : [type];
  const isDeclaredHere = (part: Type): boolean =>
    !own ||
    !!part
      .getSymbol()
      ?.declarations.some(({ path, index }) => own.some((one) => one.path === path && one.index === index));
  return parts.some(isDeclaredHere) && mayHaveParts(tree, type, scope, depth + 1);
}

/** The alternatives that may have given `type`. They stay a union only if each of them surely did. */
function narrowed(whole: Tree, type: Type, members: readonly Type[], scope: Scope): Tree {
  const tree = resolved(whole);
  const choices = choicesOf(tree);
  if (!choices) return mayGive(tree, type, members, scope) ? tree : NEVER;
  const rests = choices.parts.map((part) => narrowed(part, type, members, scope));
  const kept = choices.parts.filter((_, index) => !isNever(rests[index]!));
  // Each part of a union has become some member, so one that can be no other member is this one.
  const isSure = (part: Tree): boolean =>
    part.type !== undefined ||
    (sortOf(part, scope) !== undefined &&
      !members.some((other) => other !== type && mayGive(part, other, members, scope)));
  const isUnion = choices.kind === 'union' && (kept.length < 2 || kept.every(isSure));
  return choiceOf(
    isUnion ? 'union' : 'either',
    rests.filter((rest) => !isNever(rest)),
  );
}

/** The tree with what it inherits from in place of each alternative that is known only by that. */
export function asInherited(tree: Tree): Tree {
  if (isChoice(tree)) return { ...tree, parts: tree.parts.map(asInherited) };
  const base = soleBaseOf(tree);
  return base ? { ...asInherited(base), tags: tree.tags, description: tree.description } : tree;
}

/** The same as `narrowed`, except that a type which nothing explains may come from anything in the tree. */
function explaining(tree: Tree, type: Type, members: readonly Type[], scope: Scope): Tree {
  // An implementation mostly has the very type that it inherits.
  const exact = inherits(tree) ? narrowed(asInherited(tree), type, members, scope) : NEVER;
  const found = isNever(exact) ? narrowed(tree, type, members, scope) : exact;
  return isNever(found) ? madeFrom(tree) : found;
}

/** The tree without the alternatives that cannot have given any member of `type`. */
export function prunedTo(whole: Tree, type: Type, scope: Scope): Tree {
  const tree = resolved(whole);
  if (!hasTags(untagged(tree)) || tree.kind === 'unfollowed') return tree;
  const keep = (rest: Tree): Tree => ({
    ...withTags(rest, tree.tags),
    description: tree.description ?? rest.description,
  });
  if (!type.isUnionType()) return keep(explaining(untagged(tree), type, [type].filter(isPresent), scope));
  const possible = tree.kind === 'either' ? tree.parts.filter((part) => mayBe(part, type, scope)) : [];
  return possible.length > 0 ? keep(eitherOf(possible)) : tree;
}

/** The members of a union, each with its tree. The checker makes one `string` of `Email | Uuid`, so one may come twice. */
export function variantsOf(tree: Tree, members: readonly Type[], scope: Scope): { type: Type; tree: Tree }[] {
  if (tree.kind === 'plain' || tree.kind === 'unfollowed') return members.map((type) => ({ type, tree }));
  return members.flatMap((member) => {
    const found = explaining(tree, member, members, scope);
    if (member.isUnionType() && isChoice(found))
      return { type: member, tree: { ...found, kind: 'either' as const } };
    if (found.kind !== 'union' || !hasTags(untagged(found))) return { type: member, tree: found };
    const variants = choicesOf(found)!.parts.map((part) => {
      const written = part.type?.();
      const isAbsorbed =
        written && sortOf(part, scope) === 'primitive' && isAssignable(scope.context, written, member);
      const type = isAbsorbed ? written : member;
      return [`${type.id} ${hasTags(part) && keyOf(part)}`, { type, tree: part }] as const;
    });
    return [...new Map(variants).values()];
  });
}

/** Whether a tag would change what is accepted or decoded, if it stood on a value of this type. */
function mattersFor(tag: ValueTag, type: Type, { context }: Scope): boolean {
  if (isConstraint(tag.name)) {
    const subject = /list|Set/.test(sortOfType(context, type) ?? '') ? 'list' : kindOf(context, type);
    return !type.isLiteralType() && CONSTRAINTS[tag.name].fits.includes(subject as Subject);
  }
  // Packages use `@default` to describe what their own code does.
  if (tag.isInstalled) return false;
  const value = parseJson(tag.text);
  const kind = Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;
  return alternativesOf(type).some((one) =>
    one.isLiteralType() ? one.value === value : kindOf(context, one).replace('tuple', 'array') === kind,
  );
}

/** The tags that may stand on one alternative, though they are not seen there. */
export function hiddenTagsOf(tree: Tree, scope: Scope): readonly Tag[] {
  if (tree.kind === 'intersection') return tree.parts.flatMap((part) => hiddenTagsOf(part, scope));
  // In `[number, ...Some]` no list is left for the `@minItems` of `Some` to hold of.
  const spreads = tree.kind === 'tuple' ? tree.elements.filter(({ arity }) => arity === 'rest') : [];
  if (tree.kind === 'unfollowed') return reachableTags(untagged(tree), scope.context);
  return spreads.flatMap((one) => alternativesIn(one.tree)).flatMap(({ tags }) => tags);
}

export interface Paired {
  /** The tags that surely stand on the value. */
  readonly tags: readonly ValueTag[];
  readonly description?: string | undefined;
  /** What is written inside it. */
  readonly inside: Tree;
  /** A tag that may stand on the value too, though the syntax cannot tell. */
  readonly doubtful?: ValueTag | undefined;
}

/** `canBeAbsent` says whether a default has any meaning at this place, as it has for a field and not for an element. */
export function pair(written: Tree, type: Type, canBeAbsent: boolean, scope: Scope): Paired {
  const pruned = prunedTo(without('member', written), type, scope);
  const tree = canBeAbsent ? pruned : without('default', pruned);
  const [tags, inside, { description }] = [tree.tags.filter(isValueTag), untagged(tree), tree];
  if (!hasTags(inside)) return { tags, description, inside: PLAIN };
  const alternatives = alternativesIn(inside);
  // The members of a union are paired one by one, but only the whole can have a default.
  const isWhole = type.isUnionType() || inside.kind === 'union';
  const takesDefault = canBeAbsent && !tags.some(({ name }) => name === 'default');
  const isOpen = (tag: Tag): tag is ValueTag =>
    isValueTag(tag) &&
    (tag.name === 'default' ? takesDefault : !isWhole) &&
    wouldHold(tag) &&
    !isAmong(tags, tag);
  const own = inside.kind === 'either' ? alternatives.flatMap((one) => one.tags).filter(isOpen) : [];
  const hidden = alternatives.flatMap((one) => hiddenTagsOf(one, scope)).filter(isOpen);
  const doubtful =
    [...own, ...hidden].find((tag) => mattersFor(tag, type, scope)) ??
    // A constraint on any other object is about the wire value of its codec.
    own.find(({ name }) => name !== 'default' && sortOfType(scope.context, type) === 'object');
  const isSettled = isWhole || inside.kind !== 'either';
  return { tags, description, doubtful, inside: isSettled ? inside : eitherOf(alternatives.map(untagged)) };
}
