// What `validate: true` adds to a method's code.
import type * as t from '@babel/types';
import { schemaObject } from '../../emit/codec/entry.js';
import type { CodecScope } from '../../emit/codec/scope.js';
import { type Data, pureCall, record, statements } from '../../emit/syntax.js';
import { isSkipped } from '../../model/service.js';
import { partsOf } from '../../model/shape.js';
import {
  argumentsShapeOf,
  paramsSchemaOf,
  paramsShapeOf,
  resultSchemaOf,
  resultShapeOf,
  type WireSignature,
} from '../../model/wire.js';
import type { Method } from './read.js';

/** Whether what its `params` gives could not be decoded a second time. */
function takesCustomValues(method: Method): boolean {
  const reached = new Set(partsOf(paramsShapeOf(method)));
  for (const shape of reached) {
    if (shape.kind === 'custom') return true;
    for (const part of partsOf(shape)) reached.add(part);
  }
  return false;
}

export function validatedInfo(scope: CodecScope, method: Method, info: Map<string, Data>): t.Expression {
  const { prelude } = scope;
  const params = schemaObject(scope, paramsShapeOf(method), { schema: paramsSchemaOf(method) });
  info.set('params', takesCustomValues(method) ? pureCall(prelude.helper('checkingOnly'), params) : params);
  info.set('result', schemaObject(scope, resultShapeOf(method), { schema: resultSchemaOf(method) }));
  return pureCall(prelude.helper('withSchemas'), info);
}

/** A function of an error and the arguments, which gives the error its `issues`. `key` stands for the signature. */
export function explainer(
  scope: CodecScope,
  method: Method,
  signature: WireSignature,
  key: string,
): t.Identifier {
  const { parameters, flattened } = signature;
  return scope.declare(`explain ${key}`, `explain ${method.name}`, ['error', 'args'], () => {
    const params = schemaObject(scope, argumentsShapeOf(method, signature), { schema: new Map() });
    const positions = record({
      names: parameters.map((parameter) => (isSkipped(parameter) ? undefined : parameter.name)),
      hasRest: parameters.at(-1)?.rest && true,
      isFlattened: flattened && true,
    });
    return statements`return ${scope.helper('withIssues')}(error, args, ${params}, ${positions});`;
  });
}
