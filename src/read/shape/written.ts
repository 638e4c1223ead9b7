// Finds how each part of a type is written: a field, an element, a parameter or a member of a union.
import type { Node } from 'typescript/ast';
import type { Signature, Symbol, Type } from 'typescript/sync';
import type { Attributes } from '../../model/attributes.js';
import { carried, type ValueTag } from '../../model/value-tags.js';
import { isInstalled } from '../../project/paths.js';
import { ast, ts } from '../../typescript/client.js';
import { alternativesOf, type CheckedType, declarationsOf, isStandard } from '../context.js';
import { mappedSourcesOf, overriddenMembers, overriddenParameters } from '../overrides.js';
import {
  type Bindings,
  type Inside,
  isPlain,
  PLAIN,
  type Speller,
  type Spelling,
  typeArgumentsOf,
  typeNodeOf,
  UNBOUND,
} from './spelling.js';

/** Where a part stands in the type that holds it. */
export type Place =
  | { readonly property: Symbol; readonly attributes: Attributes }
  | { readonly label: Node; readonly attributes: Attributes }
  /** Of an array, a set or a map. */
  | { readonly argument: number }
  | { readonly element: number; readonly count: number }
  | { readonly index: Node | undefined; readonly side: 'keys' | 'values' }
  | { readonly spelling: Spelling };

/** The type of a signature's result, which knows where that is written. */
interface ResultType extends CheckedType {
  readonly returnedBy?: Signature;
}

export function asResultOf(returnedBy: Signature, checked: CheckedType): ResultType {
  return { ...checked, returnedBy };
}

function withTags(spelling: Spelling, tags: readonly ValueTag[]): Spelling {
  return { ...spelling, tags: [...tags, ...spelling.tags] };
}

function loosely(spelling: Spelling): Spelling {
  return { ...spelling, tags: carried(spelling.tags) };
}

/** A default on a member of a union, or on an element of a set, would have no absent value to fill. */
function withoutDefault(spelling: Spelling): Spelling {
  return { ...spelling, tags: spelling.tags.filter(({ name }) => name !== 'default') };
}

export class WrittenTypes {
  readonly #fieldBindings = new Map<string | undefined, Bindings>();

  /** Without `readsInstalled`, only the project's own declarations are looked at. */
  constructor(
    private readonly speller: Speller,
    private readonly readsInstalled: boolean,
  ) {}

  #spellType(declaration: Node, bindings: Bindings): Spelling {
    if (!this.readsInstalled && isInstalled(declaration.getSourceFile().fileName)) return PLAIN;
    return this.speller.spell(typeNodeOf(declaration), bindings);
  }

  /** A declaration that names no tagged alias has those of the one that it overrides. */
  #spellDeclarations(own: readonly Node[], bindings: Bindings, basesOf: (node: Node) => Node[]): Spelling {
    const seen = new Set(own);
    for (let level = own; level.length > 0;) {
      const found = level
        .map((node) => this.#spellType(node, bindings))
        .filter((spelling) => !isPlain(spelling));
      const merged = { ...found[0], tags: found.flatMap(({ tags }) => tags) };
      if (found.length > 0) return level === own ? merged : loosely(merged);
      level = level.flatMap(basesOf).filter((node) => !seen.has(node) && seen.add(node));
    }
    return PLAIN;
  }

  #bindingsOf(inside: Inside | undefined): Bindings {
    if (!this.#fieldBindings.has(inside?.key))
      this.#fieldBindings.set(inside?.key, this.speller.fieldBindings(inside));
    return this.#fieldBindings.get(inside?.key)!;
  }

  /** A macro's type argument, or a signature's result. */
  root({ context, location, returnedBy }: ResultType): Spelling {
    const declaration = returnedBy?.declaration?.resolve(context.program.getProject());
    if (declaration) return this.#spellType(declaration, UNBOUND);
    const isAt = (node: Node): boolean =>
      node.end === location?.end && context.source.fileName === location.file;
    return this.speller.spell(typeArgumentsOf(context.call).find(isAt), UNBOUND);
  }

  parameter(declaration: Node | undefined, { valueTags }: Attributes): Spelling {
    const bases = (node: Node): Node[] => overriddenParameters(this.speller.context, node);
    return withTags(this.#spellDeclarations(declaration ? [declaration] : [], UNBOUND, bases), valueTags);
  }

  /** Adds the tags of an interface, a class or an enum, or of an alias that the checker does remember. */
  withOwnTags(type: Type, written: Spelling): Spelling {
    if (type.isIntrinsicType() || type.isLiteralType()) return written;
    const { speller } = this;
    const symbol = type.getAliasSymbol() ?? type.getSymbol();
    const { Class, Interface, Enum, TypeAlias } = ts.SymbolFlags;
    if (
      !symbol ||
      !(symbol.flags & (Class | Interface | Enum | TypeAlias)) ||
      isStandard(speller.context, symbol)
    )
      return written;
    const own = declarationsOf(speller.context, symbol)
      .filter((declaration) => !ast.isVariableDeclaration(declaration))
      .map((declaration) => speller.spellDeclared(declaration, UNBOUND));
    const tags = own.flatMap((spelling) => spelling.tags);
    const added = tags.filter(({ comment }) => !written.tags.some((tag) => tag.comment === comment));
    // Where a default can fill anything, the type is written, and has brought it along.
    return {
      ...written,
      tags: [...written.tags, ...withoutDefault({ tags: added }).tags],
      inside: written.inside ?? own[0]?.inside,
    };
  }

  #argument(inside: Inside | undefined, index: number): Spelling {
    if (!inside) return PLAIN;
    const { node, bindings } = inside;
    if (ast.isArrayTypeNode(node)) return this.speller.spell(node.elementType, bindings);
    return this.speller.standardNameAt(node)
      ? this.speller.spell(typeArgumentsOf(node)[index], bindings)
      : PLAIN;
  }

  /** The keys or the values of a `Record`, or of a mapped type that gives all its members one type. */
  #mapped(inside: Inside | undefined, side: 'keys' | 'values'): Spelling {
    if (!inside) return PLAIN;
    const { node, bindings } = inside;
    if (this.speller.standardNameAt(node) === 'Record')
      return this.#argument(inside, side === 'keys' ? 0 : 1);
    if (!ast.isMappedTypeNode(node)) return PLAIN;
    return this.speller.spell(side === 'keys' ? node.typeParameter.constraint : node.type, bindings);
  }

  #property(owner: Type, inside: Inside | undefined, property: Symbol, { valueTags }: Attributes): Spelling {
    const { context } = this.speller;
    const bases = (node: Node): Node[] => overriddenMembers(context, property.escapedName, node);
    const declarations = declarationsOf(context, property);
    const declared = withTags(
      this.#spellDeclarations(declarations, this.#bindingsOf(inside), bases),
      valueTags,
    );
    if (!(property.checkFlags & ts.CheckFlags.Mapped)) return declared;
    // In `{ [K in keyof User]: string }` a field keeps the declaration of the user's, but holds something else.
    const isCopy = (): boolean =>
      mappedSourcesOf(context, owner).some(({ type }) => type.getProperty(property.name));
    return !isPlain(declared) && isCopy() ? loosely(declared) : this.#mapped(inside, 'values');
  }

  #element(inside: Inside | undefined, index: number, count: number): Spelling {
    if (!inside || !ast.isTupleTypeNode(inside.node) || inside.node.elements.length !== count) return PLAIN;
    const element = inside.node.elements[index]!;
    const spelling = this.speller.spell(element, inside.bindings);
    return element.getText().startsWith('...') ? this.#argument(spelling.inside, 0) : spelling;
  }

  /** A part of `owner`. One with no place is a member of a nullable type, and is written as the whole is. */
  part(owner: Type, inside: Inside | undefined, place: Place | undefined): Spelling {
    if (!place) return { tags: [], inside };
    if ('spelling' in place) return place.spelling;
    if ('property' in place) return this.#property(owner, inside, place.property, place.attributes);
    if ('label' in place)
      return withTags(this.#spellType(place.label, inside?.bindings ?? UNBOUND), place.attributes.valueTags);
    if ('argument' in place) return withoutDefault(this.#argument(inside, place.argument));
    if ('element' in place) return this.#element(inside, place.element, place.count);
    const { index, side } = place;
    if (!index || !ast.isIndexSignatureDeclaration(index)) return withoutDefault(this.#mapped(inside, side));
    return withoutDefault(
      this.#spellType(side === 'keys' ? index.parameters[0]! : index, this.#bindingsOf(inside)),
    );
  }

  /**
   * The members of a union as it is written, without `undefined`. The checker makes one `string` of `Email | Uuid`,
   * and of `Email | ''`.
   */
  members(union: Type, inside: Inside | undefined): { type: Type; spelling: Spelling }[] | undefined {
    if (!inside || !ast.isUnionTypeNode(inside.node) || union.flags & ts.TypeFlags.AnyOrUnknown)
      return undefined;
    const { speller } = this;
    const { checker } = speller.context;
    const isPresent = ({ flags }: Type): boolean => !(flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Never));
    const members: { type: Type; spelling: Spelling }[] = [];
    const left = new Set(alternativesOf(union).filter(isPresent));
    let generic = PLAIN;
    for (const node of inside.node.types) {
      const spelling = withoutDefault(speller.spell(node, inside.bindings));
      const type = checker.getTypeAtLocation(speller.bindingAt(node, inside.bindings)?.node ?? node);
      const all = alternativesOf(type);
      // What `Exclude` has taken out, or what still mentions a type parameter, is no member.
      const kept = all.filter(
        (one) =>
          isPresent(one) &&
          (alternativesOf(union).includes(one) ||
            (!one.isObjectType() && checker.isTypeAssignableTo(one, union))),
      );
      for (const one of kept) left.delete(one);
      if (kept.length === all.length) members.push({ type, spelling });
      else members.push(...kept.map((one) => ({ type: one, spelling: loosely(spelling) })));
      if (kept.length === 0 && !isPlain(spelling)) generic = loosely(spelling);
    }
    return [...members, ...[...left].map((type) => ({ type, spelling: generic }))];
  }
}
