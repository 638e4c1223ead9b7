import type { Symbol, TupleTypeReference, Type } from 'typescript/sync';
import type { Location } from '../model/problem.js';
import { arrayOf, type Field, type IndexSignature, type Shape, type Structure } from '../model/shape.js';
import {
  builtInName,
  type CheckedType,
  declarationsOf,
  isInDefaultLibrary,
  locationOf,
  nameNodeOf,
  referenceArguments,
  type Site,
} from './checked.js';
import { readDoc } from './docs.js';
import { displayName, isSymbolKeyed } from './keys.js';
import { isPublic } from './members.js';
import { orderedProperties } from './order.js';
import { requireResolvedBases } from './resolved.js';
import { kindOf, unionMembers } from './summary.js';
import { templatesOf } from './templates.js';
import { ts } from './typescript.js';

/** One type in a walk through data. A `step` extends the path that messages show. */
export interface Place extends CheckedType {
  /** The type's text, for a message. */
  quote(): string;
  /** The shape of a type inside this one. Only its identity may be read yet. */
  part(type: Type, step?: string, location?: Location): Shape;
  refuse(reason: string, location?: Location): never;
}

function isStandard(site: Site, { declarations }: Symbol): boolean {
  return declarations.some(
    (handle) => isInDefaultLibrary(site, handle) || handle.path.includes('/@types/node/'),
  );
}

function primitiveStructure(place: Place, type: Type): Structure | undefined {
  const F = ts.TypeFlags;
  if (type.isLiteralType()) {
    const { value } = type;
    if (typeof value === 'number' && !Number.isFinite(value)) place.refuse('it is not finite');
    return typeof value === 'bigint'
      ? { kind: 'scalar', name: 'BigInt', only: value }
      : { kind: 'literal', value };
  }
  if (type.flags & F.StringLike) {
    const templates = templatesOf(place.type) ?? place.refuse(`no pattern can check ${place.quote()}`);
    return { kind: 'string', templates };
  }
  if (type.flags & F.BigIntLike) return { kind: 'scalar', name: 'BigInt' };
  if (type.flags & F.ESSymbolLike) place.refuse('it is a symbol');
  if (type.flags & F.Instantiable) place.refuse(`${place.quote()} is not known until the call`);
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
  return kind && { kind };
}

function unionStructure(place: Place, types: readonly Type[]): Structure {
  const present = types.filter(({ flags }) => !(flags & ts.TypeFlags.VoidLike));
  const members = unionMembers(place.site, present).map((member) => place.part(member));
  if (present.length === types.length) return { kind: 'union', members };
  if (members.length === 0) return { kind: 'undefined' };
  const identity = members.map((member) => member.identity).join('|');
  return {
    kind: 'optional',
    present: members[1] ? { identity, text: '', kind: 'union', members } : members[0]!,
  };
}

/** `object` is any array or object. */
function nonPrimitiveStructure(place: Place): Structure {
  const shape = place.part(place.site.checker.getUnknownType());
  const indexes = [{ templates: [], shape }];
  const record: Shape = { identity: 'record', text: 'object', kind: 'object', fields: [], indexes };
  return { kind: 'union', members: [{ ...arrayOf(shape), text: 'unknown[]' }, record] };
}

function tupleStructure(place: Place, tuple: TupleTypeReference): Structure {
  const { elementFlags } = tuple.getTarget();
  const restAt = elementFlags.findIndex((flags) => flags & ts.ElementFlags.Variable);
  const elements = referenceArguments(place.site, tuple).map((type, index) => place.part(type, `[${index}]`));
  return {
    kind: 'list',
    leading: restAt < 0 ? elements : elements.slice(0, restAt),
    rest: elements[restAt],
    trailing: restAt < 0 ? [] : elements.slice(restAt + 1),
    minLength: elementFlags.filter((flags) => flags & ts.ElementFlags.Required).length,
  };
}

/** The element of an array, or of an interface that extends one and adds nothing. */
function arrayElementOf(site: Site, type: Type): Type | undefined {
  if (site.checker.isArrayType(type)) return referenceArguments(site, type)[0];
  // Not `isArrayLikeType`, which takes exponential time on a growing type.
  const properties = type.getProperties();
  const isArray =
    properties.some(({ name }) => name === 'flatMap') &&
    !builtInName(site, type) &&
    properties.every((property) => isStandard(site, property));
  return isArray ? type.getNumberIndexType() : undefined;
}

function standardStructure(place: Place, type: Type): Structure | undefined {
  const { site } = place;
  if (!type.isObjectType()) return undefined;
  if (type.isTupleType()) return tupleStructure(place, type);
  const alias = type.isMappedType() ? type.getAliasSymbol() : undefined;
  if (alias?.name === 'Readonly' && isStandard(site, alias))
    return standardStructure(place, type.getAliasTypeArguments()[0]!);
  const element = arrayElementOf(site, type);
  if (element)
    return { kind: 'list', leading: [], rest: place.part(element, '[]'), trailing: [], minLength: 0 };
  const symbol = type.getSymbol();
  const isInstance = !(type.objectFlags & ts.ObjectFlags.Anonymous);
  const name = symbol && isInstance && isStandard(site, symbol) ? symbol.name : undefined;
  if (name === 'Date' || name === 'URL' || name === 'RegExp' || name === 'Uint8Array')
    return { kind: 'scalar', name };
  const argument = (index: number): Shape => place.part(referenceArguments(site, type)[index]!, '[]');
  if (name === 'Set' || name === 'ReadonlySet') return { kind: 'set', element: argument(0) };
  if (name === 'Map' || name === 'ReadonlyMap')
    return { kind: 'map', keys: argument(0), values: argument(1) };
  return undefined;
}

function readField(place: Place, property: Symbol, type: Type): Field[] {
  const { site } = place;
  const { flags } = property;
  const name = displayName(place.site, property);
  const optional = (flags & ts.SymbolFlags.Optional) !== 0;
  // Frames in the standard library would show nothing that users can change.
  const declarations = isStandard(site, property) ? [] : declarationsOf(site, property);
  const location = declarations[0] && locationOf(nameNodeOf(declarations[0]) ?? declarations[0]);
  const refuse = (what: string): never => place.refuse(`${place.quote()} has ${what}`, location);
  const { description, tags } = readDoc(declarations, ['skip']);
  if (optional && (tags.has('skip') || isSymbolKeyed(property))) return [];
  if (isSymbolKeyed(property)) refuse('a member that a symbol names');
  if (!declarations.every(isPublic)) refuse(`the non-public member \`${name.replace(/^.*@#/, '#')}\``);
  if (flags & ts.SymbolFlags.Method) refuse(`the method \`${name}\``);
  if (tags.has('skip')) refuse(`the @skip member \`${name}\`, which can be left out only if it is optional`);
  return [{ name, optional, description, shape: place.part(type, `.${name}`, location) }];
}

function objectStructure(place: Place, brands: readonly Type[]): Structure {
  const { site, type } = place;
  if (kindOf(site, type) === 'function') place.refuse('it is a function');
  requireResolvedBases(place);
  const branded = new Set(
    brands.flatMap((brand) => brand.getProperties().map(({ escapedName }) => escapedName)),
  );
  const properties = orderedProperties(type).filter(({ escapedName }) => !branded.has(escapedName));
  const types = site.checker.getTypeOfSymbol(properties);
  const fields = properties.flatMap((property, index) => readField(place, property, types[index]!));
  const indexes = type
    .getIndexInfos()
    .filter(({ keyType }) => !(keyType.flags & ts.TypeFlags.ESSymbolLike))
    .map(({ keyType, valueType }): IndexSignature => ({
      templates: templatesOf(keyType) ?? place.refuse('no pattern can check its keys'),
      shape: place.part(valueType, '[]'),
    }));
  return {
    kind: 'object',
    fields,
    indexes: indexes.toSorted((a, b) => b.templates.length - a.templates.length),
  };
}

function hasOnly(type: Type, isAllowed: (property: Symbol) => boolean): boolean {
  return type.getIndexInfos().length === 0 && type.getProperties().every(isAllowed);
}

function intersectionStructure(place: Place, parts: readonly Type[]): Structure {
  // Whatever object type accompanies a primitive can only be a brand.
  const primitive = parts.find(({ flags }) => !(flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive)));
  if (primitive) return primitiveStructure(place, parts.find((part) => part.isLiteralType()) ?? primitive)!;
  for (const part of parts) {
    const structure = standardStructure(place, part);
    if (!structure) continue;
    const isBrand = (property: Symbol): boolean => isSymbolKeyed(property) || /^_|brand/i.test(property.name);
    if (parts.every((other) => other === part || hasOnly(other, isBrand))) return structure;
    place.refuse(`${place.quote()} adds members to a built-in type`);
  }
  return objectStructure(
    place,
    parts.filter((part) => hasOnly(part, isSymbolKeyed)),
  );
}

/** One level of a type. */
export function structureOf(place: Place): Structure {
  const isCombined = place.type.isUnionType() || place.type.isIntersectionType();
  // Reducing removes what cannot exist, such as `{ kind: 'a' } & { kind: 'b' }`.
  const type = isCombined ? place.type.getReducedType() : place.type;
  const reduced = { ...place, type };
  if (type.isUnionType() && !(type.flags & ts.TypeFlags.Boolean))
    return unionStructure(reduced, type.getTypes());
  if (type.isIntersectionType()) return intersectionStructure(reduced, type.getTypes());
  if (type.flags & ts.TypeFlags.NonPrimitive) return nonPrimitiveStructure(reduced);
  return (
    primitiveStructure(reduced, type) ?? standardStructure(reduced, type) ?? objectStructure(reduced, [])
  );
}

/** The doc comment of a named type. */
export function descriptionOf({ site, type }: Place): string | undefined {
  if (type.isIntrinsicType() || type.isLiteralType()) return undefined;
  const symbol = type.getAliasSymbol() ?? type.getSymbol();
  const { Class, Interface, Enum, TypeAlias } = ts.SymbolFlags;
  if (!symbol || !(symbol.flags & (Class | Interface | Enum | TypeAlias)) || isStandard(site, symbol))
    return undefined;
  return readDoc(declarationsOf(site, symbol), []).description;
}
