// Where a member or a parameter comes from: what it overrides, implements or only names.
import type { Node } from 'typescript/ast';
import type { Symbol } from 'typescript/sync';
import { ast, ts } from '../typescript/client.js';
import { nameNodeOf, parametersOf } from '../typescript/nodes.js';
import { remembered, typeOfNode, typeOfSymbol } from './answers.js';
import { declarationsOf, originalOf, type ReadContext } from './context.js';

type MembersByName = ReadonlyMap<string, Symbol>;

/** Every member of a class or interface asks for the same bases. */
const membersOfBase = remembered((checker, base: Node): MembersByName => {
  const properties = typeOfNode({ checker }, base).getProperties();
  return new Map(properties.map((property) => [property.escapedName, property]));
});

/** `Api`, in `{ … } satisfies Api` and `{ … } as const satisfies Api`. */
function satisfiedTypes({ parent }: Node): Node[] {
  if (ast.isSatisfiesExpression(parent)) return [parent.type, ...satisfiedTypes(parent)];
  return ast.isParenthesizedExpression(parent) || ast.isAsExpression(parent) ? satisfiedTypes(parent) : [];
}

/** The nodes whose types hold the members that this one overrides or implements. */
function basesOf(member: Node): Node[] {
  // A parameter of a constructor can declare a property.
  const owner = ast.isParameterDeclaration(member) ? member.parent.parent : member.parent;
  if (ast.isObjectLiteralExpression(owner)) return satisfiedTypes(owner);
  if (!(ast.isInterfaceDeclaration(owner) || ast.isClassLikeDeclaration(owner))) return [];
  const clauses = [...(owner.heritageClauses ?? [])];
  const { modifierFlags = 0 } = member as { modifierFlags?: number };
  if (!(modifierFlags & ts.ModifierFlags.Static)) return clauses.flatMap(({ types }) => [...types]);
  return clauses
    .filter(({ token }) => token === ast.SyntaxKind.ExtendsKeyword)
    .flatMap(({ types }) => [...types].filter(ast.isExpressionWithTypeArguments))
    .map(({ expression }) => expression);
}

/** The declarations of the member `name` in the types that its class or interface extends or implements. */
export function overriddenMembers(context: ReadContext, name: string, member: Node): Node[] {
  return basesOf(member).flatMap((base) => declarationsOf(context, membersOfBase(context, base).get(name)));
}

/** `store.wipe`, in `store.wipe.bind(store)`. */
function withoutBind(value: Node): Node {
  const callee = ast.isCallExpression(value) ? value.expression : undefined;
  return callee && ast.isPropertyAccessExpression(callee) && callee.name.text === 'bind'
    ? callee.expression
    : value;
}

/** The declarations of the function that a member only names, as in `{ wipe }` and `{ clear: store.wipe }`. */
export function namedFunctions(context: ReadContext, member: Node): Node[] {
  const { checker } = context;
  const initializer =
    ast.isPropertyAssignment(member) || ast.isPropertyDeclaration(member) ? member.initializer : undefined;
  const value = initializer && withoutBind(initializer);
  const isName = value && (ast.isIdentifier(value) || ast.isPropertyAccessExpression(value));
  const symbol = ast.isShorthandPropertyAssignment(member)
    ? checker.getShorthandAssignmentValueSymbol(member)
    : isName && checker.getSymbolAtLocation(value);
  if (!symbol || typeOfSymbol(context, symbol).getCallSignatures().length === 0) return [];
  return declarationsOf(context, originalOf(context, symbol));
}

/** The parameters at the same position in the methods that this parameter's overrides or implements. */
export function overriddenParameters(context: ReadContext, parameter: Node): Node[] {
  const signature = parameter.parent;
  if (!ast.isParameterDeclaration(parameter) || !ast.isFunctionLike(signature)) return [];
  const member =
    ast.isMethodDeclaration(signature) || ast.isMethodSignatureDeclaration(signature)
      ? signature
      : signature.parent;
  const name = nameNodeOf(member) as { text?: string } | undefined;
  if (name?.text === undefined) return [];
  const position = parametersOf(member).indexOf(parameter);
  // TypeScript escapes a name that starts with two underscores.
  const overloads = overriddenMembers(context, name.text.replace(/^__/, '___'), member).map(parametersOf);
  const candidates = overloads.flatMap((parameters) => parameters[position] ?? []);
  // One position can mean different things in different overloads.
  const namesake = candidates.filter((one) => nameNodeOf(one)?.getText() === parameter.name.getText());
  return namesake.length > 0 || overloads.length > 1 ? namesake : candidates;
}
