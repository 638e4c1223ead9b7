// The checker forgets an alias of a primitive: to it, `Age` is `number`, and so is `User['age']`. A `Tree` is what the
// syntax of a type says beyond that: which tags stand where. The walk through data pairs it with the checker's type.
import type { Node } from 'typescript/ast';
import type { Symbol, Type } from 'typescript/sync';
import { shortHash } from '../../files/hash.js';
import { carried, type ValueTag } from '../../model/value-tags.js';
import { ts } from '../../typescript/client.js';
import { alternativesOf, type ReadContext } from '../context.js';
import { serialOf } from '../serials.js';

/** What the type parameters around a node stand for, by name. `this` is one of them. */
export interface Scope {
  readonly context: ReadContext;
  readonly names: ReadonlyMap<string, Tree>;
  /** Gives the tree of a type or an expression. It is here so that the parts of the reader need not import the whole. */
  readonly reader: (node: Node, scope: Scope) => Tree;
}

/** Syntax that has not been looked into. */
export interface Origin {
  readonly nodes: readonly Node[];
  readonly scope: Scope;
}

/** An object's members are read one at a time, since they may lead back to the object. */
export interface Members {
  /** The class, interface or literal that declares them. A mapped type has none. */
  readonly symbol?: Symbol | undefined;
  /** What the key holds, or `NEVER` if there is no such key. The key is a literal, or the type of an index signature's keys. */
  valueAt(key: Type): Tree;
  keys(): Tree;
  /** The names of fields that it surely has, and that are not optional. */
  required?(): readonly string[];
  /** What it extends, which may be an array, a `Map` or a promise. */
  bases(): readonly Tree[];
  /** The ways to call it. */
  signatures(): readonly WrittenSignature[];
  /** For a class itself: the parameters of its constructor, and what that makes. */
  construction?(): { readonly parameters: Tree; readonly instance: Tree };
}

export interface WrittenSignature {
  readonly node: Node;
  readonly scope: Scope;
  /** Those of the methods that it overrides or implements. */
  readonly inherited: readonly WrittenSignature[];
}

export interface Element {
  /** For a rest element, the tree of the whole list. */
  readonly tree: Tree;
  readonly arity: 'required' | 'optional' | 'rest';
}

export type Form =
  /** No tag is inside it. */
  | { readonly kind: 'plain' }
  /** It could be anything that its origin leads to. `later` gives the tree of an alias that was met inside itself. */
  | { readonly kind: 'unfollowed'; readonly origin: Origin; readonly later?: () => Tree | undefined }
  /** In a union every part occurs. Of the parts of an `either` only one does, and the syntax does not say which. */
  | { readonly kind: 'union' | 'either' | 'intersection'; readonly parts: readonly Tree[] }
  /** An array, or another generic type of the language, with its arguments. */
  | { readonly kind: 'builtIn'; readonly name: string; readonly parts: readonly Tree[] }
  | { readonly kind: 'tuple'; readonly name: string; readonly elements: readonly Element[] }
  | { readonly kind: 'object'; readonly origin: Origin; readonly members: Members };

export type Tree = Form & {
  /** Those that stand on this value itself, from the outermost in. */
  readonly tags: readonly ValueTag[];
  /** That of the alias that has the tags. */
  readonly description?: string | undefined;
  /** The checker's type, which it can give only for syntax that mentions no type parameter. */
  readonly type?: (() => Type) | undefined;
};

export const PLAIN: Tree = { kind: 'plain', tags: [] };
export const NEVER: Tree = { kind: 'union', parts: [], tags: [] };

export function once<T>(make: () => T): () => T {
  let made: [T] | undefined;
  return () => (made ??= [make()])[0];
}

export function plainOf(type: Type): Tree {
  return { ...PLAIN, type: () => type };
}

export function builtInOf(name: string, parts: readonly Tree[]): Tree {
  return { kind: 'builtIn', name, parts, tags: [] };
}

export function read(node: Node | undefined, scope: Scope): Tree {
  return node ? scope.reader(node, scope) : PLAIN;
}

export function withNames(scope: Scope, names: Iterable<readonly [string, Tree]>): Scope {
  return { ...scope, names: new Map([...scope.names, ...names]) };
}

export function isNever(tree: Tree): boolean {
  return tree.kind === 'union' && tree.parts.length === 0;
}

export function hasFlags(tree: Tree, flags: number): boolean {
  return tree.kind === 'plain' && ((tree.type?.().flags ?? 0) & flags) !== 0;
}

export function isSameTag(a: ValueTag, b: ValueTag): boolean {
  return a.name === b.name && a.text === b.text && a.mistake === b.mistake;
}

/** `outer` comes first, so its default is the one that counts. */
export function withTags(tree: Tree, outer: readonly ValueTag[]): Tree {
  if (outer.length === 0 || isNever(tree)) return tree;
  return {
    ...tree,
    tags: [...outer, ...tree.tags.filter((tag) => !outer.some((one) => isSameTag(one, tag)))],
  };
}

export function untagged(tree: Tree): Tree {
  return tree.tags.length === 0 ? tree : { ...tree, tags: [], description: undefined };
}

/** Tags that were written for another declaration need not fit what has become of its type. */
export function borrowed(tree: Tree): Tree {
  return tree.tags.length === 0 ? tree : { ...tree, tags: carried(tree.tags) };
}

export function withoutDefault(tree: Tree): Tree {
  const tags = tree.tags.filter(({ name }) => name !== 'default');
  if (isChoice(tree)) return { ...tree, tags, parts: tree.parts.map(withoutDefault) };
  return tags.length === tree.tags.length ? tree : { ...tree, tags };
}

export function isChoice(tree: Tree): tree is Tree & { kind: 'union' | 'either'; parts: readonly Tree[] } {
  return tree.kind === 'union' || tree.kind === 'either';
}

/** The tree itself, unless it stands in for an alias that has been read since. */
export function resolved(tree: Tree): Tree {
  const whole = tree.kind === 'unfollowed' && tree.later?.();
  return whole ? withTags(whole, tree.tags) : tree;
}

const keys = new WeakMap<Tree | Origin, string>();

/** A key holds those of its parts, so each is replaced by its hash, or it could double at every level. */
function remember(owner: Tree | Origin, describe: () => unknown[]): string {
  if (!keys.has(owner)) keys.set(owner, shortHash(describe().join(' ')));
  return keys.get(owner)!;
}

export function keyOfOrigin(origin: Origin): string {
  return remember(origin, () => [
    origin.nodes.map(serialOf),
    [...origin.scope.names].map(([name, tree]) => `${name}=${keyOf(tree)}`),
  ]);
}

/** Equal for trees that say the same. */
export function keyOf(tree: Tree): string {
  return remember(tree, () => [
    tree.kind,
    'name' in tree ? tree.name : '',
    'parts' in tree ? tree.parts.map(keyOf) : '',
    'elements' in tree ? tree.elements.map((element) => element.arity + keyOf(element.tree)) : '',
    'origin' in tree ? keyOfOrigin(tree.origin) : '',
    tree.type ? serialOf(tree.type()) : '',
    JSON.stringify(
      tree.tags.map((tag) => [tag.name, tag.text, tag.comment.file, tag.comment.start, tag.isCarried]),
    ),
  ]);
}

/** The parts of a union or an `either`, each with the tags of the whole. Any other tree has none. */
export function choicesOf(tree: Tree): { kind: 'union' | 'either'; parts: Tree[] } | undefined {
  const inherit = (part: Tree): Tree => withTags(resolved(part), carried(tree.tags));
  if (isChoice(tree)) return { kind: tree.kind, parts: tree.parts.map(inherit) };
  const type = tree.kind === 'plain' ? tree.type?.() : undefined;
  if (type && type.flags & ts.TypeFlags.Never) return { kind: 'union', parts: [] };
  return type?.isUnionType()
    ? { kind: 'union', parts: alternativesOf(type).map(plainOf).map(inherit) }
    : undefined;
}

/** Tags that all the parts have, apart from `null` and `undefined`, move to the whole, where a default can apply. */
export function choiceOf(kind: 'union' | 'either', trees: readonly Tree[]): Tree {
  const flat = trees.flatMap((tree) =>
    tree.kind === kind && trees.length > 1 ? choicesOf(tree)!.parts : tree,
  );
  const parts = flat.length > 1 ? [...new Map(flat.map((part) => [keyOf(part), part])).values()] : flat;
  if (parts.length <= 1) return parts[0] ?? NEVER;
  const isAbsent = (part: Tree): boolean =>
    isChoice(part) ? part.parts.every(isAbsent) : hasFlags(part, ts.TypeFlags.Null | ts.TypeFlags.VoidLike);
  const [first, ...others] = trees.filter((part) => !isAbsent(part));
  const isIn = ({ tags }: Tree, tag: ValueTag): boolean => tags.some((one) => isSameTag(one, tag));
  const tags = first?.tags.filter((tag) => others.every((other) => isIn(other, tag))) ?? [];
  if (tags.length === 0) return { kind, parts, tags };
  const rest = parts.map((part) => ({
    ...part,
    tags: part.tags.filter((tag) => !tags.some((one) => isSameTag(one, tag))),
  }));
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
  if (!choices) return change(tree);
  return choiceOf(
    choices.kind,
    choices.parts.map((part) => distribute(part, change)),
  );
}

/** Every alternative, with the tags of what holds it. */
export function alternativesIn(whole: Tree): Tree[] {
  const tree = resolved(whole);
  return choicesOf(tree)?.parts.flatMap(alternativesIn) ?? [tree];
}

const MAX_COMBINATIONS = 256;

/** Whether there are too many ways to choose one alternative from each, as an intersection or a template does. */
export function isTooWide(parts: readonly Tree[]): boolean {
  const counts = parts.map((part) => alternativesIn(part).length).filter((count) => count > 1);
  return counts.length > 1 && counts.reduce((a, b) => a * b) > MAX_COMBINATIONS;
}
