import type * as t from '@babel/types';
import { codecFunctions } from '../../emit/codec/entry.js';
import { CodecScope } from '../../emit/codec/scope.js';
import { expression, record } from '../../emit/syntax.js';
import { TypeTable } from '../../emit/type-table.js';
import { schemaOf } from '../../model/schema.js';
import type { Shape } from '../../model/shape.js';
import type { TypeSummary } from '../../model/type-summary.js';
import { ShapeReader, summarize } from '../../read/index.js';
import { CODEC_OPTIONS, refuseValidate, shapeOptions } from '../codec-options.js';
import type { Macro } from '../use.js';

const NO_JSON_REMEDY = 'Use a type that is plain data, or leave the member out with Omit.';

interface TypeOf {
  readonly summary: TypeSummary;
  /** Present with either option. */
  readonly shape: Shape | undefined;
  readonly codecs?: boolean;
  readonly schemas?: boolean;
  readonly custom: t.Expression | undefined;
}

/**
 *     type_of<User[]>()
 *
 * becomes
 *
 *     (() => _type || (_type = _typeTable([['1f…', 'User[]', 'array', [1]], ['9c…', 'User', 'object']])[0]))()
 *
 * With `codecs` or `schemas`, the first row ends in `{ decode, encode, schema }`.
 */
export const type_of: Macro<TypeOf> = {
  read(use) {
    const [options] = use.expectCall({
      example: 'type_of<User>()',
      typeArguments: [1, 1],
      arguments: [0, 1],
    });
    const given = use.options(options, { codecs: 'boolean', schemas: 'boolean', ...CODEC_OPTIONS });
    const { codecs, schemas, with: custom } = given;
    refuseValidate(use, given);
    if (custom && !codecs && !schemas)
      use.fail('The option `with` has no effect here.', 'Add `codecs: true`.', custom);
    return use.readTypes((call) => {
      const type = call.typeArguments[0]!;
      const shapes =
        codecs || schemas ? new ShapeReader(NO_JSON_REMEDY, shapeOptions(use, call, given)) : undefined;
      return { shape: shapes?.read(type), summary: summarize(type), codecs, schemas, custom };
    });
  },

  emit({ summary, shape, codecs, schemas, custom }, use) {
    const { prelude } = use;
    const scope = codecs ? CodecScope.of(prelude) : undefined;
    const extras =
      shape &&
      record({ ...(scope && codecFunctions(scope, shape)), schema: schemas ? schemaOf(shape) : undefined });
    const table = new TypeTable();
    const row = table.add(summary, extras);
    const info = expression`${table.emit(prelude)}[${row}]`;
    use.replace(scope?.cached('type', info, custom) ?? prelude.cached('type', info));
  },
};
