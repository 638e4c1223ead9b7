import type * as t from '@babel/types';
import { statement, toNode } from '../../emit/syntax.js';
import { packageOf, pathInPackage } from '../../packages/package.js';
import { realPath } from '../../files/paths.js';
import type { MacroUse } from '../use.js';

/**
 * Tells the runtime which files were matched, so that a later run can drop the plugins of a deleted one.
 * All of a file's globs share one list, or moving a file from one to another would drop it.
 */
export function emitMatchedFiles({ file, prelude }: MacroUse, files: readonly string[]): void {
  if (!prelude.path.isProgram()) return;
  const { name, version, root } = file.package;
  const { elements } = prelude.shared(emitMatchedFiles, () => {
    const list = toNode([]) as t.ArrayExpression;
    prelude.hoist(
      statement`${prelude.helper('matchedFiles')}(${[name, version, file.pathInPackage, list]});`,
    );
    return list;
  });
  for (const match of files.map(realPath)) {
    const owner = packageOf(match);
    const inPackage = pathInPackage(owner, match);
    elements.push(toNode(owner.root === root ? inPackage : [owner.name, owner.version, inPackage]));
  }
}
