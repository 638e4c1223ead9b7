// Pairs the members of a union with what is written for each.
import type { Node } from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { ast, ts } from '../../typescript/client.js';
import { alternativesOf } from '../context.js';
import { alternativesAt, isOpaque, LIKENESS, likenessOf, type OpenType } from './likeness.js';
import {
  type Bindings,
  type Inside,
  loosely,
  PLAIN,
  type Speller,
  type Spelling,
  withoutDefault,
} from './spelling.js';

export interface WrittenMember {
  readonly type: Type;
  readonly spelling: Spelling;
}

/** What stands between two bars. */
interface Term {
  readonly spelling: Spelling;
  /** The members that it names outright. */
  readonly named: readonly WrittenMember[];
  /** The rest of it, which mentions a type parameter, or which `Exclude` or `Partial` has changed. */
  readonly open: readonly OpenType[];
}

function isPresent({ flags }: Type): boolean {
  return !(flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Never));
}

/** Only such a member can be taken into a wider one, as `''` is into `string`. */
function isKnownPrimitive(type: Type): boolean {
  const parts = type.isIntersectionType() ? type.getTypes() : [type];
  return !parts.some(isOpaque) && parts.some((part) => !part.isObjectType());
}

function readTerm(speller: Speller, union: Type, node: Node, bindings: Bindings): Term {
  const { checker } = speller.context;
  const spelling = withoutDefault(speller.spell(node, bindings));
  const type = checker.getTypeAtLocation(speller.bindingAt(node, bindings)?.node ?? node);
  const isMember = (one: Type): boolean =>
    isPresent(one) &&
    (alternativesOf(union).includes(one) ||
      (isKnownPrimitive(one) && checker.isTypeAssignableTo(one, union)));
  if (alternativesOf(type).every(isMember)) return { spelling, named: [{ type, spelling }], open: [] };
  const all = alternativesAt(speller.context, node, bindings).filter((one) => isPresent(one.type));
  return {
    spelling: loosely(spelling),
    named: all
      .filter((one) => isMember(one.type))
      .map((one) => ({ type: one.type, spelling: loosely(spelling) })),
    open: all.filter((one) => !isMember(one.type)),
  };
}

/**
 * The members of a union as it is written, without `undefined`. The checker makes one `string` of `Email | Uuid`,
 * and one array of `Email[] | Uuid[]`, so a type may come more than once.
 */
export function writtenMembers(
  speller: Speller,
  union: Type,
  inside: Inside | undefined,
): WrittenMember[] | undefined {
  if (!inside || !ast.isUnionTypeNode(inside.node) || union.flags & ts.TypeFlags.AnyOrUnknown)
    return undefined;
  const terms = [...inside.node.types].map((node) => readTerm(speller, union, node, inside.bindings));
  const members = terms.flatMap(({ named }) => named);
  const named = new Set(members.flatMap(({ type }) => alternativesOf(type)));
  const unplaced = new Set(terms.filter((term) => term.named.length === 0));
  const unexplained: Type[] = [];
  /** The terms that may have merged into a constrained member, as `T` may in `T | Email`. */
  const merged = new Set<Term>();
  const isConstrained = ({ spelling }: Term): boolean => speller.constrains(spelling);
  for (const type of alternativesOf(union).filter(isPresent)) {
    const scores = terms.map(({ open }) =>
      Math.max(LIKENESS.none, ...open.map((one) => likenessOf(speller.context, one, type))),
    );
    const needed = named.has(type) ? LIKENESS.same : Math.max(LIKENESS.possible, ...scores);
    const likely = terms.filter((_, index) => scores[index] === needed);
    const isAmbiguous = needed === LIKENESS.possible && likely.length > 1;
    if (isAmbiguous) members.push({ type, spelling: { ...PLAIN, isLost: likely.some(isConstrained) } });
    else members.push(...likely.map(({ spelling }) => ({ type, spelling: spelling })));
    const holders = terms.filter(
      (term) => likely.includes(term) || term.named.some((one) => alternativesOf(one.type).includes(type)),
    );
    const rivals = terms.filter(
      (term, index) => scores[index] === LIKENESS.possible && !holders.includes(term),
    );
    if (rivals.length > 0 && holders.every(isConstrained)) for (const term of rivals) merged.add(term);
    for (const term of likely) unplaced.delete(term);
    if (likely.length === 0 && !named.has(type)) unexplained.push(type);
  }
  // A term with no member was taken out, unless a member has no term, or there is no telling what the term became.
  const isLost = [...unplaced].some(
    (term) =>
      merged.has(term) ||
      ((unexplained.length > 0 || term.open.some(({ type }) => isOpaque(type))) && isConstrained(term)),
  );
  const all = [...members, ...unexplained.map((type) => ({ type, spelling: PLAIN }))];
  return isLost ? all.map(({ type, spelling }) => ({ type, spelling: { ...spelling, isLost } })) : all;
}
