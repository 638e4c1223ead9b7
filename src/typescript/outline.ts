// What each name at the top of a file is made from, going by the syntax alone. It errs towards too much.
import type { ExportDeclaration, ImportDeclaration, Node, SourceFile, StringLiteral } from 'typescript/ast';
import { MACRO_MODULE } from '../model/macro-module.js';
import { ast, ts } from './client.js';
import { nameNodeOf } from './nodes.js';

/** In place of a name: all the names of a file. */
export const EVERY_NAME = '*';
/** In place of a name: the statements that may bear on any, such as those that declare none. */
export const NO_NAME = '';

/** A name in this file, or in the module that `specifier` leads to. */
export interface Mention {
  readonly name: string;
  readonly specifier?: Node;
}

export interface Outline {
  /** For each declared, imported or exported name, a way to list what it mentions. */
  readonly names: Map<string, (() => Mention[])[]>;
  /** What each name in the braces of an import statement stands for. */
  readonly imported: Map<string, Required<Mention>>;
  readonly exported: Set<string>;
  /** The specifier of each `export *`. */
  readonly stars: Node[];
  /** The names whose statements hold a macro. */
  macroUsers(): string[];
}

const WORD = /[\p{ID_Continue}$]+/gu;

function wordsOf(source: SourceFile, { pos, end }: Pick<Node, 'pos' | 'end'>): string[] {
  return [...new Set(source.text.slice(pos, end).match(WORD))];
}

/** Most names are never asked about, so their mentions are listed on first need. */
function add({ names }: Outline, name: string, list: () => Mention[]): void {
  let mentions: Mention[] | undefined;
  if (!names.has(name)) names.set(name, []);
  names.get(name)!.push(() => (mentions ??= list()));
}

function bindingsOf({ importClause }: ImportDeclaration): [local: string, imported: string][] {
  const { name, namedBindings } = importClause ?? {};
  const whole = [
    name,
    namedBindings && ast.isNamespaceImport(namedBindings) ? namedBindings.name : undefined,
  ];
  const named = namedBindings && ast.isNamedImports(namedBindings) ? [...namedBindings.elements] : [];
  return [
    ...whole.flatMap((local): [string, string][] => (local ? [[local.text, EVERY_NAME]] : [])),
    ...named.map((each): [string, string] => [each.name.text, (each.propertyName ?? each.name).text]),
  ];
}

function addImport(outline: Outline, statement: ImportDeclaration): void {
  const { moduleSpecifier: specifier } = statement;
  for (const [local, name] of bindingsOf(statement)) {
    add(outline, local, () => [{ name, specifier }]);
    if (name !== EVERY_NAME) outline.imported.set(local, { name, specifier });
  }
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

/** The bodies of a function or a class's methods that have a written result type, and so decide no type. */
function closedBodies(statement: Node): Node[] {
  const functions = ast.isClassDeclaration(statement) ? [...statement.members] : [statement];
  return functions.flatMap((each) => {
    const { type, body } = ast.isFunctionLike(each) ? (each as { type?: Node; body?: Node }) : {};
    return type && body ? [body] : [];
  });
}

function namesOf(source: SourceFile, statement: Node): string[] {
  const declarations = ast.isVariableStatement(statement)
    ? [...statement.declarationList.declarations]
    : [statement];
  const names = declarations
    .flatMap((each) => nameNodeOf(each) ?? [])
    .flatMap((name) => wordsOf(source, name));
  const { modifierFlags = 0 } = statement as { modifierFlags?: number };
  if (modifierFlags & ts.ModifierFlags.Default) names.push('default');
  return names;
}

/** Whether running it may assign to something, as `const first = (last = next)` does. That narrows a type further down. */
function assigns(node: Node): boolean {
  const operator = ast.isBinaryExpression(node) && node.operatorToken.kind;
  // An assertion narrows before a comma too.
  if (operator && (ast.isAssignmentOperator(operator) || operator === ast.SyntaxKind.CommaToken)) return true;
  const runsLater = ast.isFunctionLike(node) && (node.parent as { expression?: Node }).expression !== node;
  return !runsLater && !ast.isTypeNode(node) && !!node.forEachChild(assigns);
}

/** The local names of the macros. `undefined` if they come in another way than by an import statement. */
export function macroNamesOf(source: SourceFile): string[] | undefined {
  const mentions = source.text.split(MACRO_MODULE).length - 1;
  if (mentions === 0) return [];
  const imports = [...source.statements]
    .filter((statement) => ast.isImportDeclaration(statement))
    .filter(({ moduleSpecifier }) => (moduleSpecifier as StringLiteral).text === MACRO_MODULE);
  if (imports.length < mentions) return undefined;
  return imports.flatMap((statement) => bindingsOf(statement).map(([local]) => local));
}

function addDeclaration(
  outline: Outline,
  source: SourceFile,
  statement: Node,
  holdsMacro: (node: Node) => boolean,
): void {
  const names = namesOf(source, statement);
  const { modifierFlags = 0 } = statement as { modifierFlags?: number };
  // A declaration file may export what it does not mark.
  if (modifierFlags & ts.ModifierFlags.Export || source.isDeclarationFile)
    for (const name of names) outline.exported.add(name);
  const mentions = (): Mention[] => {
    const closed = closedBodies(statement).filter((body) => !holdsMacro(body));
    const open = [...closed, undefined].map((body, index) => ({
      pos: closed[index - 1]?.end ?? statement.pos,
      end: body?.pos ?? statement.end,
    }));
    return [
      ...[...new Set(open.flatMap((span) => wordsOf(source, span)))].map((name) => ({ name })),
      ...source.imports
        .filter(({ pos, end }) => open.some((span) => pos >= span.pos && end <= span.end))
        .map((specifier) => ({ name: EVERY_NAME, specifier })),
    ];
  };
  for (const name of names.length > 0 ? names : [NO_NAME]) add(outline, name, mentions);
  if (ast.isVariableStatement(statement) || ast.isClassDeclaration(statement))
    add(outline, NO_NAME, () => (assigns(statement) ? mentions() : []));
}

const outlines = new WeakMap<SourceFile, Outline>();

export function outlineOf(source: SourceFile): Outline {
  const known = outlines.get(source);
  if (known) return known;
  const macros = macroNamesOf(source);
  const holdsMacro = ({ pos, end }: Node): boolean =>
    macros?.some(
      (name) => source.text.slice(pos, end).includes(name) && wordsOf(source, { pos, end }).includes(name),
    ) ?? true;
  const macroUsers = (): string[] =>
    [...source.statements].filter(holdsMacro).flatMap((each) => namesOf(source, each));
  const outline: Outline = {
    names: new Map(),
    imported: new Map(),
    exported: new Set(),
    stars: [],
    macroUsers,
  };
  for (const statement of source.statements) {
    if (ast.isImportDeclaration(statement)) addImport(outline, statement);
    else if (ast.isExportDeclaration(statement)) addExport(outline, statement);
    else addDeclaration(outline, source, statement, holdsMacro);
  }
  outlines.set(source, outline);
  return outline;
}
