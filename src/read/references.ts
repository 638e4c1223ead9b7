// What a name in the source stands for.
import type { Node, SourceFile } from 'typescript/ast';
import type { Symbol, Type } from 'typescript/sync';
import { ast } from '../typescript/client.js';
import { enclosingNodes, nameNodeOf } from '../typescript/nodes.js';
import { typeParameterNamesAround } from '../typescript/type-parameters.js';
import { remembered, tablePerChecker, typeOfNode } from './answers.js';
import { originalOf, type ReadContext } from './context.js';

/** By the node whose scope decides what a name means, and then by that name. Globals have no node. */
const symbols = tablePerChecker<Node | undefined, Map<string, Symbol | undefined>>();

function nameIn(node: Node): Node | undefined {
  if (ast.isTypeReferenceNode(node)) return node.typeName;
  if (ast.isExpressionWithTypeArguments(node)) return node.expression;
  return ast.isImportTypeNode(node)
    ? (node.qualifier ?? (node.argument as { literal?: Node }).literal)
    : undefined;
}

export function namesTypeParameter(node: Node): boolean {
  if (!ast.isTypeReferenceNode(node) || !ast.isIdentifier(node.typeName)) return false;
  return typeParameterNamesAround(node).includes(node.typeName.text);
}

/** The nearest block in which a type's name means the same throughout. Any other reference stands alone. */
function scopeOf(reference: Node): Node {
  if (!ast.isTypeReferenceNode(reference) || namesTypeParameter(reference)) return reference;
  const declaresTypes = (node: Node): boolean =>
    ast.isSourceFile(node) ||
    ast.isModuleBlock(node) ||
    ast.isBlock(node) ||
    ast.isCaseBlock(node) ||
    ast.isClassExpression(node);
  for (const outer of enclosingNodes(reference)) if (declaresTypes(outer)) return outer;
  return reference;
}

const localNames = new WeakMap<SourceFile, string>();

/** Whether a file may declare or import the name. If not, it means the same as in every other such file. */
function mayBind(file: SourceFile, name: string): boolean {
  if (!localNames.has(file)) {
    const isImport = (node: Node): boolean =>
      ast.isImportDeclaration(node) || ast.isImportEqualsDeclaration(node);
    const texts = [...file.statements].map((node) => (isImport(node) ? node : nameNodeOf(node))?.getText());
    localNames.set(file, texts.join(' '));
  }
  // JavaScript declares types in comments.
  return !/\.[cm]?tsx?$/.test(file.fileName) || localNames.get(file)!.includes(name);
}

/** What a written type names, past any import or re-export. `undefined` for a node that names nothing. */
export function referencedSymbol(context: ReadContext, node: Node): Symbol | undefined {
  const name = nameIn(node);
  if (!name) return undefined;
  const [scopes, nearest] = [symbols(context), scopeOf(node)];
  const isGlobal = ast.isSourceFile(nearest) && ast.isIdentifier(name) && !mayBind(nearest, name.text);
  const scope = isGlobal ? undefined : nearest;
  if (!scopes.has(scope)) scopes.set(scope, new Map());
  const known = scopes.get(scope)!;
  const text = ast.isIdentifier(name) ? name.text : name.getText();
  if (!known.has(text)) {
    const symbol = context.checker.getSymbolAtLocation(name);
    known.set(text, symbol && originalOf(context, symbol));
  }
  return known.get(text);
}

const namedTypes = tablePerChecker<Symbol | number, Type>();

/** The same as `typeOfNode`, but all uses of one keyword, or of one name without arguments, share a round trip. */
export function typeWrittenAt(context: ReadContext, node: Node): Type {
  const isName = ast.isTypeReferenceNode(node) && !node.typeArguments;
  const isKeyword = node.kind >= ast.SyntaxKind.FirstKeyword && node.kind <= ast.SyntaxKind.LastKeyword;
  const key = isName ? referencedSymbol(context, node) : isKeyword ? node.kind : undefined;
  if (key === undefined) return typeOfNode(context, node);
  const known = namedTypes(context);
  if (!known.has(key)) known.set(key, typeOfNode(context, node));
  return known.get(key)!;
}

const symbolAt = remembered((checker, name: Node) =>
  ast.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name),
);

/** Whether the name is read as a value, and is not a declaration's own name or a part of a type's. */
function readsValue(name: Node): boolean {
  const { parent } = name;
  if (ast.isQualifiedName(parent)) return parent.left === name && readsValue(parent);
  if (ast.isTypeQueryNode(parent) || ast.isShorthandPropertyAssignment(parent)) return true;
  return nameNodeOf(parent) !== name && nameIn(parent) !== name && !ast.isTypeNode(parent);
}

/** The variable, function or field that a name or a property access reads. `undefined` for any other node. */
export function valueSymbolAt(context: ReadContext, node: Node): Symbol | undefined {
  const isName = ast.isIdentifier(node) || ast.isQualifiedName(node) || ast.isPropertyAccessExpression(node);
  const symbol = isName && readsValue(node) ? symbolAt(context, node) : undefined;
  return symbol && originalOf(context, symbol);
}
