import type { Type } from 'typescript/sync';
import type { Outline, OutlineAlternative } from '../../model/outline.js';
import { ts } from '../../typescript/client.js';
import { isPublic } from '../../typescript/nodes.js';
import {
  alternativesOf,
  builtInName,
  type CheckedType,
  declarationsOf,
  literalOf,
  referenceArguments,
  type ReadContext,
} from '../context.js';
import { displayName, isSymbolKeyed } from '../keys.js';
import { orderedProperties } from '../order.js';
import { requireKnown, requireResolvedBases } from '../resolved.js';
import { kindOf } from '../summary.js';

/** Metadata may hold anything, a schema or a whole client, so only this many levels and fields are described. */
const OUTLINE_DEPTH = 3;
const NESTED_FIELDS = 32;

function fieldsOf(checked: CheckedType, depth: number): Map<string, Outline> {
  const { context, type } = checked;
  if (builtInName(context, type)) return new Map();
  requireResolvedBases(checked);
  const properties = orderedProperties(type).filter(
    (one) => !isSymbolKeyed(one) && declarationsOf(context, one).every(isPublic),
  );
  if (depth > 0 && properties.length > NESTED_FIELDS) return new Map();
  const types = context.checker.getTypeOfSymbol(properties);
  return new Map(
    properties.map((property, index) => [
      displayName(context, property),
      outlineAt({ ...checked, type: types[index]! }, depth + 1),
    ]),
  );
}

/** `{}`, `Object` and `{ length: number }` are object types that a string satisfies. */
function admitsPrimitives({ checker }: ReadContext, type: Type): boolean {
  return checker.isTypeAssignableTo(checker.getStringType(), type);
}

function alternativeOf(checked: CheckedType, type: Type, depth: number): OutlineAlternative | 'any' {
  // Members of a numeric enum can be combined as flags.
  const isNumericEnum = type.isNumberLiteralType() && type.flags & ts.TypeFlags.EnumLiteral;
  if (type.isLiteralType() && !isNumericEnum)
    return { kind: 'literal', value: literalOf(checked.context, type) };
  const kind = kindOf(checked.context, type);
  const isCut = depth >= OUTLINE_DEPTH;
  switch (kind) {
    case 'string':
    case 'number':
    case 'bigint':
    case 'boolean':
    case 'symbol':
    case 'function':
      return { kind: 'typeof', name: kind };
    case 'void':
    case 'never':
      return { kind: 'typeof', name: 'undefined' };
    case 'null':
      return { kind: 'literal', value: null };
    case 'array':
    case 'tuple': {
      const [element] = kind === 'array' && !isCut ? referenceArguments(checked.context, type) : [];
      return {
        kind: 'array',
        element: element ? outlineAt({ ...checked, type: element }, depth + 1) : 'any',
      };
    }
    case 'object':
    case 'promise':
      if (admitsPrimitives(checked.context, type)) return 'any';
      return { kind: 'object', fields: isCut ? new Map() : fieldsOf({ ...checked, type }, depth) };
    default:
      return 'any';
  }
}

function outlineAt(checked: CheckedType, depth: number): Outline {
  requireKnown(checked);
  const alternatives = alternativesOf(checked.type).map((type) => alternativeOf(checked, type, depth));
  return alternatives.every((alternative) => alternative !== 'any') ? alternatives : 'any';
}

export function readOutline(checked: CheckedType): Outline {
  return outlineAt(checked, 0);
}
