import { concealed, describeFailure, issueOf, preview } from '../codec/describe.js';
import { latestFailure } from '../codec/failure.js';
import type { Issue } from '../codec/types.js';
import { DynkitError, nameErrorClass } from '../errors.js';
import type { Path } from '../types.js';

/** A dynamic call was refused, or its result has no JSON form. What a method itself throws is never wrapped. */
export class DynamicCallError extends DynkitError {
  /** @internal */
  static readonly brand = /* @__PURE__ */ nameErrorClass(this, 'DynamicCallError');

  /** What went wrong. Test this, which is stable, and not the message. */
  declare readonly kind:
    | 'NoSuchMethod'
    | 'WrongSelfType'
    | 'Consumed'
    | 'NeedsConnection'
    | 'ArgsNotArrayOrObject'
    | 'TooFewArgs'
    | 'MissingArg'
    | 'MissingContext'
    | 'DeserializeArgError'
    | 'SerializeResultError';
  /** The JSON-RPC error code. */
  declare readonly code: number;
  /** The name that the caller asked for. */
  declare readonly methodName: string;
  /** What was needed: a type in words, a number of arguments, or a `SelfType`. */
  declare readonly expected?: string | number;
  /** The number of arguments, or the `SelfType`, that the call gave. */
  declare readonly actual?: string | number;
  /** The name of the argument that is missing or wrong. */
  declare readonly param?: string;
  /** Where the fault is, inside the argument or the result. */
  declare readonly path?: Path;
  /** The fault in a value or, with `validate: true`, every fault. An argument's path starts with its name. */
  declare readonly issues?: readonly Issue[];
}

/** The JSON-RPC code of every kind that is not among `OTHER_CODES`. */
export const BAD_ARGUMENTS = -32602;

const OTHER_CODES: { readonly [Kind in DynamicCallError['kind']]?: number } = {
  NoSuchMethod: -32601,
  WrongSelfType: -32601,
  Consumed: -32601,
  NeedsConnection: -32600,
  MissingContext: -32603,
  SerializeResultError: -32603,
};

export function callError(
  kind: DynamicCallError['kind'],
  methodName: string,
  problem: string,
  details?: Partial<DynamicCallError>,
): DynamicCallError {
  const error = new DynamicCallError(kind, `Method ${preview(methodName)}: ${problem}`);
  return Object.assign(error, { code: OTHER_CODES[kind] ?? BAD_ARGUMENTS, methodName }, details);
}

export function noSuchMethod(method: string): DynamicCallError {
  return callError('NoSuchMethod', method, 'the object does not implement it.');
}

export function missingArg(method: string, param: string): DynamicCallError {
  return callError('MissingArg', method, `the argument ${param} is missing.`, { param });
}

export function missingContext(method: string): DynamicCallError {
  return callError('MissingContext', method, 'it needs a context. Pass one after the arguments.');
}

export function consumedError(method: string): DynamicCallError {
  return callError('Consumed', method, 'an earlier call consumed the object.');
}

/** The error for the latest failure, which lies in the argument `param`, or else in the result. */
export function badValue(method: string, param?: string, found = latestFailure()): DynamicCallError {
  const isResult = param === undefined;
  const failure = isResult ? concealed(found) : found;
  const { path, expected, cause } = failure;
  const kind = isResult ? 'SerializeResultError' : 'DeserializeArgError';
  return callError(kind, method, describeFailure(failure, param ?? 'result'), {
    param,
    path,
    expected,
    issues: [issueOf(isResult ? failure : { ...failure, path: [param, ...path] })],
    ...(cause !== undefined && { cause }),
  });
}

/** The error for the latest failure, which lies in an object whose keys are the arguments. */
export function badNamedValue(method: string): DynamicCallError {
  const failure = latestFailure();
  const [key = 'arguments', ...path] = failure.path;
  const param = String(key);
  if (failure.path.length === 1 && failure.value === undefined) return missingArg(method, param);
  return badValue(method, param, { ...failure, path });
}
