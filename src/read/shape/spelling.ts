// The checker forgets an alias of a primitive: to it, `Age` is `number`. So the tags of aliases are found by following
// what was written, beside the walk through types.
import type { IndexedAccessTypeNode, Node } from 'typescript/ast';
import type { Symbol } from 'typescript/sync';
import { carried, hasEffect, type ValueTag } from '../../model/value-tags.js';
import { isInstalled } from '../../files/paths.js';
import { ast } from '../../typescript/client.js';
import { parametersOf } from '../../typescript/nodes.js';
import { readDeclarations } from '../attributes.js';
import { declarationsOf, isStandard, type ReadContext } from '../context.js';
import { referencedSymbol } from '../references.js';
import { chosenBranch } from './branch.js';
import {
  annotationOf,
  isCalled,
  isSpread,
  lastSignatureOf,
  mayHaveKey,
  membersAt,
  valuesNamedBy,
  writtenTypeOf,
} from './inferred.js';
import { fieldBindings, heritageOf, sourcesOf } from './sources.js';

/** What a type parameter stands for. */
export interface Binding {
  readonly node: Node;
  /** What the type parameters in `node` stand for in turn. */
  readonly scope: Bindings;
  readonly spelling: Spelling;
}

export type Bindings = ReadonlyMap<Node, Binding>;

/** The syntax of a type that has tagged aliases inside it. */
export interface Inside {
  readonly node: Node;
  readonly bindings: Bindings;
  /** Equal where the same is written. */
  readonly key: string;
}

/** What the way that a type is written adds to it. */
export interface Spelling {
  /** Those of the aliases that name it, from the outermost in. */
  readonly tags: readonly ValueTag[];
  readonly description?: string | undefined;
  readonly inside?: Inside | undefined;
  /** Whether constraints may lie behind syntax that could not be followed. */
  readonly isLost?: boolean;
}

export const PLAIN: Spelling = { tags: [] };
export const UNBOUND: Bindings = new Map();

/** Standard types whose values are written as their first argument's are. */
const TRANSPARENT =
  /^(Awaited|Exclude|Extract|NoInfer|NonNullable|Omit|Partial|Pick|Promise|PromiseLike|Readonly|Required)$/;

export function isPlain({ tags, inside }: Spelling): boolean {
  return tags.length === 0 && !inside;
}

/** Tags that came with another declaration's type need not fit what has become of it. */
export function loosely(spelling: Spelling): Spelling {
  return { ...spelling, tags: carried(spelling.tags) };
}

/** The spelling of a type that is written in several places at once. Only one can be followed further in. */
export function allOf(spellings: readonly Spelling[]): Spelling {
  const telling = spellings.filter((spelling) => !isPlain(spelling) || spelling.isLost);
  if (telling.length <= 1) return telling[0] ?? PLAIN;
  const insides = telling.flatMap(({ inside }) => inside ?? []);
  return {
    tags: telling.flatMap(({ tags }) => tags),
    inside: insides[0],
    isLost: telling.some(({ isLost }) => isLost) || insides.some(({ key }) => key !== insides[0]!.key),
  };
}

/** A default belongs to a place that can be absent, which a union's member or a set's element is not. */
export function withoutDefault(spelling: Spelling): Spelling {
  return { ...spelling, tags: spelling.tags.filter(({ name }) => name !== 'default') };
}

export function typeArgumentsOf(node: Node): Node[] {
  return [...((node as { typeArguments?: readonly Node[] }).typeArguments ?? [])];
}

function isNullish(node: Node): boolean {
  return /^(null|undefined|void)$/.test(node.getText());
}

export class Speller {
  readonly #serials = new Map<unknown, number>();
  /** The declarations that are known to lead to no tag. */
  readonly #untagged = new Set<Node>();
  readonly #aliases = new Map<Node, Spelling>();
  readonly #open = new Set<Node>();

  /** `onTags` hears of the tags of each alias that is met. */
  constructor(
    readonly context: ReadContext,
    private readonly onTags: (tags: readonly ValueTag[]) => void,
  ) {}

  /** What a reference names. */
  symbolAt(node: Node): Symbol | undefined {
    return referencedSymbol(this.context, node);
  }

  standardNameAt(node: Node): string | undefined {
    const symbol = this.symbolAt(node);
    return symbol && isStandard(this.context, symbol) ? symbol.name : undefined;
  }

  /** The declarations of what a reference names, unless the language declares it. */
  declarationsAt(node: Node): Node[] {
    return this.standardNameAt(node) ? [] : declarationsOf(this.context, this.symbolAt(node));
  }

  bindingAt(node: Node, bindings: Bindings): Binding | undefined {
    return bindings.size > 0 ? bindings.get(this.declarationsAt(node)[0]!) : undefined;
  }

  /** What the type parameters of `declarations` stand for at `reference`. Empty, if that adds nothing. */
  bind(reference: Node, declarations: readonly Node[], outer: Bindings): Bindings {
    const written = typeArgumentsOf(reference);
    const bindings = new Map<Node, Binding>();
    for (const declaration of declarations) {
      const { typeParameters = [] } = declaration as {
        typeParameters?: readonly (Node & { defaultType?: Node })[];
      };
      for (const [index, parameter] of [...typeParameters].entries()) {
        const [node, scope] = written[index] ? [written[index], outer] : [parameter.defaultType, bindings];
        if (node)
          bindings.set(
            parameter,
            this.bindingAt(node, scope) ?? { node, scope, spelling: this.spell(node, scope) },
          );
      }
    }
    const addsTags = [...bindings.values()].some(({ spelling }) => !isPlain(spelling));
    return addsTags || (bindings.size > 0 && declarations.some((one) => this.#needsArguments(one)))
      ? bindings
      : UNBOUND;
  }

  /** Even with no tags, an alias's arguments choose a branch, or tell the members of a tagged union or tuple apart. */
  #needsArguments(declaration: Node): boolean {
    const body = annotationOf(declaration);
    return body !== undefined && (ast.isConditionalTypeNode(body) || this.#leadsToTags(body, UNBOUND));
  }

  #serialOf(thing: unknown): number {
    if (!this.#serials.has(thing)) this.#serials.set(thing, this.#serials.size);
    return this.#serials.get(thing)!;
  }

  #keyOf(owner: unknown, bindings: Bindings): string {
    const keys = [...bindings.values()].map(({ node, spelling: { tags, inside } }) =>
      [tags.map(({ comment }) => this.#serialOf(comment)), inside?.key ?? node.getText()].join(':'),
    );
    return String(this.#serialOf(`${this.#serialOf(owner)}<${keys.join()}>`));
  }

  #ownSpelling(declaration: Node): Spelling {
    // A function's tags are not about its result.
    if (isCalled(declaration)) return PLAIN;
    if (!this.#aliases.has(declaration)) {
      const { valueTags: tags, description } = readDeclarations(undefined, [declaration]).attributes;
      this.#aliases.set(declaration, tags.length > 0 ? { tags, description } : PLAIN);
      this.onTags(tags);
    }
    return this.#aliases.get(declaration)!;
  }

  /** The declarations that a node stands for: an alias or an interface, or those whose type it borrows. */
  #targetsOf(node: Node): Node[] {
    const { context } = this;
    if (ast.isIndexedAccessTypeNode(node)) return membersAt(context, node.objectType, node.indexType);
    if (ast.isTypeQueryNode(node)) return valuesNamedBy(context, node.exprName);
    const name = this.standardNameAt(node);
    const [callable] = name === 'ReturnType' || name === 'Parameters' ? typeArgumentsOf(node) : [];
    if (!callable) return this.declarationsAt(node);
    const signatures = lastSignatureOf(context, callable);
    // Any other parameter is the label of its element, and is found from there.
    return name === 'ReturnType'
      ? signatures
      : signatures.flatMap((one) => parametersOf(one).filter(isSpread));
  }

  /** Whether a tagged alias is written anywhere in it. Fields have their own declarations, and do not count. */
  #leadsToTags(root: Node, bindings: Bindings, counts?: (spelling: Spelling) => boolean): boolean {
    const isWanted = counts ?? ((spelling: Spelling): boolean => !isPlain(spelling));
    const seen = new Set<Node>();
    const inDeclaration = (declaration: Node): boolean => {
      if (this.#untagged.has(declaration) || seen.has(declaration)) return false;
      seen.add(declaration);
      const body = writtenTypeOf(this.context, declaration);
      if (body && isWanted(this.#ownSpelling(declaration))) return true;
      const { typeParameters = [] } = declaration as { typeParameters?: readonly { defaultType?: Node }[] };
      const defaults = [...typeParameters].flatMap(({ defaultType }) => defaultType ?? []);
      return [...(body ? [body] : heritageOf(declaration)), ...defaults].some((part) =>
        inNode(part, UNBOUND),
      );
    };
    const inNode = (node: Node, bound: Bindings): boolean => {
      if (bound.size === 0 && (ast.isFunctionLike(node) || ast.isTypeLiteralNode(node))) return false;
      const binding = this.bindingAt(node, bound);
      if (binding) return isWanted(binding.spelling);
      return (
        this.#targetsOf(node).some(inDeclaration) || !!node.forEachChild((child) => inNode(child, bound))
      );
    };
    if (inNode(root, bindings)) return true;
    if (!counts) for (const declaration of seen) this.#untagged.add(declaration);
    return false;
  }

  /** Whether it has or leads to a constraint, and not only notes. What a package does with its own is not counted. */
  constrains({ tags, inside }: Spelling, isUsers = false): boolean {
    if (tags.some((tag) => hasEffect(tag) && (isUsers || !tag.isInstalled))) return true;
    if (!inside) return false;
    const isWrittenByUser = !isInstalled(inside.node.getSourceFile().fileName);
    return this.#leadsToTags(inside.node, inside.bindings, (one) => this.constrains(one, isWrittenByUser));
  }

  /** What is left of a spelling that cannot be followed. */
  lost(spelling: Spelling): Spelling {
    return { ...PLAIN, isLost: this.constrains(spelling) };
  }

  /** The spelling of an alias, or of a field, that is reached with these bindings. */
  spellDeclared(declaration: Node, bindings: Bindings): Spelling {
    const [own, body] = [this.#ownSpelling(declaration), writtenTypeOf(this.context, declaration)];
    if (!body || this.#open.has(declaration)) return own;
    this.#open.add(declaration);
    const inner = this.spell(body, bindings);
    this.#open.delete(declaration);
    return {
      ...inner,
      tags: [...own.tags, ...inner.tags],
      description: own.description ?? inner.description,
    };
  }

  #spellReference(node: Node, bindings: Bindings): Spelling | undefined {
    const [first] = typeArgumentsOf(node);
    if (first && TRANSPARENT.test(this.standardNameAt(node) ?? '')) return this.spell(first, bindings);
    if (this.standardNameAt(node) === 'ReturnType')
      return this.#spellBorrowed(node, this.spell(first, bindings).inside);
    const declarations = this.declarationsAt(node);
    const alias = declarations.find(ast.isTypeAliasDeclaration);
    if (alias) return this.spellDeclared(alias, this.bind(node, [alias], bindings));
    if (declarations.length === 0) return undefined;
    const key = this.#keyOf(this.symbolAt(node), this.bind(node, declarations, bindings));
    return { tags: [], inside: { node, bindings, key } };
  }

  /** The type of a variable, or of a field or a signature of `holder`. */
  #spellBorrowed(node: Node, holder: Inside | undefined): Spelling {
    const [target] = this.#targetsOf(node);
    return target
      ? loosely(withoutDefault(this.spellDeclared(target, fieldBindings(sourcesOf(this, holder)))))
      : PLAIN;
  }

  /** What an index picks from a list, a tuple or a record that is written out. */
  #elementOf(holder: Node, index: Node): Node | undefined {
    if (ast.isArrayTypeNode(holder)) return holder.elementType;
    if (/^(Array|ReadonlyArray|Record)$/.test(this.standardNameAt(holder) ?? ''))
      return typeArgumentsOf(holder).at(-1);
    if (!ast.isTupleTypeNode(holder)) return undefined;
    const elements = [...holder.elements];
    return elements.some(isSpread) ? undefined : elements[Number(index.getText())];
  }

  #spellIndexed(node: IndexedAccessTypeNode, bindings: Bindings): Spelling {
    const { inside } = this.spell(node.objectType, bindings);
    for (const source of this.#targetsOf(node).length === 0 ? sourcesOf(this, inside) : []) {
      const hasKey = (part: Node): boolean => mayHaveKey(this.context, part, node.indexType);
      const element =
        !source.isArgument && source.way.every(hasKey) && this.#elementOf(source.node, node.indexType);
      if (element) return loosely(this.spell(element, source.bindings));
    }
    return this.#spellBorrowed(node, inside);
  }

  spell(node: Node | undefined, bindings: Bindings): Spelling {
    if (!node || !this.#leadsToTags(node, bindings)) return PLAIN;
    const binding = this.bindingAt(node, bindings);
    if (binding) return binding.spelling;
    if (
      ast.isParenthesizedTypeNode(node) ||
      ast.isOptionalTypeNode(node) ||
      ast.isNamedTupleMember(node) ||
      ast.isRestTypeNode(node)
    )
      return this.spell(node.type, bindings);
    if (ast.isTypeOperatorNode(node))
      return node.operator === ast.SyntaxKind.ReadonlyKeyword ? this.spell(node.type, bindings) : PLAIN;
    if (ast.isIndexedAccessTypeNode(node)) return this.#spellIndexed(node, bindings);
    if (ast.isTypeQueryNode(node)) return this.#spellBorrowed(node, undefined);
    const branch =
      ast.isConditionalTypeNode(node) &&
      chosenBranch(this.context, node, (part) => this.bindingAt(part, bindings)?.node);
    if (branch) return loosely(this.spell(branch, bindings));
    const inside = { node, bindings, key: this.#keyOf(node, bindings) };
    if (ast.isUnionTypeNode(node)) {
      const present = [...node.types].filter((member) => !isNullish(member));
      return present.length === 1 ? this.spell(present[0], bindings) : { tags: [], inside };
    }
    if (ast.isIntersectionTypeNode(node)) {
      const parts = [...node.types].map((part) => this.spell(part, bindings));
      const insides = parts.flatMap((part) => part.inside ?? []);
      // A union is followed member by member. Any other part has only some of the members, so the whole is kept.
      const isUnion = insides.length === 1 && ast.isUnionTypeNode(insides[0]!.node);
      return {
        tags: parts.flatMap(({ tags }) => tags),
        inside: insides.length === 0 || isUnion ? insides[0] : inside,
      };
    }
    return this.#spellReference(node, bindings) ?? { tags: [], inside };
  }
}
