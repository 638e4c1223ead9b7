import type { Node } from 'typescript/ast';
import type { Symbol, Type } from 'typescript/sync';
import { type Location, Problem } from '../model/problem.js';
import { ast, ts } from '../typescript/client.js';
import { enclosingNodes, hasTypeParameters, locationOf } from '../typescript/nodes.js';
import { UnresolvedProblem } from '../typescript/workspace.js';
import { typeOfNode } from './answers.js';
import { refuseTagsInMappedType } from './comments.js';
import {
  type CheckedType,
  declarationsOf,
  isInDefaultLibrary,
  referenceArguments,
  type ReadContext,
} from './context.js';
import { sourcesOfMembers } from './overrides.js';
import { namesPlainInterface, referencedSymbol } from './references.js';

function unresolved(what: string, location: Location | undefined): Problem {
  return new UnresolvedProblem(
    `TypeScript cannot resolve ${what}.`,
    'Import or declare it, or install the package that has its types. Running `tsc` shows the underlying error.',
    location,
  );
}

/** A parameter of a function or class around the macro call has a different value at each call. */
export function refuseEnclosingParameter(
  context: ReadContext,
  type: Type,
  location: Location | undefined,
): void {
  if (!type.isTypeParameter() || context.allowsOpenTypes) return;
  const [declaration] = declarationsOf(context, type.getSymbol());
  const owner = type.isThisType ? declaration : declaration?.parent;
  const { source, call } = context;
  if (owner?.getSourceFile().path !== source.path || owner.pos > call.pos || owner.end < call.end) return;
  throw new Problem(
    `\`${context.checker.typeToString(type)}\` is a type parameter of the code around this macro, so it is not known at build time.`,
    'Use the macro where the type is concrete, and pass its result in.',
    location,
  );
}

/** Refuses an error type, which would otherwise pass for `any`, and a type parameter of the enclosing code. */
export function requireKnown({ context, type, subject, location }: CheckedType): void {
  if (type.isErrorType()) {
    const name = type.getAliasSymbol()?.name;
    throw unresolved(
      name && name !== subject ? `\`${name}\`, in ${subject}` : `the type of ${subject}`,
      location,
    );
  }
  refuseEnclosingParameter(context, type, location);
  // Generic mapped types look like objects, and would pass as having no members.
  const isOpaque = type.isMappedType() || type.flags & ts.TypeFlags.Instantiable;
  if (!isOpaque) return;
  for (const argument of [...type.getAliasTypeArguments(), ...referenceArguments(context, type)]) {
    requireKnown({ context, type: argument, subject, location });
  }
}

function isReference(node: Node): boolean {
  return (
    ast.isTypeReferenceNode(node) ||
    ast.isExpressionWithTypeArguments(node) ||
    ast.isTypeQueryNode(node) ||
    ast.isImportTypeNode(node) ||
    ast.isThisTypeNode(node)
  );
}

function isInGenericScope(node: Node): boolean {
  return [...enclosingNodes(node)].some(hasTypeParameters);
}

/** The parts of a declaration that decide which members it has. */
function definingParts(declaration: Node): readonly Node[] {
  if (ast.isTypeAliasDeclaration(declaration)) return declaration.type ? [declaration.type] : [];
  if (!ast.isInterfaceDeclaration(declaration) && !ast.isClassDeclaration(declaration)) return [];
  const bases =
    declaration.heritageClauses?.filter(({ token }) => token === ast.SyntaxKind.ExtendsKeyword) ?? [];
  const mayUseOuterParameter = ast.isInterfaceDeclaration(declaration) && isInGenericScope(declaration);
  return mayUseOuterParameter ? [...bases, ...declaration.members] : bases;
}

/**
 * Follows names through aliases and `extends`, where the checker drops what it cannot resolve without a trace. It drops
 * a comment in a mapped type too.
 */
class ReferenceWalk {
  readonly #seen = new Set<Symbol>();

  constructor(private readonly context: ReadContext) {}

  node(node: Node, intoMembers: boolean): void {
    if (ast.isTypeLiteralNode(node) && !intoMembers) return;
    if (ast.isMappedTypeNode(node)) refuseTagsInMappedType(node);
    node.forEachChild((child) => this.node(child, intoMembers));
    if (!isReference(node)) return;
    this.symbol(referencedSymbol(this.context, node));
    if (namesPlainInterface(this.context, node)) return;
    const type = typeOfNode(this.context, node);
    if (type.isErrorType()) throw unresolved(`\`${node.getText()}\``, locationOf(node));
    if (type.isTypeParameter()) refuseEnclosingParameter(this.context, type, locationOf(node));
  }

  symbol(symbol: Symbol | undefined): void {
    if (!symbol || this.#seen.has(symbol)) return;
    this.#seen.add(symbol);
    if (symbol.declarations.some((handle) => isInDefaultLibrary(this.context, handle))) return;
    for (const declaration of declarationsOf(this.context, symbol)) {
      if (ast.isMappedTypeNode(declaration)) refuseTagsInMappedType(declaration);
      for (const part of definingParts(declaration)) this.node(part, isInGenericScope(declaration));
    }
  }
}

export function requireResolvedNode(context: ReadContext, typeNode: Node): void {
  new ReferenceWalk(context).node(typeNode, true);
}

/** Refuses a class or interface with an unresolved base, whose members would be missing. Call it before listing them. */
export function requireResolvedBases({ context, type }: CheckedType): void {
  const walk = new ReferenceWalk(context);
  const parts = new Set([type]);
  for (const part of parts) {
    walk.symbol(part.getAliasSymbol());
    walk.symbol(part.getSymbol());
    for (const source of sourcesOfMembers(part)) parts.add(source);
  }
}

/** Refuses a type whose list of members depends on a type parameter of the enclosing code, as that of `Partial<T>` does. */
export function requireFixedMembers(checked: CheckedType): void {
  const { type, subject, location } = checked;
  const keys = type.isMappedType() ? type.getConstraintType() : undefined;
  const isOpen = (part: Type): boolean =>
    part.isUnionType() || part.isIntersectionType()
      ? part.getTypes().some(isOpen)
      : (part.flags & (ts.TypeFlags.InstantiableNonPrimitive | ts.TypeFlags.Index)) !== 0;
  if (isOpen(keys ?? type)) {
    refuseEnclosingParameter({ ...checked.context, allowsOpenTypes: false }, type, location);
    throw new Problem(
      `The members of ${subject} depend on a type parameter of the code around this macro, so they are not known at build time.`,
      'Use the macro where the type is concrete, and pass its result in.',
      location,
    );
  }
  for (const part of type.isIntersectionType() ? type.getTypes() : [])
    requireFixedMembers({ ...checked, type: part });
}
