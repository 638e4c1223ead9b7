// What each name at the top of a file is made from, going by the syntax alone. It errs towards too much.
import type { ExportDeclaration, ImportDeclaration, Node, SourceFile } from 'typescript/ast';
import { ast, ts } from './client.js';
import { nameNodeOf } from './nodes.js';

/** In place of a name: all the names of a file. */
export const EVERY_NAME = '*';
/** In place of a name: the statements that declare none, and may bear on any. */
export const NO_NAME = '';

/** A name in this file, or in the module that `specifier` leads to. */
export interface Mention {
  readonly name: string;
  readonly specifier?: Node | undefined;
}

export interface Outline {
  /** For each declared, imported or exported name, a way to list what it mentions. */
  readonly names: Map<string, (() => Mention[])[]>;
  readonly exported: Set<string>;
  /** The specifier of each `export *`. */
  readonly stars: Node[];
}

const WORD = /[\p{ID_Continue}$]+/gu;

function wordsOf(source: SourceFile, { pos, end }: Node): string[] {
  return [...new Set(source.text.slice(pos, end).match(WORD))];
}

/** Most names are never asked about, so their mentions are listed on first need. */
function add({ names }: Outline, name: string, list: () => Mention[]): void {
  let mentions: Mention[] | undefined;
  if (!names.has(name)) names.set(name, []);
  names.get(name)!.push(() => (mentions ??= list()));
}

function addImport(outline: Outline, { importClause, moduleSpecifier: specifier }: ImportDeclaration): void {
  const bind = (local: string, name: string): void => add(outline, local, () => [{ name, specifier }]);
  const { name, namedBindings } = importClause ?? {};
  if (name) bind(name.text, EVERY_NAME);
  if (!namedBindings) return;
  if (ast.isNamespaceImport(namedBindings)) bind(namedBindings.name.text, EVERY_NAME);
  else for (const each of namedBindings.elements) bind(each.name.text, (each.propertyName ?? each.name).text);
}

function addExport(outline: Outline, { exportClause, moduleSpecifier: specifier }: ExportDeclaration): void {
  const bind = (exported: string, name: string): void => {
    outline.exported.add(exported);
    add(outline, exported, () => [{ name, specifier }]);
  };
  if (!exportClause) outline.stars.push(specifier!);
  else if (ast.isNamespaceExport(exportClause)) bind(exportClause.name.text, EVERY_NAME);
  else for (const each of exportClause.elements) bind(each.name.text, (each.propertyName ?? each.name).text);
}

function addDeclaration(outline: Outline, source: SourceFile, statement: Node): void {
  const declarations = ast.isVariableStatement(statement)
    ? [...statement.declarationList.declarations]
    : [statement];
  const names = declarations
    .flatMap((each) => nameNodeOf(each) ?? [])
    .flatMap((name) => wordsOf(source, name));
  const { modifierFlags = 0 } = statement as { modifierFlags?: number };
  if (modifierFlags & ts.ModifierFlags.Default) names.push('default');
  // A declaration file may export what it does not mark.
  if (modifierFlags & ts.ModifierFlags.Export || source.isDeclarationFile)
    for (const name of names) outline.exported.add(name);
  const mentions = (): Mention[] => [
    ...wordsOf(source, statement).map((name) => ({ name })),
    ...source.imports
      .filter(({ pos, end }) => pos >= statement.pos && end <= statement.end)
      .map((specifier) => ({ name: EVERY_NAME, specifier })),
  ];
  for (const name of names.length > 0 ? names : [NO_NAME]) add(outline, name, mentions);
}

const outlines = new WeakMap<SourceFile, Outline>();

export function outlineOf(source: SourceFile): Outline {
  const known = outlines.get(source);
  if (known) return known;
  const outline: Outline = { names: new Map(), exported: new Set(), stars: [] };
  for (const statement of source.statements) {
    if (ast.isImportDeclaration(statement)) addImport(outline, statement);
    else if (ast.isExportDeclaration(statement)) addExport(outline, statement);
    else addDeclaration(outline, source, statement);
  }
  outlines.set(source, outline);
  return outline;
}
