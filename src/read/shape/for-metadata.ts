// The shape of a plugin's metadata, which needs no JSON form: it may hold functions, or a whole client.
import { Problem } from '../../model/problem.js';
import { BIGINT } from '../../model/scalars.js';
import { arrayOf, type Shape, type Structure, UNKNOWN } from '../../model/shape.js';
import { hasEffect } from '../../model/value-tags.js';
import { ts } from '../../typescript/client.js';
import { isPublic } from '../../typescript/nodes.js';
import { isAssignable, keywordType } from '../answers.js';
import { builtInName, type CheckedType, declarationsOf } from '../context.js';
import { lacksMemberOf } from '../evident.js';
import { isSymbolKeyed } from '../keys.js';
import { orderedProperties } from '../order.js';
import { requireResolvedBases } from '../resolved.js';
import { kindOf } from '../summary.js';
import { leadsTo } from '../written/index.js';
import { fieldsOf } from './fields.js';
import { standardStructure } from './standard.js';
import { structureOf } from './structure.js';
import { type Cursor, ShapeWalk } from './walk.js';

/** Such types can lead on without end, so only this many levels are described, and only small inner objects. The way to a constraint is described all the same. */
const MAX_DEPTH = 3;
const MAX_INNER_FIELDS = 32;

/** Ends the variant of a value that has constraints. Before it stands the depth. */
const CONSTRAINED = '!';

const ANY_OBJECT: Structure = { kind: 'object', fields: [], indexes: [] };

function objectStructure(cursor: Cursor, depth: number, isConstrained: boolean): Structure {
  const { context, type } = cursor;
  // `{}`, `Object` and `{ length: number }` are object types that a string satisfies.
  const text = keywordType(context, 'String');
  if (!lacksMemberOf(text, type) && isAssignable(context, text, type)) return { kind: 'unknown' };
  const builtIn = builtInName(context, type);
  const standard = standardStructure(cursor, type);
  // Any class can implement `ReadonlyMap` or `ReadonlySet`.
  if (standard)
    return standard.kind === 'scalar' || builtIn === 'Map' || builtIn === 'Set' || isConstrained
      ? standard
      : ANY_OBJECT;
  if (builtIn || depth >= MAX_DEPTH) return ANY_OBJECT;
  requireResolvedBases(cursor);
  const properties = orderedProperties(context, type).filter(
    (property) => !isSymbolKeyed(property) && declarationsOf(context, property).every(isPublic),
  );
  if (depth > 0 && properties.length > MAX_INNER_FIELDS) return ANY_OBJECT;
  return { kind: 'object', fields: fieldsOf(cursor, properties), indexes: [] };
}

function valueStructure(cursor: Cursor): Structure {
  const { context, type } = cursor;
  const isConstrained =
    cursor.variant.endsWith(CONSTRAINED) || leadsTo('constraint', context, cursor.inside());
  const depth = isConstrained ? 0 : parseInt(cursor.variant);
  if (depth > MAX_DEPTH) return { kind: 'unknown' };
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
      return cursor.variant.endsWith(CONSTRAINED) ? { kind } : { kind: 'typeof', name: kind };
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
      return objectStructure(cursor, depth, isConstrained);
    default:
      return { kind: 'unknown' };
  }
}

export function readValueShape(checked: CheckedType): Shape {
  return new ShapeWalk({
    name: 'value',
    remedyForSize: 'Give the metadata a simpler type.',
    // A type is described in less detail the deeper it stands, so its variant is its depth.
    variantOf(outer, step, tags) {
      const depth = Math.min((parseInt(outer) || 0) + (step ? 1 : 0), MAX_DEPTH + 1);
      const isConstrained = tags.some(hasEffect) || (!step && outer.endsWith(CONSTRAINED));
      return depth + (isConstrained ? CONSTRAINED : '');
    },
    tags: 'binding',
    structureOf: valueStructure,
    refusal: (subject, reason, location) =>
      new Problem(`${subject} cannot be checked: ${reason}.`, 'Use a wider type.', location),
  }).read(checked);
}
