// The trees of object types that declare their members: interfaces, classes, literals and functions.
import type { IndexSignatureDeclaration, Node } from 'typescript/ast';
import type { IndexInfo, Symbol, Type } from 'typescript/sync';
import { carried, hasEffect } from '../../model/value-tags.js';
import { ast, ts } from '../../typescript/client.js';
import { annotationOf } from '../../typescript/nodes.js';
import { propertyNamed, typeOfNode } from '../answers.js';
import { readDeclarations } from '../attributes.js';
import { declarationsOf } from '../context.js';
import { indexSignaturesOf } from '../evident.js';
import { overriddenMembers } from '../overrides.js';
import { combine, indexSignatureFor, keysOf, nameOfKey, namesOf, signaturesOf, valueAt } from './members.js';
import { saidOf, unfollowed } from './reach.js';
import { heldBy, orInherited } from './signatures.js';
import {
  alternativesIn,
  eitherOf,
  isNever,
  type Members,
  NEVER,
  once,
  plainOf,
  read,
  type Scope,
  type Tree,
  unionOf,
  withNames,
  withTags,
  type WrittenSignature,
} from './tree.js';

/** The class, interface or literal that has the member. A constructor's parameter can declare one. */
export function holderOf(member: Node): Node {
  return ast.isParameterDeclaration(member) ? member.parent.parent : member.parent;
}

/** A function, or the overloads of one. */
export function functionOf(
  nodes: readonly Node[],
  scope: Scope,
  inherited: readonly WrittenSignature[] = [],
): Tree {
  // Callers do not see the signature that implements overloads.
  const overloads = nodes.filter((node) => !(node as { body?: Node }).body);
  const signatures = (overloads.length > 0 ? overloads : nodes).map((node) => ({ node, scope, inherited }));
  const members = { valueAt: () => NEVER, keys: () => NEVER, bases: () => [], signatures: () => signatures };
  const origin = { nodes: [...nodes, ...inherited.map(({ node }) => node)], scope };
  const bound = inherited.flatMap((base, index) =>
    [...base.scope.names].map(([name, tree]) => [name === 'this' ? name : `${index} ${name}`, tree] as const),
  );
  return { kind: 'object', origin: { ...origin, scope: withNames(scope, bound) }, members, tags: [] };
}

function isMethod(node: Node): boolean {
  return ast.isMethodDeclaration(node) || ast.isMethodSignatureDeclaration(node);
}

/** A member with its tags. `base` gives what it overrides or implements. */
export function memberOf(
  property: Symbol,
  declarations: readonly Node[],
  scope: Scope,
  base: () => Tree,
): Tree {
  const functions = declarations.flatMap((node) => {
    const value = annotationOf(node) ?? (node as { initializer?: Node }).initializer;
    return isMethod(node)
      ? node
      : value && ast.isFunctionLike(value) && !ast.isFunctionLike(node)
        ? value
        : [];
  });
  if (functions.length > 0) return functionOf(functions, scope, alternativesIn(base()).flatMap(signaturesOf));
  const basesOf = (node: Node): Node[] => overriddenMembers(scope.context, property.escapedName, node);
  const { valueTags } = readDeclarations('field', declarations, basesOf).attributes;
  const held = declarations.map((declaration) => heldBy(declaration, scope));
  // A tag of the field replaces the one of that name which it would inherit.
  const inherited = (): Tree => {
    const tree = base();
    return { ...tree, tags: tree.tags.filter((tag) => !valueTags.some(({ name }) => name === tag.name)) };
  };
  return withTags(orInherited(combine(held, scope), inherited), valueTags);
}

/** The types that a declaration takes members from, or with `implements`, those that it only promises to match. */
function heritageOf(node: Node, relation: 'extends' | 'implements'): Node[] {
  if (ast.isObjectLiteralExpression(node)) {
    if (relation === 'implements') return ast.isSatisfiesExpression(node.parent) ? [node.parent.type] : [];
    return [...node.properties].flatMap((one) => (ast.isSpreadAssignment(one) ? one.expression : []));
  }
  if (!ast.isInterfaceDeclaration(node) && !ast.isClassLikeDeclaration(node)) return [];
  return [...(node.heritageClauses ?? [])]
    .filter(({ token }) => (token === ast.SyntaxKind.ExtendsKeyword) === (relation === 'extends'))
    .flatMap(({ types }) => [...types]);
}

/** `nodes` are the declarations of one type, and `outer` binds its type parameters. */
export function declaredOf(nodes: readonly Node[], outer: Scope): Tree {
  const { context } = outer;
  const isLiteral = ast.isObjectLiteralExpression(nodes[0]!);
  /** The type as it is declared, with its type parameters still in it. */
  const declared = (): Type => typeOfNode(context, nodes[0]!);
  const related = (relation: 'extends' | 'implements'): (() => Tree[]) =>
    once(() => nodes.flatMap((node) => heritageOf(node, relation)).map((node) => read(node, outer)));
  const [bases, contracts] = [related('extends'), related('implements')];
  const scope = once(() => (ast.isTypeLiteralNode(nodes[0]!) ? outer : withNames(outer, [['this', tree]])));
  const isOwn = (member: Node): boolean => nodes.includes(holderOf(member));
  const ownSignature = (handle: IndexInfo['declaration']): IndexSignatureDeclaration | undefined => {
    const node = handle?.resolve(context.program.getProject());
    return node && ast.isIndexSignatureDeclaration(node) && isOwn(node) ? node : undefined;
  };
  const inAll = (trees: readonly Tree[], key: Type): Tree[] =>
    trees.map((base) => valueAt(base, key, outer)).filter((value) => !isNever(value));

  const readValue = (key: Type): Tree => {
    const property = propertyNamed(declared(), nameOfKey(key));
    const signature = property ? undefined : indexSignatureFor(declared(), key, outer);
    if (!property && !signature) return NEVER;
    const index = ownSignature(signature?.declaration);
    if (index) return withTags(read(index.type, scope()), saidOf(index).valueTags);
    const declarations = declarationsOf(context, property);
    if (declarations.length > 0 && declarations.every(isOwn)) {
      const base = (): Tree => combine(inAll([...(isLiteral ? [] : bases()), ...contracts()], key), outer);
      return memberOf(property!, declarations, scope(), base);
    }
    const inherited = inAll(bases(), key);
    if (inherited.length === 0 || declarations.some(isOwn)) return unfollowed(nodes, outer);
    return isLiteral ? eitherOf(inherited) : combine(inherited, outer);
  };

  const values = new Map<Type, Tree>();
  const members: Members = {
    get symbol() {
      return declared().getSymbol();
    },
    valueAt(key) {
      if (!values.has(key)) values.set(key, readValue(key));
      return values.get(key)!;
    },
    keys: once(() => {
      const indexes = indexSignaturesOf(context, declared()).map(({ declaration, keyType }) => {
        const index = ownSignature(declaration);
        if (index) return heldBy(index.parameters[0]!, scope());
        const inherited = bases().flatMap((base) => alternativesIn(keysOf(base, outer)));
        const possible = inherited.filter((key) => !key.type || key.type() === keyType);
        return possible.length > 0 ? eitherOf(possible) : plainOf(keyType);
      });
      return unionOf([...namesOf(declared(), outer), ...indexes]);
    }),
    required: () =>
      declared()
        .getProperties()
        .flatMap(({ name, flags }) => (flags & ts.SymbolFlags.Optional ? [] : name)),
    bases: () => (isLiteral ? [] : bases()),
    signatures: once(() => [
      ...nodes
        .flatMap((node) => [...((node as { members?: readonly Node[] }).members ?? [])])
        .filter(ast.isCallSignatureDeclaration)
        .map((node) => ({ node, scope: scope(), inherited: [] })),
      ...bases().flatMap(signaturesOf),
    ]),
  };
  const origin = {
    nodes: [...nodes, ...(isLiteral ? heritageOf(nodes[0]!, 'implements') : [])],
    scope: outer,
  };
  const tree: Tree = { kind: 'object', origin, members, tags: [] };
  const isNamed = !isLiteral && !ast.isTypeLiteralNode(nodes[0]!);
  if (!isNamed) return tree;
  // An interface that extends a list with `@minItems` is such a list.
  const inherited = bases().flatMap(({ tags }) =>
    tags.filter((tag) => hasEffect(tag) && tag.name !== 'default'),
  );
  return withTags(tree, [...nodes.flatMap((node) => saidOf(node).valueTags), ...carried(inherited)]);
}
