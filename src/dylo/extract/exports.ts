import type { Node, SourceFile } from 'typescript/ast';
import { compareText } from '../../files/paths.js';
import { ast } from '../../typescript/client.js';
import { hasMark } from './marks.js';
import type { Binding, Resolver } from './resolver.js';
import { isErased } from './syntax.js';

export interface Export {
  readonly name: string;
  readonly binding: Binding;
  /** Whether it exists at run time. */
  readonly isValue: boolean;
  readonly isImpl: boolean;
  /** Where the file exports it. */
  readonly node: Node;
}

function isMarkedImpl(node: Node): boolean {
  if (ast.isSourceFile(node)) return false;
  if (ast.isNamespaceExport(node)) return hasMark(node.parent, 'impl');
  return hasMark(node, 'impl') || (ast.isExportSpecifier(node) && hasMark(node.parent.parent, 'impl'));
}

/** Whether a source only declares the value, as `declare const brand: unique symbol` does. */
function isPhantom(units: readonly Node[]): boolean {
  return units.length > 0 && units.every((unit) => isErased(unit) && !unit.getSourceFile().isDeclarationFile);
}

export function exportsOf(resolver: Resolver, source: SourceFile): Export[] {
  const { checker } = resolver.view;
  const module = resolver.view.moduleOf(source);
  if (!module) return [];
  const moduleType = checker.getTypeOfSymbol(module);
  const names = checker.getExportsOfModule(module).map(({ name }) => name);
  return names.sort(compareText).flatMap((name) => {
    const route = resolver.followExport(source, name);
    if (!route) return [];
    const { binding, via } = route;
    const units = binding.kind === 'own' ? binding.units : [];
    // The module's type has no property for what `export type` or `export type *` passed on.
    const isValue = !!checker.getPropertyOfType(moduleType, name) && !isPhantom(units);
    const nodes = [...via, ...units];
    return { name, binding, isValue, isImpl: nodes.some(isMarkedImpl), node: nodes[0] ?? source };
  });
}
