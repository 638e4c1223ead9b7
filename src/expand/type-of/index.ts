import { codecFunctions } from '../../emit/codec/entry.js';
import { CodecScope } from '../../emit/codec/scope.js';
import { expression, record } from '../../emit/syntax.js';
import { TypeTable } from '../../emit/type-table.js';
import { schemaOf } from '../../model/schema.js';
import type { Shape } from '../../model/shape.js';
import type { TypeSummary } from '../../model/type-summary.js';
import { ShapeReader, summarize } from '../../read/index.js';
import type { Macro } from '../use.js';

const NO_JSON_REMEDY = 'Use a type that is plain data, or leave the member out with Omit.';

interface TypeOf {
  readonly summary: TypeSummary;
  /** Present with either option. */
  readonly shape: Shape | undefined;
  readonly codecs?: boolean;
  readonly schemas?: boolean;
}

/**
 *     type_of<User[]>()
 *
 * becomes
 *
 *     _type || (_type = _typeTable([['1f…', 'User[]', 'array', [1]], ['9c…', 'User', 'object']])[0])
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
    const { codecs, schemas } = use.options(options, { codecs: 'boolean', schemas: 'boolean' });
    return use.readTypes(({ typeArguments: [type] }) => ({
      shape: codecs || schemas ? new ShapeReader(NO_JSON_REMEDY).read(type!) : undefined,
      summary: summarize(type!),
      codecs,
      schemas,
    }));
  },

  emit({ summary, shape, codecs, schemas }, use) {
    const { prelude } = use;
    const scope = codecs ? CodecScope.of(prelude) : undefined;
    const extras =
      shape &&
      record({ ...(scope && codecFunctions(scope, shape)), schema: schemas ? schemaOf(shape) : undefined });
    const table = new TypeTable();
    const row = table.add(summary, extras);
    const info = expression`${table.emit(prelude)}[${row}]`;
    use.replace(prelude.cached('type', scope?.finish(info) ?? info));
  },
};
