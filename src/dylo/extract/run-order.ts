import type { Node, SourceFile, StringLiteralLikeNode } from 'typescript/ast';
import { ast } from '../../typescript/client.js';
import { isScopedName } from './references.js';
import { descendants, isErased } from './syntax.js';
import type { View } from './view.js';

/** The files that `source` still imports once its types are gone. */
function runTimeImports({ program }: View, source: SourceFile): string[] {
  const isImport = (node: Node): boolean =>
    ast.isImportDeclaration(node) || ast.isImportEqualsDeclaration(node);
  const namesIn = (root: Node): string[] =>
    [...descendants(root, (node) => isErased(node) || isImport(node))]
      .filter(isScopedName)
      .map(({ text }) => text);
  const used = new Set(namesIn(source));
  const specifierIfRun = (node: Node): Node | undefined => {
    if (ast.isExportDeclaration(node)) return node.isTypeOnly ? undefined : node.moduleSpecifier;
    if (ast.isImportDeclaration(node)) {
      const clause = node.importClause;
      const isRun = !clause || (!clause.phaseModifier && namesIn(clause).some((name) => used.has(name)));
      return isRun ? node.moduleSpecifier : undefined;
    }
    const isRequire = ast.isImportEqualsDeclaration(node) && used.has(node.name.text);
    return isRequire && ast.isExternalModuleReference(node.moduleReference)
      ? node.moduleReference.expression
      : undefined;
  };
  return source.statements
    .flatMap((statement) => specifierIfRun(statement) ?? [])
    .flatMap(
      (specifier) =>
        program.getResolvedModuleFromModuleSpecifier(specifier as StringLiteralLikeNode)?.resolvedFileName ??
        [],
    );
}

/** The order in which the module's files run. Imports of types must not count: they often form cycles. */
export function runOrder(view: View): string[] {
  return view.ownFiles((file) => runTimeImports(view, view.program.getSourceFile(file)!));
}
