// Types that each call of a generic method makes anew. A mock has one value for them only if that suits every call.
import type { Type } from 'typescript/sync';
import { ast, ts } from '../../typescript/client.js';
import { propertyNamed, typeOfSymbol } from '../answers.js';
import {
  alternativesOf,
  builtInName,
  declarationsOf,
  isPromiseName,
  literalOf,
  type ReadContext,
} from '../context.js';
import { upperBound } from '../service/result.js';

/** The type of each member that `T[K]` may name, or `undefined` if they cannot be listed. */
function indexedMembers(context: ReadContext, type: Type): Type[] | undefined {
  if (!type.isIndexedAccessType()) return undefined;
  const holder = upperBound(context, type.getObjectType());
  const members = alternativesOf(upperBound(context, type.getIndexType())).map((key) =>
    key.isLiteralType() ? propertyNamed(holder, String(literalOf(context, key))) : undefined,
  );
  return members.every((one) => one !== undefined)
    ? members.map((one) => typeOfSymbol(context, one))
    : undefined;
}

/** A query builder's conditional results differ only in their type arguments, so they have the same members. */
function areAlike(context: ReadContext, [first, ...others]: readonly Type[]): boolean {
  if (others.length === 0) return true;
  const symbol = first!.getSymbol();
  return (
    others.every((other) => symbol && other.getSymbol() === symbol) &&
    !isPromiseName(builtInName(context, first!)) &&
    first!.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method)
  );
}

/** The type that can stand for a type parameter, a `T[K]` or a conditional type, whatever the call. */
export function standInFor(context: ReadContext, type: Type): Type | undefined {
  // A type parameter may be any subtype of its bound.
  const bound = type.isTypeParameter() ? type : upperBound(context, type);
  if (bound === type || bound.flags & ts.TypeFlags.AnyOrUnknown) return undefined;
  const members = indexedMembers(context, type);
  return (members ? new Set(members).size === 1 : areAlike(context, alternativesOf(bound)))
    ? bound
    : undefined;
}

/** Whether it has required keys that only a call can tell, as `Pick<T, K>` has. */
export function hasOpenKeys(context: ReadContext, type: Type): boolean {
  if (type.isIntersectionType()) return type.getTypes().some((part) => hasOpenKeys(context, part));
  if (!type.isMappedType()) return false;
  const { InstantiableNonPrimitive, Index } = ts.TypeFlags;
  if (
    !alternativesOf(type.getConstraintType()).some(({ flags }) => flags & (InstantiableNonPrimitive | Index))
  )
    return false;
  const [node] = declarationsOf(context, type.getSymbol()!);
  const modifier = node && ast.isMappedTypeNode(node) ? node.questionToken : undefined;
  return !modifier || modifier.kind === ast.SyntaxKind.MinusToken;
}
