// Where a member or a parameter comes from: what it overrides, implements, or was copied from by a mapped type.
import type { Node } from 'typescript/ast';
import type { MappedType, Symbol, Type } from 'typescript/sync';
import { ast, ts } from '../typescript/client.js';
import { nameNodeOf, parametersOf } from '../typescript/nodes.js';
import { remembered, typeOfNode } from './answers.js';
import { declarationsOf, type ReadContext, referenceArguments } from './context.js';
import { baseTypesOf } from './evident.js';

type MembersByName = ReadonlyMap<string, Symbol>;

/** Every member of a class or interface asks for the same bases. */
const membersOfBase = remembered((checker, base: Node): MembersByName => {
  const properties = typeOfNode({ checker }, base).getProperties();
  return new Map(properties.map((property) => [property.escapedName, property]));
});

/** The nodes whose types hold the members that this one overrides or implements. */
function basesOf(member: Node): Node[] {
  // A parameter of a constructor can declare a property.
  const owner = ast.isParameterDeclaration(member) ? member.parent.parent : member.parent;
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

/** `T`, wherever a mapped type's value mentions `T[K]`. */
function indexedIn(context: ReadContext, value: Type, seen = new Set<Type>()): Type[] {
  if (seen.has(value)) return [];
  seen.add(value);
  if (value.isIndexedAccessType()) return [value.getObjectType()];
  const parts = [
    ...(value.isUnionType() || value.isIntersectionType() ? value.getTypes() : []),
    ...(value.isConditionalType() ? [value.getCheckType()] : []),
    ...(value.isIntrinsicType()
      ? []
      : [...value.getAliasTypeArguments(), ...referenceArguments(context, value)]),
  ];
  return parts.flatMap((part) => indexedIn(context, part, seen));
}

/** A type whose members a mapped type copies, under their own names or under others. */
export interface MappedSource {
  readonly type: Type;
  readonly isRenamed: boolean;
  /** The mapped types that its members pass through, from the last to the first. */
  readonly through: readonly Type[];
}

const sourcesByType = new WeakMap<Type, readonly MappedSource[]>();

/** The types that the mapped parts of `type` copy from. TypeScript keeps that link only for some mapped types. */
export function mappedSourcesOf(context: ReadContext, type: Type): readonly MappedSource[] {
  const known = sourcesByType.get(type);
  if (known) return known;
  sourcesByType.set(type, []);
  const copiedBy = (mapped: MappedType): MappedSource[] => {
    const isRenamed = mapped.getNameType() !== undefined;
    return indexedIn(context, mapped.getTemplateType())
      .flatMap((source) => [{ type: source, isRenamed, through: [] }, ...mappedSourcesOf(context, source)])
      .map((source) => ({
        ...source,
        isRenamed: isRenamed || source.isRenamed,
        through: [mapped, ...source.through],
      }));
  };
  const parts = type.isIntersectionType() ? type.getTypes() : baseTypesOf(context, type);
  const sources = type.isMappedType()
    ? copiedBy(type)
    : parts.flatMap((part) => mappedSourcesOf(context, part));
  sourcesByType.set(type, sources);
  return sources;
}

/** The declared member that a mapped part of `owner` has copied under this name. */
export function copiedProperty(context: ReadContext, owner: Type, name: string): Symbol | undefined {
  return mappedSourcesOf(context, owner)
    .filter(({ through }) => through.every((mapped) => mapped.getProperty(name)))
    .map(({ type }) => type.getProperty(name))
    .find((original) => original && original.declarations.length > 0);
}

/** The members that a mapped part of `owner` has under other names, if at all. Nothing says which became which. */
export function renamedProperties(context: ReadContext, owner: Type): Symbol[] {
  const properties = owner.getProperties();
  if (properties.every(({ declarations }) => declarations.length > 0)) return [];
  const names = new Set(properties.map(({ escapedName }) => escapedName));
  return mappedSourcesOf(context, owner)
    .flatMap((source) => (source.isRenamed ? source.type.getProperties() : []))
    .filter(({ escapedName }) => !names.has(escapedName));
}
