// The checker gives a written type as it is declared, with its type parameters, and cannot be asked to fill them in.
// So what `Ok<T>` has become is found by comparing it, part by part, with the types at hand.
import type { Node } from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { ts } from '../../typescript/client.js';
import { alternativesOf, declarationsOf, type ReadContext, referenceArguments } from '../context.js';
import { mappedSourcesOf } from '../overrides.js';
import type { Bindings } from './spelling.js';
import { arrayElementOf } from './standard.js';

/** A type as it is declared, with what its type parameters stand for. */
export interface OpenType {
  readonly type: Type;
  readonly bindings: Bindings;
}

/** How surely a type came from a written one. One that is `derived` was narrowed, mapped or added to on the way. */
export const LIKENESS = { none: 0, possible: 1, derived: 2, same: 3 } as const;

/** A recursive type has no last part to compare. */
const MAX_COMPARED_DEPTH = 4;

/** Whether only the checker could say what it becomes, as for a conditional type. */
export function isOpaque({ flags }: Type): boolean {
  return (flags & (ts.TypeFlags.InstantiableNonPrimitive | ts.TypeFlags.Index)) !== 0;
}

function expand(context: ReadContext, { type, bindings }: OpenType): OpenType[] {
  return alternativesOf(type).flatMap((one) => {
    const binding = one.isTypeParameter() && bindings.get(declarationsOf(context, one.getSymbol())[0]!);
    return binding ? alternativesAt(context, binding.node, binding.scope) : { type: one, bindings };
  });
}

/** The members of the type that is written at `node`, with each type parameter among them replaced. */
export function alternativesAt(context: ReadContext, node: Node, bindings: Bindings): OpenType[] {
  return expand(context, { type: context.checker.getTypeAtLocation(node), bindings });
}

function best(scores: readonly number[]): number {
  return Math.max(LIKENESS.none, ...scores);
}

function worst(scores: readonly number[]): number {
  return Math.min(LIKENESS.same, ...scores);
}

/** Compares two types of which either may be a union. */
function compareWhole(context: ReadContext, open: OpenType, actual: Type, depth: number): number {
  if (open.type === actual) return LIKENESS.same;
  if (depth > MAX_COMPARED_DEPTH) return LIKENESS.possible;
  const [written, members] = [expand(context, open), alternativesOf(actual)];
  const scores = written.map((one) => members.map((member) => compare(context, one, member, depth)));
  // `string` takes in a literal beside it.
  const isAbsorbed = ({ type }: OpenType): boolean =>
    !type.isObjectType() && context.checker.isTypeAssignableTo(type, actual);
  return worst([
    ...members.map((_, index) => best(scores.map((row) => row[index]!))),
    ...scores.map((row, index) => best(row) || (isAbsorbed(written[index]!) ? LIKENESS.same : LIKENESS.none)),
  ]);
}

function compare(context: ReadContext, { type, bindings }: OpenType, actual: Type, depth: number): number {
  if (type === actual) return LIKENESS.same;
  if (isOpaque(type)) return LIKENESS.possible;
  if (type.flags & ts.TypeFlags.InstantiablePrimitive)
    return actual.flags & ts.TypeFlags.StringLike ? LIKENESS.possible : LIKENESS.none;
  if (type.isIntersectionType()) {
    const parts = actual.isIntersectionType() ? actual.getTypes() : [actual];
    const findPart = (part: Type): number =>
      best(
        expand(context, { type: part, bindings }).flatMap((one) =>
          [actual, ...parts].map((other) => compare(context, one, other, depth + 1)),
        ),
      );
    return worst(type.getTypes().map(findPart));
  }
  if (!type.isObjectType() || !actual.isObjectType()) return LIKENESS.none;
  const pairwise = (written: readonly Type[], actuals: readonly Type[]): number =>
    written.length === actuals.length
      ? worst(
          written.map((one, index) =>
            compareWhole(context, { type: one, bindings }, actuals[index]!, depth + 1),
          ),
        )
      : LIKENESS.possible;
  if (type.isTypeReference() && actual.isTypeReference()) {
    if (type.getTarget() === actual.getTarget())
      return pairwise(referenceArguments(context, type), referenceArguments(context, actual));
    const spreads = type.isTupleType() && type.getTarget().elementFlags.includes(ts.ElementFlags.Variadic);
    return spreads && actual.isTupleType() ? LIKENESS.possible : LIKENESS.none;
  }
  if (type.getSymbol() !== actual.getSymbol()) return LIKENESS.none;
  const alias = type.getAliasSymbol();
  if (alias && alias === actual.getAliasSymbol())
    return pairwise(type.getAliasTypeArguments(), actual.getAliasTypeArguments());
  const partsOf = (one: Type): Type[] => [
    ...context.checker.getTypeOfSymbol(one.getProperties()),
    ...one.getIndexInfos().map(({ valueType }) => valueType),
  ];
  return best([LIKENESS.possible, pairwise(partsOf(type), partsOf(actual))]);
}

/** The types that `actual` was made from by `&`, or by a mapped type such as `Partial`. */
function ingredientsOf(context: ReadContext, actual: Type): Type[] {
  const parts = actual.isIntersectionType() ? actual.getTypes() : [];
  const sources = actual.isObjectType() || parts.length > 0 ? mappedSourcesOf(context, actual) : [];
  return [...parts, ...sources.flatMap(({ type }) => alternativesOf(type))];
}

/** One of `LIKENESS`, for two types of which neither is a union. */
export function likenessOf(context: ReadContext, open: OpenType, actual: Type): number {
  const direct = compare(context, open, actual, 0);
  if (direct !== LIKENESS.none) return direct;
  const scores = ingredientsOf(context, actual).map((one) => compare(context, open, one, 0));
  // `Readonly` makes another kind of array.
  const [written, element] = [open.type, actual].map(
    (one) => one.isObjectType() && arrayElementOf(context, one),
  );
  if (written && element) scores.push(compareWhole(context, { ...open, type: written }, element, 1));
  if (context.checker.isTypeAssignableTo(actual, open.type)) scores.push(LIKENESS.derived);
  return Math.min(LIKENESS.derived, best(scores));
}
