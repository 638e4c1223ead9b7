// The one step from syntax to a `Tree`. What it does not understand is `unfollowed`, which stops the build only once
// a value is found there that a reachable tag could be about.
import type { Node, TemplateLiteralTypeNode } from 'typescript/ast';
import type { Symbol } from 'typescript/sync';
import { isConstraint } from '../../model/constraint-rules.js';
import { ast, ts } from '../../typescript/client.js';
import { typeArgumentsOf } from '../../typescript/nodes.js';
import { freeNamesOf } from '../../typescript/type-parameters.js';
import { declarationsOf, isStandard, type ReadContext } from '../context.js';
import { referencedSymbol, typeParameterNamedBy, typeWrittenAt } from '../references.js';
import { conditionalOf } from './conditional.js';
import { declaredOf, functionOf, valueOf } from './declared.js';
import { expressionOf } from './expressions.js';
import { mappedOf } from './mapped.js';
import { awaited, indexed, intersectionOf, isAbsent, isListName, keyIn, keysOf, textOf } from './members.js';
import { hasTags, isInOperator, madeFrom, originHasTags, saidOf } from './reach.js';
import { arityOf, tupleOf, typeOfElement, withArguments } from './signatures.js';
import {
  alternativesIn,
  borrowed,
  builtInOf,
  distribute,
  type Element,
  isTooWide,
  keyOfOrigin,
  NEVER,
  PLAIN,
  type Scope,
  type Tree,
  unionOf,
  without,
  withTags,
} from './tree.js';

/** A recursive type that is not decided would go on for ever, and could branch at each round. */
const MAX_ROUNDS = 5;
/** Of nodes that one read may visit. */
const MAX_STEPS = 10_000;
/** Of the ways in which conditions that are not decided could have gone. */
const MAX_OUTCOMES = 24;

const CASINGS = new Map<string, (text: string) => string>([
  ['Uppercase', (text) => text.toUpperCase()],
  ['Lowercase', (text) => text.toLowerCase()],
  ['Capitalize', (text) => text.charAt(0).toUpperCase() + text.slice(1)],
  ['Uncapitalize', (text) => text.charAt(0).toLowerCase() + text.slice(1)],
]);

/** Keys are renamed with literal texts. Any other text that is made from a constrained one is not followed. */
function mapText(tree: Tree, change: (text: string) => Tree): Tree {
  return distribute(tree, (one) => {
    const text = keyIn(one);
    return typeof text === 'string' ? change(text) : madeFrom(one);
  });
}

function templateOf({ head, templateSpans }: TemplateLiteralTypeNode, scope: Scope): Tree {
  const spans = [...templateSpans];
  const holes = spans.map(({ type }) => scope.read(type));
  if (holes.some(hasTags) || isTooWide(holes)) return madeFrom(...holes);
  const build = (before: string, index: number): Tree =>
    index < spans.length
      ? mapText(holes[index]!, (text) => build(before + text + spans[index]!.literal.text, index + 1))
      : textOf(before, scope);
  return build(head.text, 0);
}

/** The scope with only the names that `node` can depend on, so that equal uses of it are seen to be equal. */
function visibleAt(node: Node, scope: Scope): Scope {
  return {
    ...scope,
    names: new Map(freeNamesOf(node).map((name) => [name, scope.names.get(name) ?? PLAIN])),
  };
}

/** The type that a symbol names, with its type arguments. */
export function instanceOf(symbol: Symbol, written: readonly Tree[], scope: Scope): Tree | undefined {
  const { name, flags } = symbol;
  if (isStandard(scope.context, symbol)) {
    const [first = PLAIN] = written;
    if (!(flags & ts.SymbolFlags.TypeAlias)) return builtInOf(name, ...written);
    if (name === 'NoInfer') return first;
    if (name === 'Awaited') return awaited(first, scope);
    if (CASINGS.has(name)) return mapText(first, (text) => textOf(CASINGS.get(name)!(text), scope));
  }
  const declarations = declarationsOf(scope.context, symbol);
  const alias = declarations.find(ast.isTypeAliasDeclaration);
  if (alias) {
    const { valueTags, description } = saidOf(alias);
    const tags = valueTags.filter((tag) => isConstraint(tag.name) || !isInOperator(alias));
    const tree = withArguments(scope, alias, written).read(alias.type);
    return tags.length === 0
      ? tree
      : { ...withTags(tree, tags), description: description ?? tree.description };
  }
  if (flags & (ts.SymbolFlags.Enum | ts.SymbolFlags.EnumMember))
    return withTags(
      PLAIN,
      declarations.flatMap((one) => saidOf(one).valueTags),
    );
  const holders = declarations.filter(
    (one) => ast.isInterfaceDeclaration(one) || ast.isClassLikeDeclaration(one),
  );
  return holders[0] && declaredOf(holders, withArguments(visibleAt(holders[0], scope), holders[0], written));
}

/** `undefined` for syntax that is not understood. */
export function formOf(node: Node, scope: Scope): Tree | undefined {
  const readAll = (nodes: Iterable<Node>): Tree[] => [...nodes].map((part) => scope.read(part));
  if (ast.isParenthesizedTypeNode(node)) return scope.read(node.type);
  if (ast.isUnionTypeNode(node)) return unionOf(readAll(node.types));
  if (ast.isIntersectionTypeNode(node)) return intersectionOf(readAll(node.types), scope);
  if (ast.isArrayTypeNode(node)) return builtInOf('Array', scope.read(node.elementType));
  if (ast.isTupleTypeNode(node)) {
    const elementOf = (one: Node): Element => ({
      tree: withTags(scope.read(typeOfElement(one)), saidOf(one).valueTags),
      arity: arityOf(one),
    });
    return tupleOf([...node.elements].map(elementOf), scope);
  }
  if (ast.isTypeLiteralNode(node)) return declaredOf([node], scope);
  if (ast.isFunctionLike(node)) return functionOf([node], scope);
  if (ast.isMappedTypeNode(node)) return mappedOf(node, scope);
  if (ast.isConditionalTypeNode(node)) return conditionalOf(node, scope);
  if (ast.isTemplateLiteralTypeNode(node)) return templateOf(node, scope);
  if (ast.isTypePredicateNode(node)) return PLAIN;
  if (ast.isTypeQueryNode(node)) return node.typeArguments ? undefined : scope.read(node.exprName);
  if (ast.isTypeOperatorNode(node)) {
    const operand = scope.read(node.type);
    if (node.operator === ast.SyntaxKind.KeyOfKeyword) return keysOf(operand, scope);
    return 'name' in operand && isListName(operand.name)
      ? { ...operand, name: 'ReadonlyArray', type: undefined }
      : operand;
  }
  if (ast.isIndexedAccessTypeNode(node)) {
    const value = borrowed(indexed(scope.read(node.objectType), scope.read(node.indexType), scope));
    // `T[K]` copies a field. `User['age']` only borrows its type, for a place that has its own default or none.
    return freeNamesOf(node.indexType).length > 0 ? value : without('default', value);
  }
  const symbol = referencedSymbol(scope.context, node);
  if (symbol && ast.isImportTypeNode(node) && node.isTypeOf) return valueOf(symbol, scope);
  if (symbol) return instanceOf(symbol, readAll(typeArgumentsOf(node)), scope);
  // Narrowing and widening give an expression another type than its declaration has, and its default stays behind.
  const value = expressionOf(node, scope);
  return value && without('default', borrowed(value));
}

/** Too many outcomes say no more than none, and each would be carried through every later step. */
function bounded(tree: Tree): Tree {
  const isVague = (one: Tree): boolean => one.kind === 'either' && alternativesIn(one).length > MAX_OUTCOMES;
  return isVague(tree) || (tree.kind === 'union' && tree.parts.some(isVague)) ? madeFrom(tree) : tree;
}

/** The outermost scope, in which the written types of one macro use are read. */
export function newScope(context: ReadContext): Scope {
  const trees = new Map<string, Tree>();
  /** The types that are being read, and whether each has been met inside itself. */
  const unfinished = new Map<string, boolean>();
  /** The types that may be their own alternative, as an undecided recursion is. Such a part stays unfollowed. */
  const circular = new Set<string>();
  const open: Node[] = [];
  let steps = 0;

  function read(this: Scope, node: Node | undefined): Tree {
    if (!node) return PLAIN;
    steps = open.length === 0 ? 0 : steps + 1;
    const name = typeParameterNamedBy(node);
    if (name !== undefined) return this.names.get(name) ?? PLAIN;
    if (node.kind === ast.SyntaxKind.NeverKeyword) return NEVER;
    const isNull = node.kind === ast.SyntaxKind.NullKeyword;
    const scope = visibleAt(node, this);
    const origin = { nodes: [node], scope };
    const isType = ast.isTypeNode(node);
    const type =
      isNull || (isType && scope.names.size === 0) ? () => typeWrittenAt(context, node) : undefined;
    const isTagged = !isNull && originHasTags(origin);
    // Without tags, an open type is read all the same: it may name keys, or decide a condition. It may not recur.
    if (!isTagged && (type || !isType)) return { kind: 'plain', tags: [], type };
    const stop = (later?: () => Tree | undefined): Tree =>
      isTagged ? { kind: 'unfollowed', origin, later, tags: [], type } : PLAIN;
    if (steps > MAX_STEPS || open.filter((one) => one === node).length >= (isTagged ? MAX_ROUNDS : 1))
      return stop();
    const key = keyOfOrigin(origin);
    if (trees.has(key)) return trees.get(key)!;
    unfinished.set(key, unfinished.has(key));
    if (unfinished.get(key)) return stop(() => (circular.has(key) ? undefined : trees.get(key)));
    open.push(node);
    const form = formOf(node, scope);
    open.pop();
    // A lookup that finds nothing, where the checker has found something, was not understood.
    const isMissed =
      form && (type || !isType) && isAbsent(form) && !(type && type().flags & ts.TypeFlags.Never);
    const tree = form && !isMissed ? { ...bounded(form), ...(type && { type }) } : stop();
    const alternatives = unfinished.get(key) ? alternativesIn(tree) : [];
    const parts = alternatives.flatMap((one) => (one.kind === 'intersection' ? one.parts : one));
    if (parts.some((one) => one.kind === 'unfollowed' && one.later && keyOfOrigin(one.origin) === key))
      circular.add(key);
    trees.set(key, tree);
    return tree;
  }

  return { context, names: new Map(), read };
}
