import type * as t from '@babel/types';
import { Converter } from '../../emit/codec/converter.js';
import { outermost } from '../../emit/codec/entry.js';
import type { CodecScope } from '../../emit/codec/scope.js';
import { VALUE } from '../../emit/codec/writer.js';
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
  toNode,
} from '../../emit/syntax.js';
import { isAlwaysAsync, isSkipped } from '../../model/service.js';
import type { WireSignature } from '../../model/wire.js';
import { argumentVariable, decodeArguments, positionsOf, withIssues } from './arguments.js';
import type { Method } from './read.js';
import { callbackSpec } from './remote.js';

const SELF = identifier('self');

/** One argument of the call. With `isGiven`, it may be absent. A `@skip` one has no `value`. */
interface Argument {
  readonly value?: t.Expression | t.SpreadElement;
  readonly isGiven?: t.Expression | false | undefined;
}

function argumentsOf(scope: CodecScope, { declared, parameters }: WireSignature): Argument[] {
  return declared.map((parameter): Argument => {
    if (parameter === 'context') return { value: identifier('context') };
    if (parameter === 'signal') return { value: expression`${scope.helper('signalOf')}(link)` };
    if (isSkipped(parameter)) return {};
    const index = parameters.indexOf(parameter);
    const value = argumentVariable(index);
    return parameter.rest
      ? { value: spread(value), isGiven: parameters[index - 1]?.optional && expression`${value}.length > 0` }
      : { value, isGiven: parameter.optional && expression`${value} !== void 0` };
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

/** A method may be optional or `null`, and neither `Object.prototype` nor the class itself may stand in for it. */
function isMissing(key: string): t.Expression {
  const member = access(SELF, key);
  const isNoFunction = expression`typeof ${member} !== "function"`;
  if (!isInherited(key)) return isNoFunction;
  const isOfAnyObject = expression`${isNoFunction} || ${member} === ${access(expression`{}`, key)}`;
  return key === 'constructor' ? expression`${isOfAnyObject} || ${member}.prototype` : isOfAnyObject;
}

/** Moves `self` on to the group that has the method, and refuses a call that cannot be made whatever its arguments. */
function findMethod(
  scope: CodecScope,
  { name, path, ownName }: Method,
  { missingContexts }: WireSignature,
): t.Statement[] {
  const reader = new Converter(scope, 'decode');
  const groups = path.flatMap(
    (key) => statements`self = ${scope.helper('enterGroup')}(${reader.read(SELF, key)}, ${name});`,
  );
  const tests = missingContexts.map((value) => expression`context === ${toNode(value)}`);
  const context =
    tests.length > 0
      ? statements`if (${joinTests('||', tests)}) throw ${scope.helper('missingContext')}(${name});`
      : [];
  return statements`${groups}; if (${isMissing(ownName)}) throw ${scope.helper('noSuchMethod')}(${name}); ${context}`;
}

/** The last steps before the method runs. Each callback's stand-in becomes a function. */
function begin(scope: CodecScope, { name, selfType }: Method, signature: WireSignature): t.Statement[] {
  const callbacks = signature.parameters.flatMap(({ callback }, index) => {
    if (!callback) return [];
    const [variable, spec] = [argumentVariable(index), callbackSpec(scope, callback, 'encode')];
    return statements`${variable} = ${scope.helper('callbackOf')}(link, ${name}, ${index}, ${variable}, ${spec});`;
  });
  return statements`
    ${signature.result.isStream ? statements`${scope.helper('requireLink')}(link, ${name}, "it gives a stream");` : []};
    ${callbacks};
    if (link) link.isChecking = false;
    ${selfType === 'value' ? statements`${scope.helper('consume')}(self);` : []};`;
}

function callAndEncode(
  scope: CodecScope,
  { name, ownName }: Method,
  signature: WireSignature,
): t.Statement[] {
  const { result } = signature;
  const call = callOf(access(SELF, ownName), argumentsOf(scope, signature));
  const encode = (): t.Statement[] => {
    const error = expression`${scope.helper('badValue')}(${name})`;
    return statements`${new Converter(scope, 'encode').convert(result.type, outermost(VALUE, error))}; return value;`;
  };
  if (!result.isStream && result.asyncness === 'sync')
    return result.isVoid
      ? statements`return ${scope.helper('encodeVoid')}(${call});`
      : statements`var value = ${call}; ${encode()}`;
  const key = JSON.stringify(['result', name, result.type.identity]);
  const encoder =
    result.type.kind === 'void'
      ? scope.helper('encodeVoid')
      : scope.declare(key, `resultOf ${name}`, ['value'], encode);
  return result.isStream
    ? statements`return link.stream(${call}, ${encoder});`
    : statements`return ${scope.helper('encodeAwaited')}(${call}, ${encoder}, ${isAlwaysAsync(result)});`;
}

/** Equal for methods whose code is the same. A shape may be cyclic, so its identity stands for it. */
function keyOf(method: Method): string {
  return JSON.stringify(method, (key, part) =>
    key === 'attributes' || key === 'location' ? undefined : (part?.identity ?? part),
  );
}

/**
 *     add(x: number): number
 *
 * is called by
 *
 *     function _callAdd(self, args, context, link) {
 *       … var arg0 = list[0]; …
 *       if (!(typeof arg0 === 'number' && …)) throw _mismatch('number', arg0), _badValue('add', 'x');
 *       var value = self.add(arg0);
 *       if (!(typeof value === 'number' && …)) throw _mismatch('number', value), _badValue('add');
 *       return value;
 *     }
 *
 * The function for one of several overloads only decodes. It returns the values and the call, for the runtime to choose.
 */
export function invoker(scope: CodecScope, method: Method): t.Expression {
  const { name, signatures, isValidated } = method;
  const key = keyOf(method);
  const functions = signatures.map((signature, index) =>
    scope.declare(`${index} ${key}`, `call ${name}`, ['self', 'args', 'context', 'link'], () => {
      const find = findMethod(scope, method, signature);
      const decode = decodeArguments(scope, method, signature);
      const call = [...begin(scope, method, signature), ...callAndEncode(scope, method, signature)];
      if (signatures.length > 1) {
        const values = signature.parameters.map((one, at) =>
          isSkipped(one) ? undefined : argumentVariable(at),
        );
        return statements`${find}; ${decode}; return { values: ${toNode(values)}, call: function () { ${call} } };`;
      }
      if (!isValidated) return [...find, ...decode, ...call];
      return statements`${find}; try { ${decode} } catch (error) { throw ${withIssues(scope, method, signature)}; } ${call}`;
    }),
  );
  if (signatures.length === 1) return functions[0]!;
  const overloads = signatures.map((signature, index) =>
    record({
      ...positionsOf(signature),
      prepare: functions[index],
      explain: isValidated ? expression`(error, args) => ${withIssues(scope, method, signature)}` : undefined,
    }),
  );
  return pureCall(scope.helper('overloaded'), overloads);
}
