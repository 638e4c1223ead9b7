// Finds how each part of a type is written: a field, an element, a parameter or a member of a union.
import type { Node } from 'typescript/ast';
import type { Signature, Symbol, Type } from 'typescript/sync';
import { type Attributes, NO_ATTRIBUTES } from '../../model/attributes.js';
import type { ValueTag } from '../../model/value-tags.js';
import { isInstalled } from '../../project/paths.js';
import { ast, ts } from '../../typescript/client.js';
import { alternativesOf, type CheckedType, declarationsOf, isStandard, type Membership } from '../context.js';
import { mappedSourcesOf, overriddenMembers, overriddenParameters } from '../overrides.js';
import { annotationOf, writtenTypeOf } from './inferred.js';
import {
  type Bindings,
  type Inside,
  isPlain,
  loosely,
  PLAIN,
  type Speller,
  type Spelling,
  typeArgumentsOf,
  UNBOUND,
  withoutDefault,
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

export class WrittenTypes {
  readonly #fieldBindings = new Map<string | undefined, Bindings>();
  readonly #services = new Map<CheckedType, Spelling>();

  /** Without `readsInstalled`, only the project's own declarations are looked at. */
  constructor(
    private readonly speller: Speller,
    private readonly readsInstalled: boolean,
  ) {}

  #spellType(declaration: Node, bindings: Bindings): Spelling {
    if (!this.readsInstalled && isInstalled(declaration.getSourceFile().fileName)) return PLAIN;
    const spelling = this.speller.spell(writtenTypeOf(this.speller.context, declaration), bindings);
    return annotationOf(declaration) ? spelling : loosely(spelling);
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

  #typeArgument({ context, location }: CheckedType): Spelling {
    const isAt = (node: Node): boolean =>
      node.end === location?.end && context.source.fileName === location.file;
    return this.speller.spell(typeArgumentsOf(context.call).find(isAt), UNBOUND);
  }

  #member({ owner, property }: Membership): Spelling {
    return this.#property(owner.type, this.#service(owner).inside, property, NO_ATTRIBUTES);
  }

  /** A macro's type argument, or a group of methods in it. */
  #service(service: CheckedType): Spelling {
    if (!this.#services.has(service))
      this.#services.set(
        service,
        service.member ? this.#member(service.member) : this.#typeArgument(service),
      );
    return this.#services.get(service)!;
  }

  /** What the type parameters in a member's signatures stand for, as `Key` does in a `Store<Email>`. */
  #signatureBindings({ member }: CheckedType): Bindings {
    if (!member) return UNBOUND;
    const isMethod = member.property.flags & ts.SymbolFlags.Method;
    const own = isMethod ? undefined : this.#member(member).inside;
    return this.#bindingsOf(own ?? this.#service(member.owner).inside);
  }

  /** A macro's type argument, or a signature's result. */
  root(checked: ResultType): Spelling {
    const declaration = checked.returnedBy?.declaration?.resolve(checked.context.program.getProject());
    return declaration
      ? this.#spellType(declaration, this.#signatureBindings(checked))
      : this.#typeArgument(checked);
  }

  parameter(checked: CheckedType, declaration: Node | undefined, { valueTags }: Attributes): Spelling {
    const bases = (node: Node): Node[] => overriddenParameters(this.speller.context, node);
    const own = declaration ? [declaration] : [];
    return withTags(this.#spellDeclarations(own, this.#signatureBindings(checked), bases), valueTags);
  }

  /** Whether tags lie behind syntax that could not be followed. An object's fields have their own declarations. */
  isLost(type: Type, { inside }: Spelling): boolean {
    if (!inside || !(ast.isConditionalTypeNode(inside.node) || ast.isMappedTypeNode(inside.node)))
      return false;
    const { checker } = this.speller.context;
    const { StringLike, NumberLike, BigIntLike, Null, VoidLike } = ts.TypeFlags;
    const hasNoFields = (one: Type): boolean =>
      !!(one.flags & (StringLike | NumberLike | BigIntLike)) || one.isTupleType() || checker.isArrayType(one);
    const present = alternativesOf(type).filter(({ flags }) => !(flags & (Null | VoidLike)));
    return present.length > 0 && present.every(hasNoFields);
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
