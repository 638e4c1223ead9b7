import type { ClassDeclaration, Node, SourceFile } from 'typescript/ast';
import type { Symbol } from 'typescript/sync';
import { compareText } from '../../files/paths.js';
import { ast } from '../../typescript/client.js';
import { hasMark } from './marks.js';
import { isErased } from './syntax.js';
import type { Binding, View } from './view.js';

export interface Export {
  readonly name: string;
  readonly binding: Binding;
  readonly symbol: Symbol;
  /** Whether it exists at run time. */
  readonly isValue: boolean;
  readonly isImpl: boolean;
  /** The class that it is, if that is tagged `@dylo`. */
  readonly dyloClass: ClassDeclaration | undefined;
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

export function exportsOf(view: View, source: SourceFile): Export[] {
  const { checker } = view;
  const module = checker.getSymbolOfSourceFile(source.fileName);
  if (!module) return [];
  const moduleType = checker.getTypeOfSymbol(module);
  const symbols = checker.getExportsOfModule(module).toSorted((a, b) => compareText(a.name, b.name));
  return symbols.flatMap((symbol) => {
    const { name } = symbol;
    const route = view.followExport(source, name);
    if (!route) return [];
    const units: readonly Node[] = route.binding.units;
    const nodes = [...route.via, ...units];
    return {
      name,
      binding: route.binding,
      symbol: view.unaliased(symbol),
      // The module's type has no property for what `export type` or `export type *` passed on.
      isValue: !!checker.getPropertyOfType(moduleType, name) && !isPhantom(units),
      isImpl: nodes.some(isMarkedImpl),
      dyloClass: units.filter(ast.isClassDeclaration).find((unit) => hasMark(unit, 'dylo')),
      node: nodes[0] ?? source,
    };
  });
}

export function isCopied({ isImpl, dyloClass }: Export): boolean {
  return !isImpl && !dyloClass;
}
