import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { MACRO_MODULE } from '../model/macro-module.js';
import { Problem } from '../model/problem.js';
import type { MacroFile } from './file.js';
import { staticKey } from './literals.js';
import { noteNamesInPatternDecorators } from './pattern-decorators.js';
import { MacroUse } from './use.js';

function isMacroModule(node: t.Node | null | undefined): boolean {
  return t.isStringLiteral(node, { value: MACRO_MODULE });
}

function isInType(reference: NodePath): boolean {
  const parent = reference.findParent((path) => !path.isTSQualifiedName());
  return parent !== null && (parent.isTSType() || parent.isTSTypeElement());
}

/** Finds uses through scope bindings, so that renamed and shadowed names come out right. */
class Finder {
  readonly uses: MacroUse[] = [];
  readonly declarations: NodePath[] = [];
  readonly problems: Problem[] = [];

  constructor(private readonly file: MacroFile) {}

  #refuse(problem: string, remedy: string, node: t.Node): void {
    this.problems.push(new Problem(problem, remedy, this.file.locationOf(node)));
  }

  #references(declaration: NodePath, local: t.Identifier): NodePath[] {
    const references = declaration.scope.getBinding(local.name)?.referencePaths ?? [];
    return [...new Set(references)].filter((reference) => !isInType(reference));
  }

  #named(declaration: NodePath, local: t.Identifier, name: string): void {
    for (const reference of this.#references(declaration, local))
      this.uses.push(new MacroUse(this.file, name, reference));
  }

  #namespace(declaration: NodePath, local: t.Identifier): void {
    for (const { parentPath, parent, node } of this.#references(declaration, local)) {
      const isMember = t.isMemberExpression(parent) && parent.object === node;
      const name = isMember ? staticKey({ key: parent.property, computed: parent.computed }) : undefined;
      if (name === undefined) {
        this.#refuse(
          `\`${local.name}\` does not exist at run time.`,
          `Name a macro on it, as in ${local.name}.type_of<T>().`,
          node,
        );
      } else this.uses.push(new MacroUse(this.file, name, parentPath!));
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
    this.file.isCommonJs = true;
    this.#namespace(path, id);
  }

  require(path: NodePath<t.VariableDeclarator>): void {
    const { id, init: value } = path.node;
    // `require` has no types, so TypeScript's CommonJS files add `as typeof import(…)`.
    const init = t.isTSAsExpression(value) ? value.expression : value;
    if (
      !t.isCallExpression(init) ||
      !t.isIdentifier(init.callee, { name: 'require' }) ||
      !isMacroModule(init.arguments[0])
    )
      return;
    this.declarations.push(path);
    // Inside a function, `require` says nothing about the file's module system.
    this.file.isCommonJs ||= path.scope.path.isProgram();
    if (t.isIdentifier(id)) return this.#namespace(path, id);
    for (const entry of t.isObjectPattern(id) ? id.properties : [id]) {
      if (!t.isObjectProperty(entry) || !t.isIdentifier(entry.value) || staticKey(entry) === undefined) {
        this.#refuse(
          'This pattern does not name a macro.',
          "Write it like this: const { type_of } = require('dynkit/macro');",
          entry,
        );
      } else this.#named(path, entry.value, staticKey(entry)!);
    }
  }

  reExport({ node }: NodePath<t.ExportNamedDeclaration | t.ExportAllDeclaration>): void {
    if (!isMacroModule(node.source) || node.exportKind === 'type') return;
    this.#refuse(
      'Macros cannot be re-exported: they are found by their import.',
      "Import them from 'dynkit/macro' in each file that uses them.",
      node,
    );
  }
}

export interface Found {
  /** Innermost first. */
  readonly uses: readonly MacroUse[];
  /** What brought the macros in. */
  readonly declarations: readonly NodePath[];
  readonly problems: readonly Problem[];
}

export function findUses(file: MacroFile): Found {
  const finder = new Finder(file);
  noteNamesInPatternDecorators(file.program, file.text);
  for (const statement of file.program.get('body')) {
    if (statement.isImportDeclaration()) finder.import(statement);
    else if (statement.isTSImportEqualsDeclaration()) finder.importEquals(statement);
    else if (statement.isExportNamedDeclaration() || statement.isExportAllDeclaration())
      finder.reExport(statement);
  }
  if (file.text === '' || file.text.includes('require'))
    file.program.traverse({ VariableDeclarator: (path) => finder.require(path) });

  // A decorator reaches as far as what it decorates, so the macros inside that are expanded first.
  const endOf = (use: MacroUse): number => (use.decorator?.parent ?? use.node).end ?? 0;
  const startOf = (use: MacroUse): number => use.node.start ?? 0;
  const uses = finder.uses.sort((a, b) => endOf(a) - endOf(b) || startOf(b) - startOf(a));
  return { uses, declarations: finder.declarations, problems: finder.problems };
}
