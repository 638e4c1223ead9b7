import type * as t from '@babel/types';
import { Converter } from '../../emit/codec/converter.js';
import { outermost } from '../../emit/codec/entry.js';
import type { CodecScope } from '../../emit/codec/scope.js';
import { RETURN, type Slot, THROW, VALUE } from '../../emit/codec/writer.js';
import { isInherited } from '../../emit/members.js';
import {
  access,
  expression,
  identifier,
  joinTests,
  pureCall,
  spread,
  statements,
} from '../../emit/syntax.js';
import { isAlwaysAsync, isSkipped, type Parameter } from '../../model/service.js';
import type { Shape } from '../../model/shape.js';
import { namedArgumentsOf, type WireSignature } from '../../model/wire.js';
import { argumentVariable, decodeArguments } from './arguments.js';
import type { Method } from './read.js';
import { explainer } from './validation.js';

const SELF = identifier('self');
const CONTEXT = identifier('context');

/** Leaves out optional arguments that are absent at the end, as a call written by hand would. */
function callOf(
  callee: t.Expression,
  first: readonly t.Expression[],
  params: readonly Parameter<Shape>[],
): t.Expression {
  const [before, last] = [params.at(-2), params.at(-1)];
  const shorter = (): t.Expression => callOf(callee, first, params.slice(0, -1));
  if (last && isSkipped(last)) return shorter();
  const values = params.map((param, index) => {
    if (isSkipped(param)) return undefined;
    return param.rest ? spread(argumentVariable(index)) : argumentVariable(index);
  });
  const call = expression`${callee}(${[...first, ...values]})`;
  if (!last || !(last.rest ? before?.optional : last.optional)) return call;
  const variable = argumentVariable(params.length - 1);
  const isGiven = last.rest ? expression`${variable}.length > 0` : expression`${variable} !== void 0`;
  return expression`${isGiven} ? ${call} : ${shorter()}`;
}

/** Moves `self` on to the group that has the method. */
function enterGroups(scope: CodecScope, { name, path }: Method): t.Statement[] {
  return path.flatMap((key) => {
    const group = new Converter(scope, 'decode').read(SELF, key);
    return statements`self = ${scope.helper('enterGroup')}(${group}, ${name});`;
  });
}

function requireContext({ prelude }: CodecScope, { name }: Method, exit: Slot['exit']): t.Statement[] {
  const error = expression`${prelude.helper('missingContext')}(${name})`;
  return statements`if (context === void 0 || context === null) ${exit(error)}`;
}

/** A method may be optional or `null`, and neither `Object.prototype` nor the class itself may stand in for it. */
function requireImplemented({ prelude }: CodecScope, { name, ownName }: Method): t.Statement[] {
  const member = access(SELF, ownName);
  const isMissing = joinTests('||', [
    expression`typeof ${member} !== "function"`,
    ...(isInherited(ownName) ? [expression`${member} === ${access(expression`{}`, ownName)}`] : []),
    ...(ownName === 'constructor' ? [expression`${member}.prototype`] : []),
  ]);
  return statements`if (${isMissing}) throw ${prelude.helper('noSuchMethod')}(${name});`;
}

function callAndEncode(
  scope: CodecScope,
  { name, ownName, selfType }: Method,
  { takesContext, parameters, result }: WireSignature,
): t.Statement[] {
  const consume = selfType === 'value' ? statements`${scope.helper('consume')}(self);` : [];
  const call = callOf(access(SELF, ownName), takesContext ? [CONTEXT] : [], parameters);
  const encode = (): t.Statement[] => {
    const error = expression`${scope.helper('badValue')}(${name})`;
    return statements`${new Converter(scope, 'encode').convert(result.type, outermost(VALUE, error))}; return value;`;
  };
  if (result.asyncness === 'sync' && result.isVoid)
    return statements`${consume}; return ${scope.helper('encodeVoid')}(${call});`;
  if (result.asyncness === 'sync') return statements`${consume}; var value = ${call}; ${encode()}`;
  const encoder = scope.declare(
    JSON.stringify(['result', name, result.type.identity]),
    `resultOf ${name}`,
    ['value'],
    encode,
  );
  return statements`${consume}; return ${scope.helper('encodeAwaited')}(${call}, ${encoder}, ${isAlwaysAsync(result)});`;
}

/** Equal for methods whose code is the same. */
function keyOf(
  { name, path, selfType, signatures, isValidated, unknownKeys }: Method,
  signature: WireSignature,
): string {
  const { takesContext, needsContext, positions, flattened, parameters, result } = signature;
  const paramKeys = parameters.map((param) => [param.name, param.type.identity, param.optional, param.rest]);
  return JSON.stringify([
    name,
    path,
    selfType,
    [isValidated, unknownKeys],
    [takesContext, needsContext, positions, !!flattened],
    signatures.length,
    paramKeys,
    result.type.identity,
    result.asyncness,
  ]);
}

/**
 *     add(x: number): number
 *
 * is called by
 *
 *     function _callAdd(self, args) {
 *       … var arg0 = args[0]; …
 *       if (!(typeof arg0 === 'number' && …)) throw _mismatch('number', arg0), _badValue('add', 'x');
 *       var value = self.add(arg0);
 *       if (!(typeof value === 'number' && …)) throw _mismatch('number', value), _badValue('add');
 *       return value;
 *     }
 *
 * The function for one of several overloads returns its error, or else the call, for the runtime to choose.
 */
export function invoker(scope: CodecScope, method: Method): t.Expression {
  const { name, signatures, isValidated } = method;
  const isOverloaded = signatures.length > 1;
  const rows = signatures.map((signature) => {
    const { parameters, takesContext, needsContext, flattened } = signature;
    const key = keyOf(method, signature);
    const explain = isValidated ? explainer(scope, method, signature, key) : undefined;
    const refuse: Slot['exit'] = (error) => THROW(explain ? expression`${explain}(${error}, args)` : error);
    const exit = isOverloaded ? RETURN : refuse;
    const invoke = scope.declare(
      key,
      `call ${name}`,
      ['self', 'args', ...(takesContext ? ['context'] : [])],
      () => {
        const call = callAndEncode(scope, method, signature);
        return [
          ...enterGroups(scope, method),
          ...requireImplemented(scope, method),
          ...(needsContext ? requireContext(scope, method, exit) : []),
          ...decodeArguments(scope, method, signature, exit),
          ...(isOverloaded ? statements`return function () { ${call} };` : call),
        ];
      },
    );
    const keys = flattened && namedArgumentsOf(signature).map((field) => field.name);
    const extras = keys || explain ? [keys, explain] : [];
    return [
      invoke,
      parameters.map((param) => param.name),
      parameters.some(({ rest }) => rest),
      ...extras,
    ] as const;
  });
  return isOverloaded ? pureCall(scope.helper('overloaded'), rows) : rows[0]![0];
}
