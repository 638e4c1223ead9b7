import type * as t from '@babel/types';
import { Converter } from '../../emit/codec/converter.js';
import { outermost } from '../../emit/codec/entry.js';
import type { CodecScope } from '../../emit/codec/scope.js';
import type { Slot } from '../../emit/codec/writer.js';
import type { HelperName } from '../../emit/prelude.js';
import { type Data, expression, identifier, statements, toNode } from '../../emit/syntax.js';
import { isSkipped } from '../../model/service.js';
import { mustBeGiven, type WireSignature } from '../../model/wire.js';
import type { Method } from './read.js';

/** A call takes its arguments on the stack. */
const MAX_REST_ARGUMENTS = 10_000;

export function argumentVariable(index: number): t.Identifier {
  return identifier(`arg${index}`);
}

/** Fills `arg0`, `arg1`, … from `args`, and decodes them. `exit` throws or returns an error. */
export function decodeArguments(
  scope: CodecScope,
  { name: method, unknownKeys }: Method,
  { parameters: params, positions, flattened }: WireSignature,
  exit: Slot['exit'],
): t.Statement[] {
  const decoder = new Converter(scope, 'decode');
  const args = identifier('args');
  const error = (name: HelperName, ...details: Data[]): t.Expression =>
    expression`${scope.helper(name)}(${[method, ...details]})`;
  const fewest = params.findLastIndex(mustBeGiven) + 1;

  const sent = params.flatMap((param, index) =>
    isSkipped(param) ? [] : { ...param, index, variable: argumentVariable(index) },
  );
  const byPosition = sent.flatMap(({ rest, index, variable }) =>
    rest
      ? statements`var ${variable} = args.slice(${index});`
      : statements`var ${variable} = args[${index}];`,
  );
  const needed = params.slice(0, fewest).map(({ name }) => name);
  if (fewest > 0)
    byPosition.unshift(
      ...statements`if (args.length < ${fewest}) ${exit(error('tooFewArgs', fewest, expression`args.length`, needed.join(', ')))}`,
    );

  const byName = sent.flatMap((param) => {
    const { variable } = param;
    const read = statements`${variable} = ${decoder.read(args, param.name)};`;
    if (param.rest)
      return statements`${read}; if (${variable} === void 0 || ${variable} === null) ${variable} = [];`;
    return mustBeGiven(param)
      ? statements`${read}; if (${variable} === void 0) ${exit(error('missingArg', param.name))}`
      : read;
  });

  const decode = sent.flatMap(({ name, type, rest, variable }) => {
    const convert = decoder.convert(type, outermost(variable, error('badValue', name), exit));
    if (!rest) return convert;
    const tooMany = expression`(${decoder.mismatch(`at most ${MAX_REST_ARGUMENTS} arguments`, variable)}, ${error('badValue', name)})`;
    return statements`if (${variable}.length > ${MAX_REST_ARGUMENTS}) ${exit(tooMany)}; ${convert}`;
  });

  const refuseExtra = (name: HelperName, allowed: Data): t.Statement[] =>
    unknownKeys === 'refuse' && allowed !== Infinity
      ? statements`var extra = ${scope.helper(name)}(${method}, args, ${toNode(allowed)}); if (extra) ${exit(identifier('extra'))}`
      : [];
  const byExtraPosition = refuseExtra('extraPosition', positions);

  if (flattened) {
    const { variable } = sent[0]!;
    const whole = decoder.convert(flattened, outermost(variable, error('badNamedValue'), exit));
    return statements`
      if (args === void 0) args = ${fewest > 0 ? expression`{}` : expression`[]`};
      if (${scope.isArray(args)}) { ${byPosition}; ${decode}; ${byExtraPosition} }
      else if (${scope.helper('isRecord')}(args)) { ${variable} = args; ${whole} }
      else ${exit(error('notArguments', args))};`;
  }
  const byExtraName = refuseExtra(
    'extraName',
    sent.map(({ name }) => name),
  );
  return statements`
    if (args === void 0) args = [];
    if (${scope.isArray(args)}) { ${byPosition} }
    else if (${scope.helper('isRecord')}(args)) { ${byName} }
    else ${exit(error('notArguments', args))};
    ${decode}
    ${byExtraName.length > 0 ? statements`if (${scope.isArray(args)}) { ${byExtraPosition} } else { ${byExtraName} }` : []}`;
}
