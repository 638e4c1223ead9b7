import type * as t from '@babel/types';
import { schemaData } from '../../emit/codec/entry.js';
import { CodecScope } from '../../emit/codec/scope.js';
import { type Data, pureCall } from '../../emit/syntax.js';
import { both } from '../../model/problem.js';
import { isAlwaysAsync } from '../../model/service.js';
import { needsConnection, paramNamesOf, paramsSchemaOf, resultSchemaOf } from '../../model/wire.js';
import { ShapeReader } from '../../read/index.js';
import { CODEC_OPTIONS, shapeOptions } from '../codec-options.js';
import type { Macro } from '../use.js';
import { invoker } from './invoker.js';
import { type Method, NO_JSON_REMEDY, readMethods } from './read.js';
import { type DeclaredErrors, errorsSpec, readErrors } from './remote.js';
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
  if (signatures.every(needsConnection)) info.set('needsConnection', true);
  if (isValidated) return validatedInfo(scope, method, info);
  return hasSchemas
    ? info
        .set('paramsSchema', schemaData(scope, paramsSchemaOf(method)))
        .set('resultSchema', schemaData(scope, resultSchemaOf(method)))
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
  errors: DeclaredErrors | undefined;
  hasSchemas: boolean;
  codecs: t.Expression | undefined;
}> = {
  read(use) {
    const [written] = use.expectCall({
      example: 'dynamic_call<Counter>()',
      typeArguments: [1, 2],
      arguments: [0, 1],
    });
    const options = use.options(written, {
      schemas: 'boolean',
      nested: 'trueOrNames',
      flatten: 'boolean',
      errors: 'expression',
      ...CODEC_OPTIONS,
    });
    const [methods, classes] = use.readTypes((call) => {
      const [instance, statics] = call.typeArguments;
      const forShapes = shapeOptions(use, call, options);
      const shapes = new ShapeReader(NO_JSON_REMEDY, forShapes);
      return both(
        () => readMethods(instance!, statics, shapes, { ...options, unknownKeys: forShapes.unknownKeys }),
        () => readErrors(use, call, shapes, options.errors),
      );
    });
    const errors = options.errors && { list: options.errors, classes };
    return { methods, errors, hasSchemas: options.schemas ?? false, codecs: options.with };
  },

  emit({ methods, errors, hasSchemas, codecs }, use) {
    const scope = CodecScope.of(use.prelude);
    const invokers = methods.map((method) => invoker(scope, method));
    const rows = methods.map((method, index) => [methodInfo(scope, method, hasSchemas), invokers[index]]);
    const extras = [shortcut(scope, methods, invokers), errorsSpec(scope, errors)];
    const given = extras.slice(0, extras.findLastIndex(Boolean) + 1);
    const table = pureCall(scope.helper('dynamicCalls'), rows, ...given);
    // The classes are the user's own expression, which is evaluated where it stands, each time.
    use.replace(errors ? scope.finish(table, codecs) : scope.cached('calls', table, codecs));
  },
};
