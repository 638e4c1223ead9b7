// Where a member or a parameter comes from: what it overrides, implements or only names.
import type { IndexedAccessTypeNode, Node } from 'typescript/ast';
import type { Symbol } from 'typescript/sync';
import { isInstalled } from '../files/paths.js';
import { ast, ts } from '../typescript/client.js';
import { annotationOf, nameNodeOf, parametersOf, typeArgumentsOf } from '../typescript/nodes.js';
import { propertyNamed, remembered, typeOfNode, typeOfSymbol } from './answers.js';
import {
  alternativesOf,
  declarationsOf,
  originalOf,
  type ReadContext,
  signatureDeclaration,
} from './context.js';
import { hasSignatures } from './evident.js';
import { referencedSymbol, typeWrittenAt } from './references.js';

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

/** `undefined` for a computed name. TypeScript escapes a name that starts with two underscores. */
export function escapedNameOf(member: Node): string | undefined {
  return (nameNodeOf(member) as { text?: string } | undefined)?.text?.replace(/^__/, '___');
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

/** The node that has the comment of a signature. That of a function which is written as a value or a type is its holder. */
export function documentedNodeOf(signature: Node): Node {
  let holder = signature.parent;
  while (ast.isParenthesizedTypeNode(holder) || ast.isUnionTypeNode(holder)) holder = holder.parent;
  const isHeld =
    ast.isVariableDeclaration(holder) ||
    ast.isPropertyAssignment(holder) ||
    ast.isPropertyDeclaration(holder) ||
    ast.isPropertySignatureDeclaration(holder);
  return isHeld ? holder : signature;
}

/**
 * The declarations of the function whose type a member has, as in `wipe: Store['wipe']` and `wipe: typeof wipe`. Its
 * symbol, if that is at hand, also knows the type arguments of its owner.
 */
export function typedFunctions(context: ReadContext, member: Node, symbol: Symbol | undefined): Node[] {
  const annotation = ast.isFunctionLike(member) ? undefined : annotationOf(member);
  if (!annotation || ast.isFunctionTypeNode(annotation)) return [];
  return alternativesOf(symbol ? typeOfSymbol(context, symbol) : typeWrittenAt(context, annotation))
    .filter((type) => (type.isObjectType() || type.isIntersectionType()) && hasSignatures(context, type))
    .flatMap((type) => type.getCallSignatures())
    .flatMap((signature) => signatureDeclaration(context, signature) ?? [])
    .map(documentedNodeOf)
    .filter((node) => !ast.isFunctionTypeNode(node));
}

const NARROWING = /^(?:NonNullable|Exclude|Extract)$/;

/** `A['b']`, where that is the whole type, or is only narrowed or widened, as in `NonNullable<A['b']> | null`. */
function indexedAccessesIn(context: ReadContext, written: Node): IndexedAccessTypeNode[] {
  const partsOf = (type: Node): readonly Node[] => {
    if (ast.isParenthesizedTypeNode(type)) return [type.type];
    if (ast.isUnionTypeNode(type)) return [...type.types];
    if (!ast.isTypeReferenceNode(type)) return [];
    if (NARROWING.test(type.typeName.getText())) return typeArgumentsOf(type).slice(0, 1);
    // Following every name in a package would cost a round trip for each.
    if (type.typeArguments || isInstalled(type.getSourceFile().fileName)) return [];
    return declarationsOf(context, referencedSymbol(context, type))
      .filter(ast.isTypeAliasDeclaration)
      .flatMap((alias) => annotationOf(alias) ?? []);
  };
  const types = new Set([written]);
  for (const type of types) for (const part of partsOf(type)) types.add(part);
  return [...types].filter(ast.isIndexedAccessTypeNode);
}

/** The members whose type this one is written to have, as in `hash?: Account['hash']`. */
export function indexedMembers(context: ReadContext, member: Node): Symbol[] {
  const annotation = ast.isFunctionLike(member) ? undefined : annotationOf(member);
  return (annotation ? indexedAccessesIn(context, annotation) : []).flatMap(({ objectType, indexType }) =>
    alternativesOf(typeOfNode(context, indexType)).flatMap(
      (key) => (key.isStringLiteralType() && propertyNamed(typeOfNode(context, objectType), key.value)) || [],
    ),
  );
}

/** The parameters at the same position in the methods that this parameter's overrides or implements. */
export function overriddenParameters(context: ReadContext, parameter: Node): Node[] {
  const signature = parameter.parent;
  if (!ast.isParameterDeclaration(parameter) || !ast.isFunctionLike(signature)) return [];
  const member =
    ast.isMethodDeclaration(signature) || ast.isMethodSignatureDeclaration(signature)
      ? signature
      : signature.parent;
  const name = escapedNameOf(member);
  if (name === undefined) return [];
  const position = parametersOf(member).indexOf(parameter);
  const overloads = overriddenMembers(context, name, member).map(parametersOf);
  const candidates = overloads.flatMap((parameters) => parameters[position] ?? []);
  // One position can mean different things in different overloads.
  const namesake = candidates.filter((one) => nameNodeOf(one)?.getText() === parameter.name.getText());
  return namesake.length > 0 || overloads.length > 1 ? namesake : candidates;
}
