import type { Node, SourceFile } from 'typescript/ast';
import type { API, Checker, LiteralType, NodeHandle, Program, Symbol, Type } from 'typescript/sync';
import { type Location, Problem } from '../model/problem.js';
import { packageOf, pathInPackage } from '../project/package.js';
import { ast, ts } from './typescript.js';

/** The place of one macro call, as the checker sees it. Valid only while a read lasts. */
export interface Site {
  readonly api: API;
  readonly program: Program;
  readonly checker: Checker;
  readonly source: SourceFile;
  readonly call: Node;
}

/** A type, with the site that asked for it. Outside `checker/` it is only handed back in. */
export interface CheckedType {
  readonly site: Site;
  readonly type: Type;
  /** What the type belongs to, for messages: `User`, or ``parameter `id` of `find` ``. */
  readonly subject: string;
  readonly location: Location | undefined;
}

/** Something is missing that a file which appeared since the program was read might supply. */
export class UnresolvedProblem extends Problem {}

export function locationOf(node: Node): Location {
  const source = node.getSourceFile();
  return { file: source.fileName, text: source.text, start: node.getStart(source), end: node.end };
}

export function declarationsOf({ program }: Site, symbol: Symbol | undefined): Node[] {
  return symbol?.declarations.flatMap((handle) => handle.resolve(program.getProject()) ?? []) ?? [];
}

/** What an import or a re-export stands for. Any other symbol stands for itself. */
export function originalOf({ checker }: Site, symbol: Symbol): Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function isInDefaultLibrary({ program }: Site, declaration: NodeHandle): boolean {
  return program.getSourceFileMetadataByPath(declaration.path)?.isDefaultLibrary ?? false;
}

/** The name of the standard type that this is, such as `Promise` or `Map`. A user's type of that name is not one. */
export function builtInName(site: Site, type: Type): string | undefined {
  const symbol = type.isObjectType() ? type.getSymbol() : undefined;
  const isNamed = symbol && symbol.flags & ts.SymbolFlags.Interface;
  return isNamed && symbol.declarations.some((handle) => isInDefaultLibrary(site, handle))
    ? symbol.name
    : undefined;
}

const ABSOLUTE_IMPORT = /(?<=import\()"(?:[A-Za-z]:)?\/(?:[^"\\]|\\.)*"/g;

/** The type as TypeScript prints it, except that a module goes by its package, not by its place on this machine. */
export function textOf({ checker }: Site, type: Type): string {
  const { NoTruncation, UseAliasDefinedOutsideCurrentScope } = ts.TypeFormatFlags;
  const text = checker.typeToString(type, undefined, NoTruncation | UseAliasDefinedOutsideCurrentScope);
  return text.replace(ABSOLUTE_IMPORT, (quoted) => {
    const file = JSON.parse(quoted) as string;
    const owner = packageOf(file);
    return JSON.stringify(`${owner.name || '.'}/${pathInPackage(owner, file)}`);
  });
}

/** A literal type's value. The checker garbles half a surrogate pair there, but not in a syntax node. */
export function literalOf({ checker }: Site, type: LiteralType): LiteralType['value'] {
  const { value } = type;
  const node =
    typeof value === 'string' && value.includes('\uFFFD') ? checker.typeToTypeNode(type) : undefined;
  return node && ast.isLiteralTypeNode(node) && ast.isStringLiteral(node.literal) ? node.literal.text : value;
}

/** The members of a union, or else the type alone. */
export function alternativesOf(type: Type): readonly Type[] {
  return type.isUnionType() ? type.getTypes() : [type];
}

const typeArguments = new WeakMap<Type, readonly Type[]>();

/** The type arguments of an array, tuple, or generic class or interface, without the implicit `this`. */
export function referenceArguments({ checker }: Site, type: Type): readonly Type[] {
  if (!type.isTypeReference()) return [];
  const count = type.isTupleType()
    ? type.getTarget().elementFlags.length
    : type.getTarget().getTypeParameters().length;
  if (count === 0) return [];
  if (!typeArguments.has(type)) typeArguments.set(type, checker.getTypeArguments(type).slice(0, count));
  return typeArguments.get(type)!;
}

export function* enclosingNodes(node: Node): Generator<Node> {
  for (let current: Node | undefined = node.parent; current; current = current.parent) yield current;
}

export function nameNodeOf(declaration: Node): Node | undefined {
  return (declaration as { name?: Node }).name;
}

export function isWithinMacroFile({ source }: Site, node: Node): boolean {
  return node.getSourceFile().path === source.path;
}
