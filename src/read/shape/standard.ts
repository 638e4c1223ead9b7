import type { Symbol, TupleTypeReference, Type } from 'typescript/sync';
import type { Shape, Structure } from '../../model/shape.js';
import { ts } from '../../typescript/client.js';
import {
  builtInName,
  isInDefaultLibrary,
  type TypeCursor,
  referenceArguments,
  type ReadContext,
} from '../context.js';

export function isStandard(context: ReadContext, { declarations }: Symbol): boolean {
  return declarations.some(
    (handle) => isInDefaultLibrary(context, handle) || handle.path.includes('/@types/node/'),
  );
}

function tupleStructure(cursor: TypeCursor, tuple: TupleTypeReference): Structure {
  const { elementFlags } = tuple.getTarget();
  const restAt = elementFlags.findIndex((flags) => flags & ts.ElementFlags.Variable);
  const elements = referenceArguments(cursor.context, tuple).map((type, index) =>
    cursor.part(type, `[${index}]`),
  );
  return {
    kind: 'list',
    leading: restAt < 0 ? elements : elements.slice(0, restAt),
    rest: elements[restAt],
    trailing: restAt < 0 ? [] : elements.slice(restAt + 1),
    minLength: elementFlags.filter((flags) => flags & ts.ElementFlags.Required).length,
  };
}

export function arrayStructure(cursor: TypeCursor, element: Type): Structure {
  return { kind: 'list', leading: [], rest: cursor.part(element, '[]'), trailing: [], minLength: 0 };
}

/** The element of an array, or of an interface that extends one and adds nothing. */
export function arrayElementOf(context: ReadContext, type: Type): Type | undefined {
  const builtIn = builtInName(context, type);
  if (builtIn === 'Array' || builtIn === 'ReadonlyArray') return referenceArguments(context, type)[0];
  // Not `isArrayLikeType`, which takes exponential time on a growing type.
  const properties = type.getProperties();
  const isArray =
    properties.some(({ name }) => name === 'flatMap') &&
    !builtIn &&
    properties.every((property) => isStandard(context, property));
  return isArray ? type.getNumberIndexType() : undefined;
}

/** Arrays, tuples, and the built-in classes that have a JSON form. */
export function standardStructure(cursor: TypeCursor, type: Type): Structure | undefined {
  const { context } = cursor;
  if (!type.isObjectType()) return undefined;
  if (type.isTupleType()) return tupleStructure(cursor, type);
  const alias = type.isMappedType() ? type.getAliasSymbol() : undefined;
  if (alias?.name === 'Readonly' && isStandard(context, alias))
    return standardStructure(cursor, type.getAliasTypeArguments()[0]!);
  const element = arrayElementOf(context, type);
  if (element) return arrayStructure(cursor, element);
  const symbol = type.getSymbol();
  const isInstance = !(type.objectFlags & ts.ObjectFlags.Anonymous);
  const name = symbol && isInstance && isStandard(context, symbol) ? symbol.name : undefined;
  if (name === 'Date' || name === 'URL' || name === 'RegExp' || name === 'Uint8Array')
    return { kind: 'scalar', name };
  const argument = (index: number): Shape => cursor.part(referenceArguments(context, type)[index]!, '[]');
  if (name === 'Set' || name === 'ReadonlySet') return { kind: 'set', element: argument(0) };
  if (name === 'Map' || name === 'ReadonlyMap')
    return { kind: 'map', keys: argument(0), values: argument(1) };
  return undefined;
}
