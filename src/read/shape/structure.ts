import type { Symbol, Type } from 'typescript/sync';
import { BIGINT } from '../../model/scalars.js';
import { arrayOf, type Shape, type Structure, UNKNOWN } from '../../model/shape.js';
import { ts } from '../../typescript/client.js';
import { keywordType, typeOfSymbol, withoutNoInfer } from '../answers.js';
import { alternativesOf, literalOf, reducedOf } from '../context.js';
import { isSymbolKeyed } from '../keys.js';
import { arrayElementOf, kindOf, unionMembers } from '../summary.js';
import type { Cursor } from './walk.js';
import { objectStructure } from './fields.js';
import { flagEnumsAmong, flagsStructure } from './flags.js';
import { arrayStructure, standardStructure } from './standard.js';
import { templatesOf } from './templates.js';

function isPrimitive({ flags }: Type): boolean {
  return !(flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive));
}

function primitiveStructure(cursor: Cursor, type: Type): Structure | undefined {
  const F = ts.TypeFlags;
  if (type.isLiteralType()) {
    const value = literalOf(cursor.context, type);
    if (typeof value === 'number' && !Number.isFinite(value)) cursor.refuse('it is not finite');
    return typeof value === 'bigint'
      ? { kind: 'scalar', scalar: BIGINT, only: value }
      : { kind: 'literal', value };
  }
  if (type.flags & F.StringLike) {
    const templates =
      templatesOf(cursor.context, cursor.type) ?? cursor.refuse(`no pattern can check ${cursor.quote()}`);
    return { kind: 'string', templates };
  }
  if (type.flags & F.BigIntLike) return { kind: 'scalar', scalar: BIGINT };
  if (type.flags & F.ESSymbolLike) cursor.refuse('it is a symbol');
  if (type.flags & F.Instantiable) cursor.refuse(`${cursor.quote()} is not known until the call`);
  const kinds = [
    [F.AnyOrUnknown, 'unknown'],
    [F.NumberLike, 'number'],
    [F.Boolean, 'boolean'],
    [F.Null, 'null'],
    [F.Undefined, 'undefined'],
    [F.Void, 'void'],
    [F.Never, 'never'],
  ] as const;
  const kind = kinds.find(([flags]) => type.flags & flags)?.[1];
  return kind === 'unknown' && cursor.policy.json ? { kind, isJson: true } : kind && { kind };
}

/**
 * Where two unions intersect, as in `Json & (Json | undefined)`, the checker keeps pairs such as `Json[] & JsonObject`.
 * One adds nothing beside its own array, primitive or built-in part. Of two plain objects, it may add keys.
 */
function isAbsorbed(cursor: Cursor, member: Type, all: ReadonlySet<Type>): boolean {
  const absorbs = (part: Type): boolean =>
    all.has(part) &&
    (isPrimitive(part) || standardStructure({ ...cursor, part: () => UNKNOWN }, part) !== undefined);
  return member.isIntersectionType() && member.getTypes().some(absorbs);
}

/** The checker spreads a union into any that holds it. A custom codec's type, or an enum of flags, is put together again. */
function regroup(cursor: Cursor, types: readonly Type[]): readonly Type[] {
  const { json } = cursor.policy;
  const groups = json ? [...json.servedAt(cursor), ...flagEnumsAmong(cursor.context, types)] : [];
  return groups.reduce((members, group) => {
    const parts = alternativesOf(group);
    if (!parts.every((part) => members.includes(part))) return members;
    return members.flatMap((member) => (member === parts[0] ? group : parts.includes(member) ? [] : member));
  }, types);
}

function unionStructure(cursor: Cursor, types: readonly Type[]): Structure {
  const present = types.filter(({ flags }) => !(flags & ts.TypeFlags.VoidLike));
  const all = new Set(present);
  const members = unionMembers(cursor.context, regroup(cursor, present)).filter(
    (member) => !isAbsorbed(cursor, member, all),
  );
  return unionOfMembers(cursor.members(members), present.length < types.length);
}

function unionOfMembers(members: readonly Shape[], admitsUndefined: boolean): Structure {
  if (!admitsUndefined) return { kind: 'union', members };
  if (members.length === 0) return { kind: 'undefined' };
  const identity = members.map((member) => member.identity).join('|');
  return {
    kind: 'optional',
    present: members[1] ? { identity, text: '', kind: 'union', members } : members[0]!,
  };
}

/** `object` is any array or object. */
function nonPrimitiveStructure(cursor: Cursor): Structure & { kind: 'union' } {
  const shape = cursor.part(keywordType(cursor.context, 'Unknown'));
  const indexes = [{ templates: [], shape }];
  const record: Shape = {
    identity: `record of ${shape.identity}`,
    text: 'object',
    kind: 'object',
    fields: [],
    indexes,
  };
  return { kind: 'union', members: [{ ...arrayOf(shape), text: 'unknown[]' }, record] };
}

/** To TypeScript, `{}` is any value but `null` and `undefined`. */
function nonNullStructure(cursor: Cursor): Structure | undefined {
  const { type } = cursor;
  if (!type.isObjectType() || type.isMappedType() || !(type.objectFlags & ts.ObjectFlags.Anonymous))
    return undefined;
  if (!hasOnly(type, () => false) || kindOf(cursor.context, type) === 'function') return undefined;
  const primitives: Shape[] = [
    { identity: 'string', text: 'string', kind: 'string', templates: [] },
    { identity: 'number', text: 'number', kind: 'number' },
    { identity: 'boolean', text: 'boolean', kind: 'boolean' },
  ];
  return { kind: 'union', members: [...primitives, ...nonPrimitiveStructure(cursor).members] };
}

/** Whether a member is only a brand, as in `string[] & { __brand?: 'Names' }`. One that could hold data is not. */
function onlyMarksType({ context }: Cursor, property: Symbol): boolean {
  if (isSymbolKeyed(property) || /^_|brand/i.test(property.name)) return true;
  const { Literal, UniqueESSymbol, VoidLike, Never } = ts.TypeFlags;
  if (!(property.flags & ts.SymbolFlags.Optional)) return false;
  const values = alternativesOf(typeOfSymbol(context, property));
  return (
    values.every(({ flags }) => flags & (Literal | UniqueESSymbol | VoidLike | Never)) && values.length <= 2
  );
}

function hasOnly(type: Type, isAllowed: (property: Symbol) => boolean): boolean {
  return type.getProperties().every(isAllowed) && type.getIndexInfos().length === 0;
}

function intersectionStructure(cursor: Cursor, parts: readonly Type[]): Structure {
  // Whatever object type accompanies a primitive can only be a brand.
  const primitive = parts.find(isPrimitive);
  if (primitive) return primitiveStructure(cursor, parts.find((part) => part.isLiteralType()) ?? primitive)!;
  const elements = parts.map((part) => arrayElementOf(cursor.context, part));
  if (elements.every(Boolean)) return arrayStructure(cursor, cursor.type.getNumberIndexType()!);
  let hasStandardPart = false;
  for (const part of parts) {
    const structure = standardStructure(cursor, part);
    if (!structure) continue;
    // `[T, ...T[]] & T[]` is the tuple.
    const repeats = (element?: Type): boolean =>
      !!element && part.isTupleType() && element === part.getNumberIndexType();
    const isMarker = (other: Type): boolean => hasOnly(other, (property) => onlyMarksType(cursor, property));
    if (parts.every((other, index) => other === part || repeats(elements[index]) || isMarker(other)))
      return structure;
    hasStandardPart = true;
  }
  if (hasStandardPart) cursor.refuse(`${cursor.quote()} adds members to a built-in type`);
  return objectStructure(
    cursor,
    parts.filter((part) => hasOnly(part, isSymbolKeyed)),
  );
}

/** One level of a type. */
export function structureOf(cursor: Cursor): Structure {
  const type = reducedOf(cursor.type);
  const reduced = { ...cursor, type };
  if (type.isUnionType() && !(type.flags & ts.TypeFlags.Boolean))
    return (
      (cursor.policy.json && flagsStructure(cursor.context, type)) ||
      unionStructure(reduced, alternativesOf(type))
    );
  if (type.isIntersectionType()) return intersectionStructure(reduced, type.getTypes().map(withoutNoInfer));
  if (type.flags & ts.TypeFlags.NonPrimitive) return nonPrimitiveStructure(reduced);
  return (
    primitiveStructure(reduced, type) ??
    standardStructure(reduced, type) ??
    (cursor.policy.json ? nonNullStructure(reduced) : undefined) ??
    objectStructure(reduced, [])
  );
}
