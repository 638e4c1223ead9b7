// The shape that a declared copy follows. Whatever is not plain data is `unknown` in it, and is left to `clone`.
import type { Symbol, Type } from 'typescript/sync';
import { Problem } from '../model/problem.js';
import type { IndexSignature, Shape, Structure } from '../model/shape.js';
import { ts } from '../typescript/client.js';
import { typesOfSymbols } from './answers.js';
import { propertyAttributes } from './attributes.js';
import { builtInName, type CheckedType, type TypeCursor } from './context.js';
import { displayName, isBrand, isSymbolKeyed } from './keys.js';
import { orderedProperties } from './order.js';
import { requireKnown, requireResolvedBases } from './resolved.js';
import { serialOf } from './serials.js';
import { refuseUnseenSharedMarks } from './shared-marks.js';
import { standardStructure } from './shape/standard.js';
import { structureOf } from './shape/structure.js';
import { templatesOf } from './shape/templates.js';
import { kindOf } from './summary.js';

const MAX_TYPES = 10_000;
/** Only a type that grows without end gets this far from the outermost one by its shortest way. */
const MAX_DEPTH = 100;

const UNDESCRIBED: Structure = { kind: 'unknown' };
/** The value of a `@shared` field is its own copy, as a primitive is. */
const SHARED: Shape = { kind: 'number', identity: 'copy shared', text: 'shared' };

/** Its keys can tell it from the other members of a union. */
function undescribedObject(cursor: TypeCursor): Structure {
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

function indexSignature(cursor: TypeCursor, keyType: Type, valueType: Type): IndexSignature {
  const shape = cursor.part(valueType);
  return keyType.flags & ts.TypeFlags.NumberLike
    ? { templates: [], shape, isNumeric: true }
    : { templates: templatesOf(cursor.context, keyType) ?? [], shape };
}

function objectStructure(cursor: TypeCursor): Structure {
  const { context, type } = cursor;
  const standard = standardStructure(cursor, type);
  if (standard) return standard;
  const isClass = (type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class;
  if (isClass || builtInName(context, type)) return undescribedObject(cursor);
  requireResolvedBases(cursor);
  const properties = orderedProperties(context, type).filter((property) => !isBrand(context, property));
  const indexes = type.getIndexInfos();
  const isData = properties.every(
    (property) => !isSymbolKeyed(property) && !(property.flags & ts.SymbolFlags.Method),
  );
  // `{}` and `object` stand for any object, and not for an empty one.
  if (!isData || properties.length + indexes.length === 0) return undescribedObject(cursor);
  if (indexes.some(({ keyType }) => keyType.flags & ts.TypeFlags.ESSymbolLike))
    return undescribedObject(cursor);
  const types = typesOfSymbols(context, properties);
  return {
    kind: 'object',
    fields: properties.map((property, index) => {
      const attributes = propertyAttributes(cursor, property, 'state');
      return {
        name: displayName(context, property),
        optional: (property.flags & ts.SymbolFlags.Optional) !== 0,
        attributes,
        shape: attributes.marks.has('shared') ? SHARED : cursor.part(types[index]!),
      };
    }),
    indexes: indexes.map(({ keyType, valueType }) => indexSignature(cursor, keyType, valueType)),
  };
}

function copyStructure(cursor: TypeCursor): Structure {
  const { context, type } = cursor;
  const kind = kindOf(context, type);
  // A literal can tell the members of a union apart.
  if (kind === 'union' || kind === 'null' || kind === 'void' || (type.isLiteralType() && kind !== 'bigint'))
    return structureOf(cursor);
  if (kind === 'array' || kind === 'tuple') return standardStructure(cursor, type) ?? UNDESCRIBED;
  if (kind === 'object') return objectStructure(cursor);
  if (kind === 'promise') return undescribedObject(cursor);
  // Any other primitive, and a function, is its own copy, so one kind stands for them all.
  return kind === 'unknown' || kind === 'parameter' ? UNDESCRIBED : { kind: 'number' };
}

export function readCopyShape(root: CheckedType): Shape {
  const shapes = new Map<Type, { readonly shape: Shape; readonly depth: number }>();
  const refuse = (reason: string): never => {
    throw new Problem(
      `${root.subject} has no declared copy: ${reason}.`,
      'Name only the data that you need, or leave out the option `declared`.',
      root.location,
    );
  };
  const reach = (type: Type, depth: number): Shape => {
    if (!shapes.has(type))
      shapes.set(type, { shape: { identity: `copy ${serialOf(type)}` } as Shape, depth });
    if (shapes.size > MAX_TYPES) refuse(`it leads to more than ${MAX_TYPES} types, or grows without end`);
    return shapes.get(type)!.shape;
  };
  const whole = reach(root.type, 0);
  // The map grows as it is read, so the walk goes breadth first.
  for (const [type, { shape, depth }] of shapes) {
    if (depth > MAX_DEPTH) refuse(`it nests more than ${MAX_DEPTH} types deep, or grows without end`);
    const part = (inner: Type): Shape => reach(inner, depth + 1);
    const cursor: TypeCursor = { ...root, type, isJson: false, quote: () => root.subject, part, refuse };
    requireKnown(cursor);
    const structure = copyStructure(cursor);
    const name = type.isIntrinsicType() ? undefined : (type.getAliasSymbol() ?? type.getSymbol())?.name;
    Object.assign(shape, structure, { text: name?.startsWith('__') === false ? name : structure.kind });
  }
  return whole;
}
