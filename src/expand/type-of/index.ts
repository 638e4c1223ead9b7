// `type_of` and `schema_of` read a type in the same way, and differ only in what they hand out.
import type * as t from '@babel/types';
import { codecFunctions, schemaObject } from '../../emit/codec/entry.js';
import { CodecScope } from '../../emit/codec/scope.js';
import { expression, record } from '../../emit/syntax.js';
import { TypeTable } from '../../emit/type-table.js';
import { schemaOf } from '../../model/schema.js';
import type { Shape } from '../../model/shape.js';
import type { TypeSummary } from '../../model/type-summary.js';
import { ShapeReader, summarize } from '../../read/index.js';
import { CODEC_OPTIONS, type CodecOptions, refuseCodecOptions, shapeOptions } from '../codec-options.js';
import type { Macro, MacroUse } from '../use.js';

const NO_JSON_REMEDY =
  'Use a type that is plain data, give the type a codec in the option `with`, or leave the member out with Omit.';

interface ReadType {
  readonly summary: TypeSummary;
  /** Present if the macro hands out a codec or a schema. */
  readonly shape: Shape | undefined;
  readonly customCodecs: t.Expression | undefined;
}

function optionsArgument(use: MacroUse, example: string): t.Node | undefined {
  return use.expectCall({ example, typeArguments: [1, 1], arguments: [0, 1] })[0];
}

function readType(use: MacroUse, options: CodecOptions, needsShape: boolean): ReadType {
  if (!needsShape) refuseCodecOptions(use, options);
  const read = use.readTypes((call) => {
    const type = call.typeArguments[0]!;
    const shapes = needsShape ? new ShapeReader(NO_JSON_REMEDY, shapeOptions(use, call, options)) : undefined;
    return { shape: shapes?.read(type), summary: summarize(type) };
  });
  return { ...read, customCodecs: options.with };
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
export const type_of: Macro<ReadType & { codecs: boolean; schemas: boolean }> = {
  read(use) {
    const spec = { codecs: 'boolean', schemas: 'boolean', ...CODEC_OPTIONS } as const;
    const options = use.options(optionsArgument(use, 'type_of<User>()'), spec);
    const { codecs = false, schemas = false } = options;
    return { ...readType(use, options, codecs || schemas), codecs, schemas };
  },

  emit({ summary, shape, codecs, schemas, customCodecs }, use) {
    const { prelude } = use;
    const scope = codecs ? CodecScope.of(prelude) : undefined;
    const extras =
      shape &&
      record({ ...(scope && codecFunctions(scope, shape)), schema: schemas ? schemaOf(shape) : undefined });
    const table = new TypeTable();
    const row = table.add(summary, extras);
    const info = expression`${table.emit(prelude)}[${row}]`;
    use.replace(scope?.cached('type', info, customCodecs) ?? prelude.cached('type', info));
  },
};

/**
 *     schema_of<User>()
 *
 * becomes
 *
 *     (() => _schema || (_schema = _bindCodecs() || _typeTable([['9c…', 'User', 'object', [], _schemaMembers({ … })]])[0]))()
 */
export const schema_of: Macro<ReadType> = {
  read(use) {
    return readType(use, use.options(optionsArgument(use, 'schema_of<User>()'), CODEC_OPTIONS), true);
  },

  emit({ summary, shape, customCodecs }, use) {
    const scope = CodecScope.of(use.prelude);
    use.replace(scope.cached('schema', schemaObject(scope, shape!, { summary }), customCodecs));
  },
};
