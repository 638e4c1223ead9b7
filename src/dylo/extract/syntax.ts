import type { Node, SourceFile } from 'typescript/ast';
import type { Location } from '../../model/problem.js';
import { ast } from '../../typescript/client.js';
import { enclosingNodes, locationOf, nameNodeOf, statementOf } from '../../typescript/nodes.js';

/** `root` and what lies within it, in source order, leaving out each node that `skip` accepts with all it holds. */
export function* descendants(root: Node, skip: (node: Node) => boolean = () => false): Generator<Node> {
  for (const pending = [root]; pending.length > 0;) {
    const node = pending.pop()!;
    if (node !== root && skip(node)) continue;
    yield node;
    const children: Node[] = [];
    node.forEachChild((child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
}

export function hasModifier(node: Node, ...keywords: string[]): boolean {
  return node.getModifiers()?.some((modifier) => keywords.includes(modifier.getText())) ?? false;
}

/** The name of a declaration or member, without any quotes. */
export function nameOf(node: Node): string | undefined {
  if (ast.isConstructorDeclaration(node)) return 'constructor';
  const name = nameNodeOf(node);
  return name && ((name as { text?: string }).text ?? name.getText());
}

export function locationOfName(node: Node): Location {
  return locationOf(nameNodeOf(node) ?? node);
}

/** The expression without the parentheses, casts and `!` around it. */
export function unwrapped(node: Node): Node {
  const isWrapper =
    ast.isParenthesizedExpression(node) ||
    ast.isAssertionExpression(node) ||
    ast.isSatisfiesExpression(node) ||
    ast.isNonNullExpression(node);
  return isWrapper ? unwrapped(node.expression) : node;
}

/** The expression with the parentheses, casts and `!` around it. */
export function wrapped(node: Node): Node {
  return unwrapped(node.parent) === node.parent ? node : wrapped(node.parent);
}

/** `a`, given `a.b[c]`. */
export function rootOf(expression: Node): Node {
  const bare = unwrapped(expression);
  return ast.isAccessExpression(bare) ? rootOf(bare.expression) : bare;
}

/** Whether the node declares a `let` or a `var`. */
export function isVariable(node: Node): boolean {
  return ast.isVariableDeclaration(node) && !(node.parent.flags & ast.NodeFlags.Const);
}

/** Whether a block's statements belong to a file's top level: `declare global` and `declare module '…'`. */
function isAugmentation(node: Node): boolean {
  if (!ast.isModuleBlock(node)) return false;
  const name = nameNodeOf(node.parent)!;
  return ast.isStringLiteral(name) || name.getText() === 'global';
}

/** The piece of a file that is copied for a top-level declaration. A nested declaration has none. */
export function unitOf(declaration: Node): Node | undefined {
  let unit = declaration;
  while (ast.isBindingElement(unit)) unit = unit.parent.parent;
  if (ast.isParameterDeclaration(unit)) return undefined;
  const { parent } = statementOf(unit);
  return parent && (ast.isSourceFile(parent) || isAugmentation(parent)) ? unit : undefined;
}

export function unitsIn(source: SourceFile): Node[] {
  return source.statements.flatMap((statement): Node[] =>
    ast.isVariableStatement(statement) ? [...statement.declarationList.declarations] : [statement],
  );
}

/** The member of `unit` that holds `node`, or else the unit. Messages name such places. */
export function placeOf(node: Node, unit: Node): Node {
  const owner = ast.isTypeAliasDeclaration(unit) ? unit.type : unit;
  const member = [node, ...enclosingNodes(node)].find(({ parent }) => parent === owner);
  return member && ast.isClassOrTypeElement(member) && nameOf(member) ? member : unit;
}

/** `Options`, or `Options.gfm`. */
export function describePlace(place: Node, unit: Node): string {
  const name = nameOf(unit) ?? 'default';
  return place === unit ? name : `${name}.${nameOf(place)}`;
}

/** The members of a class or interface, with the properties that its constructor declares. */
export function membersOf(unit: Node): Node[] {
  const owner = ast.isTypeAliasDeclaration(unit) ? unit.type : unit;
  return [...((owner as { members?: readonly Node[] }).members ?? [])].flatMap((member) =>
    ast.isConstructorDeclaration(member)
      ? [member, ...member.parameters.filter((parameter) => parameter.getModifiers()?.length)]
      : [member],
  );
}

/** Whether compiling to JavaScript removes the node. */
export function isErased(node: Node): boolean {
  if (ast.isHeritageClause(node)) return node.token === ast.SyntaxKind.ImplementsKeyword;
  return (
    (ast.isTypeNode(node) && !ast.isExpressionWithTypeArguments(node)) ||
    ast.isInterfaceDeclaration(node) ||
    ast.isTypeAliasDeclaration(node) ||
    node.getSourceFile().isDeclarationFile ||
    hasModifier(statementOf(node), 'declare')
  );
}
