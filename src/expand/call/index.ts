import type * as t from '@babel/types';
import { CodecScope } from '../../emit/codec/scope.js';
import { type Data, pureCall } from '../../emit/syntax.js';
import { isAlwaysAsync } from '../../model/service.js';
import { paramNamesOf, paramsSchemaOf, resultSchemaOf } from '../../model/wire.js';
import { CODEC_OPTIONS, shapeOptions } from '../codec-options.js';
import type { Macro } from '../use.js';
import { invoker } from './invoker.js';
import { type Method, readMethods } from './read.js';
import { shortcut } from './shortcut.js';
import { validatedInfo } from './validation.js';

function methodInfo(scope: CodecScope, method: Method, hasSchemas: boolean): Data {
  const { name, selfType, attributes, signatures, isValidated } = method;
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
  if (isValidated) return validatedInfo(scope, method, info);
  return hasSchemas
    ? info.set('paramsSchema', paramsSchemaOf(method)).set('resultSchema', resultSchemaOf(method))
    : info;
}

/**
 *     dynamic_call<Counter>()
 *
 * becomes
 *
 *     (() => _calls || (_calls = _bindCodecs() || _dynamicCalls([[{ name: 'add', selfType: 'mut', … }, _callAdd]])))()
 */
export const dynamic_call: Macro<{
  methods: readonly Method[];
  hasSchemas: boolean;
  codecs: t.Expression | undefined;
}> = {
  read(use) {
    const [options] = use.expectCall({
      example: 'dynamic_call<Counter>()',
      typeArguments: [1, 2],
      arguments: [0, 1],
    });
    const chosen = use.options(options, {
      schemas: 'boolean',
      nested: 'trueOrNames',
      flatten: 'boolean',
      ...CODEC_OPTIONS,
    });
    const methods = use.readTypes((call) => {
      const [instance, statics] = call.typeArguments;
      const { nested, flatten, validate } = chosen;
      return readMethods(instance!, statics, {
        nested,
        flatten,
        validate,
        shapes: shapeOptions(use, call, chosen),
      });
    });
    return { methods, hasSchemas: chosen.schemas ?? false, codecs: chosen.with };
  },

  emit({ methods, hasSchemas, codecs }, use) {
    const { prelude } = use;
    const scope = CodecScope.of(prelude);
    const invokers = methods.map((method) => invoker(scope, method));
    const rows = methods.map((method, index) => [methodInfo(scope, method, hasSchemas), invokers[index]]);
    use.replace(
      scope.cached(
        'calls',
        pureCall(prelude.helper('dynamicCalls'), rows, ...shortcut(scope, methods, invokers)),
        codecs,
      ),
    );
  },
};
