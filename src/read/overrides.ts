// The declarations that a member or a parameter overrides or implements.
import type { Node } from 'typescript/ast';
import type { Symbol } from 'typescript/sync';
import { ast, ts } from '../typescript/client.js';
import { isSpread, nameNodeOf, parametersOf } from '../typescript/nodes.js';
import { propertiesByKey } from './answers.js';
import { declarationsOf, type ReadContext } from './context.js';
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

/** What a declaration takes members from, or with `implements`, the types that it only promises to match. */
export function heritageOf(node: Node, relation: 'extends' | 'implements'): Node[] {
  if (ast.isObjectLiteralExpression(node)) {
    if (relation === 'implements') return satisfiedTypes(node);
    return [...node.properties].flatMap((one) => (ast.isSpreadAssignment(one) ? one.expression : []));
  }
  if (!ast.isInterfaceDeclaration(node) && !ast.isClassLikeDeclaration(node)) return [];
  return [...(node.heritageClauses ?? [])]
    .filter(({ token }) => (token === ast.SyntaxKind.ExtendsKeyword) === (relation === 'extends'))
    .flatMap(({ types }) => [...types]);
}

/** `undefined` for a computed name. TypeScript escapes a name that starts with two underscores. */
export function escapedNameOf(member: Node): string | undefined {
  return (nameNodeOf(member) as { text?: string } | undefined)?.text?.replace(/^__/, '___');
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
  return bases.flatMap((base) => propertiesByKey(typeWrittenAt(context, base)).get(name) ?? []);
}

export function overriddenMembers(context: ReadContext, member: Node, name?: string): Node[] {
  return overriddenSymbols(context, member, name).flatMap((symbol) => declarationsOf(context, symbol));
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
