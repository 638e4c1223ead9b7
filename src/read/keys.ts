import type { Node, StringLiteral } from 'typescript/ast';
import type { Symbol, Type } from 'typescript/sync';
import { Problem } from '../model/problem.js';
import type { MemberKey } from '../model/service.js';
import { isInstalled } from '../files/paths.js';
import { ast, ts } from '../typescript/client.js';
import { enclosingNodes, nameNodeOf } from '../typescript/nodes.js';
import { typeOfNode } from './answers.js';
import { declarationsOf, isStandard, originalOf, type ReadContext } from './context.js';

export function isSymbolKeyed(property: Symbol): boolean {
  return property.escapedName.startsWith('__@');
}

function targetOf(context: ReadContext, symbol: Symbol | undefined): Symbol | undefined {
  return symbol && originalOf(context, symbol).getExportSymbol();
}

/** `Keys.read` as its first identifier and the names after it. */
function splitChain(expression: Node): { root: Node; rest: string[] } {
  if (!ast.isPropertyAccessExpression(expression)) return { root: expression, rest: [] };
  const { root, rest } = splitChain(expression.expression);
  return { root, rest: [...rest, expression.name.text] };
}

/** Node registers these, which its types do not say. Each goes by the last two names of its declaration. */
const NODE_SYMBOLS = new Map([
  ['EventEmitter.captureRejectionSymbol', 'nodejs.rejection'],
  ['inspect.custom', 'nodejs.util.inspect.custom'],
  ['promisify.custom', 'nodejs.util.promisify.custom'],
]);

function registeredName(context: ReadContext, symbol: Symbol | undefined): string | undefined {
  const [declaration] = declarationsOf(context, symbol);
  if (declaration && isStandard(context, symbol!)) {
    const owner = [...enclosingNodes(declaration)].map(nameNodeOf).find((name) => name !== undefined);
    return NODE_SYMBOLS.get(`${owner?.getText()}.${symbol!.name}`);
  }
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

function existsAtRunTime(context: ReadContext, symbol: Symbol): boolean {
  return !declarationsOf(context, symbol).some((node) =>
    [node, ...enclosingNodes(node)].some(isTypeOnlyImport),
  );
}

function computedNameOf(context: ReadContext, property: Symbol): Node | undefined {
  const [declaration] = isSymbolKeyed(property) ? declarationsOf(context, property) : [];
  const name = declaration && nameNodeOf(declaration);
  return name && ast.isComputedPropertyName(name) ? name.expression : undefined;
}

/** The type of the symbol that names a property, if one does. */
export function keyTypeOf(context: ReadContext, property: Symbol): Type | undefined {
  const name = computedNameOf(context, property);
  return name && typeOfNode(context, name);
}

/** Whether the key is a `declare const brand: unique symbol` in a module's source, which no object can have. */
export function isBrand(context: ReadContext, property: Symbol): boolean {
  const name = computedNameOf(context, property);
  const [declaration] = declarationsOf(
    context,
    name && targetOf(context, context.checker.getSymbolAtLocation(name)),
  );
  const statement = declaration?.parent.parent;
  if (!statement || !ast.isVariableStatement(statement) || statement.getSourceFile().isDeclarationFile)
    return false;
  return (statement.modifierFlags & ts.ModifierFlags.Ambient) !== 0;
}

/** The checker garbles half a surrogate pair in a name, so such a name is read from its declaration. */
function stringKeyOf(context: ReadContext, property: Symbol): string {
  if (!property.name.includes('\uFFFD')) return property.name;
  const [declaration] = declarationsOf(context, property);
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
export function displayName(context: ReadContext, property: Symbol): string {
  if (!isSymbolKeyed(property)) return stringKeyOf(context, property);
  return `[${computedNameOf(context, property)?.getText() ?? property.name.split('@')[1]}]`;
}

function exportedName(context: ReadContext, module: Symbol | undefined, symbol: Symbol): string | undefined {
  const exports = module ? context.checker.getExportsOfModule(module) : [];
  return exports.find((exported) => targetOf(context, exported) === symbol)?.name;
}

/** Finds the symbol's value: in scope, in a module that this file imports, or in the file that declares it. */
export function reachSymbol(context: ReadContext, expression: Node): MemberKey {
  const { checker } = context;
  const { root, rest } = splitChain(expression);
  const name = root.getText();
  if (name === 'Symbol' && rest.length === 1) return { kind: 'wellKnownSymbol', name: rest[0]! };
  const registered = registeredName(context, targetOf(context, checker.getSymbolAtLocation(expression)));
  if (registered !== undefined) return { kind: 'registeredSymbol', name: registered };

  const symbol = targetOf(context, checker.getSymbolAtLocation(root));
  if (!symbol) return { kind: 'unreachableSymbol' };
  const local = checker.resolveName(name, ts.SymbolFlags.Value | ts.SymbolFlags.ExportValue, context.call);
  if (local && targetOf(context, local) === symbol && existsAtRunTime(context, local)) {
    return { kind: 'symbolInScope', path: [name, ...rest] };
  }
  const home = declarationsOf(context, symbol)[0]?.getSourceFile();
  const isOwnSource = home && !home.isDeclarationFile && !isInstalled(home.fileName);
  const imports = context.source.imports.map((specifier) => specifier as StringLiteral);
  for (const specifier of imports) {
    // A relative specifier that only served types may lack the extension that the output needs.
    if (isOwnSource && specifier.text.startsWith('.')) continue;
    const exported = exportedName(context, checker.getSymbolAtLocation(specifier), symbol);
    if (exported) return { kind: 'importedSymbol', specifier: specifier.text, path: [exported, ...rest] };
  }
  const exported = isOwnSource && exportedName(context, checker.getSymbolOfSourceFile(home.fileName), symbol);
  return exported
    ? { kind: 'symbolInFile', file: home.fileName, path: [exported, ...rest] }
    : { kind: 'unreachableSymbol' };
}

export function readKey(context: ReadContext, property: Symbol): { name: string; key: MemberKey } {
  const name = displayName(context, property);
  if (!isSymbolKeyed(property)) return { name, key: { kind: 'string', name } };
  const expression = computedNameOf(context, property);
  return { name, key: expression ? reachSymbol(context, expression) : { kind: 'unreachableSymbol' } };
}
