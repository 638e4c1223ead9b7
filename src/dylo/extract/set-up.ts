import { isBuiltin } from 'node:module';
import type { Node } from 'typescript/ast';
import { ast } from '../../typescript/client.js';
import type { Bundle } from './bundle.js';
import { assignedBy } from './changes.js';
import { cannotCopy } from './copyable.js';
import { bindingAtRoot } from './references.js';
import type { Binding, Resolver } from './resolver.js';
import { unwrapped } from './syntax.js';

/** The imports that a top-level statement such as `Decimal.set(…)` or `Settings.zone = …` acts on. */
function findSetUps(resolver: Resolver): Map<string, Node> {
  const setUps = new Map<string, Node>();
  for (const statement of resolver.view.ownSources().flatMap((source) => [...source.statements])) {
    if (!ast.isExpressionStatement(statement)) continue;
    const action = unwrapped(statement.expression);
    const targets = ast.isCallExpression(action) ? [action.expression] : assignedBy(action);
    for (const target of targets.filter(ast.isAccessExpression)) {
      const name = importedName(bindingAtRoot(resolver, target));
      if (name) setUps.set(name, statement);
    }
  }
  return setUps;
}

/** Node's own modules are left out: a call such as `fs.mkdirSync(…)` does not change how they behave. */
function importedName(binding: Binding | undefined): string | undefined {
  return binding?.kind === 'import' && !isBuiltin(binding.specifier)
    ? `${binding.specifier} ${binding.imported}`
    : undefined;
}

/** Statements that declare nothing are not copied, so copied code must not rely on what they do to a package. */
export function refuseSetUpPackages(bundle: Bundle): void {
  if (bundle.imports().length === 0) return;
  const setUps = findSetUps(bundle.resolver);
  for (const { unit, need, references } of bundle.pieces()) {
    for (const { binding, node } of references) {
      const setUp = setUps.get(importedName(binding) ?? '');
      if (!setUp) continue;
      const reason = `uses \`${node.getText()}\`, which the module sets up in a statement that is not copied`;
      throw cannotCopy(
        need,
        unit,
        reason,
        setUp,
        'move the statement into a function if the copy does not need it',
      );
    }
  }
}
