// Finds the tree of each type that a macro reads, and of each part of it.
import type { Node } from 'typescript/ast';
import type { Signature, Symbol, Type } from 'typescript/sync';
import { isConstraint } from '../../model/constraint-rules.js';
import { ast } from '../../typescript/client.js';
import { findExpression, parametersOf, typeArgumentsOf } from '../../typescript/nodes.js';
import { propertyNamed, typeOfSymbol } from '../answers.js';
import { builtInName, type CheckedType, declarationsOf, type ReadContext, type Slot } from '../context.js';
import { declaredOf } from './declared.js';
import { argumentOf, elementOf, intersectionOf, keysOf, unwrapped, valueAt } from './members.js';
import { mayBe, pair, type Paired, prunedTo, variantsOf } from './pairing.js';
import { propertyOf, scopeAround, writtenSignatures } from './properties.js';
import { hasTags, reachableTags, unfollowedFrom } from './reach.js';
import { parameterOf, resultOf } from './signatures.js';
import { SyntaxReader } from './syntax.js';
import {
  alternativesIn,
  borrowed,
  eitherOf,
  isNever,
  PLAIN,
  read,
  type Scope,
  type Tree,
  unionOf,
  untagged,
  withoutDefault,
  type WrittenSignature,
} from './tree.js';

export { aliasesUsedBy, isInOperator } from './reach.js';
export { keyOf, PLAIN, type Tree } from './tree.js';

/** Where a part stands in the type that holds it. */
export type Place =
  | { readonly property: Symbol }
  /** Of an array, a set or a map. */
  | { readonly argument: number }
  | { readonly element: number; readonly count: number; readonly isRest: boolean }
  /** The values of an index signature. */
  | { readonly keyType: Type };

/** A method of a custom codec, and the side of it that the wire value is on. */
export interface WireMethod {
  readonly owner: Type;
  readonly name: string;
  readonly side: 'parameter' | 'result';
}

/** A result is read once it has settled, and a stream one item at a time. */
const WRAPPERS = /^(Promise(Like)?|Async(Iterable|Iterator|IterableIterator|IteratorObject|Generator))$/;

export class WrittenTypes {
  readonly #syntax: SyntaxReader;
  readonly #scope: Scope;
  readonly #trees = new WeakMap<CheckedType, Tree>();

  constructor(private readonly context: ReadContext) {
    this.#syntax = new SyntaxReader(context);
    this.#scope = this.#syntax.scope;
  }

  /** The tree of the data that a macro's type argument, a member, a parameter or a result carries. */
  root(checked: CheckedType): Tree {
    const tree = this.#treeOf(checked);
    if (!hasTags(tree)) return PLAIN;
    const isWrapped = WRAPPERS.test(builtInName(this.context, checked.type) ?? '');
    return isWrapped ? tree : unwrapped(tree, WRAPPERS, this.#scope);
  }

  pair(tree: Tree, type: Type, canBeAbsent: boolean): Paired {
    return pair(tree, type, canBeAbsent, this.#scope);
  }

  /** Whether a constraint can be reached from the tree. */
  constrains(tree: Tree): boolean {
    return hasTags(tree) && reachableTags(this.context, tree).some(({ name }) => isConstraint(name));
  }

  variants(tree: Tree, members: readonly Type[]): { type: Type; tree: Tree }[] {
    return variantsOf(tree, members, this.#scope);
  }

  part(holder: Tree, place: Place): Tree {
    const scope = this.#scope;
    if ('property' in place) return propertyOf(holder, place.property, scope);
    if (holder.kind === 'plain') return PLAIN;
    if ('argument' in place) return argumentOf(holder, place.argument, scope);
    if ('element' in place) {
      const tree = elementOf(holder, place.element, place.count, place.isRest, scope);
      return place.isRest ? argumentOf(tree, 0, scope) : tree;
    }
    const values = valueAt(holder, place.keyType, scope);
    return isNever(values) ? unfollowedFrom([untagged(holder)], scope) : values;
  }

  /** The tree of an index signature's keys, if it has any tags. */
  keys(holder: Tree, keyType: Type): Tree | undefined {
    if (holder.kind === 'plain') return undefined;
    const keys = alternativesIn(keysOf(holder, this.#scope)).filter(
      (key) => (key.type?.() ?? keyType) === keyType,
    );
    const isUnion = holder.kind === 'object' && keys.every((key) => key.type);
    return keys.some(hasTags) ? (isUnion ? unionOf : eitherOf)(keys) : undefined;
  }

  /** The tree of one entry of the option `with`, or of one element of it. */
  codec(entry: CheckedType, element: { readonly index: number; readonly count: number } | undefined): Tree {
    const { location } = entry;
    const tree = read(
      location && findExpression(this.context.call, location.start, location.end),
      this.#scope,
    );
    return element && hasTags(tree)
      ? elementOf(tree, element.index, element.count, false, this.#scope)
      : tree;
  }

  /** The tree of a codec's wire type, which is what it decodes or else what it encodes to. */
  wire(served: Tree, codec: Tree, methods: readonly WireMethod[]): Tree {
    const trees = methods.map(({ owner, name, side }) => {
      const property = propertyNamed(owner, name)!;
      const [signature] = typeOfSymbol(this.context, property).getCallSignatures();
      const [parameter] = signature!.getParameters();
      if (side === 'parameter' && !parameter) return PLAIN;
      const callee = propertyOf(codec, property, this.#scope);
      return this.#inSignature(callee, signature!, side === 'parameter' ? parameter : undefined);
    });
    const wire = withoutDefault(borrowed(trees.find(hasTags) ?? PLAIN));
    // A constraint on the served type is about the wire value, and so is one that was not followed there.
    return served.kind === 'unfollowed' ? intersectionOf([wire, served], this.#scope) : wire;
  }

  #treeOf(checked: CheckedType): Tree {
    if (!this.#trees.has(checked)) this.#trees.set(checked, this.#find(checked));
    return this.#trees.get(checked)!;
  }

  #find(checked: CheckedType): Tree {
    const { slot, member, location, type } = checked;
    if (slot) return this.#inSlot(slot);
    if (member) return propertyOf(this.#holder(member.owner), member.property, this.#scope);
    const isAt = (node: Node): boolean =>
      node.end === location?.end && this.context.source.fileName === location.file;
    const node = typeArgumentsOf(this.context.call).find(isAt);
    if (node) return this.#syntax.readLazily(node);
    const classes = declarationsOf(this.context, type.getSymbol()).filter(ast.isClassLikeDeclaration);
    return classes[0] ? declaredOf(classes, scopeAround(classes[0], PLAIN, this.#scope)) : PLAIN;
  }

  /** A service, or a group of methods in one. */
  #holder(owner: CheckedType): Tree {
    const tree = this.#treeOf(owner);
    return tree.kind === 'either' ? prunedTo(tree, owner.type, this.#scope) : tree;
  }

  #inSlot({ owner, signature, parameter, element }: Slot): Tree {
    const tree = this.#inSignature(this.#treeOf(owner), signature, parameter);
    if (!parameter || !element || !hasTags(tree)) return tree;
    const tuple = prunedTo(tree, typeOfSymbol(this.context, parameter), this.#scope);
    return elementOf(tuple, element.index, element.count, element.isRest, this.#scope);
  }

  /** A parameter, or else the result. */
  #inSignature(callee: Tree, signature: Signature, parameter: Symbol | undefined): Tree {
    const scope = this.#scope;
    const treeAt = (one: WrittenSignature, symbol: Symbol | undefined): Tree => {
      const [declaration] = declarationsOf(this.context, symbol);
      if (!symbol) return withoutDefault(resultOf(one));
      return declaration && parametersOf(one.node).includes(declaration)
        ? parameterOf(one, declaration)
        : unfollowedFrom([untagged(callee)], scope);
    };
    // Overloads that one generic type has made share their declaration, and differ in their types.
    const fits = (one: WrittenSignature): boolean =>
      signature
        .getParameters()
        .every((symbol) => mayBe(treeAt(one, symbol), typeOfSymbol(this.context, symbol), scope)) &&
      mayBe(treeAt(one, undefined), signature.getReturnType(), scope);
    const all = writtenSignatures(callee, signature, scope);
    if (all.length === 0) return unfollowedFrom([untagged(callee)], scope);
    const choose = (ones: readonly WrittenSignature[]): Tree =>
      eitherOf(ones.map((one) => treeAt(one, parameter)));
    const tree = choose(all);
    if (tree.kind !== 'either' || all.length === 1) return tree;
    const fitting = all.filter(fits);
    return fitting.length > 0 ? choose(fitting) : tree;
  }
}
