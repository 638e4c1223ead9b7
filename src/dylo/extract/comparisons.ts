import type { Node } from 'typescript/ast';
import { ast, ts } from '../../typescript/client.js';
import { bindingAtRoot } from './references.js';
import type { Binding, Resolver } from './resolver.js';
import { descendants } from './syntax.js';

/** What a node compares by identity. A test against `this` or a missing value is the same in every copy. */
function comparedBy(node: Node): Node[] {
  if (ast.isCaseClause(node)) return [node.expression];
  if (!ast.isBinaryExpression(node) || !/^[=!]==?$/.test(node.operatorToken.getText())) return [];
  const sides = [node.left, node.right];
  return sides.some((side) => /^(this|null|undefined)$/.test(side.getText())) ? [] : sides;
}

/** For each top-level binding that holds an object which the module compares by identity, a place that does. */
export function findComparisons(resolver: Resolver): Map<Binding, Node> {
  const { view } = resolver;
  const comparisons = new Map<Binding, Node>();
  for (const source of view.ownSources()) {
    for (const side of [...descendants(source)].flatMap(comparedBy)) {
      const binding = bindingAtRoot(resolver, side);
      if (binding?.kind !== 'own' || comparisons.has(binding)) continue;
      const type = view.checker.getTypeAtLocation(side);
      const isFunction = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
      if (type.flags & ts.TypeFlags.Object && !isFunction) comparisons.set(binding, side);
    }
  }
  return comparisons;
}
