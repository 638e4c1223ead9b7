import type { Symbol, Type } from 'typescript/sync';
import { type Attributes, NO_ATTRIBUTES } from '../../model/attributes.js';
import { mapAll } from '../../model/problem.js';
import type { Field, IndexSignature, Structure } from '../../model/shape.js';
import { ts } from '../../typescript/client.js';
import { isPublic, locationOf, nameNodeOf } from '../../typescript/nodes.js';
import { propertyAttributes, warnOfMarkedIndexes, warnOfRenamedMarks } from '../attributes.js';
import { declarationsOf, isStandard, type TypeCursor } from '../context.js';
import { displayName, isSymbolKeyed } from '../keys.js';
import { orderedProperties } from '../order.js';
import { requireResolvedBases } from '../resolved.js';
import { kindOf } from '../summary.js';
import { templatesOf } from './templates.js';

/** `undefined` for a member that is left out. */
function readField(
  cursor: TypeCursor,
  property: Symbol,
  type: Type,
  attributes: Attributes,
): Field | undefined {
  const { context } = cursor;
  const { flags } = property;
  const name = displayName(cursor.context, property);
  const optional = (flags & ts.SymbolFlags.Optional) !== 0;
  // Frames in the standard library would show nothing that users can change.
  const declarations = isStandard(context, property) ? [] : declarationsOf(context, property);
  const location = declarations[0] && locationOf(nameNodeOf(declarations[0]) ?? declarations[0]);
  const refuse = (what: string): never => cursor.refuse(`${cursor.quote()} has ${what}`, location);
  const isSkipped = attributes.marks.has('skip');
  if (optional && (isSkipped || isSymbolKeyed(property))) return undefined;
  if (isSymbolKeyed(property)) refuse('a member that a symbol names');
  if (!declarations.every(isPublic)) refuse(`the non-public member \`${name.replace(/^.*@#/, '#')}\``);
  if (flags & ts.SymbolFlags.Method) refuse(`the method \`${name}\``);
  if (isSkipped) refuse(`the @skip member \`${name}\`, which can be left out only if it is optional`);
  return { name, optional, attributes, shape: cursor.part(type, `.${name}`, location) };
}

/** The fields and index signatures of an object, without the members of `brands`. */
export function objectStructure(cursor: TypeCursor, brands: readonly Type[]): Structure {
  const { context, type } = cursor;
  if (kindOf(context, type) === 'function') cursor.refuse('it is a function');
  requireResolvedBases(cursor);
  const branded = new Set(
    brands.flatMap((brand) => brand.getProperties().map(({ escapedName }) => escapedName)),
  );
  const properties = orderedProperties(type).filter(({ escapedName }) => !branded.has(escapedName));
  const types = context.checker.getTypeOfSymbol(properties);
  const attributes = mapAll(properties, (property) =>
    isStandard(context, property) ? NO_ATTRIBUTES : propertyAttributes(cursor, property, 'field'),
  );
  warnOfRenamedMarks(cursor, 'field');
  warnOfMarkedIndexes(cursor);
  const fields = properties.map((property, index) =>
    readField(cursor, property, types[index]!, attributes[index]!),
  );
  const indexes = type
    .getIndexInfos()
    .filter(({ keyType }) => !(keyType.flags & ts.TypeFlags.ESSymbolLike))
    .map(({ keyType, valueType }): IndexSignature => ({
      templates: templatesOf(context, keyType) ?? cursor.refuse('no pattern can check its keys'),
      shape: cursor.part(valueType, '[]'),
    }));
  return {
    kind: 'object',
    fields: fields.filter((field) => field !== undefined),
    skipped: properties
      .filter((property, index) => !fields[index] && !isSymbolKeyed(property))
      .map((property) => displayName(context, property)),
    indexes: indexes.toSorted((a, b) => b.templates.length - a.templates.length),
  };
}
