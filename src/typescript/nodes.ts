// Questions about TypeScript's syntax nodes that need no checker.
import type { Node, TypeParameterDeclaration } from 'typescript/ast';
import type { Location } from '../model/problem.js';
import { ast, ts } from './client.js';

export function locationOf(node: Node): Location {
  const source = node.getSourceFile();
  return { file: source.fileName, text: source.text, start: node.getStart(source), end: node.end };
}

export function* enclosingNodes(node: Node): Generator<Node> {
  for (let current: Node | undefined = node.parent; current; current = current.parent) yield current;
}

/** The innermost node that spans these offsets. */
export function findExpression(node: Node, start: number, end: number): Node | undefined {
  if (node.pos > start || node.end < end) return undefined;
  return node.forEachChild((child) => findExpression(child, start, end)) ?? node;
}

export function nameNodeOf(declaration: Node): Node | undefined {
  return (declaration as { name?: Node }).name;
}

export function isPublic(declaration: Node): boolean {
  const name = nameNodeOf(declaration);
  const { modifierFlags = 0 } = declaration as { modifierFlags?: number };
  return (
    !(modifierFlags & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
    !(name && ast.isPrivateIdentifier(name))
  );
}

/** The parameters of a function, a method, or a property that is written as a function. `this` is not one. */
export function parametersOf(declaration: Node): Node[] {
  const { type, initializer } = declaration as { type?: Node; initializer?: Node };
  const signature = [declaration, type, initializer].find((node) => node && ast.isFunctionLike(node));
  const { parameters = [] } = (signature ?? {}) as { parameters?: readonly Node[] };
  return [...parameters].filter((parameter) => (nameNodeOf(parameter) as { text?: string }).text !== 'this');
}

/** The statement that carries a declaration's modifiers and doc comment. */
export function statementOf(declaration: Node): Node {
  const isInStatement =
    ast.isVariableDeclaration(declaration) && ast.isVariableDeclarationList(declaration.parent);
  return isInStatement ? declaration.parent.parent : declaration;
}

export function hasTypeParameters(node: Node): boolean {
  return Boolean((node as { typeParameters?: readonly Node[] }).typeParameters?.length);
}

export function annotationOf(declaration: Node): Node | undefined {
  return (declaration as { type?: Node }).type;
}

export function typeArgumentsOf(node: Node): Node[] {
  return [...((node as { typeArguments?: readonly Node[] }).typeArguments ?? [])];
}

export function typeParametersOf(node: Node): TypeParameterDeclaration[] {
  return [...((node as { typeParameters?: readonly TypeParameterDeclaration[] }).typeParameters ?? [])];
}

/** Whether a parameter, or a tuple's element, starts with three dots. */
export function isSpread(node: Node): boolean {
  return ast.isRestTypeNode(node) || (node as { dotDotDotToken?: Node }).dotDotDotToken !== undefined;
}

/** Whether a type is written as a name, or as members between braces. */
export function isNameOrLiteral(type: Node): boolean {
  return ast.isTypeReferenceNode(type) || ast.isTypeLiteralNode(type);
}

/** Whether it adds to another module, from a `declare module` block in a module. */
export function isAugmentation(declaration: Node): boolean {
  const isModuleFile = declaration.getSourceFile().externalModuleIndicator !== undefined;
  return (
    isModuleFile &&
    [...enclosingNodes(declaration)].some(
      (node) => ast.isModuleDeclaration(node) && ast.isStringLiteral(node.name),
    )
  );
}
