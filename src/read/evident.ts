// What a type's declaration shows without a round trip to the checker. Most of a program's data is such types.
import type { Node } from 'typescript/ast';
import type { IndexInfo, Symbol, Type } from 'typescript/sync';
import { isInstalled } from '../files/paths.js';
import { ast, ts } from '../typescript/client.js';
import { propertyNamed, remembered } from './answers.js';
import { declarationsOf, isInDefaultLibrary, type ReadContext } from './context.js';
import { heritageOf } from './overrides.js';
import { namesPlainInterface, typeWrittenAt } from './references.js';

/** A computed name can make an index signature. */
function isNamedMember(member: Node): boolean {
  return (
    (ast.isPropertySignatureDeclaration(member) || ast.isMethodSignatureDeclaration(member)) &&
    !ast.isComputedPropertyName(member.name)
  );
}

function declaresOnlyNamedMembers(node: Node): boolean {
  return (
    (ast.isTypeLiteralNode(node) || ast.isInterfaceDeclaration(node)) &&
    [...node.members].every(isNamedMember)
  );
}

/** Whether it is an interface or a type literal of the project's own. */
export const isAtHand = remembered((context: ReadContext, type: Type): boolean => {
  const symbol = type.isObjectType() && !type.isMappedType() ? type.getSymbol() : undefined;
  const { Interface, TypeLiteral } = ts.SymbolFlags;
  return (
    !!(symbol && symbol.flags & (Interface | TypeLiteral)) &&
    symbol.declarations.every((one) => !isInstalled(one.path) && !isInDefaultLibrary(context, one))
  );
});

/** Fetching the syntax of a package's file can cost more than the questions that it saves. */
export function declarationsAtHand(context: ReadContext, type: Type): readonly Node[] {
  return isAtHand(context, type) ? declarationsOf(context, type.getSymbol()) : [];
}

export function baseTypesOf(context: ReadContext, type: Type): readonly Type[] {
  const nodes = declarationsAtHand(context, type);
  const bases = nodes.flatMap((node) => heritageOf(node, 'extends'));
  if (nodes.length > 0 && bases.every((base) => namesPlainInterface(context, base)))
    return bases.map((base) => typeWrittenAt(context, base));
  return (type.isTypeReference() ? type.getTarget() : type).getBaseTypes() ?? [];
}

/** Whether the type surely has no index signature and no way to be called. */
const isEvidentlyPlain = remembered((context: ReadContext, type: Type): boolean => {
  const lineage = new Set([type]);
  for (const one of lineage) {
    const nodes = declarationsAtHand(context, one);
    if (nodes.length === 0 || !nodes.every(declaresOnlyNamedMembers)) return false;
    for (const base of baseTypesOf(context, one)) lineage.add(base);
  }
  return true;
});

/** Whether it can be called, with or without `new`. */
export function hasSignatures(context: ReadContext, type: Type): boolean {
  if (isEvidentlyPlain(context, type)) return false;
  const lists = context.api.batch(type.getCallSignatures.gen(), type.getConstructSignatures.gen());
  return lists.some((signatures) => signatures.length > 0);
}

export function indexSignaturesOf(context: ReadContext, type: Type): readonly IndexInfo[] {
  return isEvidentlyPlain(context, type) ? [] : type.getIndexInfos();
}

/** A type's properties, for whoever needs only their names and flags. All instances of a generic type share those. */
export function listedProperties(type: Type): readonly Symbol[] {
  return (type.isTypeReference() ? type.getTarget() : type).getProperties();
}

/** Whether names alone show that `source` is no `target`. All functions and objects have some members that none lists. */
export function lacksMemberOf(source: Type, target: Type): boolean {
  const unlisted = source.isIntrinsicType() ? Object.prototype : Function.prototype;
  const lacks = ({ name, flags }: Symbol): boolean =>
    !(flags & ts.SymbolFlags.Optional) && !propertyNamed(source, name) && !(name in unlisted);
  return listedProperties(target).some(lacks);
}
