import { CodecScope } from '../../emit/codec/scope.js';
import { type Data, pureCall } from '../../emit/syntax.js';
import { isAlwaysAsync } from '../../model/service.js';
import { paramNamesOf, paramsSchemaOf, resultSchemaOf } from '../../model/wire.js';
import type { Macro } from '../use.js';
import { invoker } from './invoker.js';
import { type Method, readMethods } from './read.js';

function methodInfo(method: Method, hasSchemas: boolean): Data {
  const { name, selfType, attributes, signatures } = method;
  return new Map<string, Data>(
    Object.entries({
      name,
      selfType,
      paramNames: paramNamesOf(method),
      isAsync: signatures.every(({ result }) => isAlwaysAsync(result)),
      description: attributes.description,
      tags: attributes.tags,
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
export const dynamic_call: Macro<{ methods: readonly Method[]; hasSchemas: boolean }> = {
  read(use) {
    const [options] = use.expectCall({
      example: 'dynamic_call<Counter>()',
      typeArguments: [1, 2],
      arguments: [0, 1],
    });
    const { schemas = false, ...chosen } = use.options(options, {
      schemas: 'boolean',
      nested: 'trueOrNames',
      flatten: 'boolean',
    });
    const methods = use.readTypes(({ typeArguments: [instance, statics] }) =>
      readMethods(instance!, statics, chosen),
    );
    return { methods, hasSchemas: schemas };
  },

  emit({ methods, hasSchemas }, use) {
    const { prelude } = use;
    const scope = CodecScope.of(prelude);
    const rows = methods.map((method) => [methodInfo(method, hasSchemas), invoker(scope, method)]);
    use.replace(prelude.cached('calls', scope.finish(pureCall(prelude.helper('dynamicCallsV1'), rows))));
  },
};
