import path from 'node:path';
import type { BabelFile } from '@babel/core';
import { updateScopes } from '../../emit/scope-update.js';
import { importNames, statement } from '../../emit/syntax.js';
import { withSlashes } from '../../files/paths.js';
import type { Expanded } from '../engine/rewrite-cache.js';
import { guardRecord } from './stale-check.js';

const GUARD_FILE = path.join(__dirname, 'guard.js');

/** Babel puts the `require` calls of imports at 3. One of them may name a plugin file that is gone. */
const ABOVE_IMPORTS = { _blockHoist: 4 };

/**
 * Puts this at the top of the file:
 *
 *     require('../node_modules/dynkit/…/guard.js').requireFresh('["babel-jest", …]');
 */
export function addGuard({ opts, path: program }: BabelFile, expansion: Expanded): void {
  const specifier = `./${withSlashes(path.relative(path.dirname(expansion.path), GUARD_FILE))}`;
  const record = guardRecord(opts.caller!.name, expansion.path, expansion.dependencies);
  if (expansion.isCommonJs || (!opts.caller!.supportsStaticESM && !program.scope.getBinding('require'))) {
    const call = statement`require(${specifier}).requireFresh(${record});`;
    program.unshiftContainer('body', Object.assign(call, ABOVE_IMPORTS));
    return;
  }
  const guard = program.scope.generateUidIdentifier('requireFresh');
  const imported = importNames(specifier, new Map([['requireFresh', guard.name]]));
  const kept = new Set(program.node.body);
  program.unshiftContainer('body', [imported, statement`${guard}(${record});`]);
  updateScopes(program, kept);
}
