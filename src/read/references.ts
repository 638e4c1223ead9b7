// What a name in the source stands for.
import type { Node } from 'typescript/ast';
import type { Symbol, Type } from 'typescript/sync';
import { isInstalled } from '../files/paths.js';
import { ast, ts } from '../typescript/client.js';
import { questionOf } from '../typescript/imports.js';
import { enclosingNodes, hasTypeParameters, nameNodeOf, typeArgumentsOf } from '../typescript/nodes.js';
import { outlineOf } from '../typescript/outline.js';
import { typeParameterNamesAround } from '../typescript/type-parameters.js';
import {
  aliasedSymbols,
  memoized,
  remembered,
  rememberedTogether,
  tablePerChecker,
  typeOfNode,
} from './answers.js';
import { declarationsOf, originalOf, type ReadContext } from './context.js';

function nameIn(node: Node): Node | undefined {
  if (ast.isTypeReferenceNode(node)) return node.typeName;
  if (ast.isExpressionWithTypeArguments(node)) return node.expression;
  return ast.isImportTypeNode(node)
    ? (node.qualifier ?? (node.argument as { literal?: Node }).literal)
    : undefined;
}

/** The name of the type parameter that a node stands for, if it does. `this` counts as one. */
export function typeParameterNamedBy(node: Node): string | undefined {
  if (ast.isInferTypeNode(node)) return node.typeParameter.name.text;
  if (ast.isThisTypeNode(node) || node.kind === ast.SyntaxKind.ThisKeyword) return 'this';
  const name =
    ast.isTypeReferenceNode(node) && ast.isIdentifier(node.typeName) ? node.typeName.text : undefined;
  return name && typeParameterNamesAround(node).includes(name) ? name : undefined;
}

function referenceIn(node: Node): Node | undefined {
  return typeParameterNamedBy(node) ? undefined : nameIn(node);
}

const VAST_FILE = 200_000;

/**
 * Whether types may be declared in it. A class stands alone too, since most hold no type that a macro reads, and so does
 * each statement of a vast file, such as the DOM's.
 */
function isScope(node: Node): boolean {
  const { parent } = node as { parent?: Node };
  if (
    !parent ||
    ast.isModuleBlock(node) ||
    ast.isBlock(node) ||
    ast.isCaseBlock(node) ||
    ast.isClassLikeDeclaration(node)
  )
    return true;
  return ast.isSourceFile(parent) && parent.end > VAST_FILE;
}

const scopeOf = memoized((node: Node) => [...enclosingNodes(node)].find(isScope)!);

function namesIn(scope: Node): Map<string, Node> {
  const names = new Map<string, Node>();
  const visit = (node: Node): void => {
    const name = referenceIn(node);
    if (name) names.set(keyOf(node, name), name);
    node.forEachChild((child) => (isScope(child) ? undefined : visit(child)));
  };
  visit(scope);
  return names;
}

/** Equal for the types of one name that files import from one module, and that nothing else in those files declares. */
function importKeyOf({ program }: ReadContext, scope: Node, name: string): string | undefined {
  if (!ast.isSourceFile(scope) || isInstalled(scope.fileName)) return undefined;
  const { names, imported } = outlineOf(scope);
  const mention = names.get(name)?.length === 1 ? imported.get(name) : undefined;
  const question = mention && questionOf(program, mention.specifier);
  return typeof question === 'string' ? `${question}\0${mention!.name}` : undefined;
}

const firstUses = tablePerChecker<string, Node>();

/** The name to ask the checker about. One file's use of an import stands for that of all others. */
function standIn(context: ReadContext, scope: Node, [key, name]: [string, Node]): Node {
  const [known, importKey] = [firstUses(context), importKeyOf(context, scope, key)];
  if (importKey === undefined) return name;
  if (!known.has(importKey)) known.set(importKey, name);
  return known.get(importKey)!;
}

const { all: symbolsOfNames } = rememberedTogether(({ checker }, names: Node[]) =>
  checker.getSymbolAtLocation(names),
);

/** What the types that are named in a scope stand for, by their texts. Asking for all costs little more than for one. */
export const { one: symbolsIn, all: symbolsInScopes } = rememberedTogether(
  (context: ReadContext, scopes: Node[]) => {
    const lists = scopes.map(namesIn);
    const names = lists.flatMap((list, index) =>
      [...list].map((entry) => standIn(context, scopes[index]!, entry)),
    );
    const symbols = symbolsOfNames(context, names);
    aliasedSymbols(
      context,
      symbols.filter((symbol): symbol is Symbol => !!symbol && !!(symbol.flags & ts.SymbolFlags.Alias)),
    );
    let next = 0;
    const answerFor = ([key, name]: [string, Node]): [string, Symbol | undefined] => {
      const symbol = symbols[next];
      // If what is imported is no type, the name means something else, which the other file cannot tell.
      return [key, names[next++] === name || symbol?.flags === ts.SymbolFlags.Alias ? symbol : undefined];
    };
    return lists.map((list) => new Map([...list].map(answerFor)));
  },
);

/** A class extends a value, which may be another thing than the type of that name. */
function keyOf(reference: Node, name: Node): string {
  return ast.isTypeReferenceNode(reference) ? name.getText() : `at ${reference.pos}`;
}

const symbolAt = remembered(({ checker }, name: Node) =>
  ast.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name),
);

/** Whether it is what a class extends, or `typeof import(…)`. */
function namesValue(reference: Node): boolean {
  if (!ast.isExpressionWithTypeArguments(reference))
    return ast.isImportTypeNode(reference) && reference.isTypeOf;
  const { parent } = reference;
  return (
    !ast.isHeritageClause(parent) ||
    (parent.token === ast.SyntaxKind.ExtendsKeyword && ast.isClassLikeDeclaration(parent.parent))
  );
}

/** What a written type names, past any import or re-export. `undefined` for a type parameter, or a node that names nothing. */
export function referencedSymbol(context: ReadContext, node: Node): Symbol | undefined {
  const name = referenceIn(node);
  if (!name) return undefined;
  // A scope's list has no type that JavaScript writes in a comment.
  const symbol = symbolsIn(context, scopeOf(node)).get(keyOf(node, name)) ?? symbolAt(context, name);
  return symbol && originalOf(context, symbol, namesValue(node) ? 'Value' : 'Type');
}

/** Whether it names an interface that has no type parameters, and so always means one type. */
export function namesPlainInterface(context: ReadContext, node: Node): boolean {
  const symbol = typeArgumentsOf(node).length === 0 ? referencedSymbol(context, node) : undefined;
  return (
    symbol?.flags === ts.SymbolFlags.Interface && !declarationsOf(context, symbol).some(hasTypeParameters)
  );
}

const namedTypes = tablePerChecker<Symbol | number, Type>();

/** The same as `typeOfNode`, but all uses of one keyword, or of one name without arguments, share a round trip. */
export function typeWrittenAt(context: ReadContext, node: Node): Type {
  const isName = ast.isTypeReferenceNode(node) ? !node.typeArguments : namesPlainInterface(context, node);
  const isKeyword = node.kind >= ast.SyntaxKind.FirstKeyword && node.kind <= ast.SyntaxKind.LastKeyword;
  const key = isName ? referencedSymbol(context, node) : isKeyword ? node.kind : undefined;
  if (key === undefined) return typeOfNode(context, node);
  const known = namedTypes(context);
  if (!known.has(key)) known.set(key, typeOfNode(context, node));
  return known.get(key)!;
}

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
