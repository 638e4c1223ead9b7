import type { Identifier, Node } from 'typescript/ast';
import { ast } from '../../typescript/client.js';
import { nameNodeOf } from '../../typescript/nodes.js';
import { exportsOf } from './exports.js';
import { isScopedName, referenceAt } from './references.js';
import { descendants, isErased } from './syntax.js';
import type { Binding, View } from './view.js';

/** Types and exports name a value, but do nothing with it. */
function isInert(node: Node): boolean {
  const isExport =
    ast.isExportDeclaration(node) || (ast.isExportAssignment(node) && ast.isIdentifier(node.expression));
  return isExport || isErased(node);
}

function addTo<Key>(lists: Map<Key, Node[]>, key: Key, node: Node): void {
  if (!lists.get(key)?.push(node)) lists.set(key, [node]);
}

/** Where the module's code uses each of its variables, functions and classes. */
export class Mentions {
  /** By their text, the names that the checker has not been asked about. Each question is a round trip. */
  readonly #unresolved = new Map<string, Node[]>();
  /** By binding, or for a nested name by symbol. */
  readonly #resolved = new Map<unknown, Node[]>();

  constructor(readonly view: View) {
    const imported: Identifier[] = [];
    for (const name of view.ownSources().flatMap((source) => [...descendants(source, isInert)])) {
      if (!isScopedName(name)) continue;
      const { parent } = name;
      const isImport =
        ast.isImportSpecifier(parent) ||
        ast.isImportClause(parent) ||
        ast.isNamespaceImport(parent) ||
        ast.isImportEqualsDeclaration(parent);
      if (isImport) imported.push(name);
      else if (nameNodeOf(parent) !== name || ast.isShorthandPropertyAssignment(parent))
        addTo(this.#unresolved, name.text, name);
    }
    // Only an import can give a binding another name.
    for (const name of imported) {
      const binding = referenceAt(view, name)?.binding;
      if (binding?.kind === 'file' || (binding?.kind === 'own' && binding.name !== name.text))
        this.#resolve(name.text);
    }
  }

  /** These include the mentions of a whole file that exports it, as `all` in `use(all)`. */
  ofBinding(binding: Binding): readonly Node[] {
    this.#resolve(binding.name);
    return this.#resolved.get(binding) ?? [];
  }

  ofName(name: Node): readonly Node[] {
    this.#resolve(name.getText());
    return this.#resolved.get(referenceAt(this.view, name)?.binding ?? this.view.symbolAt(name)?.id) ?? [];
  }

  #resolve(text: string): void {
    for (const name of this.#unresolved.get(text) ?? []) {
      const { binding, node = name } = referenceAt(this.view, name) ?? {};
      addTo(this.#resolved, binding ?? this.view.symbolAt(name)?.id, node);
      for (const member of binding?.kind === 'file' ? exportsOf(this.view, binding.units[0]) : [])
        addTo(this.#resolved, member.binding, node);
    }
    this.#unresolved.delete(text);
  }
}
