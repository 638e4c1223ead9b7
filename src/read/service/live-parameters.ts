// Parameters that are no data, and that only a connection can carry: an `AbortSignal` and a callback.
import type { Type } from 'typescript/sync';
import { Problem } from '../../model/problem.js';
import type { Parameter, Signature } from '../../model/service.js';
import { ts } from '../../typescript/client.js';
import { alternativesOf, type CheckedType } from '../context.js';
import { hasSignatures } from '../evident.js';
import { readSignature } from './signatures.js';

/** The one type that it is, apart from `null` and `undefined`. */
function presentType({ type: { type }, rest }: Parameter<CheckedType>): Type | undefined {
  const [only, ...others] = alternativesOf(type).filter(
    ({ flags }) => !(flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null)),
  );
  return !rest && others.length === 0 && only?.isObjectType() ? only : undefined;
}

export function isSignal(parameter: Parameter<CheckedType>): boolean {
  const type = presentType(parameter);
  // It is known by its name and members, since the DOM, Node and workerd each declare their own.
  return (
    type?.getSymbol()?.name === 'AbortSignal' &&
    ['aborted', 'addEventListener'].every((name) => type.getProperty(name))
  );
}

function returnsNothing({ result }: Signature<CheckedType>): boolean {
  return alternativesOf(result.type.type).every(({ flags }) => flags & ts.TypeFlags.VoidLike);
}

/** The signature of a parameter that is a plain function. One that a connection cannot carry is an error. */
export function callbackSignatureOf(
  parameter: Parameter<CheckedType>,
): { signature: Signature<CheckedType>; isAwaited: boolean } | undefined {
  const type = presentType(parameter);
  if (!type || type.isIntrinsicType() || !hasSignatures(parameter.type.context, type)) return undefined;
  const [first, ...overloads] = type.getCallSignatures();
  if (!first || type.getProperties().length > 0) return undefined;
  const { subject, location } = parameter.type;
  const signature = readSignature(parameter.type, first, true);
  if (overloads.length > 0 || signature.isGeneric) {
    throw new Problem(
      `The ${subject} is a callback that is ${overloads.length > 0 ? 'overloaded' : 'generic'}, so the JSON form of its arguments is not known.`,
      'Give it one signature, with concrete types.',
      location,
    );
  }
  const isAwaited = signature.result.promised === 'always' || signature.result.promised === 'sometimes';
  if (isAwaited || returnsNothing(signature)) return { signature, isAwaited };
  throw new Problem(
    `The ${subject} is a callback whose result is needed at once, but the other end can only give it later.`,
    'Let it return void or a promise, or mark the method /** @skip */.',
    location,
  );
}
