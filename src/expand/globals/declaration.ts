// What the three macros tell the runtime about their declaration.
import * as t from '@babel/types';
import type { HelperName } from '../../emit/prelude.js';
import { expression, record } from '../../emit/syntax.js';
import type { Site } from '../../runtime/globals/format.js';
import { unwrap } from '../literals.js';
import type { MacroUse } from '../use.js';

/** A declaration, with the one expression of the user's that it takes. */
export interface Declaration<S extends Site = Site> {
  readonly site: Omit<S, 'run'>;
  readonly value: t.Expression;
}

function constantName({ call }: MacroUse): string | undefined {
  const { node } = call!.findParent((parent) => unwrap(parent.node) !== call!.node)!;
  return t.isVariableDeclarator(node) && t.isIdentifier(node.id) ? node.id.name : undefined;
}

/** Reads a global's options, and returns its key within the package. */
export function keyOf(use: MacroUse, options: t.Node | undefined): string {
  const key =
    use.options(options, { key: 'string' }).key ??
    constantName(use) ??
    use.fail(
      'This global has no name, and copies of a package find their globals by name.',
      `Assign it straight to a constant, or give it a key: ${use.name}(…, { key: 'name' }).`,
    );
  if (key === '') use.fail('The key is empty.', "Name the global, as in { key: 'context' }.", options);
  const declared = use.prelude.shared(keyOf, () => new Map<string, t.Node>());
  if (declared.has(key)) {
    use.fail(
      `The key ${JSON.stringify(key)} is declared twice in this file.`,
      'Use one declaration in both places, or give one of them another `key`.',
      declared.get(key),
    );
  }
  declared.set(key, use.node);
  return key;
}

/** The declaration's place, and the options that it is built with. */
export function siteOf({ file }: MacroUse, key: string): Declaration['site'] {
  const { globals = 'shared', compatibilityChecks = true } = file.options;
  return {
    package: file.package.name,
    version: file.package.version,
    file: file.pathInPackage.replace(/\.[^./]+$/, ''),
    key,
    mode: globals === 'shared' ? undefined : globals,
    unchecked: globals === 'off' || !compatibilityChecks || undefined,
  };
}

/** Replaces the use by a call of `helper`. */
export function emitDeclaration(helper: HelperName, { site, value }: Declaration, use: MacroUse): void {
  const { prelude } = use;
  const variable = prelude.shared(emitDeclaration, () => prelude.variable('run'));
  const run = expression`${variable} || (${variable} = new ${prelude.helper('FileRun')}())`;
  use.replace(expression`${prelude.helper(helper)}(${record({ ...site, run })}, ${value})`);
}
