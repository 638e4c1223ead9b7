import { both, mapAll, Problem } from '../../model/problem.js';
import { isSkipped, type Parameter, type Signature } from '../../model/service.js';
import { arrayOf, optionalOf, type Shape } from '../../model/shape.js';
import { UNSENT, type WireSignature } from '../../model/wire.js';
import { ts } from '../../typescript/client.js';
import { parameterDeclarationOf } from '../attributes.js';
import { alternativesOf, type CheckedType } from '../context.js';
import { isContext, refuseLostContext } from '../context-parameter.js';
import type { ShapeReader } from '../shape/json-shapes.js';
import { settledType } from './result.js';

/** For a rest parameter, the shape of the whole list. */
function declaredShape(shapes: ShapeReader, parameter: Parameter<CheckedType>): Shape {
  const { type, optional, rest, attributes } = parameter;
  const mark = attributes.marks.get('skip');
  if (mark && !optional && !rest) {
    throw new Problem(
      `The ${type.subject} is marked @skip, so JSON never fills it, but it is required.`,
      'Make it optional, or give it a default value.',
      mark,
    );
  }
  if (mark) return rest ? arrayOf(UNSENT) : UNSENT;
  if (isContext(type)) {
    throw new Problem(
      `The ${type.subject} is a \`Context\`, which must be a single parameter, and the first.`,
      'Take one Context, before the other parameters.',
      type.location,
    );
  }
  const isGenericList = rest === 'all' && type.type.flags & ts.TypeFlags.InstantiableNonPrimitive;
  return shapes.readParameter(
    isGenericList ? { ...parameter, type: { ...type, type: type.type.getApparentType() } } : parameter,
  );
}

function mayBeAbsent({ type }: CheckedType): boolean {
  return alternativesOf(type).some(({ flags }) => flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null));
}

function wireParameter(shapes: ShapeReader, parameter: Parameter<CheckedType>): Parameter<Shape> {
  const { optional, rest } = parameter;
  const declared = declaredShape(shapes, parameter);
  // `...args: any` is a list too.
  const isElement = rest === 'all' && declared.kind === 'unknown';
  // A parameter with a default value takes `undefined`, though its type does not say so.
  const type = isElement ? arrayOf(declared) : optional ? optionalOf(declared) : declared;
  return { ...parameter, type, rest: rest && 'all' };
}

/**
 * One overload as JSON carries it: a `Context` is left out, a rest parameter is a list, and the result has settled.
 * A server's `dynamic_call` and its client's `dynamic_proxy` both take it from here, and so agree.
 */
export function readWireSignature(shapes: ShapeReader, signature: Signature<CheckedType>): WireSignature {
  const [first] = signature.parameters;
  const takesContext = first !== undefined && !first.rest && isContext(first.type);
  if (first && !takesContext && !isSkipped(first))
    refuseLostContext(first.type, parameterDeclarationOf(first.attributes));
  const sent = signature.parameters.slice(takesContext ? 1 : 0);
  const [parameters, type] = both(
    () => mapAll(sent, (parameter) => wireParameter(shapes, parameter)),
    () => shapes.read(settledType(signature.result)),
  );
  const needsContext = takesContext && !first.optional && !mayBeAbsent(first.type);
  return {
    ...signature,
    takesContext,
    needsContext,
    positions: parameters.at(-1)?.rest ? Infinity : parameters.length,
    parameters,
    result: { ...signature.result, type },
  };
}
