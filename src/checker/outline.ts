import type { Type } from 'typescript/sync';
import type { Outline, OutlineAlternative } from '../model/outline.js';
import {
  alternativesOf,
  builtInName,
  type CheckedType,
  declarationsOf,
  literalOf,
  referenceArguments,
  type Site,
} from './checked.js';
import { displayName, isSymbolKeyed } from './keys.js';
import { isPublic } from './members.js';
import { orderedProperties } from './order.js';
import { requireKnown, requireResolvedBases } from './resolved.js';
import { kindOf } from './summary.js';
import { ts } from './typescript.js';

/** Metadata may hold anything, a schema or a whole client, so only this many levels and fields are described. */
const OUTLINE_DEPTH = 3;
const NESTED_FIELDS = 32;

function fieldsOf(checked: CheckedType, depth: number): Map<string, Outline> {
  const { site, type } = checked;
  if (builtInName(site, type)) return new Map();
  requireResolvedBases(checked);
  const properties = orderedProperties(type).filter(
    (one) => !isSymbolKeyed(one) && declarationsOf(site, one).every(isPublic),
  );
  if (depth > 0 && properties.length > NESTED_FIELDS) return new Map();
  const types = site.checker.getTypeOfSymbol(properties);
  return new Map(
    properties.map((property, index) => [
      displayName(site, property),
      outlineAt({ ...checked, type: types[index]! }, depth + 1),
    ]),
  );
}

/** `{}`, `Object` and `{ length: number }` are object types that a string satisfies. */
function admitsPrimitives({ checker }: Site, type: Type): boolean {
  return checker.isTypeAssignableTo(checker.getStringType(), type);
}

function alternativeOf(checked: CheckedType, type: Type, depth: number): OutlineAlternative | 'any' {
  // Members of a numeric enum can be combined as flags.
  const isNumericEnum = type.isNumberLiteralType() && type.flags & ts.TypeFlags.EnumLiteral;
  if (type.isLiteralType() && !isNumericEnum)
    return { kind: 'literal', value: literalOf(checked.site, type) };
  const kind = kindOf(checked.site, type);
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
      const [element] = kind === 'array' && !isCut ? referenceArguments(checked.site, type) : [];
      return {
        kind: 'array',
        element: element ? outlineAt({ ...checked, type: element }, depth + 1) : 'any',
      };
    }
    case 'object':
    case 'promise':
      if (admitsPrimitives(checked.site, type)) return 'any';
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
