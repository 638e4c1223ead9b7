import { both, mapAll, Problem } from '../../model/problem.js';
import { isSkipped, type Parameter, type Result, type Signature } from '../../model/service.js';
import { arrayOf, optionalOf, type Shape, unionOf } from '../../model/shape.js';
import { CALLBACK, UNSENT, type WireParameter, type WireSignature } from '../../model/wire.js';
import { ts } from '../../typescript/client.js';
import { parameterDeclarationOf, refuseConstrainedMethod } from '../attributes.js';
import { alternativesOf, builtInName, type CheckedType, referenceArguments } from '../context.js';
import { absentValuesOf, isContext, refuseLostContext, refuseNarrowedContext } from '../context-parameter.js';
import type { ShapeReader } from '../shape/for-json.js';
import { callbackSignatureOf, isSignal } from './live-parameters.js';
import { settledType } from './result.js';
import { isStream, streamedTypes } from './streams.js';

const NULL: Shape = { identity: 'null', text: 'null', kind: 'null' };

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

function admits({ type }: CheckedType, kinds: number): boolean {
  return alternativesOf(type).some(({ flags }) => flags & kinds);
}

function dataParameter(shapes: ShapeReader, parameter: Parameter<CheckedType>): Parameter<Shape> {
  const { optional, rest } = parameter;
  const declared = declaredShape(shapes, parameter);
  // `...args: any` is a list too.
  const isElement = rest === 'all' && declared.kind === 'unknown';
  // A parameter with a default value takes `undefined`, though its type does not say so.
  const type = isElement ? arrayOf(declared) : optional ? optionalOf(declared) : declared;
  return { ...parameter, type, rest: rest && 'all' };
}

function wireParameter(shapes: ShapeReader, parameter: Parameter<CheckedType>): WireParameter {
  const found =
    isSkipped(parameter) || isContext(parameter.type) ? undefined : callbackSignatureOf(parameter);
  if (!found) return dataParameter(shapes, parameter);
  const { signature, isAwaited } = found;
  const [parameters, result] = both(
    () => mapAll(signature.parameters, (one) => dataParameter(shapes, one)),
    () => (isAwaited ? shapes.read(settledType(signature.result)) : undefined),
  );
  const given = admits(parameter.type, ts.TypeFlags.Null) ? unionOf([CALLBACK, NULL]) : CALLBACK;
  const isOptional = parameter.optional || admits(parameter.type, ts.TypeFlags.Undefined);
  return { ...parameter, type: isOptional ? optionalOf(given) : given, callback: { parameters, result } };
}

/** Only a stream's items cross, so a generator that is declared to return a value or to be sent one is refused. */
function itemShape(shapes: ShapeReader, result: Result<CheckedType>): Shape {
  const { context, type, subject, location } = result.type;
  const { AnyOrUnknown, VoidLike, Never } = ts.TypeFlags;
  const others = alternativesOf(type).flatMap((one) =>
    builtInName(context, one) ? referenceArguments(context, one).slice(1) : [],
  );
  if (others.every(({ flags }) => flags & (AnyOrUnknown | VoidLike | Never)))
    return unionOf(streamedTypes(result).map((item) => shapes.read(item)));
  throw new Problem(
    `A stream carries only its items, but ${subject} also returns a value or takes one from \`next\`.`,
    'Yield that value as the last item, and declare the result as AsyncIterable<T>.',
    location,
  );
}

function resultShape(shapes: ShapeReader, result: Result<CheckedType>): Shape {
  if (result.isStream) return itemShape(shapes, result);
  const settled = settledType(result);
  if (!isStream(settled.context, settled.type)) return shapes.read(settled);
  throw new Problem(
    `A stream cannot cross inside a promise, as ${settled.subject} would.`,
    'Declare the result as AsyncIterable<T>. An `async *` method can wait before its first item.',
    settled.location,
  );
}

/**
 * One overload as JSON carries it: a `Context` and an `AbortSignal` are left out, a rest parameter is a list, and the
 * result has settled.
 * A server's `dynamic_call` and its client's `dynamic_proxy` both take it from here, and so agree.
 */
export function readWireSignature(shapes: ShapeReader, signature: Signature<CheckedType>): WireSignature {
  const [first] = signature.parameters;
  const takesContext = first !== undefined && !first.rest && isContext(first.type);
  if (first && !takesContext && !isSkipped(first)) {
    refuseLostContext(first.type, parameterDeclarationOf(first.attributes));
    refuseNarrowedContext(first.type, parameterDeclarationOf(first.attributes));
  }
  const { result } = signature;
  if (shapes.holdsConstraints) refuseConstrainedMethod(result.type);
  const [declared, type] = both(
    () =>
      mapAll(signature.parameters, (parameter): WireSignature['declared'][number] => {
        if (takesContext && parameter === first) return 'context';
        return !isSkipped(parameter) && isSignal(parameter) ? 'signal' : wireParameter(shapes, parameter);
      }),
    () => resultShape(shapes, result),
  );
  const parameters = declared.filter((parameter) => typeof parameter !== 'string');
  const needsContext =
    takesContext && !first.optional && !admits(first.type, ts.TypeFlags.Undefined | ts.TypeFlags.Null);
  const missingContexts = needsContext ? [undefined, null, ...absentValuesOf(first.type)] : [];
  return { ...signature, declared, parameters, missingContexts, result: { ...result, type } };
}
