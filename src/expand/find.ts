import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { staticKey } from '../emit/syntax.js';
import { Problem } from '../model/problem.js';
import type { MacroFile } from './file.js';
import { MacroUse } from './use.js';

function isMacroModule(node: t.Node | null | undefined): boolean {
  return t.isStringLiteral(node, { value: 'dynkit/macro' });
}

function isInType(reference: NodePath): boolean {
  const parent = reference.findParent((path) => !path.isTSQualifiedName());
  return parent !== null && (parent.isTSType() || parent.isTSTypeElement());
}

/** Finds uses through scope bindings, so that renamed and shadowed names come out right. */
class Finder {
  readonly uses: MacroUse[] = [];
  readonly declarations: NodePath[] = [];

  constructor(private readonly unit: MacroFile) {}

  #fail(problem: string, remedy: string, node: t.Node): never {
    throw new Problem(problem, remedy, this.unit.locationOf(node));
  }

  #references(declaration: NodePath, local: t.Identifier): NodePath[] {
    const references = declaration.scope.getBinding(local.name)?.referencePaths ?? [];
    return [...new Set(references)].filter((reference) => !isInType(reference));
  }

  #named(declaration: NodePath, local: t.Identifier, name: string): void {
    for (const reference of this.#references(declaration, local))
      this.uses.push(new MacroUse(this.unit, name, reference));
  }

  #namespace(declaration: NodePath, local: t.Identifier): void {
    for (const { parentPath, parent, node } of this.#references(declaration, local)) {
      const isMember = t.isMemberExpression(parent) && parent.object === node;
      const name = isMember ? staticKey({ key: parent.property, computed: parent.computed }) : undefined;
      if (name === undefined) {
        this.#fail(
          `\`${local.name}\` does not exist at run time.`,
          `Name a macro on it, as in ${local.name}.type_of<T>().`,
          node,
        );
      }
      this.uses.push(new MacroUse(this.unit, name, parentPath!));
    }
  }

  import(path: NodePath<t.ImportDeclaration>): void {
    if (!isMacroModule(path.node.source)) return;
    this.declarations.push(path);
    if (path.node.importKind === 'type') return;
    for (const specifier of path.node.specifiers) {
      if (!t.isImportSpecifier(specifier)) this.#namespace(path, specifier.local);
      else if (specifier.importKind !== 'type')
        this.#named(path, specifier.local, staticKey({ key: specifier.imported })!);
    }
  }

  importEquals(path: NodePath<t.TSImportEqualsDeclaration>): void {
    const { moduleReference, id } = path.node;
    if (!t.isTSExternalModuleReference(moduleReference) || !isMacroModule(moduleReference.expression)) return;
    this.declarations.push(path);
    this.unit.isCommonJs = true;
    this.#namespace(path, id);
  }

  require(path: NodePath<t.VariableDeclarator>): void {
    const { id, init } = path.node;
    if (
      !t.isCallExpression(init) ||
      !t.isIdentifier(init.callee, { name: 'require' }) ||
      !isMacroModule(init.arguments[0])
    )
      return;
    this.declarations.push(path);
    // Inside a function, `require` says nothing about the file's module system.
    this.unit.isCommonJs ||= path.scope.path.isProgram();
    if (t.isIdentifier(id)) return this.#namespace(path, id);
    for (const entry of t.isObjectPattern(id) ? id.properties : [id]) {
      if (!t.isObjectProperty(entry) || !t.isIdentifier(entry.value) || staticKey(entry) === undefined) {
        this.#fail(
          'This pattern does not name a macro.',
          "Write it like this: const { type_of } = require('dynkit/macro');",
          entry,
        );
      }
      this.#named(path, entry.value, staticKey(entry)!);
    }
  }

  reExport({ node }: NodePath<t.ExportNamedDeclaration | t.ExportAllDeclaration>): void {
    if (!isMacroModule(node.source) || node.exportKind === 'type') return;
    this.#fail(
      'Macros cannot be re-exported: they are found by their import.',
      "Import them from 'dynkit/macro' in each file that uses them.",
      node,
    );
  }
}

/** Every use of a macro, innermost first, and the declarations that brought the macros in. */
export function findUses(unit: MacroFile): { uses: MacroUse[]; declarations: NodePath[] } {
  const finder = new Finder(unit);
  for (const statement of unit.program.get('body')) {
    if (statement.isImportDeclaration()) finder.import(statement);
    else if (statement.isTSImportEqualsDeclaration()) finder.importEquals(statement);
    else if (statement.isExportNamedDeclaration() || statement.isExportAllDeclaration())
      finder.reExport(statement);
  }
  if (unit.text === '' || unit.text.includes('require'))
    unit.program.traverse({ VariableDeclarator: (path) => finder.require(path) });

  // A decorator reaches as far as what it decorates, so the macros inside that are expanded first.
  const endOf = (use: MacroUse): number => (use.decorator?.parent ?? use.node).end ?? 0;
  const startOf = (use: MacroUse): number => use.node.start ?? 0;
  const uses = finder.uses.sort((a, b) => endOf(a) - endOf(b) || startOf(b) - startOf(a));
  return { uses, declarations: finder.declarations };
}
