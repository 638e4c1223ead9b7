import type * as t from '@babel/types';
import { Converter } from '../../emit/codec/converter.js';
import { outermost, schemaObject } from '../../emit/codec/entry.js';
import type { CodecScope } from '../../emit/codec/scope.js';
import { type Data, expression, identifier, record, statements } from '../../emit/syntax.js';
import { isSkipped } from '../../model/service.js';
import { argumentsShapeOf, mustBeGiven, type WireMethod, type WireSignature } from '../../model/wire.js';

/** A call takes its arguments on the stack. */
const MAX_REST_ARGUMENTS = 10_000;

export function argumentVariable(index: number): t.Identifier {
  return identifier(`arg${index}`);
}

/** The fields of the runtime's `Positions`. */
export function positionsOf({ parameters, flattened }: WireSignature): Record<string, Data> {
  const fewest = parameters.findLastIndex(mustBeGiven) + 1;
  const gaps = parameters.slice(0, fewest).flatMap((parameter, at) => (mustBeGiven(parameter) ? [] : at));
  return {
    names: parameters.map((parameter) => (isSkipped(parameter) ? undefined : parameter.name)),
    fewest: fewest || undefined,
    gaps: gaps.length > 0 ? gaps : undefined,
    hasRest: parameters.at(-1)?.rest && true,
    keys: flattened?.fields.map(({ name }) => name),
  };
}

/** Fills `arg0`, `arg1`, … from `args`, and decodes them. An array that is long enough needs no help from the runtime. */
export function decodeArguments(
  scope: CodecScope,
  { name: method, unknownKeys }: WireMethod,
  signature: WireSignature,
): t.Statement[] {
  const decoder = new Converter(scope, 'decode');
  const positions = positionsOf(signature);
  const decode = signature.parameters.flatMap((parameter, index) => {
    if (isSkipped(parameter)) return [];
    const variable = argumentVariable(index);
    const badValue = expression`${scope.helper('badValue')}(${method}, ${parameter.name})`;
    const error = signature.flattened
      ? expression`list === args ? ${badValue} : ${scope.helper('badNamedValue')}(${method})`
      : badValue;
    const convert = decoder.convert(parameter.type, outermost(variable, error));
    if (!parameter.rest) return statements`var ${variable} = list[${index}]; ${convert}`;
    return statements`
      var ${variable} = list === args ? list.slice(${index}) : list[${index}];
      if (${variable} === void 0 || ${variable} === null) ${variable} = [];
      if (${variable}.length > ${MAX_REST_ARGUMENTS})
        throw ${decoder.mismatch(`at most ${MAX_REST_ARGUMENTS} arguments`, variable)}, ${error};
      ${convert}`;
  });
  const isArray = scope.isArray(identifier('args'));
  const isEnough = positions.fewest ? expression`${isArray} && args.length >= ${positions.fewest}` : isArray;
  const byRuntime = (helper: 'argumentList' | 'refuseExtra'): t.Expression =>
    expression`${scope.helper(helper)}(${method}, ${record(positions)}, args)`;
  const refuseExtra =
    unknownKeys === 'refuse'
      ? statements`if (list !== args || list.length > ${signature.parameters.length}) ${byRuntime('refuseExtra')};`
      : [];
  return statements`var list = ${isEnough} ? args : ${byRuntime('argumentList')}; ${decode}; ${refuseExtra}`;
}

/** Gives `error` the issues of all of `args`, for `validate: true`. */
export function withIssues(scope: CodecScope, method: WireMethod, signature: WireSignature): t.Expression {
  const params = schemaObject(scope, argumentsShapeOf(method, signature), { schema: new Map() });
  return expression`${scope.helper('withIssues')}(error, args, ${params}, ${record(positionsOf(signature))})`;
}
