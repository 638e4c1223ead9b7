import type { Type } from 'typescript/sync';
import { Problem } from '../model/problem.js';
import type { TypeKind, TypeSummary } from '../model/type-summary.js';
import { ts } from '../typescript/client.js';
import {
  alternativesOf,
  builtInName,
  type CheckedType,
  isPromiseName,
  isStandard,
  referenceArguments,
  type ReadContext,
  textOf,
} from './context.js';
import { keywordType, withoutNoInfer } from './answers.js';
import { hasSignatures } from './evident.js';
import { identityOf } from './identity.js';
import { orderedMembers } from './order.js';
import { requireKnown } from './resolved.js';

/** Only a type that grows without end, such as `type N<T> = T | N<T[]>[]`, gets this deep in practice. */
const MAX_TYPE_ARGUMENT_DEPTH = 64;

function primitiveKind({ flags }: Type): TypeKind | undefined {
  const F = ts.TypeFlags;
  if (flags & F.AnyOrUnknown) return 'unknown';
  if (flags & F.BooleanLike) return 'boolean';
  if (flags & F.StringLike) return 'string';
  if (flags & F.NumberLike) return 'number';
  if (flags & F.BigIntLike) return 'bigint';
  if (flags & F.ESSymbolLike) return 'symbol';
  if (flags & F.VoidLike) return 'void';
  if (flags & F.Null) return 'null';
  if (flags & F.Never) return 'never';
  return undefined;
}

export function kindOf(context: ReadContext, written: Type): TypeKind {
  const type = withoutNoInfer(written);
  if (type.isUnionType()) return type.flags & ts.TypeFlags.Boolean ? 'boolean' : 'union';
  const primitive = primitiveKind(type);
  if (primitive) return primitive;
  if (type.flags & ts.TypeFlags.Instantiable) return 'parameter';
  // A brand does not change what a value is.
  if (type.isIntersectionType())
    return (
      type
        .getTypes()
        .map((part) => kindOf(context, part))
        .find((kind) => kind !== 'object') ?? 'object'
    );
  if (type.isTupleType()) return 'tuple';
  const builtIn = builtInName(context, type);
  if (builtIn === 'Array' || builtIn === 'ReadonlyArray') return 'array';
  if (isPromiseName(builtIn)) return 'promise';
  return builtIn === 'Function' || hasSignatures(context, type) ? 'function' : 'object';
}

/** A union's members as people write them: the checker splits `boolean` in two. */
export function unionMembers(context: ReadContext, given: readonly Type[]): readonly Type[] {
  const members = orderedMembers(context, given);
  const [first, second] = members.filter((member) => member.isBooleanLiteralType());
  if (!second) return members;
  return members
    .filter((member) => member !== second)
    .map((member) => (member === first ? keywordType(context, 'Boolean') : member));
}

function argumentsOf(context: ReadContext, type: Type, kind: TypeKind): readonly Type[] {
  if (type.isUnionType()) return kind === 'union' ? unionMembers(context, alternativesOf(type)) : [];
  if (type.isIntersectionType() && ['array', 'tuple', 'promise'].includes(kind)) {
    return referenceArguments(
      context,
      type.getTypes().find((part) => kindOf(context, part) === kind)!,
    );
  }
  const own = referenceArguments(context, type);
  return own.length > 0 || type.isIntrinsicType() ? own : type.getAliasTypeArguments();
}

/** A type's identity, text and kind, and those of its type arguments. It does not look into members. */
export function summarize(checked: CheckedType): TypeSummary {
  const { context } = checked;
  const summaries = new Map<Type, { -readonly [K in keyof TypeSummary]: TypeSummary[K] }>();

  function visit(type: Type, depth: number): TypeSummary {
    requireKnown({ ...checked, type });
    const known = summaries.get(type);
    if (known) return known;
    if (depth > MAX_TYPE_ARGUMENT_DEPTH) {
      throw new Problem(
        `The type arguments of ${checked.subject} nest more than ${MAX_TYPE_ARGUMENT_DEPTH} deep, or grow without end.`,
        'Use a type that stops growing, or mark the member /** @skip */.',
        checked.location,
      );
    }
    const summary = {
      id: '',
      text: '',
      kind: kindOf(context, type),
      typeArguments: [] as readonly TypeSummary[],
    };
    summaries.set(type, summary);
    summary.typeArguments = argumentsOf(context, type, summary.kind).map((argument) =>
      visit(argument, depth + 1),
    );
    return summary;
  }

  const root = visit(checked.type, 0);
  // Printing waits until the walk has ended: the text of a growing type can double at each step.
  for (const [type, summary] of summaries) {
    summary.id = identityOf(context, type);
    summary.text = textOf(context, type);
  }
  return root;
}

/** `Readonly<Map<K, V>>` is still a map. */
export function withoutReadonly(context: ReadContext, type: Type): Type {
  const alias = type.isMappedType() ? type.getAliasSymbol() : undefined;
  return alias?.name === 'Readonly' && isStandard(context, alias)
    ? withoutReadonly(context, type.getAliasTypeArguments()[0]!)
    : type;
}

/** The element of an array, or of an interface that extends one and adds nothing. */
export function arrayElementOf(context: ReadContext, type: Type): Type | undefined {
  const builtIn = builtInName(context, type);
  if (builtIn === 'Array' || builtIn === 'ReadonlyArray') return referenceArguments(context, type)[0];
  // Not `isArrayLikeType`, which takes exponential time on a growing type.
  const properties = type.getProperties();
  const isArray =
    properties.some(({ name }) => name === 'flatMap') &&
    !builtIn &&
    properties.every((property) => isStandard(context, property));
  return isArray ? type.getNumberIndexType() : undefined;
}
