import type { NodePath } from '@babel/core';
import type { MacroUse } from '../use.js';

/** Whether `statement` stands directly in the file, or in a `jest.mock` factory, which is a module too. */
export function isTopLevel({ prelude }: MacroUse, statement: NodePath): boolean {
  const parent = statement.parentPath!;
  return (
    parent === prelude.path ||
    (parent.isBlockStatement() && parent.parentPath === prelude.path && prelude.path.isFunction())
  );
}

export function requireTopLevelStatement(use: MacroUse, remedy: string): void {
  const statement = use.call!.parentPath;
  if (!statement.isExpressionStatement() || !isTopLevel(use, statement)) {
    use.fail("This must be a statement of its own at a module's top level.", remedy);
  }
}
