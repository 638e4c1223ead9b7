import * as t from '@babel/types';
import { summarize } from '../../checker/summary.js';
import type { MacroUse } from '../core/use.js';
import { TypeTable } from './table.js';

/**
 *     type_of<User[]>()
 *
 * becomes
 *
 *     _type || (_type = _typeTable([['1f…', 'User[]', 'array', [1]], ['9c…', 'User', 'object']])[0])
 */
export function type_of(use: MacroUse): void {
  const [options] = use.expectCall({ example: 'type_of<User>()', typeArguments: [1, 1], arguments: [0, 1] });
  use.options(options, {});
  const summary = use.readTypes(({ typeArguments }) => summarize(typeArguments[0]!));
  const table = new TypeTable();
  const row = t.numericLiteral(table.add(summary));
  use.replace(use.host.cached('type', t.memberExpression(table.emit(use.host), row, true)));
}
