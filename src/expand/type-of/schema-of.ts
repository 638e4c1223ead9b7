import type * as t from '@babel/types';
import { schemaObject } from '../../emit/codec/entry.js';
import { CodecScope } from '../../emit/codec/scope.js';
import type { Shape } from '../../model/shape.js';
import type { TypeSummary } from '../../model/type-summary.js';
import { ShapeReader, summarize } from '../../read/index.js';
import { SCHEMA_OPTIONS, shapeOptions } from '../codec-options.js';
import type { Macro } from '../use.js';

const NO_JSON_REMEDY =
  'Use a type that is plain data, give the type a codec in the option `with`, or leave the member out with Omit.';

/**
 *     schema_of<User>()
 *
 * becomes
 *
 *     (() => _schema || (_schema = _bindCodecs() || _typeTable([['9c…', 'User', 'object', [], _schemaMembers({
 *       text: 'User', decode: _validateUser, encode: _encodeUserOrThrow, check: _checkUser, layout: _layoutUser, schema: { … },
 *     })]])[0]))()
 */
export const schema_of: Macro<{ summary: TypeSummary; shape: Shape; custom: t.Expression | undefined }> = {
  read(use) {
    const [options] = use.expectCall({
      example: 'schema_of<User>()',
      typeArguments: [1, 1],
      arguments: [0, 1],
    });
    const given = use.options(options, {
      with: SCHEMA_OPTIONS.with,
      unknownKeys: SCHEMA_OPTIONS.unknownKeys,
    });
    return use.readTypes((call) => {
      const type = call.typeArguments[0]!;
      const shapes = new ShapeReader(NO_JSON_REMEDY, shapeOptions(use, call, { ...given, validate: true }));
      return { shape: shapes.read(type), summary: summarize(type), custom: given.with };
    });
  },

  emit({ summary, shape, custom }, use) {
    const scope = CodecScope.of(use.prelude);
    use.replace(scope.cached('schema', schemaObject(scope, shape, { summary }), custom));
  },
};
