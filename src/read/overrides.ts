// The declarations that a member or a parameter overrides or implements.
import type { ClassLikeDeclaration, InterfaceDeclaration, Node } from 'typescript/ast';
import type { Symbol, Type } from 'typescript/sync';
import { ast, ts } from '../typescript/client.js';
import { isSpread, nameNodeOf, parametersOf } from '../typescript/nodes.js';
import { memoized, propertiesByKey, remembered, typeOfSymbol } from './answers.js';
import { declarationsOf, isStandard, type ReadContext } from './context.js';
import { typeWrittenAt } from './references.js';

/** The class, interface or literal that has the member. A constructor's parameter can declare one. */
export function holderOf(member: Node): Node {
  return ast.isConstructorDeclaration(member.parent) ? member.parent.parent : member.parent;
}

export function isStatic(member: Node): boolean {
  return (((member as { modifierFlags?: number }).modifierFlags ?? 0) & ts.ModifierFlags.Static) !== 0;
}

/** `Api`, in `{ … } satisfies Api` and `{ … } as const satisfies Api`. */
function satisfiedTypes({ parent }: Node): Node[] {
  if (ast.isSatisfiesExpression(parent)) return [parent.type, ...satisfiedTypes(parent)];
  return ast.isParenthesizedExpression(parent) || ast.isAsExpression(parent) ? satisfiedTypes(parent) : [];
}

const clausesOf = memoized((node: InterfaceDeclaration | ClassLikeDeclaration) => {
  const clauses = { extends: [] as Node[], implements: [] as Node[] };
  for (const { token, types } of node.heritageClauses ?? [])
    clauses[token === ast.SyntaxKind.ExtendsKeyword ? 'extends' : 'implements'].push(...types);
  return clauses;
});

/** What a declaration takes members from, or with `implements`, the types that it only promises to match. */
export function heritageOf(node: Node, relation: 'extends' | 'implements'): readonly Node[] {
  if (ast.isObjectLiteralExpression(node)) {
    if (relation === 'implements') return satisfiedTypes(node);
    return [...node.properties].flatMap((one) => (ast.isSpreadAssignment(one) ? one.expression : []));
  }
  if (!ast.isInterfaceDeclaration(node) && !ast.isClassLikeDeclaration(node)) return [];
  return clausesOf(node)[relation];
}

/** `undefined` for a computed name. TypeScript escapes a name that starts with two underscores. */
export function escapedNameOf(member: Node): string | undefined {
  return (nameNodeOf(member) as { text?: string } | undefined)?.text?.replace(/^__/, '___');
}

function isProperty(node: Node): boolean {
  return (
    ast.isPropertyAssignment(node) ||
    ast.isPropertyDeclaration(node) ||
    ast.isPropertySignatureDeclaration(node)
  );
}

/** The member of that name in each type that its holder extends or implements. */
export function overriddenSymbols(
  context: ReadContext,
  member: Node,
  name = escapedNameOf(member),
): Symbol[] {
  if (name === undefined || ast.isSourceFile(member)) return [];
  const holder = holderOf(member);
  const extended = ast.isObjectLiteralExpression(holder) ? [] : heritageOf(holder, 'extends');
  const bases = isStatic(member)
    ? extended.filter(ast.isExpressionWithTypeArguments).map(({ expression }) => expression)
    : [...extended, ...heritageOf(holder, 'implements')];
  // A literal that is the value or the type of a member stands for that of the member which it overrides.
  const isNested = ast.isObjectLiteralExpression(holder) || ast.isTypeLiteralNode(holder);
  const outer = isNested && isProperty(holder.parent) ? overriddenSymbols(context, holder.parent) : [];
  const types = [
    ...bases.map((base) => typeWrittenAt(context, base)),
    ...outer.map((symbol) => typeOfSymbol(context, symbol).getNonNullableType()),
  ];
  return types.flatMap((type) => propertiesByKey(type).get(name) ?? []);
}

export function overriddenMembers(context: ReadContext, member: Node, name?: string): Node[] {
  return overriddenSymbols(context, member, name).flatMap((symbol) => declarationsOf(context, symbol));
}

const isObjectLike = (type: Type): boolean => type.isObjectType() || type.isIntersectionType();

/** The parts of an intersection, or what a mapped type such as `Pick` maps over. */
export function sourcesOfMembers(type: Type): readonly Type[] {
  if (type.isIntersectionType()) return type.getTypes();
  return type.isMappedType() ? type.getAliasTypeArguments().slice(0, 1) : [];
}

/** What a type extends, implements, joins or maps. It `forks` if a member can come to it by more than one way. */
const parentsOf = remembered(
  (context: ReadContext, type: Type): { parents: readonly Type[]; forks: boolean } => {
    if (type.isIntersectionType() || type.isMappedType())
      return { parents: sourcesOfMembers(type), forks: false };
    const symbol = type.isObjectType() ? type.getSymbol() : undefined;
    const isNamed =
      symbol &&
      symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface) &&
      !isStandard(context, symbol);
    const nodes = isNamed ? declarationsOf(context, symbol) : [];
    const written = nodes.flatMap((node) => [
      ...heritageOf(node, 'extends'),
      ...heritageOf(node, 'implements'),
    ]);
    return {
      parents: written.map((node) => typeWrittenAt(context, node)),
      forks: written.length > 0 && written.length + nodes.length > 2,
    };
  },
);

/** `owner` and all that it comes from, nearest first. */
export function lineageOf(context: ReadContext, owner: Type): Type[] {
  const lineage = new Set([owner]);
  for (const type of lineage) for (const parent of parentsOf(context, type).parents) lineage.add(parent);
  return [...lineage];
}

const hasForks = remembered((context: ReadContext, owner: Type): boolean =>
  lineageOf(context, owner).some((type) => parentsOf(context, type).forks),
);

/**
 * The declarations of a member in all that `owner` comes from. In `class Users extends Crud implements Admin`, the
 * checker gives that of `Crud`, which knows nothing of `Admin`.
 */
export function namesakesInBases(context: ReadContext, owner: Type, name: string): Node[] {
  const declarationsIn = (type: Type): Node[] => declarationsOf(context, propertiesByKey(type).get(name));
  // A base that declares the member itself has the say over its own bases.
  const overrides = (type: Type): boolean =>
    !declarationsIn(type).some((node) => declarationsIn(owner).includes(node)) &&
    declarationsIn(type).some((node) => declarationsOf(context, type.getSymbol()).includes(holderOf(node)));
  const lineage = new Set(hasForks(context, owner) ? [owner] : []);
  for (const type of lineage)
    for (const parent of overrides(type) ? [] : parentsOf(context, type).parents)
      if (isObjectLike(parent) && propertiesByKey(parent).has(name)) lineage.add(parent);
  return [...lineage].flatMap(declarationsIn);
}

/** The parameter at the same position in each overload. Among several, one position can mean different things. */
export function counterpartsOf(parameter: Node, overloads: readonly Node[]): Node[] {
  const position = parametersOf(parameter.parent).indexOf(parameter);
  const candidates = overloads.flatMap((overload) => parametersOf(overload)[position] ?? []);
  const isNamesake = (one: Node): boolean => nameNodeOf(one)?.getText() === nameNodeOf(parameter)?.getText();
  return overloads.length > 1 ? candidates.filter(isNamesake) : candidates;
}

/** For a parameter of an overload, the one that gets its argument in the implementation, which callers do not see. */
export function implementingParameter(parameter: Node): Node | undefined {
  const { parent: overload } = parameter;
  const isOverload =
    (ast.isMethodDeclaration(overload) || ast.isFunctionDeclaration(overload)) && !overload.body;
  if (!isOverload || overload.getSourceFile().isDeclarationFile) return undefined;
  const implementation = overload.parent.forEachChild((node) => {
    const isNamesake = node.pos > overload.pos && nameNodeOf(node)?.getText() === overload.name?.getText();
    return isNamesake && (node as { body?: Node }).body && isStatic(node) === isStatic(overload)
      ? node
      : undefined;
  });
  const [other] = implementation ? counterpartsOf(parameter, [implementation]) : [];
  return other && isSpread(other) === isSpread(parameter) ? other : undefined;
}

/** The parameters at the same position in its implementation, and in the methods that it overrides or implements. */
export function overriddenParameters(context: ReadContext, parameter: Node): Node[] {
  const { parent } = parameter;
  if (!ast.isParameterDeclaration(parameter) || !ast.isFunctionLike(parent)) return [];
  const isMethod = ast.isMethodDeclaration(parent) || ast.isMethodSignatureDeclaration(parent);
  const overridden = counterpartsOf(parameter, overriddenMembers(context, isMethod ? parent : parent.parent));
  return [implementingParameter(parameter) ?? [], overridden].flat();
}
