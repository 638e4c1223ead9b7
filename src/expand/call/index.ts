import { CodecScope } from '../../emit/codec/scope.js';
import { type Data, pureCall } from '../../emit/syntax.js';
import { alwaysAsync, type Method, paramNamesOf } from '../../model/method.js';
import { paramsSchemaOf, resultSchemaOf } from '../../model/method-schema.js';
import { readMethods } from '../../read/service/wire.js';
import type { MacroUse } from '../use.js';
import { invoker } from './invoker.js';

function methodInfo(method: Method, hasSchemas: boolean): Data {
  const { name, selfType, doc, overloads } = method;
  return new Map<string, Data>(
    Object.entries({
      name,
      selfType,
      paramNames: paramNamesOf(method),
      isAsync: overloads.every(alwaysAsync),
      description: doc.description,
      tags: doc.tags,
      ...(hasSchemas && { paramsSchema: paramsSchemaOf(method), resultSchema: resultSchemaOf(method) }),
    }),
  );
}

/**
 *     dynamic_call<Counter>()
 *
 * becomes
 *
 *     _calls || (_calls = _bindCodecs() || _dynamicCalls([[{ name: 'add', selfType: 'mut', … }, _callAdd]]))
 */
export function dynamic_call(use: MacroUse): void {
  const [options] = use.expectCall({
    example: 'dynamic_call<Counter>()',
    typeArguments: [1, 2],
    arguments: [0, 1],
  });
  const { schemas = false } = use.options(options, { schemas: 'boolean' });
  const methods = use.readTypes(({ typeArguments: [instance, statics] }) => readMethods(instance!, statics));
  const { prelude } = use;
  const scope = CodecScope.of(prelude);
  const rows = methods.map((method) => [methodInfo(method, schemas), invoker(scope, method)]);
  use.replace(prelude.cached('calls', scope.finish(pureCall(prelude.helper('dynamicCallsV1'), rows))));
}
