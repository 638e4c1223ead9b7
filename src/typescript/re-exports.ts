// The statements that export what is declared elsewhere. The checker goes past them, straight to the original.
import type { Node } from 'typescript/ast';
import { ast } from './client.js';
import { NO_NAME } from './outline.js';

type Named = readonly [name: string, node: Node];

function reExportsIn(statement: Node): Named[] {
  if (ast.isImportEqualsDeclaration(statement)) return [[statement.name.text, statement]];
  if (ast.isExportAssignment(statement))
    return ast.isIdentifier(statement.expression) ? [['default', statement]] : [];
  if (ast.isModuleDeclaration(statement)) {
    const inner = statement.body ? reExportsOf(statement.body) : [];
    return inner.map(([, node]) => [statement.name.text, node]);
  }
  if (!ast.isExportDeclaration(statement)) return [];
  const { exportClause: clause } = statement;
  if (!clause) return [[NO_NAME, statement]];
  if (ast.isNamespaceExport(clause)) return [[clause.name.text, statement]];
  return [...clause.elements].flatMap((each) =>
    [statement, each].map((node): Named => [each.name.text, node]),
  );
}

/** Each such statement and specifier in a file or a namespace, under the name that leads to it. */
export function reExportsOf(holder: Node): Named[] {
  const hasStatements = ast.isSourceFile(holder) || ast.isModuleBlock(holder);
  return hasStatements ? [...holder.statements].flatMap(reExportsIn) : reExportsIn(holder);
}
