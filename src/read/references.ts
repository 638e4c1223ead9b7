import type { Node } from 'typescript/ast';
import type { Symbol } from 'typescript/sync';
import { ast } from '../typescript/client.js';
import { enclosingNodes, hasTypeParameters } from '../typescript/nodes.js';
import { tablePerChecker } from './answers.js';
import { originalOf, type ReadContext } from './context.js';

/** By the node whose scope decides what a name means, and then by that name. */
const symbols = tablePerChecker<Node, Map<string, Symbol | undefined>>();

function nameIn(node: Node): Node | undefined {
  if (ast.isTypeReferenceNode(node)) return node.typeName;
  if (ast.isExpressionWithTypeArguments(node)) return node.expression;
  return ast.isImportTypeNode(node) ? node.qualifier : undefined;
}

/** Only the commonest nodes are listed: any other is taken to declare names of its own. */
function declaresNoTypes(node: Node): boolean {
  if (hasTypeParameters(node)) return false;
  return (
    ast.isTypeReferenceNode(node) ||
    ast.isUnionTypeNode(node) ||
    ast.isArrayTypeNode(node) ||
    ast.isTypeLiteralNode(node) ||
    ast.isPropertySignatureDeclaration(node) ||
    ast.isMethodSignatureDeclaration(node) ||
    ast.isParameterDeclaration(node) ||
    ast.isInterfaceDeclaration(node) ||
    ast.isTypeAliasDeclaration(node)
  );
}

/** The file, if a reference means there what it means anywhere at its top level. Otherwise the reference itself. */
function scopeOf(reference: Node): Node {
  if (!ast.isTypeReferenceNode(reference) || !ast.isIdentifier(reference.typeName)) return reference;
  for (const outer of enclosingNodes(reference))
    if (!declaresNoTypes(outer)) return ast.isSourceFile(outer) ? outer : reference;
  return reference;
}

/** What a written type names, past any import or re-export. `undefined` for a node that names nothing. */
export function referencedSymbol(context: ReadContext, node: Node): Symbol | undefined {
  const name = nameIn(node);
  if (!name) return undefined;
  const [scopes, scope] = [symbols(context), scopeOf(node)];
  if (!scopes.has(scope)) scopes.set(scope, new Map());
  const known = scopes.get(scope)!;
  const text = ast.isIdentifier(name) ? name.text : '';
  if (!known.has(text)) {
    const symbol = context.checker.getSymbolAtLocation(name);
    known.set(text, symbol && originalOf(context, symbol));
  }
  return known.get(text);
}
