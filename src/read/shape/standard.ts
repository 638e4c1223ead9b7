import type { TupleTypeReference, Type } from 'typescript/sync';
import { SCALARS } from '../../model/scalars.js';
import type { Shape, Structure } from '../../model/shape.js';
import { UNSENT } from '../../model/wire.js';
import { ts } from '../../typescript/client.js';
import { parameterAttributes } from '../attributes.js';
import { isStandard, referenceArguments } from '../context.js';
import { arrayElementOf, withoutReadonly } from '../summary.js';
import type { Cursor } from './walk.js';

/** A labelled element may stand for a parameter, as in `Parameters<F>`, and then has its marks. */
function tupleElement(cursor: Cursor, tuple: TupleTypeReference, type: Type, index: number): Shape {
  const { context } = cursor;
  const { elementFlags, labeledElementDeclarations } = tuple.getTarget();
  const label = labeledElementDeclarations?.[index]?.resolve(context.program.getProject());
  const attributes = parameterAttributes(context, cursor.policy.json ? label : undefined, true);
  const mark = attributes.marks.get('skip');
  const isRest = (elementFlags[index]! & ts.ElementFlags.Variable) !== 0;
  const place = { index, count: elementFlags.length, isRest };
  if (!mark) return cursor.part(type, { step: `[${index}]`, place });
  if (elementFlags[index]! & ts.ElementFlags.Required)
    cursor.refuse(`element ${index} is @skip, and can be left out only if it is optional`, mark);
  return UNSENT;
}

function tupleStructure(cursor: Cursor, tuple: TupleTypeReference): Structure {
  const { elementFlags } = tuple.getTarget();
  const restAt = elementFlags.findIndex((flags) => flags & ts.ElementFlags.Variable);
  const elements = referenceArguments(cursor.context, tuple).map((type, index) =>
    tupleElement(cursor, tuple, type, index),
  );
  return {
    kind: 'list',
    leading: restAt < 0 ? elements : elements.slice(0, restAt),
    rest: elements[restAt],
    trailing: restAt < 0 ? [] : elements.slice(restAt + 1),
    minLength: elementFlags.filter((flags) => flags & ts.ElementFlags.Required).length,
  };
}

export function arrayStructure(cursor: Cursor, element: Type): Structure {
  return {
    kind: 'list',
    leading: [],
    rest: cursor.part(element, { step: '[]', place: { argument: 0 } }),
    trailing: [],
    minLength: 0,
  };
}

/** Arrays, tuples, and the built-in classes that have a JSON form. */
export function standardStructure(cursor: Cursor, given: Type): Structure | undefined {
  const { context } = cursor;
  const type = withoutReadonly(context, given);
  if (!type.isObjectType()) return undefined;
  if (type.isTupleType()) return tupleStructure(cursor, type);
  const element = arrayElementOf(context, type);
  if (element) return arrayStructure(cursor, element);
  const symbol = type.getSymbol();
  const isInstance = !(type.objectFlags & ts.ObjectFlags.Anonymous);
  const name = symbol && isInstance && isStandard(context, symbol) ? symbol.name : undefined;
  const scalar = SCALARS.find((row) => row.name === name);
  // A value in memory may be any view of bytes, such as a `Buffer` for a `Uint8Array`, so only JSON is exact about it.
  if (scalar && (cursor.policy.json || scalar.converter !== 'Binary' || name === 'Uint8Array'))
    return { kind: 'scalar', scalar };
  const argument = (index: number): Shape =>
    cursor.part(referenceArguments(context, type)[index]!, { step: '[]', place: { argument: index } });
  if (name === 'Set' || name === 'ReadonlySet') return { kind: 'set', element: argument(0) };
  if (name === 'Map' || name === 'ReadonlyMap')
    return { kind: 'map', keys: argument(0), values: argument(1) };
  return undefined;
}
