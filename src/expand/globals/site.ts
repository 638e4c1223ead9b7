import type * as t from '@babel/types';
import { type Data, record } from '../../emit/syntax.js';
import type { Site } from '../../runtime/globals/format.js';
import type { MacroUse } from '../use.js';

/** What the runtime is told about a declaration: its place, and the options that it was built with. */
export function siteNode({ unit }: MacroUse, key: string, extra?: Record<string, Data>): t.Expression {
  const { globals = 'shared', compatibilityChecks = true } = unit.options;
  const site: Site = {
    package: unit.package.name,
    version: unit.package.version,
    file: unit.pathInPackage.replace(/\.[^./]+$/, ''),
    key,
    mode: globals === 'shared' ? undefined : globals,
    unchecked: globals === 'off' || !compatibilityChecks || undefined,
    besideCheck: unit.macroNames.has('compatibility_check') || undefined,
  };
  return record({ ...site, ...extra });
}
