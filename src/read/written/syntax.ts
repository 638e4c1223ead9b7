// The one step from syntax to a `Tree`. What it does not understand is `unfollowed`, which stops the build only once
// the walk through data finds a value there that a reachable constraint could be about.
import type { Node, TemplateLiteralTypeNode } from 'typescript/ast';
import { isConstraint } from '../../model/constraint-rules.js';
import { ast, ts } from '../../typescript/client.js';
import { annotationOf, isSpread, typeArgumentsOf } from '../../typescript/nodes.js';
import { freeNamesOf } from '../../typescript/type-parameters.js';
import { nameType } from '../answers.js';
import { declarationsOf, isStandard, type ReadContext } from '../context.js';
import { namesTypeParameter, referencedSymbol, typeWrittenAt } from '../references.js';
import { conditionalOf } from './conditional.js';
import { declaredOf, functionOf } from './declared.js';
import { expressionOf, valueOf } from './expressions.js';
import { mappedOf } from './mapped.js';
import { awaited, indexed, intersectionOf, isListName, keysOf, nameOfKey } from './members.js';
import { hasTags, isInOperator, originHasTags, saidOf, unfollowedFrom } from './reach.js';
import { tupleOf, withArguments } from './signatures.js';
import {
  alternativesIn,
  borrowed,
  builtInOf,
  distribute,
  type Element,
  isNever,
  isTooWide,
  keyOfOrigin,
  NEVER,
  PLAIN,
  plainOf,
  read,
  type Scope,
  type Tree,
  unionOf,
  withoutDefault,
  withTags,
} from './tree.js';

/** A recursive type that is not decided would go on for ever, and could branch at each round. */
const MAX_ROUNDS = 12;
/** Of nodes that one read may visit. Syntax with no tags only helps to decide, and has an allowance of its own. */
const MAX_STEPS = 10_000;
const MAX_UNTAGGED_STEPS = 2000;
/** Of the ways in which conditions that are not decided could have gone. */
const MAX_OUTCOMES = 24;

const CASINGS: Record<string, (text: string) => string> = {
  Uppercase: (text) => text.toUpperCase(),
  Lowercase: (text) => text.toLowerCase(),
  Capitalize: (text) => text.charAt(0).toUpperCase() + text.slice(1),
  Uncapitalize: (text) => text.charAt(0).toLowerCase() + text.slice(1),
};

/** Keys are renamed with literal texts. Any other text that is made from a constrained one is not followed. */
function mapText(tree: Tree, scope: Scope, change: (text: string) => Tree): Tree {
  return distribute(tree, (one) => {
    const text = one.kind === 'plain' ? nameOfKey(one.type?.()) : undefined;
    return text === undefined ? unfollowedFrom([one], scope) : change(text);
  });
}

function textOf(text: string, { context }: Scope): Tree {
  return plainOf(nameType(context, text));
}

function templateOf({ head, templateSpans }: TemplateLiteralTypeNode, scope: Scope): Tree {
  const spans = [...templateSpans];
  const holes = spans.map(({ type }) => read(type, scope));
  if (holes.some(hasTags) || isTooWide(holes)) return unfollowedFrom(holes, scope);
  const build = (before: string, index: number): Tree =>
    index < spans.length
      ? mapText(holes[index]!, scope, (text) => build(before + text + spans[index]!.literal.text, index + 1))
      : textOf(before, scope);
  return build(head.text, 0);
}

function referenceOf(node: Node, scope: Scope): Tree | undefined {
  const { context } = scope;
  const symbol = referencedSymbol(context, node);
  if (!symbol) return undefined;
  if (ast.isImportTypeNode(node) && node.isTypeOf) return valueOf(node, symbol, scope);
  const { name, flags } = symbol;
  const written = typeArgumentsOf(node).map((argument) => read(argument, scope));
  if (isStandard(context, symbol)) {
    const [first = PLAIN] = written;
    if (!(flags & ts.SymbolFlags.TypeAlias)) return builtInOf(name, written);
    if (name === 'NoInfer') return first;
    if (name === 'Awaited') return awaited(first, scope);
    if (Object.hasOwn(CASINGS, name))
      return mapText(first, scope, (text) => textOf(CASINGS[name]!(text), scope));
  }
  const declarations = declarationsOf(context, symbol);
  const alias = declarations.find(ast.isTypeAliasDeclaration);
  if (alias) {
    const { valueTags: all, description } = saidOf(alias);
    const valueTags = isInOperator(alias) ? all.filter(({ name }) => isConstraint(name)) : all;
    const tree = read(alias.type, withArguments(scope, alias, written));
    if (valueTags.length === 0) return tree;
    return { ...withTags(tree, valueTags), description: description ?? tree.description };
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

function elementOf(node: Node, scope: Scope): Element {
  const isOptional = ast.isOptionalTypeNode(node) || (ast.isNamedTupleMember(node) && !!node.questionToken);
  const isWrapped = isOptional || isSpread(node) || ast.isNamedTupleMember(node);
  return {
    tree: withTags(read(isWrapped ? annotationOf(node) : node, scope), saidOf(node).valueTags),
    arity: isSpread(node) ? 'rest' : isOptional ? 'optional' : 'required',
  };
}

/** `undefined` for syntax that is not understood. */
function formOf(node: Node, scope: Scope): Tree | undefined {
  const readAll = (nodes: Iterable<Node>): Tree[] => [...nodes].map((part) => read(part, scope));
  if (ast.isParenthesizedTypeNode(node)) return read(node.type, scope);
  if (ast.isUnionTypeNode(node)) return unionOf(readAll(node.types));
  if (ast.isIntersectionTypeNode(node)) return intersectionOf(readAll(node.types), scope);
  if (ast.isArrayTypeNode(node)) return builtInOf('Array', [read(node.elementType, scope)]);
  if (ast.isTupleTypeNode(node))
    return tupleOf(
      [...node.elements].map((one) => elementOf(one, scope)),
      scope,
    );
  if (ast.isTypeLiteralNode(node)) return declaredOf([node], scope);
  if (ast.isFunctionLike(node)) return functionOf([node], scope);
  if (ast.isMappedTypeNode(node)) return mappedOf(node, scope);
  if (ast.isConditionalTypeNode(node)) return conditionalOf(node, scope);
  if (ast.isTemplateLiteralTypeNode(node)) return templateOf(node, scope);
  if (ast.isTypePredicateNode(node)) return PLAIN;
  if (ast.isTypeQueryNode(node)) return node.typeArguments ? undefined : read(node.exprName, scope);
  if (ast.isTypeOperatorNode(node)) {
    const operand = read(node.type, scope);
    if (node.operator === ast.SyntaxKind.KeyOfKeyword) return keysOf(operand, scope);
    return 'name' in operand && isListName(operand.name)
      ? { ...operand, name: 'ReadonlyArray', type: undefined }
      : operand;
  }
  if (ast.isIndexedAccessTypeNode(node)) {
    const value = borrowed(indexed(read(node.objectType, scope), read(node.indexType, scope), scope));
    // `T[K]` copies a field. `User['age']` only borrows its type, for a place that has its own default or none.
    return freeNamesOf(node.indexType).length > 0 ? value : withoutDefault(value);
  }
  if (ast.isTypeReferenceNode(node) || ast.isExpressionWithTypeArguments(node) || ast.isImportTypeNode(node))
    return referenceOf(node, scope);
  return expressionOf(node, scope);
}

/** Too many outcomes say no more than none, and each would be carried through every later step. */
function bounded(tree: Tree, scope: Scope): Tree {
  const isVague = (one: Tree): boolean => one.kind === 'either' && alternativesIn(one).length > MAX_OUTCOMES;
  const isTooVague = isVague(tree) || (tree.kind === 'union' && tree.parts.some(isVague));
  return isTooVague ? unfollowedFrom([tree], scope) : tree;
}

/** The scope with only the names that `node` can depend on, so that equal uses of it are seen to be equal. */
function visibleAt(node: Node, scope: Scope): Scope {
  return {
    ...scope,
    names: new Map(freeNamesOf(node).map((name) => [name, scope.names.get(name) ?? PLAIN])),
  };
}

/** The name of the type parameter that a node stands for, if it does. */
function parameterNamedBy(node: Node): string | undefined {
  if (ast.isInferTypeNode(node)) return node.typeParameter.name.text;
  const isThis = ast.isThisTypeNode(node) || node.kind === ast.SyntaxKind.ThisKeyword;
  return isThis || namesTypeParameter(node) ? node.getText() : undefined;
}

/** Reads the written types of one macro use. */
export class SyntaxReader {
  readonly scope: Scope;
  readonly #trees = new Map<string, Tree | undefined>();
  /** The types that may be their own alternative, as an undecided recursion is. Such a part stays unfollowed. */
  readonly #circular = new Set<string>();
  readonly #open: Node[] = [];
  #budget = { left: 0, isTagged: true };

  constructor(context: ReadContext) {
    this.scope = { context, names: new Map(), reader: (node, scope) => this.#read(node, scope) };
  }

  /** For a type of which few members may be needed. Looking for tags in all of it could cost more than reading those. */
  readLazily(node: Node): Tree {
    const symbol = referencedSymbol(this.scope.context, node);
    const isDeclared = symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
    const tree = isDeclared ? formOf(node, this.scope) : undefined;
    return tree ? { ...tree, type: () => typeWrittenAt(this.scope.context, node) } : read(node, this.scope);
  }

  #read(node: Node, outer: Scope): Tree {
    if (this.#open.length === 0) this.#budget = { left: MAX_STEPS, isTagged: true };
    this.#budget.left--;
    const name = parameterNamedBy(node);
    if (name !== undefined) return outer.names.get(name) ?? PLAIN;
    if (node.kind === ast.SyntaxKind.NeverKeyword) return NEVER;
    const scope = visibleAt(node, outer);
    const origin = { nodes: [node], scope };
    const isType = ast.isTypeNode(node);
    const type = isType && scope.names.size === 0 ? () => typeWrittenAt(scope.context, node) : undefined;
    const isTagged = originHasTags(origin);
    // Without tags, an open type is read all the same: it may name keys, or decide a condition.
    if (!isTagged && (type || !isType)) return { ...PLAIN, type };
    const stop = (later?: () => Tree | undefined): Tree =>
      isTagged ? { kind: 'unfollowed', origin, later, tags: [], type } : PLAIN;
    if (this.#budget.left < 0 || this.#open.filter((one) => one === node).length >= MAX_ROUNDS) return stop();
    const key = keyOfOrigin(origin);
    if (this.#trees.has(key))
      return this.#trees.get(key) ?? stop(() => (this.#circular.has(key) ? undefined : this.#trees.get(key)));
    this.#trees.set(key, undefined);
    const form = this.#enter(node, scope, isTagged);
    // A lookup that finds nothing, where the checker has found something, was not understood.
    const isMissed = form && isNever(form) && (type ? !(type().flags & ts.TypeFlags.Never) : !isType);
    const tree = form && !isMissed ? { ...bounded(form, scope), ...(type && { type }) } : stop();
    const parts = alternativesIn(tree).flatMap((one) => (one.kind === 'intersection' ? one.parts : one));
    if (parts.some((one) => one.kind === 'unfollowed' && one.later && keyOfOrigin(one.origin) === key))
      this.#circular.add(key);
    this.#trees.set(key, tree);
    return tree;
  }

  #enter(node: Node, scope: Scope, isTagged: boolean): Tree | undefined {
    const outer = this.#budget;
    const inner = outer.isTagged && !isTagged ? { left: MAX_UNTAGGED_STEPS, isTagged } : outer;
    this.#budget = inner;
    this.#open.push(node);
    const form = formOf(node, scope);
    this.#open.pop();
    this.#budget = outer;
    if (inner !== outer) outer.left -= (MAX_UNTAGGED_STEPS - inner.left) / 4;
    return form;
  }
}
