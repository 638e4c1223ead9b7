// The shape that a declared copy follows. Whatever is not plain data is `unknown` in it, and is left to `clone`.
import type { Symbol, Type } from 'typescript/sync';
import { Problem } from '../../model/problem.js';
import type { IndexSignature, Shape, Structure } from '../../model/shape.js';
import { ts } from '../../typescript/client.js';
import { propertyAttributes } from '../attributes.js';
import { builtInName, type CheckedType } from '../context.js';
import { indexSignaturesOf } from '../evident.js';
import { displayName, isBrand, isSymbolKeyed } from '../keys.js';
import { orderedProperties } from '../order.js';
import { requireResolvedBases } from '../resolved.js';
import { refuseUnseenSharedMarks } from '../shared-marks.js';
import { standardStructure } from './standard.js';
import { structureOf } from './structure.js';
import { templatesOf } from './templates.js';
import { kindOf } from '../summary.js';
import { fieldsOf } from './fields.js';
import { type Cursor, ShapeWalk } from './walk.js';

const UNDESCRIBED: Structure = { kind: 'unknown' };
/** A function is its own copy, unless it uses the original, which only the runtime can tell. */
const FUNCTION: Structure = { kind: 'unknown', requiredKeys: ['apply', 'bind', 'call'] };
/** The value of a `@shared` field is its own copy, as a primitive is. */
const SHARED: Shape = { kind: 'number', identity: 'copy shared', text: 'shared' };

/** Its keys can tell it from the other members of a union. */
function undescribedObject(cursor: Cursor): Structure {
  const { context, type } = cursor;
  refuseUnseenSharedMarks(cursor);
  const isRequired = (property: Symbol): boolean =>
    !(property.flags & ts.SymbolFlags.Optional) && !isSymbolKeyed(property) && !isBrand(context, property);
  const names = type
    .getProperties()
    .filter(isRequired)
    .map((property) => displayName(context, property));
  // A #private member is no key.
  return { kind: 'unknown', requiredKeys: names.filter((name) => !name.includes('#')).sort() };
}

function indexSignature(cursor: Cursor, keyType: Type, valueType: Type): IndexSignature {
  const shape = cursor.part(valueType, { step: '[]', place: { keyType } });
  return keyType.flags & ts.TypeFlags.NumberLike
    ? { templates: [], shape, isNumeric: true }
    : { templates: templatesOf(cursor.context, keyType) ?? [], shape };
}

function objectStructure(cursor: Cursor): Structure {
  const { context, type } = cursor;
  const standard = standardStructure(cursor, type);
  if (standard) return standard;
  const isClass = (type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class;
  if (isClass || builtInName(context, type)) return undescribedObject(cursor);
  requireResolvedBases(cursor);
  const properties = orderedProperties(context, type).filter((property) => !isBrand(context, property));
  const indexes = indexSignaturesOf(context, type);
  const isData = properties.every(
    (property) => !isSymbolKeyed(property) && !(property.flags & ts.SymbolFlags.Method),
  );
  // `{}` and `object` stand for any object, and not for an empty one.
  if (!isData || properties.length + indexes.length === 0) return undescribedObject(cursor);
  if (indexes.some(({ keyType }) => keyType.flags & ts.TypeFlags.ESSymbolLike))
    return undescribedObject(cursor);
  const attributes = properties.map((property) =>
    propertyAttributes(cursor, property, 'state', cursor.inside),
  );
  const isShared = (index: number): boolean => attributes[index]!.marks.has('shared');
  const copied = fieldsOf(
    cursor,
    properties.filter((_, index) => !isShared(index)),
  );
  return {
    kind: 'object',
    fields: properties.map((property, index) => ({
      name: displayName(context, property),
      optional: (property.flags & ts.SymbolFlags.Optional) !== 0,
      attributes: attributes[index]!,
      shape: isShared(index) ? SHARED : copied.shift()!.shape,
    })),
    indexes: indexes.map(({ keyType, valueType }) => indexSignature(cursor, keyType, valueType)),
  };
}

function copyStructure(cursor: Cursor): Structure {
  const { context, type } = cursor;
  const kind = kindOf(context, type);
  // A literal can tell the members of a union apart.
  if (kind === 'union' || kind === 'null' || kind === 'void' || (type.isLiteralType() && kind !== 'bigint'))
    return structureOf(cursor);
  if (kind === 'array' || kind === 'tuple') return standardStructure(cursor, type) ?? UNDESCRIBED;
  if (kind === 'object') return objectStructure(cursor);
  if (kind === 'promise') return undescribedObject(cursor);
  if (kind === 'function') return FUNCTION;
  // Any other primitive is its own copy, so one kind stands for them all.
  return kind === 'unknown' || kind === 'parameter' ? UNDESCRIBED : { kind: 'number' };
}

function nameOf(type: Type): string | undefined {
  const name = type.isIntrinsicType() ? undefined : (type.getAliasSymbol() ?? type.getSymbol())?.name;
  return name?.startsWith('__') ? undefined : name;
}

export function readCopyShape(root: CheckedType): Shape {
  const remedy = 'Name only the data that you need, or leave out the option `declared`.';
  return new ShapeWalk({
    name: 'copy',
    remedyForSize: remedy,
    structureOf: copyStructure,
    textsOf: (_, types) => types.map(nameOf),
    refusal: (subject, reason, location) =>
      new Problem(`${subject} has no declared copy: ${reason}.`, remedy, location),
  }).read(root);
}
