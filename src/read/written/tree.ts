// The checker forgets an alias of a primitive: to it, `Age` is `number`, and so is `User['age']`. A `Tree` is what the
// syntax of a type says beyond that: which tags stand where. The walk through data pairs it with the checker's type.
import type { Node } from 'typescript/ast';
import type { Symbol, Type } from 'typescript/sync';
import { shortHash } from '../../files/hash.js';
import type { ValueTag } from '../../model/value-tags.js';
import { ts } from '../../typescript/client.js';
import { serialOf } from '../answers.js';
import { alternativesOf, type ReadContext } from '../context.js';

/** What the type parameters around a node stand for, by name. `this` is one of them. */
export interface Scope {
  readonly context: ReadContext;
  readonly names: ReadonlyMap<string, Tree>;
  /** Gives the tree of a type or an expression. It is here so that the parts of the reader need not import the whole. */
  read(node: Node | undefined): Tree;
}

/** Syntax that has not been looked into. */
export interface Origin {
  readonly nodes: readonly Node[];
  readonly scope: Scope;
}

/** A field's name, or the type of an index signature's keys. */
export type Key = string | Type;

/** An object's members are read one at a time, since they may lead back to the object. */
export interface Members {
  /** The class, interface or literal that declares them. A mapped type has none. */
  symbol?(): Symbol | undefined;
  /** What it overrides or implements, and what it is besides, if that has any tags. */
  readonly inherits?: { readonly base: Tree; readonly own: Tree | undefined };
  valueAt?(key: Key): Tree;
  keys?(): Tree;
  /** What it extends, which may be an array, a `Map` or a promise. */
  bases?(): readonly Tree[];
  signatures?(): readonly WrittenSignature[];
  /** For a class itself: the parameters of its constructor, and what that makes. */
  construction?(): { readonly parameters: Tree; readonly instance: Tree };
}

export interface WrittenSignature {
  readonly node: Node;
  readonly scope: Scope;
  /** Those of the methods that it overrides or implements, or that the other bases of its type have. */
  readonly inherited?: readonly WrittenSignature[];
  /** Whether the checker may show another declaration of the method, which then inherits from this one. */
  readonly isShared?: boolean;
}

export interface Element {
  /** For a rest element, the tree of the whole list. */
  readonly tree: Tree;
  readonly arity: 'required' | 'optional' | 'rest';
}

/** Says that the value is that of a member with marks, or with tags of the user's own. `text` tells members apart. */
export interface MemberTag {
  readonly name: 'member';
  readonly text: string;
  readonly declaration: Node;
}

export type Tag = ValueTag | MemberTag;

type Form =
  /** No tag is inside it. `absent` is what an object has under a key that it lacks. */
  | { readonly kind: 'plain' | 'absent' }
  /** It could be anything that its origin or its parts lead to. `later` gives an alias that was met inside itself. */
  | { readonly kind: 'unfollowed'; readonly origin: Origin; readonly later?: () => Tree | undefined }
  | { readonly kind: 'unfollowed'; readonly parts: readonly Tree[]; readonly later?: undefined }
  /** In a union every part occurs. Of the parts of an `either` only one does, and the syntax does not say which. */
  | { readonly kind: 'union' | 'either' | 'intersection'; readonly parts: readonly Tree[] }
  /** An array, or another generic type of the language, with its arguments. */
  | { readonly kind: 'builtIn'; readonly name: string; readonly parts: readonly Tree[] }
  | { readonly kind: 'tuple'; readonly name: string; readonly elements: readonly Element[] }
  | { readonly kind: 'object'; readonly origin: Origin; readonly members: Members };

export type Tree = Form & {
  /** Those that stand on this value itself, from the outermost in. */
  readonly tags: readonly Tag[];
  /** That of the alias that has the tags. */
  readonly description?: string | undefined;
  /** The checker's type, which it can give only for syntax that mentions no type parameter. */
  readonly type?: (() => Type) | undefined;
};

export type BuiltIn = Tree & { kind: 'builtIn' | 'tuple' };

export const PLAIN: Tree = { kind: 'plain', tags: [] };
export const ABSENT: Tree = { kind: 'absent', tags: [] };
export const NEVER: Tree = { kind: 'union', parts: [], tags: [] };

export function plainOf(type: Type): Tree {
  return { ...PLAIN, type: () => type };
}

export function builtInOf(name: string, ...parts: Tree[]): Tree {
  return { kind: 'builtIn', name, parts, tags: [] };
}

export function objectOf(nodes: readonly Node[], scope: Scope, members: Members): Tree {
  return { kind: 'object', origin: { nodes, scope }, members, tags: [] };
}

export function withNames(scope: Scope, ...names: (readonly [string, Tree])[]): Scope {
  return { ...scope, names: new Map([...scope.names, ...names]) };
}

export function isNever(tree: Tree): boolean {
  return tree.kind === 'union' && tree.parts.length === 0;
}

export function isChoice(tree: Tree): tree is Tree & { kind: 'union' | 'either'; parts: readonly Tree[] } {
  return tree.kind === 'union' || tree.kind === 'either';
}

/** The checker's type of a tree that says no more than that. */
export function plainTypeOf(tree: Tree): Type | undefined {
  return tree.kind === 'plain' ? tree.type?.() : undefined;
}

export function hasFlags(tree: Tree, flags: number): boolean {
  return ((plainTypeOf(tree)?.flags ?? 0) & flags) !== 0;
}

export function isValueTag(tag: Tag): tag is ValueTag {
  return tag.name !== 'member';
}

export function isAmong(tags: readonly Tag[], tag: Tag): boolean {
  const mistakeOf = (one: Tag): unknown => isValueTag(one) && one.mistake;
  return tags.some(
    (one) => one.name === tag.name && one.text === tag.text && mistakeOf(one) === mistakeOf(tag),
  );
}

/** `outer` comes first, so its default is the one that counts. */
export function withTags(tree: Tree, outer: readonly Tag[]): Tree {
  if (outer.length === 0 || isNever(tree) || tree.kind === 'absent') return tree;
  return { ...tree, tags: [...outer, ...tree.tags.filter((tag) => !isAmong(outer, tag))] };
}

export function untagged(tree: Tree): Tree {
  return tree.tags.length === 0 ? tree : { ...tree, tags: [], description: undefined };
}

/** Tags that were written for another declaration need not fit what has become of its type. */
export function carried(tags: readonly Tag[]): Tag[] {
  return tags.map((tag) => ({ ...tag, isCarried: true }));
}

export function borrowed(tree: Tree): Tree {
  return tree.tags.length === 0 ? tree : { ...tree, tags: carried(tree.tags) };
}

/** Takes the tags of one name off the value, and off each of its alternatives. */
export function without(name: Tag['name'], tree: Tree): Tree {
  const tags = tree.tags.filter((tag) => tag.name !== name);
  if (isChoice(tree)) return { ...tree, tags, parts: tree.parts.map((part) => without(name, part)) };
  return tags.length === tree.tags.length ? tree : { ...tree, tags };
}

/** The tree itself, unless it stands in for an alias that has been read since. */
export function resolved(tree: Tree): Tree {
  const whole = tree.kind === 'unfollowed' && tree.later?.();
  return whole ? withTags(whole, tree.tags) : tree;
}

export function keyOfOrigin({ nodes, scope }: Origin): string {
  return [...nodes.map(serialOf), ...[...scope.names].map(([name, tree]) => `${name}=${keyOf(tree)}`)].join();
}

const keys = new WeakMap<Tree, string>();

/** Equal for trees that say the same. A key holds those of its parts, so it is hashed, or it could double at each level. */
export function keyOf(tree: Tree): string {
  if (keys.has(tree)) return keys.get(tree)!;
  const facts = [
    tree.kind,
    'name' in tree && tree.name,
    'parts' in tree && tree.parts.map(keyOf),
    'elements' in tree && tree.elements.map((element) => element.arity + keyOf(element.tree)),
    'origin' in tree && keyOfOrigin(tree.origin),
    tree.type && serialOf(tree.type()),
    tree.tags.map((tag) => [
      tag.name,
      tag.text,
      isValueTag(tag) && [tag.comment.file, tag.comment.start, tag.isCarried],
    ]),
  ];
  keys.set(tree, shortHash(JSON.stringify(facts)));
  return keys.get(tree)!;
}

export function distinct(trees: readonly Tree[]): readonly Tree[] {
  return trees.length > 1 ? [...new Map(trees.map((tree) => [keyOf(tree), tree])).values()] : trees;
}

/** The parts of a union or an `either`, each with the tags of the whole. Any other tree has none. */
export function choicesOf(tree: Tree): { kind: 'union' | 'either'; parts: Tree[] } | undefined {
  const inherit = (part: Tree): Tree => withTags(resolved(part), carried(tree.tags));
  if (isChoice(tree)) return { kind: tree.kind, parts: tree.parts.map(inherit) };
  if (hasFlags(tree, ts.TypeFlags.Never)) return { kind: 'union', parts: [] };
  const type = plainTypeOf(tree);
  return type?.isUnionType()
    ? { kind: 'union', parts: alternativesOf(type).map(plainOf).map(inherit) }
    : undefined;
}

/** Every alternative, with the tags of what holds it. */
export function alternativesIn(whole: Tree): Tree[] {
  const tree = resolved(whole);
  return choicesOf(tree)?.parts.flatMap(alternativesIn) ?? [tree];
}

/** The base of one alternative that is known only by what it inherits. */
export function soleBaseOf(tree: Tree): Tree | undefined {
  const { base, own } = (tree.kind === 'object' && tree.members.inherits) || {};
  return own ? undefined : base;
}

/** Whether some alternative has members that inherit from those of another type. */
export function inherits(tree: Tree): boolean {
  if (tree.kind === 'object') return tree.members.inherits !== undefined;
  return (isChoice(tree) || tree.kind === 'intersection') && tree.parts.some(inherits);
}

function isNothing(tree: Tree): boolean {
  if (isChoice(tree)) return tree.parts.every(isNothing);
  return tree.kind === 'absent' || hasFlags(tree, ts.TypeFlags.Null | ts.TypeFlags.VoidLike);
}

/** Tags that all the parts have, apart from `null` and `undefined`, move to the whole, where a default can apply. */
export function choiceOf(kind: 'union' | 'either', trees: readonly Tree[]): Tree {
  if (trees.length === 1) return trees[0]!;
  const parts = distinct(trees.flatMap((tree) => (tree.kind === kind ? choicesOf(tree)!.parts : tree)));
  if (parts.length <= 1) return parts[0] ?? NEVER;
  const [first, ...others] = trees.filter((part) => !isNothing(part));
  const tags = first?.tags.filter((tag) => others.every((other) => isAmong(other.tags, tag))) ?? [];
  if (tags.length === 0) return { kind, parts, tags };
  const rest = parts.map((part) => ({ ...part, tags: part.tags.filter((tag) => !isAmong(tags, tag)) }));
  return { kind, parts: rest, tags, description: others.length === 0 ? first!.description : undefined };
}

export function unionOf(parts: readonly Tree[]): Tree {
  return choiceOf('union', parts);
}

export function eitherOf(parts: readonly Tree[]): Tree {
  return choiceOf('either', parts);
}

/** Applies `change` to each alternative, as a distributive type does. */
export function distribute(whole: Tree, change: (alternative: Tree) => Tree): Tree {
  const tree = resolved(whole);
  const choices = choicesOf(tree);
  const changed = choices?.parts.map((part) => distribute(part, change));
  return choices ? choiceOf(choices.kind, changed!) : change(tree);
}

const MAX_COMBINATIONS = 256;

/** Whether there are too many ways to choose one alternative from each, as an intersection or a template does. */
export function isTooWide(parts: readonly Tree[]): boolean {
  const counts = parts.map((part) => alternativesIn(part).length).filter((count) => count > 1);
  return counts.length > 1 && counts.reduce((a, b) => a * b) > MAX_COMBINATIONS;
}
