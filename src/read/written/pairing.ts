// Pairs a tree with the checker's type: which of its alternatives a type came from, and which tags are then certain.
import type { Type } from 'typescript/sync';
import { CONSTRAINTS, isConstraint, type Subject } from '../../model/constraint-rules.js';
import { parseJson } from '../../model/tag-values.js';
import { hasEffect, type ValueTag, wouldHold } from '../../model/value-tags.js';
import { ts } from '../../typescript/client.js';
import { isAssignable, nameType, typesOfSymbols } from '../answers.js';
import { alternativesOf, referenceArguments } from '../context.js';
import { indexSignaturesOf } from '../evident.js';
import { isSymbolKeyed } from '../keys.js';
import { kindOf } from '../summary.js';
import { sortOf, sortOfType } from './compare.js';
import { builtInsOf, valueAt } from './members.js';
import { hasTags, reachableTags, unfollowedFrom } from './reach.js';
import {
  alternativesIn,
  choiceOf,
  choicesOf,
  eitherOf,
  isChoice,
  isNever,
  isSameTag,
  keyOf,
  NEVER,
  PLAIN,
  resolved,
  type Scope,
  type Tree,
  untagged,
  withoutDefault,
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
  if (list) {
    const actual = referenceArguments(context, type);
    if (list.kind === 'builtIn')
      return (
        tree.kind !== 'builtIn' ||
        type.isTupleType() ||
        list.parts.every((part, at) => !actual[at] || mayBe(part, actual[at], scope, depth))
      );
    if (list.elements.some(({ tree: rest, arity }) => arity === 'rest' && rest.kind !== 'builtIn'))
      return true;
    if (!type.isTupleType())
      return !type.isObjectType() || list.elements.every(({ arity }) => arity === 'rest');
    return (
      list.elements.length === actual.length &&
      list.elements.every((one, at) => one.arity === 'rest' || mayBe(one.tree, actual[at]!, scope, depth))
    );
  }
  const properties = type.getProperties().filter((property) => !isSymbolKeyed(property));
  const types = typesOfSymbols(context, properties);
  const holds = (key: Type, value: Type): boolean => mayBe(valueAt(tree, key, scope), value, scope, depth);
  return (
    properties.every(({ name }, index) => holds(nameType(context, name), types[index]!)) &&
    indexSignaturesOf(context, type).every(({ keyType, valueType }) => holds(keyType, valueType))
  );
}

/** Whether one alternative may have become `type`, which is one of the `members` of a union. */
function mayGive(tree: Tree, type: Type, members: readonly Type[], scope: Scope, depth: number): boolean {
  const { context } = scope;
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
    return tree.parts.every(
      (part) => sortOf(part, scope) !== 'primitive' || mayGive(part, type, [], scope, depth),
    );
  if (sort !== actualSort) return sort === 'object' && actualSort === 'function';
  if (sort === 'function') return true;
  const symbol = tree.kind === 'object' ? tree.members.symbol : undefined;
  const isDeclaredElsewhere = (one: Type): boolean =>
    one.isIntersectionType()
      ? one.getTypes().every(isDeclaredElsewhere)
      : !one
          .getSymbol()
          ?.declarations.some((handle) =>
            symbol!.declarations.some((own) => own.path === handle.path && own.index === handle.index),
          );
  if (symbol && isDeclaredElsewhere(type)) return false;
  return mayHaveParts(tree, type, scope, depth + 1);
}

/** The alternatives that may have given `type`. They stay a union only if each of them surely did. */
function narrowed(whole: Tree, type: Type, members: readonly Type[], scope: Scope): Tree {
  const tree = resolved(whole);
  const choices = choicesOf(tree);
  if (!choices) return mayGive(tree, type, members, scope, 0) ? tree : NEVER;
  const kept = choices.parts.flatMap((part) => {
    const rest = narrowed(part, type, members, scope);
    return isNever(rest) ? [] : { part, rest };
  });
  // Each part of a union has become some member, so one that can be no other member is this one.
  const isSure = ({ part }: { part: Tree }): boolean =>
    part.type !== undefined ||
    (!isChoice(part) &&
      sortOf(part, scope) !== undefined &&
      !members.some((other) => other !== type && mayGive(part, other, members, scope, 0)));
  const kind = choices.kind === 'union' && (kept.length < 2 || kept.every(isSure)) ? 'union' : 'either';
  return choiceOf(
    kind,
    kept.map(({ rest }) => rest),
  );
}

/** The same, except that a type which nothing explains may come from anything in the tree. */
function explaining(tree: Tree, type: Type, members: readonly Type[], scope: Scope): Tree {
  const found = narrowed(tree, type, members, scope);
  return isNever(found) ? unfollowedFrom([tree], scope) : found;
}

/** The tree without the alternatives that cannot have given any member of `type`. */
export function prunedTo(whole: Tree, type: Type, scope: Scope): Tree {
  const tree = resolved(whole);
  if (!hasTags(untagged(tree)) || tree.kind === 'unfollowed') return tree;
  const members = alternativesOf(type).filter(isPresent);
  const keep = (rest: Tree): Tree => ({
    ...withTags(rest, tree.tags),
    description: tree.description ?? rest.description,
  });
  if (!type.isUnionType()) return keep(explaining(untagged(tree), type, members, scope));
  if (tree.kind !== 'either') return tree;
  const possible = tree.parts.filter((part) => mayBe(part, type, scope));
  return possible.length > 0 ? keep(eitherOf(possible)) : tree;
}

/** The members of a union, each with its tree. The checker makes one `string` of `Email | Uuid`, so one may come twice. */
export function variantsOf(tree: Tree, members: readonly Type[], scope: Scope): { type: Type; tree: Tree }[] {
  if (tree.kind === 'plain' || tree.kind === 'unfollowed') return members.map((type) => ({ type, tree }));
  return members.flatMap((member) => {
    const found = explaining(tree, member, members, scope);
    if (found.kind !== 'union' || !hasTags(untagged(found)) || member.isUnionType())
      return {
        type: member,
        tree: member.isUnionType() && isChoice(found) ? { ...found, kind: 'either' as const } : found,
      };
    const variants = choicesOf(found)!.parts.map((part) => {
      const written = part.type?.();
      const isAbsorbed =
        written && sortOf(part, scope) === 'primitive' && isAssignable(scope.context, written, member);
      return { type: isAbsorbed ? written : member, tree: part };
    });
    return [
      ...new Map(
        variants.map((one) => [`${one.type.id} ${hasTags(one.tree) && keyOf(one.tree)}`, one]),
      ).values(),
    ];
  });
}

function subjectOfType(type: Type, { context }: Scope): Subject | undefined {
  const sort = sortOfType(context, type);
  if (sort === 'list' || sort === 'Set') return 'list';
  const kind = kindOf(context, type);
  return !type.isLiteralType() && (kind === 'string' || kind === 'number' || kind === 'bigint')
    ? kind
    : undefined;
}

/** Whether a tag would change what is accepted or decoded, if it stood on a value of this type. */
function mattersFor(tag: ValueTag, type: Type, scope: Scope): boolean {
  if (!wouldHold(tag)) return false;
  if (isConstraint(tag.name)) {
    const subject = subjectOfType(type, scope);
    return subject !== undefined && (CONSTRAINTS[tag.name].fits as readonly Subject[]).includes(subject);
  }
  // Packages use `@default` to describe what their own code does.
  if (tag.isInstalled) return false;
  const value = parseJson(tag.text);
  const kind = Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;
  return alternativesOf(type).some((one) =>
    one.isLiteralType() ? one.value === value : kindOf(scope.context, one).replace('tuple', 'array') === kind,
  );
}

export interface Paired {
  /** The tags that surely stand on the value. */
  readonly tags: readonly ValueTag[];
  readonly description: string | undefined;
  /** What is written inside it. */
  readonly inside: Tree;
  /** A tag that may stand on the value too, though the syntax cannot tell. */
  readonly doubtful: ValueTag | undefined;
}

const reachable = new WeakMap<object, ValueTag[]>();

function hiddenTagsOf(tree: Tree, scope: Scope): ValueTag[] {
  if (tree.kind === 'intersection') return tree.parts.flatMap((part) => hiddenTagsOf(part, scope));
  // In `[number, ...Some]` no list is left for the `@minItems` of `Some` to hold of.
  if (tree.kind === 'tuple')
    return tree.elements.flatMap((one) =>
      one.arity === 'rest' ? alternativesIn(one.tree).flatMap(({ tags }) => tags) : [],
    );
  if (tree.kind !== 'unfollowed') return [];
  if (!reachable.has(tree.origin))
    reachable.set(tree.origin, reachableTags(scope.context, untagged(tree)).filter(hasEffect));
  return reachable.get(tree.origin)!;
}

/** `canBeAbsent` says whether a default has any meaning at this place, as it has for a field and not for an element. */
export function pair(written: Tree, type: Type, canBeAbsent: boolean, scope: Scope): Paired {
  const pruned = prunedTo(written, type, scope);
  const tree = canBeAbsent ? pruned : withoutDefault(pruned);
  const { tags, description } = tree;
  const inside = untagged(tree);
  if (!hasTags(inside)) return { tags, description, inside: PLAIN, doubtful: undefined };
  const alternatives = alternativesIn(inside);
  // The members of a union are paired one by one, but only the whole can have a default.
  const isWhole = type.isUnionType() || inside.kind === 'union';
  const isOpen = (tag: ValueTag): boolean =>
    (tag.name === 'default' ? canBeAbsent && !tags.some(({ name }) => name === 'default') : !isWhole) &&
    !tags.some((one) => isSameTag(one, tag));
  const own = inside.kind === 'either' ? alternatives.flatMap((one) => one.tags) : [];
  // A constraint on any other object is about the wire value of its codec.
  const mayHaveCodec = !isWhole && sortOfType(scope.context, type) === 'object';
  const doubtful =
    own.find(
      (tag) =>
        isOpen(tag) &&
        (mattersFor(tag, type, scope) || (mayHaveCodec && wouldHold(tag) && tag.name !== 'default')),
    ) ??
    alternatives
      .flatMap((one) => hiddenTagsOf(one, scope))
      .find((tag) => isOpen(tag) && mattersFor(tag, type, scope));
  return {
    tags,
    description,
    doubtful,
    inside: isWhole || inside.kind !== 'either' ? inside : eitherOf(alternatives.map(untagged)),
  };
}
