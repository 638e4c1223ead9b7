import path from 'node:path';
import * as t from '@babel/types';
import type { MacroFile } from '../expand/file.js';
import {
  type Dependencies,
  dependenciesOnFiles,
  dependenciesOnTypes,
  globSearch,
  mergeDependencies,
} from '../inputs/dependencies.js';
import { withSlashes } from '../project/paths.js';
import { hideFromCoverage } from './coverage.js';
import { offerDependencies } from './file-dependencies.js';
import { isRegister, rememberRegistered } from './freshness/register.js';
import { hasWatchFlag, Served } from './freshness/served.js';
import { GUARD_FILE, guardRecord, needsGuard } from './freshness/stale-check.js';

/** Babel puts the `require` calls of imports at 3. One of them may name a plugin file that is gone. */
const ABOVE_IMPORTS = { _blockHoist: 4 };

const servedToCli = new Served();

function dependenciesOfUnit(unit: MacroFile): Dependencies {
  const { files, globs, readsTypes } = unit.inputs;
  const searches = globs.map(({ directory, patterns, matches }) => globSearch(directory, patterns, matches));
  const named = dependenciesOnFiles(files, searches);
  return readsTypes ? mergeDependencies(named, dependenciesOnTypes(unit.source)) : named;
}

/**
 * Puts this at the top of the file:
 *
 *     require('../node_modules/dynkit/…/guard.js').requireFreshV1('["babel-jest", …]');
 */
function addGuard(unit: MacroFile, record: string): void {
  const prelude = unit.preludeOf(unit.program);
  const specifier = `./${withSlashes(path.relative(path.dirname(unit.file), GUARD_FILE))}`;
  const name = 'requireFreshV1' satisfies keyof typeof import('./freshness/guard.js');
  const canRequire = !unit.babel.opts.caller?.supportsStaticESM && !unit.program.scope.getBinding('require');
  const guard = canRequire
    ? t.memberExpression(
        t.callExpression(t.identifier('require'), [t.stringLiteral(specifier)]),
        t.identifier(name),
      )
    : prelude.import(specifier, name);
  const statement = t.expressionStatement(t.callExpression(guard, [t.stringLiteral(record)]));
  prelude.hoist(Object.assign(statement, canRequire && ABOVE_IMPORTS));
}

/** Does what the tool that runs Babel needs in order to notice a stale expansion, or to measure coverage. */
export function reportDependencies(unit: MacroFile): void {
  const dependencies = (): Dependencies => dependenciesOfUnit(unit);
  offerDependencies(unit.babel, dependencies);
  const { callerName, file } = unit;
  if (callerName === 'babel-jest') hideFromCoverage(unit.babel);
  if (callerName === '@babel/cli' && hasWatchFlag('--watch', '-w')) {
    // The CLI would compile or copy any file that was named to it as a dependency.
    servedToCli.add(file, dependencies());
    servedToCli.keepTouching();
  } else if (needsGuard(callerName) && !('keepsDynkitFresh' in unit.babel.opts.caller!)) {
    const current = dependencies();
    if (isRegister(callerName)) rememberRegistered(file, current);
    addGuard(unit, guardRecord(callerName, file, current));
  }
}
