import type { Node } from 'typescript/ast';
import type { Checker, Symbol } from 'typescript/sync';
import { ast } from '../typescript/client.js';
import { originalOf, type ReadContext } from './context.js';

/** The client does not remember these, and every macro that uses a shared type would ask again. */
const symbols = new WeakMap<Checker, Map<Node, Symbol | undefined>>();

function nameIn(node: Node): Node | undefined {
  if (ast.isTypeReferenceNode(node)) return node.typeName;
  if (ast.isExpressionWithTypeArguments(node)) return node.expression;
  return ast.isImportTypeNode(node) ? node.qualifier : undefined;
}

/** What a written type names, past any import or re-export. `undefined` for a node that names nothing. */
export function referencedSymbol(context: ReadContext, node: Node): Symbol | undefined {
  const { checker } = context;
  const name = nameIn(node);
  if (!name) return undefined;
  if (!symbols.has(checker)) symbols.set(checker, new Map());
  const known = symbols.get(checker)!;
  if (!known.has(name)) {
    const symbol = checker.getSymbolAtLocation(name);
    known.set(name, symbol && originalOf(context, symbol));
  }
  return known.get(name);
}
