import type { Node, SourceFile } from 'typescript/ast';
import type { Symbol, Type } from 'typescript/sync';
import { shortHash } from '../files/hash.js';
import { packageOf, pathInPackage } from '../packages/package.js';
import { compareText } from '../files/paths.js';
import { ast, ts } from '../typescript/client.js';
import { enclosingNodes, isAugmentation, nameNodeOf } from '../typescript/nodes.js';
import { memoized, typesOfSymbols } from './answers.js';
import {
  declarationsOf,
  isInDefaultLibrary,
  referenceArguments,
  type ReadContext,
  textOf,
} from './context.js';
import { hasSignatures, indexSignaturesOf } from './evident.js';
import { displayName, keyTypeOf } from './keys.js';
import { refuseEnclosingParameter } from './resolved.js';

/** Unnamed object types are told apart by their members down to this depth, and below it by their text and place. */
const UNNAMED_DEPTH = 4;

/** A module's name on any machine. Published declarations map back to the source that they were built from. */
const moduleName = memoized(({ fileName, isDeclarationFile }: SourceFile): string => {
  const owner = packageOf(fileName);
  const file = pathInPackage(owner, fileName);
  const original = isDeclarationFile ? file.replace(/^(dist|lib|build|out)\//, 'src/') : file;
  return `${owner.name}:${original.replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1ts')}`;
});

/** A node's name or, failing that, its place among its siblings, which line endings and comments do not move. */
function labelOf(node: Node): string {
  const name = nameNodeOf(node);
  if (name || ast.isSourceFile(node)) return name?.getText() ?? '';
  return String([...node.parent.childrenIter()].indexOf(node));
}

function scopeOf(declaration: Node): string {
  const scopes: string[] = [];
  for (const node of enclosingNodes(declaration)) {
    if (ast.isSourceFile(node)) {
      scopes.push(moduleName(node));
    } else if (ast.isModuleDeclaration(node)) {
      scopes.push(node.name.text);
      // Bare module names mean the same in every file.
      if (ast.isStringLiteral(node.name) && !node.name.text.startsWith('.')) break;
    } else if (!ast.isModuleBlock(node)) {
      scopes.push(labelOf(node));
    }
  }
  return JSON.stringify(scopes);
}

/** Where a symbol was first declared. Augmentations vary between programs, so they do not count. */
function originOf(context: ReadContext, symbol: Symbol): string {
  if (symbol.declarations.some((handle) => isInDefaultLibrary(context, handle))) return symbol.name;
  const declarations = declarationsOf(context, symbol);
  const originals = declarations.filter((declaration) => !isAugmentation(declaration));
  const places = (originals.length > 0 ? originals : declarations).map(
    (declaration) => scopeOf(declaration) + labelOf(declaration),
  );
  return `${places.sort(compareText)[0] ?? ''}${symbol.name}`;
}

function nameSymbolOf(type: Type): Symbol | undefined {
  const { Class, Interface, Enum, EnumMember, TypeParameter } = ts.SymbolFlags;
  const symbol = type.getAliasSymbol() ?? type.getSymbol();
  return symbol &&
    symbol.flags & (Class | Interface | Enum | EnumMember | TypeParameter | ts.SymbolFlags.TypeAlias)
    ? symbol
    : undefined;
}

/** What tells unnamed object types apart, besides their text: the types in them. */
function typesWithin(context: ReadContext, type: Type): Type[] {
  const properties = type
    .getProperties()
    .toSorted((a, b) => compareText(displayName(context, a), displayName(context, b)));
  const signatures = hasSignatures(context, type)
    ? [...type.getCallSignatures(), ...type.getConstructSignatures()]
    : [];
  const symbols = [...properties, ...signatures.flatMap((signature) => signature.getParameters())];
  return [
    ...typesOfSymbols(context, symbols),
    ...properties.flatMap((property) => keyTypeOf(context, property) ?? []),
    ...indexSignaturesOf(context, type).flatMap(({ keyType, valueType }) => [keyType, valueType]),
    ...signatures.map(
      (signature) =>
        context.checker.getTypePredicateOfSignature(signature)?.type ?? signature.getReturnType(),
    ),
  ];
}

function describe(context: ReadContext, type: Type, depth: number): string {
  const identify = (part: Type): string => identityOf(context, part, depth);
  const named = nameSymbolOf(type);
  if (named) {
    refuseEnclosingParameter(context, type, undefined);
    const typeArguments = type.getAliasSymbol()
      ? type.getAliasTypeArguments()
      : referenceArguments(context, type);
    const isStaticSide =
      type.isObjectType() && type.objectFlags & ts.ObjectFlags.Anonymous && !type.getAliasSymbol();
    return `${isStaticSide ? 'typeof ' : ''}${originOf(context, named)}<${typeArguments.map(identify).join()}>`;
  }
  if (type.isUnionType()) return type.getTypes().map(identify).sort(compareText).join('|');
  if (type.isIntersectionType()) return type.getTypes().map(identify).sort(compareText).join('&');
  if (type.isTupleType()) {
    const { readonly, elementFlags } = type.getTarget();
    return `${readonly}[${elementFlags.join()}]${referenceArguments(context, type).map(identify).join()}`;
  }
  const text = textOf(context, type);
  if (type.isObjectType() && depth < UNNAMED_DEPTH) {
    return (
      text +
      typesWithin(context, type)
        .map((part) => identityOf(context, part, depth + 1))
        .join()
    );
  }
  const symbol = type.isObjectType() || type.isUniqueESSymbolType() ? type.getSymbol() : undefined;
  return text + (symbol ? originOf(context, symbol) : '');
}

const identities = new WeakMap<Type, string[]>();

/** Equal for one type wherever it is named, and free of anything particular to this machine. */
export function identityOf(context: ReadContext, type: Type, depth = 0): string {
  if (type.isIntrinsicType()) return type.intrinsicName;
  let byDepth = identities.get(type);
  if (!byDepth) identities.set(type, (byDepth = []));
  if (byDepth[depth] === undefined) {
    // A tuple can hold itself with no name in between.
    byDepth[depth] = 'itself';
    try {
      byDepth[depth] = shortHash(describe(context, type, depth));
    } catch (error) {
      identities.delete(type);
      throw error;
    }
  }
  return byDepth[depth];
}
