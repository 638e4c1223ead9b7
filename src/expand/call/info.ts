// The runtime's `MethodInfo`, which describes a method.
import { schemaData, schemaObject } from '../../emit/codec/entry.js';
import type { CodecScope } from '../../emit/codec/scope.js';
import { type Data, pureCall } from '../../emit/syntax.js';
import { isAlwaysAsync } from '../../model/service.js';
import { partsOf, type Shape } from '../../model/shape.js';
import {
  needsConnection,
  paramNamesOf,
  paramsSchemaOf,
  paramsShapeOf,
  resultSchemaOf,
  resultShapeOf,
} from '../../model/wire.js';
import type { Method } from './read.js';

/** Whether what it decodes could not be decoded a second time. */
function holdsCustomValues(whole: Shape): boolean {
  const reached = new Set([whole]);
  for (const shape of reached) for (const part of partsOf(shape)) reached.add(part);
  return [...reached].some(({ kind }) => kind === 'custom');
}

export function methodInfo(scope: CodecScope, method: Method, hasSchemas: boolean): Data {
  const { name, selfType, attributes, signatures } = method;
  const info = new Map<string, Data>(
    Object.entries({
      name,
      selfType,
      paramNames: paramNamesOf(method),
      isAsync: signatures.every(({ result }) => isAlwaysAsync(result)),
      description: attributes.description,
      tags: attributes.tags,
    }),
  );
  if (signatures.every(needsConnection)) info.set('needsConnection', true);
  if (method.isValidated) {
    const shape = paramsShapeOf(method);
    const params = schemaObject(scope, shape, { schema: paramsSchemaOf(method) });
    info.set('params', holdsCustomValues(shape) ? pureCall(scope.helper('checkingOnly'), params) : params);
    info.set('result', schemaObject(scope, resultShapeOf(method), { schema: resultSchemaOf(method) }));
    return pureCall(scope.helper('withSchemas'), info);
  }
  if (!hasSchemas) return info;
  info.set('paramsSchema', schemaData(scope, paramsSchemaOf(method)));
  return info.set('resultSchema', schemaData(scope, resultSchemaOf(method)));
}
