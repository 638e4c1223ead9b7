// Finds the tags that syntax can lead to by any way at all. If there are none, it need not be understood.
import type { Node, TypeAliasDeclaration } from 'typescript/ast';
import { isInstalled } from '../../files/paths.js';
import { type Attributes, NO_ATTRIBUTES } from '../../model/attributes.js';
import { type ValueTag, wouldHold } from '../../model/value-tags.js';
import { ast } from '../../typescript/client.js';
import { annotationOf, enclosingNodes, statementOf } from '../../typescript/nodes.js';
import { tablePerChecker } from '../answers.js';
import { readDeclarations } from '../attributes.js';
import { declarationsOf, isStandard, type ReadContext } from '../context.js';
import { namesTypeParameter, referencedSymbol, valueSymbolAt } from '../references.js';
import { type Origin, PLAIN, type Scope, type Tree } from './tree.js';

/** A function's tags are not about its result, so it is not one of these. */
function holdsValue(node: Node): boolean {
  return (
    ast.isPropertySignatureDeclaration(node) ||
    ast.isPropertyDeclaration(node) ||
    ast.isParameterDeclaration(node) ||
    ast.isNamedTupleMember(node) ||
    ast.isIndexSignatureDeclaration(node) ||
    ast.isGetAccessorDeclaration(node) ||
    ast.isSetAccessorDeclaration(node) ||
    ast.isPropertyAssignment(node) ||
    ast.isShorthandPropertyAssignment(node) ||
    ast.isVariableDeclaration(node) ||
    ast.isTypeAliasDeclaration(node) ||
    ast.isInterfaceDeclaration(node) ||
    ast.isClassLikeDeclaration(node) ||
    ast.isEnumDeclaration(node)
  );
}

const ownAttributes = new WeakMap<Node, Attributes>();

/** What one declaration's own comments say of the value that it holds or describes. */
export function saidOf(declaration: Node): Attributes {
  if (!holdsValue(declaration)) return NO_ATTRIBUTES;
  if (!ownAttributes.has(declaration)) {
    const { parent } = declaration;
    const { pos, end } = ast.isConstructorDeclaration(parent) ? parent : statementOf(declaration);
    const { text } = declaration.getSourceFile();
    // Most declarations have no tag before them, and no comment after.
    const mayHaveTags = text.slice(pos, end).includes('@') || /^[\s,;]*\//.test(text.slice(end, end + 200));
    const attributes = mayHaveTags ? readDeclarations(undefined, [declaration]).attributes : NO_ATTRIBUTES;
    ownAttributes.set(declaration, attributes);
  }
  return ownAttributes.get(declaration)!;
}

/** Whether only the code around it says what it holds, as for the parameter of a callback or a name in a pattern. */
export function isTypedByContext(node: Node): boolean {
  if (ast.isBindingElement(node)) return true;
  const { initializer } = node as { initializer?: Node };
  if (ast.isVariableDeclaration(node)) return !annotationOf(node) && !initializer;
  return ast.isParameterDeclaration(node) && !annotationOf(node) && !ast.isStatement(node.parent);
}

function surroundingsOf(node: Node): Node[] {
  const isWhole = (outer: Node): boolean =>
    (ast.isStatement(outer) && !ast.isBlock(outer)) || ast.isClassLikeDeclaration(outer.parent ?? outer);
  // The type of `let value;` follows from what is assigned to it later.
  const whole = [...enclosingNodes(node)].find(isWhole);
  return whole
    ? [ast.isVariableDeclaration(node) && ast.isVariableStatement(whole) ? whole.parent : whole]
    : [];
}

/** The declarations that one node names. */
function namedBy(context: ReadContext, node: Node): Node[] {
  const isThis = node.kind === ast.SyntaxKind.ThisKeyword && !ast.isPropertyAccessExpression(node.parent);
  if (isThis || ast.isThisTypeNode(node))
    return [...enclosingNodes(node)].filter(
      (outer) => ast.isClassLikeDeclaration(outer) || ast.isInterfaceDeclaration(outer),
    );
  if (namesTypeParameter(node)) return [];
  const symbol = referencedSymbol(context, node) ?? valueSymbolAt(context, node);
  if (!symbol || isStandard(context, symbol)) return [];
  // `api.User` names one thing in a namespace, and not all of it.
  const { parent } = node;
  const isQualifier = ast.isPropertyAccessExpression(parent) && parent.expression === node;
  return declarationsOf(context, symbol).filter(
    (one) => !(isQualifier && (ast.isSourceFile(one) || ast.isModuleDeclaration(one))),
  );
}

const successors = tablePerChecker<Node, readonly Node[]>();

/** The declarations that stand inside `root`, and those that the rest of it names. */
function successorsOf(context: ReadContext, root: Node): readonly Node[] {
  const known = successors(context);
  if (known.has(root)) return known.get(root)!;
  const found = isTypedByContext(root) ? surroundingsOf(root) : [];
  const visit = (node: Node): void => {
    if (node !== root && holdsValue(node)) return void found.push(node);
    found.push(...namedBy(context, node));
    // An annotation says all that there is to know of a value, and a decorator says nothing of it.
    const { body, initializer } = node as { body?: Node; initializer?: Node };
    const isExplained = annotationOf(node) !== undefined || ast.isConstructorDeclaration(node);
    // The bound of a type parameter only limits its argument.
    const bound =
      ast.isTypeParameterDeclaration(node) &&
      !ast.isMappedTypeNode(node.parent) &&
      !ast.isFunctionLike(node.parent)
        ? node.constraint
        : undefined;
    node.forEachChild((child) => {
      if (
        !ast.isDecorator(child) &&
        child !== bound &&
        !(isExplained && (child === body || child === initializer))
      )
        visit(child);
    });
  };
  visit(root);
  known.set(root, found);
  return found;
}

/** Gives a search that remembers its verdicts. `judge` says whether a node is wanted, or `undefined` to look past it. */
function searchFor(judge: (context: ReadContext, node: Node) => boolean | undefined) {
  const verdicts = tablePerChecker<Node, boolean>();
  return (context: ReadContext, root: Node): boolean => {
    const known = verdicts(context);
    if (known.has(root)) return known.get(root)!;
    const cameFrom = new Map<Node, Node | undefined>([[root, undefined]]);
    for (const node of cameFrom.keys()) {
      const verdict = known.get(node) ?? judge(context, node);
      if (verdict) {
        for (let step: Node | undefined = node; step; step = cameFrom.get(step)) known.set(step, true);
        return true;
      }
      for (const next of verdict === undefined ? successorsOf(context, node) : [])
        if (!cameFrom.has(next)) cameFrom.set(next, node);
    }
    for (const node of cameFrom.keys()) known.set(node, false);
    return false;
  };
}

const leadsToConstraints = searchFor(
  (_, node) => saidOf(node).valueTags.some((tag) => wouldHold(tag) && tag.name !== 'default') || undefined,
);

/** Whether it is, or is in, a generic alias of a package. The defaults and examples there are about the operator. */
export function isInOperator(node: Node): boolean {
  const alias = [node, ...enclosingNodes(node)].find(ast.isTypeAliasDeclaration);
  return !!alias?.typeParameters?.length && isInstalled(alias.getSourceFile().fileName);
}

/** A package's notes, such as `@deprecated`, do not count: nearly every large type would lead to one. */
export const leadsToTags = searchFor((context, node) => {
  if (isInOperator(node)) return leadsToConstraints(context, node);
  return saidOf(node).valueTags.some((tag) => !tag.isInstalled || wouldHold(tag)) || undefined;
});

/** `this` is left out: syntax that uses it as a whole leads to its class anyway. */
function argumentsIn({ names }: Scope): Tree[] {
  return [...names].flatMap(([name, tree]) => (name === 'this' ? [] : tree));
}

function treesIn(tree: Tree): readonly Tree[] {
  if ('origin' in tree) return argumentsIn(tree.origin.scope);
  if ('elements' in tree) return tree.elements.map((element) => element.tree);
  return 'parts' in tree ? tree.parts : [];
}

export function originHasTags({ nodes, scope }: Origin): boolean {
  return argumentsIn(scope).some(hasTags) || nodes.some((node) => leadsToTags(scope.context, node));
}

const tagged = new WeakMap<Tree, boolean>();

/** Whether any tag stands on the tree, or can be reached from it. */
export function hasTags(tree: Tree): boolean {
  if (!tagged.has(tree))
    tagged.set(
      tree,
      tree.tags.length > 0 || ('origin' in tree ? originHasTags(tree.origin) : treesIn(tree).some(hasTags)),
    );
  return tagged.get(tree)!;
}

/** Every tag that stands on the tree, or can be reached from it. */
export function reachableTags(context: ReadContext, root: Tree): ValueTag[] {
  const trees = new Set([root]);
  for (const tree of trees) for (const inner of treesIn(tree)) trees.add(inner);
  const nodes = new Set([...trees].flatMap((tree) => ('origin' in tree ? tree.origin.nodes : [])));
  for (const node of nodes)
    for (const next of successorsOf(context, node)) if (leadsToTags(context, next)) nodes.add(next);
  return [...[...trees].flatMap(({ tags }) => tags), ...[...nodes].flatMap((node) => saidOf(node).valueTags)];
}

/** The aliases that an expression's own types name, not counting those of the fields of data. */
export function aliasesUsedBy(context: ReadContext, expression: Node): TypeAliasDeclaration[] {
  const nodes = new Set([expression]);
  for (const node of nodes)
    for (const next of successorsOf(context, node))
      if (!ast.isPropertySignatureDeclaration(next) && !ast.isPropertyDeclaration(next)) nodes.add(next);
  return [...nodes].filter(ast.isTypeAliasDeclaration);
}

/** The tree of syntax that is not understood. */
export function unfollowed(nodes: readonly Node[], scope: Scope): Tree {
  const origin = { nodes, scope };
  return originHasTags(origin) ? { kind: 'unfollowed', origin, tags: [] } : PLAIN;
}

/** The tree of something that comes from these trees in a way that is not understood. */
export function unfollowedFrom(trees: readonly Tree[], scope: Scope): Tree {
  const [only] = trees;
  if (trees.length === 1 && only!.kind === 'unfollowed' && only!.tags.length === 0)
    return { kind: 'unfollowed', origin: only!.origin, tags: [] };
  return unfollowed([], { ...scope, names: new Map(trees.map((tree, index) => [String(index), tree])) });
}
