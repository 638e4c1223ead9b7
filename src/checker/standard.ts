import type { Symbol, TupleTypeReference, Type } from 'typescript/sync';
import type { Shape, Structure } from '../model/shape.js';
import { builtInName, isInDefaultLibrary, referenceArguments, type Site } from './checked.js';
import type { Place } from './place.js';
import { ts } from './typescript.js';

export function isStandard(site: Site, { declarations }: Symbol): boolean {
  return declarations.some(
    (handle) => isInDefaultLibrary(site, handle) || handle.path.includes('/@types/node/'),
  );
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

export function arrayStructure(place: Place, element: Type): Structure {
  return { kind: 'list', leading: [], rest: place.part(element, '[]'), trailing: [], minLength: 0 };
}

/** The element of an array, or of an interface that extends one and adds nothing. */
export function arrayElementOf(site: Site, type: Type): Type | undefined {
  const builtIn = builtInName(site, type);
  if (builtIn === 'Array' || builtIn === 'ReadonlyArray') return referenceArguments(site, type)[0];
  // Not `isArrayLikeType`, which takes exponential time on a growing type.
  const properties = type.getProperties();
  const isArray =
    properties.some(({ name }) => name === 'flatMap') &&
    !builtIn &&
    properties.every((property) => isStandard(site, property));
  return isArray ? type.getNumberIndexType() : undefined;
}

/** Arrays, tuples, and the built-in classes that have a JSON form. */
export function standardStructure(place: Place, type: Type): Structure | undefined {
  const { site } = place;
  if (!type.isObjectType()) return undefined;
  if (type.isTupleType()) return tupleStructure(place, type);
  const alias = type.isMappedType() ? type.getAliasSymbol() : undefined;
  if (alias?.name === 'Readonly' && isStandard(site, alias))
    return standardStructure(place, type.getAliasTypeArguments()[0]!);
  const element = arrayElementOf(site, type);
  if (element) return arrayStructure(place, element);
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
