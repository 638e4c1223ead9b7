// Which type parameters a node can see, and which of them it uses. `this` counts as one, of its class or interface.
import type { Node } from 'typescript/ast';
import { ast } from './client.js';
import { enclosingNodes, typeParametersOf } from './nodes.js';

/** The names that `infer` declares in the pattern of a conditional type. */
export function inferredNames(pattern: Node): string[] {
  if (ast.isInferTypeNode(pattern)) return [pattern.typeParameter.name.text];
  const names: string[] = [];
  if (!ast.isConditionalTypeNode(pattern))
    pattern.forEachChild((child) => void names.push(...inferredNames(child)));
  return names;
}

function declaredFor(child: Node, owner: Node): string[] {
  if (ast.isMappedTypeNode(owner))
    return child === owner.typeParameter ? [] : [owner.typeParameter.name.text];
  if (ast.isConditionalTypeNode(owner))
    return child === owner.trueType || child === owner.extendsType ? inferredNames(owner.extendsType) : [];
  const hasThis = ast.isClassLikeDeclaration(owner) || ast.isInterfaceDeclaration(owner);
  return [...typeParametersOf(owner).map(({ name }) => name.text), ...(hasThis ? ['this'] : [])];
}

const around = new WeakMap<Node, readonly string[]>();

export function typeParameterNamesAround(node: Node): readonly string[] {
  const { parent } = node as { parent?: Node };
  if (!parent) return [];
  if (!around.has(node)) {
    const [outer, own] = [typeParameterNamesAround(parent), declaredFor(node, parent)];
    around.set(node, own.length > 0 ? [...new Set([...outer, ...own])] : outer);
  }
  return around.get(node)!;
}

const free = new WeakMap<Node, readonly string[]>();

function findFreeNames(root: Node): readonly string[] {
  const names = typeParameterNamesAround(root);
  if (names.length === 0 || !ast.isTypeNode(root)) return names;
  const used = new Set<string>();
  const visit = (node: Node): boolean | undefined => {
    if (ast.isThisTypeNode(node)) used.add('this');
    if (ast.isIdentifier(node)) used.add(node.text);
    return ast.isTypeQueryNode(node) || node.forEachChild(visit);
  };
  // Code can come by a type parameter without naming it, through a variable or a local type.
  if (visit(root)) return names;
  const block = used.size > 0 ? [...enclosingNodes(root)].find(ast.isBlock) : undefined;
  return names.filter((name) => used.has(name) || (block && typeParameterNamesAround(block).includes(name)));
}

/** The type parameters that a node's meaning may depend on. */
export function freeNamesOf(node: Node): readonly string[] {
  if (!free.has(node)) free.set(node, findFreeNames(node));
  return free.get(node)!;
}
