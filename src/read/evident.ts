// What a type's declaration shows without a round trip to the checker. Most of a program's data is such types.
import type { Node } from 'typescript/ast';
import type { IndexInfo, Type } from 'typescript/sync';
import { isInstalled } from '../files/paths.js';
import { ast, ts } from '../typescript/client.js';
import { declarationsOf, isInDefaultLibrary, type ReadContext } from './context.js';

/** A computed name can make an index signature. */
function isNamedMember(member: Node): boolean {
  return (
    (ast.isPropertySignatureDeclaration(member) || ast.isMethodSignatureDeclaration(member)) &&
    !ast.isComputedPropertyName(member.name)
  );
}

function declaresOnlyNamedMembers(declaration: Node): boolean {
  const standsAlone =
    ast.isTypeLiteralNode(declaration) ||
    (ast.isInterfaceDeclaration(declaration) && !declaration.heritageClauses?.length);
  return standsAlone && [...declaration.members].every(isNamedMember);
}

const known = new WeakMap<Type, boolean>();

/** Whether the type surely has no base, no index signature and no way to be called. */
function isEvidentlyPlain(context: ReadContext, type: Type): boolean {
  if (!known.has(type)) {
    const symbol = type.isObjectType() && !type.isMappedType() ? type.getSymbol() : undefined;
    const { Interface, TypeLiteral } = ts.SymbolFlags;
    // Fetching the syntax of a package's file can cost more than the questions that it saves.
    const isAtHand =
      symbol !== undefined &&
      (symbol.flags & (Interface | TypeLiteral)) !== 0 &&
      symbol.declarations.every(
        (handle) => !isInstalled(handle.path) && !isInDefaultLibrary(context, handle),
      );
    const declarations = isAtHand ? declarationsOf(context, symbol) : [];
    known.set(type, declarations.length > 0 && declarations.every(declaresOnlyNamedMembers));
  }
  return known.get(type)!;
}

/** Whether it can be called, with or without `new`. */
export function hasSignatures(context: ReadContext, type: Type): boolean {
  if (isEvidentlyPlain(context, type)) return false;
  return type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0;
}

export function indexSignaturesOf(context: ReadContext, type: Type): readonly IndexInfo[] {
  return isEvidentlyPlain(context, type) ? [] : type.getIndexInfos();
}

export function baseTypesOf(context: ReadContext, type: Type): readonly Type[] {
  if (isEvidentlyPlain(context, type)) return [];
  return (type.isTypeReference() ? type.getTarget() : type).getBaseTypes() ?? [];
}
