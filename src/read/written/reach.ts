// Finds the tags that syntax can lead to by any way at all. If there are none, it need not be understood.
import type { Node } from 'typescript/ast';
import { isInstalled } from '../../files/paths.js';
import { type Attributes, NO_ATTRIBUTES } from '../../model/attributes.js';
import { type Comment, commentsAt } from '../../model/comments.js';
import { parseComment } from '../../model/doc-comment.js';
import { isMark, isOwnTag } from '../../model/tags.js';
import { type ValueTag, valueTagOf, wouldHold } from '../../model/value-tags.js';
import { ast } from '../../typescript/client.js';
import { annotationOf, enclosingNodes, statementOf } from '../../typescript/nodes.js';
import { memoized, remembered, serialOf, tablePerChecker } from '../answers.js';
import { readDeclarations } from '../comments.js';
import { declarationsOf, isStandard, type ReadContext } from '../context.js';
import { referencedSymbol, valueSymbolAt } from '../references.js';
import { type MemberTag, type Origin, PLAIN, type Scope, type Tag, type Tree, untagged } from './tree.js';

function isMember(node: Node): boolean {
  const isProperty = ast.isParameterDeclaration(node) && !!node.modifiers?.length;
  return (
    isProperty ||
    ast.isTypeElement(node) ||
    ast.isClassElement(node) ||
    ast.isObjectLiteralElement(node) ||
    ast.isVariableDeclaration(node)
  );
}

function isDeclaration(node: Node): boolean {
  return (
    isMember(node) ||
    ast.isParameterDeclaration(node) ||
    ast.isNamedTupleMember(node) ||
    ast.isTypeAliasDeclaration(node) ||
    ast.isInterfaceDeclaration(node) ||
    ast.isClassLikeDeclaration(node) ||
    ast.isEnumDeclaration(node)
  );
}

const DECLARES = /@(?:typedef|callback|prop(?:erty)?)\b/g;

/** A `@typedef` stands inside its own comment. If that declares more, nothing says what a constraint is about. */
function saidOfTypedef(typedef: Node): Attributes {
  const { fileName: file, text } = typedef.getSourceFile();
  const commentBefore = (position: number): Comment | undefined =>
    commentsAt({ file, text }, text.lastIndexOf('/**', position))[0];
  const comment = commentBefore(typedef.pos);
  if (!comment || isInstalled(file)) return NO_ATTRIBUTES;
  // A comment right above that declares nothing can be about nothing else.
  const above = comment.start > 0 ? commentBefore(comment.start - 1) : undefined;
  const isAbout = above && !text.slice(above.end, comment.start).trim() && !above.source.match(DECLARES);
  const tags = [...(isAbout ? [above] : []), comment].flatMap((one) =>
    parseComment(one.source).tags.flatMap((tag) => valueTagOf(tag, one) ?? []),
  );
  const isAlone = comment.source.match(DECLARES)?.length === 1;
  const mistaken = (tag: ValueTag): ValueTag => ({
    ...tag,
    mistake: [
      `@${tag.name} has no effect in a comment that declares several things, such as a @typedef and its @property.`,
      'Give the constrained type a @typedef in a comment of its own, with the tag, and name that.',
    ],
  });
  return {
    ...NO_ATTRIBUTES,
    valueTags: tags.filter(wouldHold).map((tag) => (isAlone ? tag : mistaken(tag))),
  };
}

/** What one declaration's own comments say of the value that it holds or describes. */
export const saidOf = memoized((declaration: Node): Attributes => {
  if (!isDeclaration(declaration)) return NO_ATTRIBUTES;
  if (declaration.kind === ast.SyntaxKind.JSTypeAliasDeclaration) return saidOfTypedef(declaration);
  const { parent } = declaration;
  const { pos, end } = ast.isConstructorDeclaration(parent) ? parent : statementOf(declaration);
  const { text } = declaration.getSourceFile();
  // Most declarations have no tag before them, and no comment after.
  if (!text.slice(pos, end).includes('@') && !/^[\s,;]*\//.test(text.slice(end, end + 200)))
    return NO_ATTRIBUTES;
  const { attributes } = readDeclarations(undefined, [declaration]);
  // A method's constraints are not about its result.
  const holdsValue =
    !ast.isFunctionLike(declaration) ||
    ast.isAccessorDeclaration(declaration) ||
    ast.isIndexSignatureDeclaration(declaration);
  return holdsValue ? attributes : { ...attributes, valueTags: [] };
});

/** One for a member that has a mark or, outside a package, a tag of the user's own. */
export function memberTagsOf(declaration: Node): MemberTag[] {
  const counts = ([name, text]: [string, string]): boolean =>
    isMark(name) || (isOwnTag(name, text) && !isInstalled(declaration.getSourceFile().fileName));
  const isTagged = isMember(declaration) && [...saidOf(declaration).tags].some(counts);
  return isTagged ? [{ name: 'member', text: serialOf(declaration), declaration }] : [];
}

/** Whether only the code around it says what it holds, as for the parameter of a callback or a name in a pattern. */
export function isTypedByContext(node: Node): boolean {
  if (ast.isVariableDeclaration(node)) return !node.type && !node.initializer;
  return (
    ast.isBindingElement(node) ||
    (ast.isParameterDeclaration(node) && !node.type && !ast.isStatement(node.parent))
  );
}

function surroundingsOf(node: Node): Node[] {
  const isWhole = (outer: Node): boolean =>
    (ast.isStatement(outer) && !ast.isBlock(outer)) || ast.isClassLikeDeclaration(outer.parent ?? outer);
  const whole = [...enclosingNodes(node)].find(isWhole);
  // The type of `let value;` follows from what is assigned to it later.
  const isAssignedLater = whole && ast.isVariableDeclaration(node) && ast.isVariableStatement(whole);
  return whole ? [isAssignedLater ? whole.parent : whole] : [];
}

/** The declarations that one node names. */
function namedBy(context: ReadContext, node: Node): Node[] {
  // `api.User` names one thing in a namespace, and `this.port` one member of a class.
  const isQualifier =
    node.parent && ast.isPropertyAccessExpression(node.parent) && node.parent.expression === node;
  if ((node.kind === ast.SyntaxKind.ThisKeyword && !isQualifier) || ast.isThisTypeNode(node))
    return [...enclosingNodes(node)].filter(
      (one) => ast.isClassLikeDeclaration(one) || ast.isInterfaceDeclaration(one),
    );
  const symbol = referencedSymbol(context, node) ?? valueSymbolAt(context, node);
  const declarations = symbol && !isStandard(context, symbol) ? declarationsOf(context, symbol) : [];
  return declarations.filter(
    (one) => !(isQualifier && (ast.isSourceFile(one) || ast.isModuleDeclaration(one))),
  );
}

/** Whether a child says nothing of the type of its parent. */
function isBesideThePoint(child: Node): boolean {
  const { parent } = child;
  // The bound of a type's parameter only limits its argument.
  if (ast.isTypeParameterDeclaration(parent) && child === parent.constraint)
    return !ast.isMappedTypeNode(parent.parent) && !ast.isFunctionLike(parent.parent);
  const { body, initializer } = parent as { body?: Node; initializer?: Node };
  const isExplained = annotationOf(parent) !== undefined || ast.isConstructorDeclaration(parent);
  return ast.isDecorator(child) || (isExplained && (child === body || child === initializer));
}

/** The declarations that stand inside `root`, and those that the rest of it names. */
export const successorsOf = remembered((context: ReadContext, root: Node): readonly Node[] => {
  const found = isTypedByContext(root) ? surroundingsOf(root) : [];
  const visit = (node: Node): void => {
    if (node !== root && isDeclaration(node)) return void found.push(node);
    found.push(...namedBy(context, node));
    node.forEachChild((child) => (isBesideThePoint(child) ? undefined : visit(child)));
  };
  visit(root);
  return found;
});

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

const leadsToConstraintsOrMarks = searchFor((_, node) => {
  const isConstrained = saidOf(node).valueTags.some((tag) => wouldHold(tag) && tag.name !== 'default');
  return isConstrained || memberTagsOf(node).length > 0 || undefined;
});

/** Whether it is, or is in, a generic alias of a package. The defaults and examples there are about the operator. */
export function isInOperator(node: Node): boolean {
  const alias = [node, ...enclosingNodes(node)].find(ast.isTypeAliasDeclaration);
  return !!alias?.typeParameters?.length && isInstalled(alias.getSourceFile().fileName);
}

/** A package's notes, such as `@deprecated`, do not count: nearly every large type would lead to one. */
export const leadsToTags = searchFor((context, node) => {
  if (isInOperator(node)) return leadsToConstraintsOrMarks(context, node);
  const hasValueTags = saidOf(node).valueTags.some((tag) => !tag.isInstalled || wouldHold(tag));
  return hasValueTags || memberTagsOf(node).length > 0 || undefined;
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

/** Whether any tag stands on the tree, or can be reached from it. */
export const hasTags: (tree: Tree) => boolean = memoized(
  (tree: Tree) =>
    tree.tags.length > 0 || ('origin' in tree ? originHasTags(tree.origin) : treesIn(tree).some(hasTags)),
);

/** Every tag that stands on the tree, or can be reached from it. */
export const reachableTags = memoized((root: Tree, context: ReadContext): readonly Tag[] => {
  const trees = new Set([root]);
  for (const tree of trees) for (const inner of treesIn(tree)) trees.add(inner);
  const nodes = new Set([...trees].flatMap((tree) => ('origin' in tree ? tree.origin.nodes : [])));
  for (const node of nodes)
    for (const next of successorsOf(context, node)) if (leadsToTags(context, next)) nodes.add(next);
  const written = [...nodes].flatMap((node) => [...saidOf(node).valueTags, ...memberTagsOf(node)]);
  return [...[...trees].flatMap(({ tags }) => tags), ...written];
});

/** The tree of syntax that is not understood. */
export function unfollowed(nodes: readonly Node[], scope: Scope): Tree {
  const origin = { nodes, scope };
  return originHasTags(origin) ? { kind: 'unfollowed', origin, tags: [] } : PLAIN;
}

/** The tree of something that comes from these trees in a way that is not understood. */
export function madeFrom(...parts: Tree[]): Tree {
  const [only] = parts;
  // Wrapping it again at each step would give a recursive type a new tree at every level.
  if (parts.length === 1 && only!.kind === 'unfollowed' && only!.tags.length === 0)
    return only!.later || only!.type ? { ...only!, later: undefined, type: undefined } : only!;
  return parts.some(hasTags) ? { kind: 'unfollowed', parts, tags: [] } : PLAIN;
}

/** The same for a part of a value. The tags of the value itself are not about that. */
export function somewhereIn(tree: Tree): Tree {
  return madeFrom(untagged(tree));
}
