import type { Node, StringLiteral } from 'typescript/ast';
import type { Symbol, Type } from 'typescript/sync';
import type { MemberKey } from '../model/member.js';
import { Problem } from '../model/problem.js';
import { isInstalled } from '../project/paths.js';
import { declarationsOf, enclosingNodes, nameNodeOf, originalOf, type Site } from './checked.js';
import { ast, ts } from './typescript.js';

export function isSymbolKeyed(property: Symbol): boolean {
  return property.escapedName.startsWith('__@');
}

function targetOf(site: Site, symbol: Symbol | undefined): Symbol | undefined {
  return symbol && originalOf(site, symbol).getExportSymbol();
}

/** `Keys.read` as its first identifier and the names after it. */
function splitChain(expression: Node): { root: Node; rest: string[] } {
  if (!ast.isPropertyAccessExpression(expression)) return { root: expression, rest: [] };
  const { root, rest } = splitChain(expression.expression);
  return { root, rest: [...rest, expression.name.text] };
}

function registeredName(site: Site, symbol: Symbol | undefined): string | undefined {
  const [declaration] = declarationsOf(site, symbol);
  const { initializer } = (declaration ?? {}) as { initializer?: Node };
  if (!initializer || !ast.isCallExpression(initializer) || initializer.expression.getText() !== 'Symbol.for')
    return undefined;
  const [name] = initializer.arguments;
  return name && ast.isStringLiteral(name) ? name.text : undefined;
}

function isTypeOnlyImport(node: Node): boolean {
  if (ast.isImportSpecifier(node)) return node.isTypeOnly;
  return ast.isImportClause(node) && node.phaseModifier === ast.SyntaxKind.TypeKeyword;
}

function existsAtRunTime(site: Site, symbol: Symbol): boolean {
  return !declarationsOf(site, symbol).some((node) => [node, ...enclosingNodes(node)].some(isTypeOnlyImport));
}

function computedNameOf(site: Site, property: Symbol): Node | undefined {
  const [declaration] = isSymbolKeyed(property) ? declarationsOf(site, property) : [];
  const name = declaration && nameNodeOf(declaration);
  return name && ast.isComputedPropertyName(name) ? name.expression : undefined;
}

/** The type of the symbol that names a property, if one does. */
export function keyTypeOf(site: Site, property: Symbol): Type | undefined {
  const name = computedNameOf(site, property);
  return name && site.checker.getTypeAtLocation(name);
}

/** Whether the key is a `declare const brand: unique symbol` in a module's source, which no object can have. */
export function isBrand(site: Site, property: Symbol): boolean {
  const name = computedNameOf(site, property);
  const [declaration] = declarationsOf(site, name && targetOf(site, site.checker.getSymbolAtLocation(name)));
  const statement = declaration?.parent.parent;
  if (!statement || !ast.isVariableStatement(statement) || statement.getSourceFile().isDeclarationFile)
    return false;
  return (statement.modifierFlags & ts.ModifierFlags.Ambient) !== 0;
}

/** The checker garbles half a surrogate pair in a name, so such a name is read from its declaration. */
function stringKeyOf(site: Site, property: Symbol): string {
  if (!property.name.includes('\uFFFD')) return property.name;
  const [declaration] = declarationsOf(site, property);
  const name = declaration && nameNodeOf(declaration);
  const withoutOddities = (text: string): string => text.replace(/[\uFFFD\p{Surrogate}]/gu, '');
  if (name && ast.isStringLiteral(name) && withoutOddities(name.text) === withoutOddities(property.name))
    return name.text;
  throw new Problem(
    `The member name ${JSON.stringify(property.name)} is not well-formed text.`,
    'Rename the member, or declare it with a plain string for its name.',
  );
}

/** A property's name for messages: the key itself, or `[Symbol.iterator]`. */
export function displayName(site: Site, property: Symbol): string {
  if (!isSymbolKeyed(property)) return stringKeyOf(site, property);
  return `[${computedNameOf(site, property)?.getText() ?? property.name.split('@')[1]}]`;
}

function exportedName(site: Site, module: Symbol | undefined, symbol: Symbol): string | undefined {
  const exports = module ? site.checker.getExportsOfModule(module) : [];
  return exports.find((exported) => targetOf(site, exported) === symbol)?.name;
}

/** Finds the symbol's value: in scope, in a module that this file imports, or in the file that declares it. */
function reachSymbol(site: Site, expression: Node): MemberKey {
  const { checker } = site;
  const { root, rest } = splitChain(expression);
  const name = root.getText();
  if (name === 'Symbol' && rest.length === 1) return { kind: 'wellKnownSymbol', name: rest[0]! };
  const registered = registeredName(site, targetOf(site, checker.getSymbolAtLocation(expression)));
  if (registered !== undefined) return { kind: 'registeredSymbol', name: registered };

  const symbol = targetOf(site, checker.getSymbolAtLocation(root));
  if (!symbol) return { kind: 'unreachableSymbol' };
  const local = checker.resolveName(name, ts.SymbolFlags.Value | ts.SymbolFlags.ExportValue, site.call);
  if (local && targetOf(site, local) === symbol && existsAtRunTime(site, local)) {
    return { kind: 'symbolInScope', path: [name, ...rest] };
  }
  const home = declarationsOf(site, symbol)[0]?.getSourceFile();
  const isOwnSource = home && !home.isDeclarationFile && !isInstalled(home.fileName);
  const imports = site.source.imports.map((specifier) => specifier as StringLiteral);
  for (const specifier of imports) {
    // A relative specifier that only served types may lack the extension that the output needs.
    if (isOwnSource && specifier.text.startsWith('.')) continue;
    const exported = exportedName(site, checker.getSymbolAtLocation(specifier), symbol);
    if (exported) return { kind: 'importedSymbol', specifier: specifier.text, path: [exported, ...rest] };
  }
  const exported = isOwnSource && exportedName(site, checker.getSymbolOfSourceFile(home.fileName), symbol);
  return exported
    ? { kind: 'symbolInFile', file: home.fileName, path: [exported, ...rest] }
    : { kind: 'unreachableSymbol' };
}

export function readKey(site: Site, property: Symbol): { name: string; key: MemberKey } {
  const name = displayName(site, property);
  if (!isSymbolKeyed(property)) return { name, key: { kind: 'string', name } };
  const expression = computedNameOf(site, property);
  return { name, key: expression ? reachSymbol(site, expression) : { kind: 'unreachableSymbol' } };
}
