import * as t from '@babel/types';
import { codecFunctions } from '../../emit/codec/entry.js';
import { CodecScope } from '../../emit/codec/scope.js';
import { record } from '../../emit/syntax.js';
import { TypeTable } from '../../emit/type-table.js';
import { schemaOf } from '../../model/schema.js';
import { ShapeReader } from '../../read/shape/json-shapes.js';
import { summarize } from '../../read/summary.js';
import type { MacroUse } from '../use.js';

const NO_JSON_REMEDY = 'Use a type that is plain data, or leave the member out with Omit.';

/**
 *     type_of<User[]>()
 *
 * becomes
 *
 *     _type || (_type = _typeTable([['1f…', 'User[]', 'array', [1]], ['9c…', 'User', 'object']])[0])
 *
 * With `codecs` or `schemas`, the first row ends in `{ decode, encode, schema }`.
 */
export function type_of(use: MacroUse): void {
  const [options] = use.expectCall({ example: 'type_of<User>()', typeArguments: [1, 1], arguments: [0, 1] });
  const { codecs, schemas } = use.options(options, { codecs: 'boolean', schemas: 'boolean' });
  const { shape, summary } = use.readTypes(({ typeArguments: [type] }) => ({
    shape: codecs || schemas ? new ShapeReader(NO_JSON_REMEDY).read(type!) : undefined,
    summary: summarize(type!),
  }));
  const { prelude } = use;
  const scope = codecs ? CodecScope.of(prelude) : undefined;
  const extras =
    shape &&
    record({ ...(scope && codecFunctions(scope, shape)), schema: schemas ? schemaOf(shape) : undefined });
  const table = new TypeTable();
  const row = t.numericLiteral(table.add(summary, extras));
  const info = t.memberExpression(table.emit(prelude), row, true);
  use.replace(prelude.cached('type', scope?.finish(info) ?? info));
}
