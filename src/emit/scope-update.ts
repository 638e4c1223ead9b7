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

function noteUses(path: NodePath): void {
  const { scope } = path;
  if (path.isScope()) {
    // This notes its uses of outer names too.
    scope.crawl();
    path.skip();
  } else if (path.isReferencedIdentifier()) {
    const binding = scope.getBinding(path.node.name);
    if (binding) binding.reference(path);
    else scope.getProgramParent().addGlobal(path.node);
  } else if (path.isAssignmentExpression() || path.isUpdateExpression())
    scope.registerConstantViolation(path);
  else if (path.isVariableDeclaration()) scope.registerDeclaration(path);
}

/** Brings the scopes up to date, after a change to all of the program's statements but those that are `kept`. */
export function updateScopes(program: NodePath<t.Program>, kept: ReadonlySet<t.Node>): void {
  const { scope } = program;
  const isKept = (path: NodePath): boolean =>
    kept.has(path.find((each) => each.parent === program.node)?.node!);
  const before = { ...scope.bindings };
  for (const [name, binding] of Object.entries(before)) {
    setUses(binding, binding.referencePaths.filter(isKept), binding.constantViolations.filter(isKept));
    if (!isKept(binding.path)) scope.removeOwnBinding(name);
  }
  const changed = program.get('body').filter(({ node }) => !kept.has(node));
  for (const statement of changed) if (statement.isDeclaration()) scope.registerDeclaration(statement);
  for (const statement of changed) {
    if (statement.isScope()) statement.scope.crawl();
    else statement.traverse({ enter: noteUses });
    if (statement.isExportDeclaration())
      for (const name of Object.keys(statement.getOuterBindingIdentifiers()))
        scope.getBinding(name)?.reference(statement);
  }
  for (const [name, binding] of Object.entries(scope.bindings)) {
    const both = Object.hasOwn(before, name) ? [before[name]!, binding] : [binding];
    setUses(
      binding,
      both.flatMap((each) => each.referencePaths),
      both.flatMap((each) => each.constantViolations),
    );
  }
}
