import * as t from '@babel/types';
import { expression, statements } from '../../emit/codec/code.js';
import { Converter } from '../../emit/codec/converter.js';
import { outermost } from '../../emit/codec/entry.js';
import type { CodecScope } from '../../emit/codec/scope.js';
import type { Slot } from '../../emit/codec/writer.js';
import type { HelperName } from '../../emit/prelude.js';
import type { Data } from '../../emit/syntax.js';
import { mustBeGiven, type Param } from '../../model/method.js';

/** A call takes its arguments on the stack. */
const MAX_REST_ARGUMENTS = 10_000;

export function argumentVariable(index: number): t.Identifier {
  return t.identifier(`arg${index}`);
}

/** Fills `arg0`, `arg1`, … from `args`, and decodes them. `exit` throws or returns an error. */
export function decodeArguments(
  scope: CodecScope,
  method: string,
  params: readonly Param[],
  exit: Slot['exit'],
): t.Statement[] {
  const decoder = new Converter(scope, 'decode');
  const args = t.identifier('args');
  const error = (name: HelperName, ...details: Data[]): t.Expression =>
    expression`${scope.prelude.helper(name)}(${[method, ...details]})`;
  const fewest = params.findLastIndex(mustBeGiven) + 1;

  const byPosition = params.flatMap(({ isRest }, index) =>
    isRest
      ? statements`var ${argumentVariable(index)} = args.slice(${index});`
      : statements`var ${argumentVariable(index)} = args[${index}];`,
  );
  const needed = params.slice(0, fewest).map(({ name }) => name);
  if (fewest > 0)
    byPosition.unshift(
      ...statements`if (args.length < ${fewest}) ${exit(error('tooFewArgsV1', fewest, expression`args.length`, needed.join(', ')))}`,
    );

  const byName = params.flatMap((param, index) => {
    const variable = argumentVariable(index);
    const read = statements`${variable} = ${decoder.read(args, param.name)};`;
    if (param.isRest)
      return statements`${read}; if (${variable} === void 0 || ${variable} === null) ${variable} = [];`;
    return mustBeGiven(param)
      ? statements`${read}; if (${variable} === void 0) ${exit(error('missingArgV1', param.name))}`
      : read;
  });

  const decode = params.flatMap(({ name, shape, isRest }, index) => {
    const variable = argumentVariable(index);
    const convert = decoder.convert(shape, outermost(variable, error('badValueV1', name), exit));
    if (!isRest) return convert;
    const tooMany = expression`(${decoder.mismatch(`at most ${MAX_REST_ARGUMENTS} arguments`, variable)}, ${error('badValueV1', name)})`;
    return statements`if (${variable}.length > ${MAX_REST_ARGUMENTS}) ${exit(tooMany)}; ${convert}`;
  });

  return statements`
    if (args === void 0) args = [];
    if (${scope.isArray(args)}) { ${byPosition} }
    else if (${scope.hot('isRecordV1')}(args)) { ${byName} }
    else ${exit(error('notArgumentsV1', args))};
    ${decode}`;
}
