// Babel's other plugins go by its scopes: the TypeScript preset, for one, drops the imports that they show as unused.
// Crawling a whole file again costs as much as parsing it, so only the statements that changed are read.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';

type Binding = NodePath['scope']['bindings'][string];

function setUses(binding: Binding, references: readonly NodePath[], writes: readonly NodePath[]): void {
  // babel-plugin-macros expands another macro once for each entry, so none may stand twice.
  binding.referencePaths = [...new Set(references)];
  binding.references = binding.referencePaths.length;
  binding.referenced = binding.references > 0;
  binding.constantViolations = [...new Set(writes)];
  binding.constant &&= binding.constantViolations.length === 0;
}

/** A crawl notes the uses of outer names too. Babel crawls a scope that it has not seen on the way in. */
function noteUses(path: NodePath, isNew: boolean): void {
  const { scope } = path;
  if (path.isScope()) {
    if (!isNew) scope.crawl();
    path.skip();
  } else if (path.isReferencedIdentifier()) {
    const binding = scope.getBinding(path.node.name);
    if (binding) binding.reference(path);
    else scope.getProgramParent().addGlobal(path.node);
  } else if (path.isAssignmentExpression() || path.isUpdateExpression())
    scope.registerConstantViolation(path);
  else if (path.isVariableDeclaration()) scope.registerDeclaration(path);
}

function noteDeclarations(statement: NodePath): void {
  const { scope } = statement.parentPath!;
  if (statement.isDeclaration()) scope.registerDeclaration(statement);
  if (!statement.isExportDeclaration()) return;
  for (const name of Object.keys(statement.getOuterBindingIdentifiers()))
    scope.getBinding(name)?.reference(statement);
}

function updateBindings(program: NodePath<t.Program>, kept: ReadonlySet<t.Node>, areNew: boolean): void {
  const { scope, node } = program;
  const isKept = (path: NodePath): boolean =>
    kept.has(path.find(({ parent }) => parent === node)?.node ?? node);
  const before = new Map(Object.entries(scope.bindings));
  for (const [name, binding] of before) {
    setUses(binding, binding.referencePaths.filter(isKept), binding.constantViolations.filter(isKept));
    if (!isKept(binding.path)) scope.removeOwnBinding(name);
  }
  let isNew = areNew;
  program.traverse({
    enter(path) {
      if (kept.has(path.node)) return path.skip();
      if (path.parent === node) {
        isNew = areNew || !path.node.loc;
        noteDeclarations(path);
      }
      noteUses(path, isNew);
    },
  });
  // A name that was used above its declaration has been taken for a global.
  if (Object.keys(scope.bindings).some((name) => scope.hasGlobal(name))) return scope.crawl();
  for (const [name, binding] of Object.entries(scope.bindings)) {
    const both = [before.get(name) ?? binding, binding];
    setUses(
      binding,
      both.flatMap((each) => each.referencePaths),
      both.flatMap((each) => each.constantViolations),
    );
  }
}

/**
 * Brings the scopes up to date, after a change to all of the program's statements but those that are `kept`.
 * `areNew` says that Babel has seen no part of the others.
 */
export function updateScopes(program: NodePath<t.Program>, kept: ReadonlySet<t.Node>, areNew = false): void {
  updateBindings(program, kept, areNew);
  // No other plugin may give out a name that is declared in text.
  for (const { extra } of program.node.body)
    for (const name of (extra?.declares ?? []) as string[])
      program.scope.addGlobal({ type: 'Identifier', name });
}
