import type { Node, SourceFile } from 'typescript/ast';
import type { Symbol, Type } from 'typescript/sync';
import { shortHash } from '../project/hash.js';
import { packageOf, pathInPackage } from '../project/package.js';
import { compareText } from '../project/paths.js';
import {
  declarationsOf,
  enclosingNodes,
  isInDefaultLibrary,
  nameNodeOf,
  referenceArguments,
  type Site,
  textOf,
} from './checked.js';
import { ast, ts } from './typescript.js';

/** Unnamed types are told apart by their parts down to this depth, and below it by their text and place. */
const UNNAMED_DEPTH = 3;

const moduleNames = new WeakMap<SourceFile, string>();
const identities = new WeakMap<Type, string[]>();

/** A module's name on any machine. Published declarations map back to the source that they were built from. */
function moduleName(source: SourceFile): string {
  let name = moduleNames.get(source);
  if (name === undefined) {
    const owner = packageOf(source.fileName);
    const file = pathInPackage(owner, source.fileName);
    const original = source.isDeclarationFile ? file.replace(/^(dist|lib|build|out)\//, 'src/') : file;
    moduleNames.set(source, (name = `${owner.name}:${original.replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1ts')}`));
  }
  return name;
}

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

function isAugmentation(declaration: Node): boolean {
  const isModuleFile = declaration.getSourceFile().externalModuleIndicator !== undefined;
  return (
    isModuleFile &&
    [...enclosingNodes(declaration)].some(
      (node) => ast.isModuleDeclaration(node) && ast.isStringLiteral(node.name),
    )
  );
}

/** Where a symbol was first declared. Augmentations vary between programs, so they do not count. */
function originOf(site: Site, symbol: Symbol): string {
  if (symbol.declarations.some((handle) => isInDefaultLibrary(site, handle))) return symbol.name;
  const declarations = declarationsOf(site, symbol);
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

function unnamedParts(site: Site, type: Type, identify: (part: Type) => string): string[] {
  const { checker } = site;
  const ofSymbols = (symbols: readonly Symbol[]): string[] => checker.getTypeOfSymbol(symbols).map(identify);
  const properties = type.getProperties();
  return [
    ...ofSymbols(properties)
      .map((identity, index) => {
        const { name, flags } = properties[index]!;
        return `${name.replace(/^(__@.*)@\d+$/, '$1')}${flags & ts.SymbolFlags.Optional ? '?' : ''}:${identity}`;
      })
      .sort(compareText),
    ...type.getIndexInfos().map(({ keyType, valueType }) => `[${identify(keyType)}]:${identify(valueType)}`),
    ...[...type.getCallSignatures(), ...type.getConstructSignatures()].map(
      (signature) => `(${ofSymbols(signature.getParameters()).join()})${identify(signature.getReturnType())}`,
    ),
  ];
}

function describe(site: Site, type: Type, depth: number): string {
  const same = (part: Type): string => identityAt(site, part, depth);
  const deeper = (part: Type): string => identityAt(site, part, depth + 1);
  const named = nameSymbolOf(type);
  if (named) {
    const typeArguments = type.getAliasSymbol()
      ? type.getAliasTypeArguments()
      : referenceArguments(site, type);
    const isStaticSide =
      type.isObjectType() && type.objectFlags & ts.ObjectFlags.Anonymous && !type.getAliasSymbol();
    const parts = depth > UNNAMED_DEPTH * 4 ? [textOf(site, type)] : typeArguments.map(deeper);
    return `${isStaticSide ? 'typeof ' : ''}${originOf(site, named)}<${parts.join()}>`;
  }
  if (type.isUnionType()) return type.getTypes().map(same).sort(compareText).join('|');
  if (type.isIntersectionType()) return type.getTypes().map(same).sort(compareText).join('&');
  const symbol = type.isObjectType() || type.isUniqueESSymbolType() ? type.getSymbol() : undefined;
  if (!type.isObjectType() || depth >= UNNAMED_DEPTH)
    return textOf(site, type) + (symbol ? originOf(site, symbol) : '');
  if (type.isTupleType())
    return `[${type.getTarget().elementFlags.join()}]${referenceArguments(site, type).map(deeper).join()}`;
  return `{${unnamedParts(site, type, deeper).join(';')}}`;
}

function identityAt(site: Site, type: Type, depth: number): string {
  if (type.isIntrinsicType()) return type.intrinsicName;
  let byDepth = identities.get(type);
  if (!byDepth) identities.set(type, (byDepth = []));
  return (byDepth[depth] ??= shortHash(describe(site, type, depth)));
}

/** Equal for one type wherever it is named, and free of anything particular to this machine. */
export function identityOf(site: Site, type: Type): string {
  return identityAt(site, type, 0);
}
