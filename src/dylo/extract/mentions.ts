import type { Node } from 'typescript/ast';
import { ast } from '../../typescript/client.js';
import { nameNodeOf } from '../../typescript/nodes.js';
import { exportsOf } from './exports.js';
import { isScopedName, referenceAt } from './references.js';
import { descendants, isErased } from './syntax.js';
import type { Binding, View } from './view.js';

/** Types, imports and exports name a value, but do nothing with it. */
function isInert(node: Node): boolean {
  const isExport =
    ast.isExportDeclaration(node) || (ast.isExportAssignment(node) && ast.isIdentifier(node.expression));
  return isExport || ast.isImportDeclaration(node) || ast.isImportEqualsDeclaration(node) || isErased(node);
}

const isDeclaredName = (node: Node): boolean =>
  nameNodeOf(node.parent) === node && !ast.isShorthandPropertyAssignment(node.parent);

/** Where the module's code uses each of its variables, functions and classes. */
export class Mentions {
  /** By binding, or for a nested name by symbol. */
  #index: Map<unknown, Node[]> | undefined;

  constructor(readonly view: View) {}

  /** These include the mentions of a whole file that exports it, as `all` in `use(all)`. */
  ofBinding(binding: Binding): readonly Node[] {
    return (this.#index ??= this.#read()).get(binding) ?? [];
  }

  ofName(name: Node): readonly Node[] {
    const key = referenceAt(this.view, name)?.binding ?? this.view.symbolAt(name)?.id;
    return (this.#index ??= this.#read()).get(key) ?? [];
  }

  #read(): Map<unknown, Node[]> {
    const { view } = this;
    const index = new Map<unknown, Node[]>();
    for (const name of view.ownSources().flatMap((source) => [...descendants(source, isInert)])) {
      if (!isScopedName(name) || isDeclaredName(name)) continue;
      const { binding, node = name } = referenceAt(view, name) ?? {};
      const members = binding?.kind === 'file' ? exportsOf(view, binding.units[0]) : [];
      for (const key of [binding ?? view.symbolAt(name)?.id, ...members.map((one) => one.binding)])
        if (!index.get(key)?.push(node)) index.set(key, [node]);
    }
    return index;
  }
}
