import * as t from '@babel/types';
import { expression, joinTests, statements } from '../../emit/codec/code.js';
import { Converter, isInherited } from '../../emit/codec/converter.js';
import { outermost } from '../../emit/codec/entry.js';
import type { CodecScope } from '../../emit/codec/scope.js';
import { VALUE } from '../../emit/codec/writer.js';
import { access, pureCall } from '../../emit/syntax.js';
import { alwaysAsync, type Method, type Overload, type Param } from '../../model/method.js';
import { argumentVariable, decodeArguments } from './arguments.js';

/** Leaves out optional arguments that are absent at the end, as a call written by hand would. */
function callOf(callee: t.Expression, params: readonly Param[]): t.Expression {
  const values = params.map(({ isRest }, index) =>
    isRest ? t.spreadElement(argumentVariable(index)) : argumentVariable(index),
  );
  const call = t.callExpression(callee, values);
  const [before, last] = [params.at(-2), params.at(-1)];
  if (!last || !(last.isRest ? before?.optional : last.optional)) return call;
  const variable = argumentVariable(params.length - 1);
  const isGiven = last.isRest ? expression`${variable}.length > 0` : expression`${variable} !== void 0`;
  return t.conditionalExpression(isGiven, call, callOf(callee, params.slice(0, -1)));
}

/** A method may be optional or `null`, and neither `Object.prototype` nor the class itself may stand in for it. */
function requireImplemented({ prelude }: CodecScope, { name }: Method): t.Statement[] {
  const member = access(t.identifier('self'), name);
  const isMissing = joinTests('||', [
    expression`typeof ${member} !== "function"`,
    ...(isInherited(name) ? [expression`${member} === ${access(t.objectExpression([]), name)}`] : []),
    ...(name === 'constructor' ? [expression`${member}.prototype`] : []),
  ]);
  return statements`if (${isMissing}) throw ${prelude.helper('noSuchMethodV1')}(${name});`;
}

function callAndEncode(scope: CodecScope, { name, selfType }: Method, overload: Overload): t.Statement[] {
  const { params, result, asyncness } = overload;
  const consume = selfType === 'value' ? statements`${scope.prelude.helper('consumeV1')}(self);` : [];
  const call = callOf(access(t.identifier('self'), name), params);
  const encode = (): t.Statement[] => {
    const error = expression`${scope.prelude.helper('badValueV1')}(${name})`;
    return statements`${new Converter(scope, 'encode').convert(result, outermost(VALUE, error))}; return value;`;
  };
  if (asyncness === 'sync') return statements`${consume}; var value = ${call}; ${encode()}`;
  const encoder = scope.declare(
    JSON.stringify(['result', name, result.identity]),
    `resultOf ${name}`,
    ['value'],
    encode,
  );
  return statements`${consume}; return ${scope.hot('encodeAwaitedV1')}(${call}, ${encoder}, ${alwaysAsync(overload)});`;
}

/** Equal for methods whose code is the same. */
function keyOf({ name, selfType, overloads }: Method, index: number): string {
  const { params, result, asyncness } = overloads[index]!;
  const paramKeys = params.map((param) => ({ ...param, shape: param.shape.identity }));
  return JSON.stringify([name, selfType, overloads.length, paramKeys, result.identity, asyncness]);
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
  const { name, overloads } = method;
  const isOverloaded = overloads.length > 1;
  const functions = overloads.map((overload, index) =>
    scope.declare(keyOf(method, index), `call ${name}`, ['self', 'args'], () => {
      const call = callAndEncode(scope, method, overload);
      return [
        ...requireImplemented(scope, method),
        ...decodeArguments(scope, name, overload.params, isOverloaded ? t.returnStatement : t.throwStatement),
        ...(isOverloaded ? statements`return function () { ${call} };` : call),
      ];
    }),
  );
  if (!isOverloaded) return functions[0]!;
  const rows = overloads.map(({ params }, index) => [
    functions[index],
    params.map((param) => param.name),
    params.some(({ isRest }) => isRest),
  ]);
  return pureCall(scope.prelude.helper('overloadedV1'), rows);
}
