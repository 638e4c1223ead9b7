// What the checker's properties and signatures hold, given the tree of what has them.
import type { Node } from 'typescript/ast';
import type { Signature, Symbol } from 'typescript/sync';
import { carried, hasEffect } from '../../model/value-tags.js';
import { ast, ts } from '../../typescript/client.js';
import { nameNodeOf } from '../../typescript/nodes.js';
import { typeParameterNamesAround } from '../../typescript/type-parameters.js';
import { nameType } from '../answers.js';
import { declarationsOf, originalOf, signatureDeclaration } from '../context.js';
import { declaredOf, functionOf, holderOf, memberOf } from './declared.js';
import { signaturesOf, valueAt } from './members.js';
import { leadsToTags, saidOf, unfollowed, unfollowedFrom } from './reach.js';
import { heldBy, withArguments } from './signatures.js';
import {
  alternativesIn,
  isSameTag,
  PLAIN,
  resolved,
  type Scope,
  type Tree,
  untagged,
  withNames,
  withoutDefault,
  withTags,
  type WrittenSignature,
} from './tree.js';

/** The scope of a node that was not reached through what is written: each type parameter around it may be `unknown`. */
export function scopeAround(node: Node, unknown: Tree, scope: Scope): Scope {
  return { ...scope, names: new Map(typeParameterNamesAround(node).map((name) => [name, unknown])) };
}

/**
 * Settles a doubt about a mapped type's property. If a tag may stand on it, and does stand on the declaration that the
 * checker says it was made from, then it holds.
 */
function confirmed(tree: Tree, property: Symbol, scope: Scope): Tree {
  const alternatives = alternativesIn(untagged(tree));
  const isHidden = alternatives.some(({ kind }) => kind === 'unfollowed');
  const possible = alternatives.flatMap(({ tags }) => tags);
  const [declaration, other] = isHidden || possible.length > 0 ? declarationsOf(scope.context, property) : [];
  if (!declaration || other) return tree;
  const { tags } = memberOf(property, [declaration], scopeAround(declaration, PLAIN, scope), () => PLAIN);
  const sure = carried(tags.filter((tag) => isHidden || possible.some((one) => isSameTag(one, tag))));
  if (!(property.flags & ts.SymbolFlags.Optional)) return withTags(tree, sure);
  // A field that has become optional has lost its default. Of one that was optional already, there is no telling.
  const whole = withTags(
    tree,
    sure.filter(({ name }) => name !== 'default'),
  );
  return (declaration as { postfixToken?: Node }).postfixToken?.getText() === '?'
    ? whole
    : withoutDefault(whole);
}

/** Something that a module or a namespace exports. */
function exportOf(declarations: readonly Node[], scope: Scope): Tree {
  const functions = declarations.filter(ast.isFunctionDeclaration);
  if (functions.length > 0) return functionOf(functions, scope);
  const variable = declarations.find(ast.isVariableDeclaration);
  return variable
    ? withTags(heldBy(variable, scope), saidOf(variable).valueTags)
    : unfollowed(declarations, scope);
}

/** One of the checker's properties. Where the holder's tree does not explain it, its declaration still may. */
export function propertyOf(holder: Tree, property: Symbol, scope: Scope): Tree {
  const { context } = scope;
  const found = holder.kind === 'plain' ? [] : [valueAt(holder, nameType(context, property.name), scope)];
  const alternatives = found.flatMap(alternativesIn);
  const isExplained = (tree: Tree): boolean => tree.kind !== 'unfollowed' || tree.tags.length > 0;
  const isMapped = (property.checkFlags & ts.CheckFlags.Mapped) !== 0;
  if (alternatives.some(isExplained)) return isMapped ? confirmed(found[0]!, property, scope) : found[0]!;
  const unknown = unfollowedFrom(alternatives.length > 0 ? alternatives : [untagged(holder)], scope);
  const declarations = declarationsOf(context, originalOf(context, property));
  const said = declarations.flatMap((node) => saidOf(node).valueTags);
  // A mapped type's property keeps the declaration that it was made from, whatever it holds by now.
  if (isMapped || property.checkFlags & ts.CheckFlags.SyntheticProperty)
    return withTags(
      isMapped ? confirmed(unknown, property, scope) : unknown,
      carried(said.filter((tag) => !hasEffect(tag))),
    );
  if (unknown === PLAIN && said.length === 0 && !declarations.some((node) => leadsToTags(context, node)))
    return PLAIN;
  const [first] = declarations;
  if (!first) return unknown;
  if (!(property.flags & ts.SymbolFlags.ClassMember)) return exportOf(declarations, scope);
  const own =
    holder.kind === 'builtIn'
      ? declarations
      : declarations.filter((node) => holderOf(node) === holderOf(first));
  const { modifierFlags = 0 } = first as { modifierFlags?: number };
  const hasBases = (holderOf(first) as { heritageClauses?: unknown }).heritageClauses !== undefined;
  const overrides = hasBases && !(modifierFlags & ts.ModifierFlags.Static);
  const around = scopeAround(first, unknown, scope);
  // The language declares `get` for every `Map<K, V>`, and the tree has the arguments of this one.
  const isItsOwn = holder.kind === 'builtIn' && nameNodeOf(holderOf(first))?.getText() === holder.name;
  if (isItsOwn)
    return memberOf(
      property,
      own,
      withArguments(withNames(around, [['this', holder]]), holderOf(first), holder.parts.map(resolved)),
      () => PLAIN,
    );
  if (overrides)
    return valueAt(declaredOf([holderOf(first)], around), nameType(context, property.name), scope);
  return memberOf(property, own, around, () => PLAIN);
}

/** What is written for one of the checker's signatures. There are several if the callee's tree leaves a choice. */
export function writtenSignatures(callee: Tree, signature: Signature, scope: Scope): WrittenSignature[] {
  const node = signatureDeclaration(scope.context, signature);
  if (!node) return [];
  const alternatives = alternativesIn(callee);
  const found = alternatives.flatMap(signaturesOf).filter((one) => one.node === node);
  const unknown =
    found.length > 0 ? alternatives.filter(({ kind }) => kind === 'unfollowed') : [untagged(callee)];
  if (unknown.length === 0) return found;
  return [...found, { node, scope: scopeAround(node, unfollowedFrom(unknown, scope), scope), inherited: [] }];
}
