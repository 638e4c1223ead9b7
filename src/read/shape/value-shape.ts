// The shape of a value in memory, which needs no JSON form: it may hold functions, or a whole client.
import type { Type } from 'typescript/sync';
import { NO_ATTRIBUTES } from '../../model/attributes.js';
import { Problem } from '../../model/problem.js';
import { BIGINT } from '../../model/scalars.js';
import { arrayOf, type Shape, type Structure, UNKNOWN } from '../../model/shape.js';
import { ts } from '../../typescript/client.js';
import { isPublic } from '../../typescript/nodes.js';
import { typesOfSymbols } from '../answers.js';
import {
  builtInName,
  type CheckedType,
  declarationsOf,
  type ReadContext,
  type TypeCursor,
} from '../context.js';
import { displayName, isSymbolKeyed } from '../keys.js';
import { orderedProperties } from '../order.js';
import { requireKnown, requireResolvedBases } from '../resolved.js';
import { serialOf } from '../serials.js';
import { kindOf } from '../summary.js';
import { standardStructure } from './standard.js';
import { structureOf } from './structure.js';

/** Such types can lead on without end, so only this many levels are described, and only small inner objects. */
const MAX_DEPTH = 3;
const MAX_INNER_FIELDS = 32;

const ANY_OBJECT: Structure = { kind: 'object', fields: [], indexes: [] };

/** `{}`, `Object` and `{ length: number }` are object types that a string satisfies. */
function admitsPrimitives({ checker }: ReadContext, type: Type): boolean {
  return checker.isTypeAssignableTo(checker.getStringType(), type);
}

function objectStructure(cursor: TypeCursor, depth: number): Structure {
  const { context, type } = cursor;
  if (admitsPrimitives(context, type)) return { kind: 'unknown' };
  const builtIn = builtInName(context, type);
  const standard = standardStructure(cursor, type);
  // Any class can implement `ReadonlyMap` or `ReadonlySet`.
  if (standard)
    return standard.kind === 'scalar' || builtIn === 'Map' || builtIn === 'Set' ? standard : ANY_OBJECT;
  if (builtIn || depth >= MAX_DEPTH) return ANY_OBJECT;
  requireResolvedBases(cursor);
  const properties = orderedProperties(context, type).filter(
    (property) => !isSymbolKeyed(property) && declarationsOf(context, property).every(isPublic),
  );
  if (depth > 0 && properties.length > MAX_INNER_FIELDS) return ANY_OBJECT;
  const types = typesOfSymbols(context, properties);
  const fields = properties.map((property, index) => {
    const name = displayName(context, property);
    const optional = (property.flags & ts.SymbolFlags.Optional) !== 0;
    return { name, optional, attributes: NO_ATTRIBUTES, shape: cursor.part(types[index]!, `.${name}`) };
  });
  return { kind: 'object', fields, indexes: [] };
}

function valueStructure(cursor: TypeCursor, depth: number): Structure {
  const { context, type } = cursor;
  // Members of a numeric enum can be combined as flags.
  const isNumericEnum = type.isNumberLiteralType() && type.flags & ts.TypeFlags.EnumLiteral;
  if (type.isLiteralType() && !isNumericEnum) return structureOf(cursor);
  const kind = kindOf(context, type);
  switch (kind) {
    case 'union':
      return structureOf(cursor);
    case 'boolean':
    case 'null':
      return { kind };
    case 'string':
      return { kind, templates: [] };
    case 'bigint':
      return { kind: 'scalar', scalar: BIGINT };
    case 'number':
    case 'symbol':
    case 'function':
      return { kind: 'typeof', name: kind };
    case 'void':
    case 'never':
      return { kind: 'undefined' };
    case 'array':
    case 'tuple':
      return standardStructure(cursor, type) ?? arrayOf(UNKNOWN);
    case 'object':
    case 'promise':
      return objectStructure(cursor, depth);
    default:
      return { kind: 'unknown' };
  }
}

function shapeAt(checked: CheckedType, depth: number): Shape {
  if (depth > MAX_DEPTH) return UNKNOWN;
  requireKnown(checked);
  const cursor: TypeCursor = {
    ...checked,
    isJson: false,
    quote: () => checked.subject,
    part: (type, step) => shapeAt({ ...checked, type }, step ? depth + 1 : depth),
    refuse: (reason) => {
      throw new Problem(
        `${checked.subject} cannot be checked: ${reason}.`,
        'Use a wider type.',
        checked.location,
      );
    },
  };
  const structure = valueStructure(cursor, depth);
  return { ...structure, identity: `${serialOf(checked.type)} at ${depth}`, text: structure.kind };
}

export function readValueShape(checked: CheckedType): Shape {
  return shapeAt(checked, 0);
}
