import type { Node, SourceFile } from 'typescript/ast';
import type {
  API,
  Checker,
  LiteralType,
  NodeHandle,
  Program,
  Signature,
  Symbol,
  Type,
} from 'typescript/sync';
import type { Location, Problem } from '../model/problem.js';
import { packageOf, pathInPackage } from '../packages/package.js';
import { isInstalled } from '../files/paths.js';
import { ast, ts } from '../typescript/client.js';
import { aliasedSymbol, remembered, shortTextOf, typeArgumentsOf, withoutNoInfer } from './answers.js';

/** The place of one macro call, as the checker sees it. Valid only while a read lasts. */
export interface ReadContext {
  readonly api: API;
  readonly program: Program;
  readonly checker: Checker;
  readonly source: SourceFile;
  readonly call: Node;
  /** Whether types may mention a type parameter of the code around the call. Only names of members may be read then. */
  readonly allowsOpenTypes?: boolean;
  /** What the read has found that is allowed, but probably not meant. */
  readonly warnings: Problem[];
}

/** A type, with the context that asked for it. Outside `read/` it is only handed back in. */
export interface CheckedType {
  readonly context: ReadContext;
  readonly type: Type;
  /** What the type belongs to, for messages: `User`, or ``parameter `id` of `find` ``. */
  readonly subject: string;
  readonly location: Location | undefined;
  /** The member whose type this is, or in whose signature it stands. */
  readonly member?: { readonly owner: CheckedType; readonly property: Symbol };
  readonly slot?: Slot | undefined;
}

/** Where a parameter or a result stands. */
export interface Slot {
  /** What has the signature: a member, or a parameter that is a callback. */
  readonly owner: CheckedType;
  readonly signature: Signature;
  /** Absent for the result. */
  readonly parameter?: Symbol;
  /** Its place in the tuple of a rest parameter. */
  readonly element?: { readonly index: number; readonly count: number; readonly isRest: boolean };
}

const resolveAll = remembered(({ program }: ReadContext, { declarations }: Symbol) =>
  declarations.map((handle) => handle.resolve(program.getProject())).filter((node) => node !== undefined),
);

export function declarationsOf(context: ReadContext, symbol: Symbol | undefined): Node[] {
  return symbol ? resolveAll(context, symbol).slice() : [];
}

export function signatureDeclaration(
  { program }: ReadContext,
  signature: Signature | undefined,
): Node | undefined {
  return signature?.declaration?.resolve(program.getProject());
}

/**
 * What an import or a re-export stands for. Any other symbol stands for itself. One symbol may be both, as where a file
 * imports the value `Id` and declares the type `Id`, so the `meaning` that is wanted decides.
 */
export function originalOf(
  context: ReadContext,
  symbol: Symbol,
  meaning: 'Type' | 'Value' = 'Value',
): Symbol {
  if (!(symbol.flags & ts.SymbolFlags.Alias)) return symbol;
  const isOnTheWay = ({ flags }: Symbol): boolean =>
    !!(flags & ts.SymbolFlags.Alias) && !(flags & ts.SymbolFlags[meaning]);
  const way = new Set([symbol]);
  let original = symbol;
  for (original of way) if (isOnTheWay(original)) way.add(aliasedSymbol(context, original));
  return original;
}

export function isInDefaultLibrary({ program }: ReadContext, { path }: NodeHandle): boolean {
  // A package can stand in for a part of the library, under any name.
  const mayBe = path.includes('/lib.') || isInstalled(path);
  return mayBe && (program.getSourceFileMetadataByPath(path)?.isDefaultLibrary ?? false);
}

/** Whether the language or Node declares it. */
export const isStandard = remembered((context: ReadContext, { declarations }: Symbol): boolean =>
  declarations.some((handle) => isInDefaultLibrary(context, handle) || handle.path.includes('/@types/node/')),
);

/** The name of the standard type that this is, such as `Promise` or `Map`. A user's type of that name is not one. */
export const builtInName = remembered((context: ReadContext, type: Type): string | undefined => {
  const symbol = type.isObjectType() ? type.getSymbol() : undefined;
  const isNamed = symbol && symbol.flags & ts.SymbolFlags.Interface;
  return isNamed && symbol.declarations.some((handle) => isInDefaultLibrary(context, handle))
    ? symbol.name
    : undefined;
});

const ABSOLUTE_IMPORT = /(?<=import\()"(?:[A-Za-z]:)?\/(?:[^"\\]|\\.)*"/g;

/** The text of a type that the checker need not be asked about. A union can have thousands of literals. */
export function evidentText(type: Type): string | undefined {
  const F = ts.TypeFlags;
  if (type.isIntrinsicType() && type.flags & (F.String | F.Number | F.Null | F.VoidLike))
    return type.intrinsicName;
  if (type.isNumberLiteralType() && type.flags === F.NumberLiteral) return String(type.value);
  if (type.isStringLiteralType() && type.flags === F.StringLiteral)
    return /^[\w ./:-]*$/.test(type.value) ? `"${type.value}"` : undefined;
  if (type.isUnionType() && !type.getAliasSymbol()) {
    const [nothing, other, more] = type.getTypes();
    const text =
      !more && nothing!.flags & (F.Null | F.Undefined) && other!.isObjectType() && evidentText(other);
    return text ? `${text} | ${evidentText(nothing!)}` : undefined;
  }
  const { Interface, Reference } = ts.ObjectFlags;
  const isNamed = type.isObjectType() && (type.objectFlags & (Interface | Reference)) === Interface;
  const name = isNamed ? type.getSymbol()?.name : undefined;
  return name === 'default' ? undefined : name;
}

/** The type as TypeScript prints it, except that a module goes by its package, not by its place on this machine. */
export const textOf = remembered((context: ReadContext, type: Type): string => {
  const { NoTruncation, UseAliasDefinedOutsideCurrentScope } = ts.TypeFormatFlags;
  const short = evidentText(type) ?? shortTextOf(context, type);
  const text = short.includes('...')
    ? context.checker.typeToString(type, undefined, NoTruncation | UseAliasDefinedOutsideCurrentScope)
    : short;
  return text.replace(ABSOLUTE_IMPORT, (quoted) => {
    const file = JSON.parse(quoted) as string;
    const owner = packageOf(file);
    return JSON.stringify(`${owner.name || '.'}/${pathInPackage(owner, file)}`);
  });
});

/** A literal type's value. The checker garbles half a surrogate pair there, but not in a syntax node. */
export function literalOf({ checker }: ReadContext, type: LiteralType): LiteralType['value'] {
  const { value } = type;
  const node =
    typeof value === 'string' && value.includes('\uFFFD') ? checker.typeToTypeNode(type) : undefined;
  return node && ast.isLiteralTypeNode(node) && ast.isStringLiteral(node.literal) ? node.literal.text : value;
}

/** The members of a union, or else the type alone. */
export function alternativesOf(type: Type): readonly Type[] {
  const whole = withoutNoInfer(type);
  if (!whole.isUnionType()) return [whole];
  const members = whole.getTypes();
  return members.some((member) => member.isSubstitutionType()) ? members.flatMap(alternativesOf) : members;
}

/** The type without what cannot exist, such as `{ kind: 'a' } & { kind: 'b' }`. */
export function reducedOf(type: Type): Type {
  return alternativesOf(type).some((member) => member.isIntersectionType()) ? type.getReducedType() : type;
}

/** The type arguments of an array, tuple, or generic class or interface, without the implicit `this`. */
export function referenceArguments(context: ReadContext, type: Type): readonly Type[] {
  if (!type.isTypeReference()) return [];
  const { length } = type.isTupleType()
    ? type.getTarget().elementFlags
    : type.getTarget().getTypeParameters();
  return length > 0 ? typeArgumentsOf(context, type).slice(0, length) : [];
}

export function isPromiseName(builtIn: string | undefined): boolean {
  return builtIn === 'Promise' || builtIn === 'PromiseLike';
}
