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
  record,
  spread,
  statements,
} from '../../emit/syntax.js';
import { isAlwaysAsync, isSkipped } from '../../model/service.js';
import {
  declaredParameters,
  namedArgumentsOf,
  type WireParameter,
  type WireSignature,
} from '../../model/wire.js';
import { argumentVariable, decodeArguments } from './arguments.js';
import type { Method } from './read.js';
import { callbackSpec } from './remote.js';
import { explainer } from './validation.js';

const SELF = identifier('self');
const CONTEXT = identifier('context');

/** One argument of the call. With `isGiven`, it may be absent. A `@skip` one has no `value`. */
interface Argument {
  readonly value?: t.Expression | t.SpreadElement;
  readonly isGiven?: t.Expression | undefined;
}

function argumentsOf(scope: CodecScope, signature: WireSignature): Argument[] {
  const { parameters } = signature;
  return declaredParameters(signature).map((parameter): Argument => {
    if (parameter === 'context') return { value: CONTEXT };
    if (parameter === 'signal') return { value: expression`${scope.helper('signalOf')}(link)` };
    if (isSkipped(parameter)) return {};
    const index = parameters.indexOf(parameter);
    const variable = argumentVariable(index);
    if (!parameter.rest)
      return {
        value: variable,
        isGiven: parameter.optional ? expression`${variable} !== void 0` : undefined,
      };
    const isGiven = parameters[index - 1]?.optional ? expression`${variable}.length > 0` : undefined;
    return { value: spread(variable), isGiven };
  });
}

/** Leaves out optional arguments that are absent at the end, as a call written by hand would. */
function callOf(callee: t.Expression, args: readonly Argument[]): t.Expression {
  const last = args.at(-1);
  const shorter = (): t.Expression => callOf(callee, args.slice(0, -1));
  if (last && !last.value) return shorter();
  const call = expression`${callee}(${args.map(({ value }) => value)})`;
  return last?.isGiven ? expression`${last.isGiven} ? ${call} : ${shorter()}` : call;
}

/** Puts a function in the place of each callback's stand-in, and refuses a call that needs a link and has none. */
function linkUp(scope: CodecScope, { name }: Method, { parameters, result }: WireSignature): t.Statement[] {
  const callbacks = parameters.flatMap(({ callback }, index) => {
    if (!callback) return [];
    const [variable, spec] = [argumentVariable(index), callbackSpec(scope, callback, 'encode')];
    return statements`${variable} = ${scope.helper('callbackOf')}(link, ${name}, ${index}, ${variable}, ${spec});`;
  });
  const stream = result.isStream
    ? statements`${scope.helper('requireLink')}(link, ${name}, "it gives a stream");`
    : [];
  return statements`${stream}; ${callbacks}; if (link) link.hasStarted = true;`;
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

function callAndEncode(scope: CodecScope, method: Method, signature: WireSignature): t.Statement[] {
  const { name, ownName, selfType } = method;
  const { result } = signature;
  const consume = selfType === 'value' ? statements`${scope.helper('consume')}(self);` : [];
  const start = [...linkUp(scope, method, signature), ...consume];
  const call = callOf(access(SELF, ownName), argumentsOf(scope, signature));
  const encode = (): t.Statement[] => {
    const error = expression`${scope.helper('badValue')}(${name})`;
    return statements`${new Converter(scope, 'encode').convert(result.type, outermost(VALUE, error))}; return value;`;
  };
  const encoder = (): t.Identifier =>
    scope.declare(
      JSON.stringify(['result', name, result.type.identity]),
      `resultOf ${name}`,
      ['value'],
      encode,
    );
  if (result.isStream) return statements`${start}; return link.stream(${call}, ${encoder()});`;
  if (result.asyncness !== 'sync')
    return statements`${start}; return ${scope.helper('encodeAwaited')}(${call}, ${encoder()}, ${isAlwaysAsync(result)});`;
  if (result.isVoid) return statements`${start}; return ${scope.helper('encodeVoid')}(${call});`;
  return statements`${start}; var value = ${call}; ${encode()}`;
}

function parameterKey({ name, type, optional, rest, callback }: WireParameter): unknown {
  return [
    name,
    type.identity,
    optional,
    rest,
    callback?.parameters.map(parameterKey),
    callback?.result?.identity,
  ];
}

/** Equal for methods whose code is the same. */
function keyOf(
  { name, path, selfType, signatures, isValidated, unknownKeys }: Method,
  signature: WireSignature,
): string {
  const { takesContext, needsContext, signals, positions, flattened, parameters, result } = signature;
  return JSON.stringify([
    name,
    path,
    selfType,
    [isValidated, unknownKeys],
    [takesContext, needsContext, signals, positions, !!flattened],
    signatures.length,
    parameters.map(parameterKey),
    result.type.identity,
    [result.asyncness, result.isStream],
  ]);
}

/**
 *     add(x: number): number
 *
 * is called by
 *
 *     function _callAdd(self, args, context, link) {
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
    const { parameters, needsContext, flattened } = signature;
    const key = keyOf(method, signature);
    const explain = isValidated ? explainer(scope, method, signature, key) : undefined;
    const refuse: Slot['exit'] = (error) => THROW(explain ? expression`${explain}(${error}, args)` : error);
    const exit = isOverloaded ? RETURN : refuse;
    const invoke = scope.declare(key, `call ${name}`, ['self', 'args', 'context', 'link'], () => {
      const call = callAndEncode(scope, method, signature);
      return [
        ...enterGroups(scope, method),
        ...requireImplemented(scope, method),
        ...(needsContext ? requireContext(scope, method, exit) : []),
        ...decodeArguments(scope, method, signature, exit),
        ...(isOverloaded ? statements`return function () { ${call} };` : call),
      ];
    });
    return {
      prepare: invoke,
      names: parameters.map((param) => param.name),
      hasRest: parameters.at(-1)?.rest && true,
      keys: flattened && namedArgumentsOf(signature).map((field) => field.name),
      explain,
    };
  });
  return isOverloaded ? pureCall(scope.helper('overloaded'), rows.map(record)) : rows[0]!.prepare;
}
