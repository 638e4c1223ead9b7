import type * as t from '@babel/types';
import { CodecScope } from '../../emit/codec/scope.js';
import { pureCall } from '../../emit/syntax.js';
import { both } from '../../model/problem.js';
import { ShapeReader } from '../../read/index.js';
import { CODEC_OPTIONS, shapeOptions } from '../codec-options.js';
import type { Macro } from '../use.js';
import { methodInfo } from './info.js';
import { invoker } from './invoker.js';
import { type Method, NO_JSON_REMEDY, readMethods } from './read.js';
import { type DeclaredErrors, errorsSpec, readErrors } from './remote.js';
import { shortcut } from './shortcut.js';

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
