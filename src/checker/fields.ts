import type { Symbol, Type } from 'typescript/sync';
import type { Field, IndexSignature, Structure } from '../model/shape.js';
import { declarationsOf, locationOf, nameNodeOf } from './checked.js';
import { readDoc } from './docs.js';
import { displayName, isSymbolKeyed } from './keys.js';
import { isPublic } from './members.js';
import { orderedProperties } from './order.js';
import type { Place } from './place.js';
import { requireResolvedBases } from './resolved.js';
import { isStandard } from './standard.js';
import { kindOf } from './summary.js';
import { templatesOf } from './templates.js';
import { ts } from './typescript.js';

/** `undefined` for a member that is left out. */
function readField(place: Place, property: Symbol, type: Type): Field | undefined {
  const { site } = place;
  const { flags } = property;
  const name = displayName(place.site, property);
  const optional = (flags & ts.SymbolFlags.Optional) !== 0;
  // Frames in the standard library would show nothing that users can change.
  const declarations = isStandard(site, property) ? [] : declarationsOf(site, property);
  const location = declarations[0] && locationOf(nameNodeOf(declarations[0]) ?? declarations[0]);
  const refuse = (what: string): never => place.refuse(`${place.quote()} has ${what}`, location);
  const { description, tags } = readDoc(declarations, ['skip']);
  if (optional && (tags.has('skip') || isSymbolKeyed(property))) return undefined;
  if (isSymbolKeyed(property)) refuse('a member that a symbol names');
  if (!declarations.every(isPublic)) refuse(`the non-public member \`${name.replace(/^.*@#/, '#')}\``);
  if (flags & ts.SymbolFlags.Method) refuse(`the method \`${name}\``);
  if (tags.has('skip')) refuse(`the @skip member \`${name}\`, which can be left out only if it is optional`);
  return { name, optional, description, shape: place.part(type, `.${name}`, location) };
}

/** The fields and index signatures of an object, without the members of `brands`. */
export function objectStructure(place: Place, brands: readonly Type[]): Structure {
  const { site, type } = place;
  if (kindOf(site, type) === 'function') place.refuse('it is a function');
  requireResolvedBases(place);
  const branded = new Set(
    brands.flatMap((brand) => brand.getProperties().map(({ escapedName }) => escapedName)),
  );
  const properties = orderedProperties(type).filter(({ escapedName }) => !branded.has(escapedName));
  const types = site.checker.getTypeOfSymbol(properties);
  const fields = properties.map((property, index) => readField(place, property, types[index]!));
  const indexes = type
    .getIndexInfos()
    .filter(({ keyType }) => !(keyType.flags & ts.TypeFlags.ESSymbolLike))
    .map(({ keyType, valueType }): IndexSignature => ({
      templates: templatesOf(site, keyType) ?? place.refuse('no pattern can check its keys'),
      shape: place.part(valueType, '[]'),
    }));
  return {
    kind: 'object',
    fields: fields.filter((field) => field !== undefined),
    skipped: properties
      .filter((property, index) => !fields[index] && !isSymbolKeyed(property))
      .map((property) => displayName(site, property)),
    indexes: indexes.toSorted((a, b) => b.templates.length - a.templates.length),
  };
}
