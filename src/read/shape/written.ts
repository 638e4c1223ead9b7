// Finds how each part of a type is written: a field, an element, a parameter or a member of a union.
import type { Node } from 'typescript/ast';
import type { Signature, Symbol, Type } from 'typescript/sync';
import { type Attributes, NO_ATTRIBUTES } from '../../model/attributes.js';
import { Problem } from '../../model/problem.js';
import { isMistaken, type ValueTag } from '../../model/value-tags.js';
import { isInstalled } from '../../files/paths.js';
import { ast, ts } from '../../typescript/client.js';
import { locationOf, nameNodeOf } from '../../typescript/nodes.js';
import { fieldTags } from '../attributes.js';
import {
  alternativesOf,
  type CheckedType,
  declarationsOf,
  isStandard,
  type Membership,
  type ReadContext,
  signatureDeclaration,
} from '../context.js';
import {
  copiedProperty,
  mappedSourcesOf,
  overriddenMembers,
  overriddenParameters,
  renamedProperties,
} from '../overrides.js';
import { annotationOf, isSpread, writtenTypeOf } from './inferred.js';
import { spellArgument, spellElement } from './lists.js';
import { spellInRecords } from './records.js';
import { fieldBindings, type Source, sourcesOf } from './sources.js';
import {
  allOf,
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

interface ElementPlace {
  readonly element: number;
  readonly count: number;
  readonly isRest: boolean;
  /** The element's name, or the parameter that it stands for. */
  readonly label: Node | undefined;
  readonly attributes: Attributes;
}

/** Where a part stands in the type that holds it. */
export type Place =
  | { readonly property: Symbol; readonly attributes: Attributes }
  /** Of an array, a set or a map. */
  | { readonly argument: number }
  | ElementPlace
  | { readonly index: Node | undefined; readonly keyType: Type; readonly side: 'keys' | 'values' }
  | { readonly spelling: Spelling };

/** The type of a signature's result, which knows where that is written. */
interface ResultType extends CheckedType {
  readonly returnedBy?: Signature;
}

export function asResultOf(returnedBy: Signature, checked: CheckedType): ResultType {
  return { ...checked, returnedBy };
}

/** The type of a parameter that is one element of a rest parameter's tuple. */
interface SpreadType extends CheckedType {
  readonly spreadFrom?: { readonly list: Node | undefined; readonly index: number; readonly count: number };
}

export function asElementOf(
  spreadFrom: NonNullable<SpreadType['spreadFrom']>,
  checked: CheckedType,
): SpreadType {
  return { ...checked, spreadFrom };
}

/** Whether a mapped type has put a primitive inside an object or a list, as `T[K][]` does. */
function isWrapped({ checker }: ReadContext, source: Symbol, copy: Symbol): boolean {
  const holdsObjects = (property: Symbol): boolean[] =>
    alternativesOf(checker.getTypeOfSymbol(property).getNonNullableType()).map((type) => type.isObjectType());
  return !holdsObjects(source).includes(true) && holdsObjects(copy).includes(true);
}

/** Tags of its own are how a field makes up for those that are lost. */
function withTags(spelling: Spelling, tags: readonly ValueTag[]): Spelling {
  return {
    ...spelling,
    tags: [...tags, ...spelling.tags],
    isLost: !!spelling.isLost && tags.every(isMistaken),
  };
}

export class WrittenTypes {
  readonly #sources = new Map<Type | undefined, Map<string, readonly Source[]>>();
  readonly #services = new Map<CheckedType, Spelling>();

  /** Without `readsInstalled`, only the project's own declarations are looked at. */
  constructor(
    readonly speller: Speller,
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

  #sourcesOf(inside: Inside | undefined, owner?: Type): readonly Source[] {
    if (!inside) return [];
    if (!this.#sources.has(owner)) this.#sources.set(owner, new Map());
    const known = this.#sources.get(owner)!;
    if (!known.has(inside.key)) known.set(inside.key, sourcesOf(this.speller, inside, owner));
    return known.get(inside.key)!;
  }

  #bindingsOf(inside: Inside | undefined, owner?: Type): Bindings {
    return fieldBindings(this.#sourcesOf(inside, owner));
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
    const declaration = signatureDeclaration(checked.context, checked.returnedBy);
    return declaration
      ? this.#spellType(declaration, this.#signatureBindings(checked))
      : this.#typeArgument(checked);
  }

  parameter(checked: SpreadType, declaration: Node | undefined, { valueTags }: Attributes): Spelling {
    const bases = (node: Node): Node[] => overriddenParameters(this.speller.context, node);
    const spell = (node: Node | undefined): Spelling =>
      this.#spellDeclarations(node ? [node] : [], this.#signatureBindings(checked), bases);
    if (!checked.spreadFrom) return withTags(spell(declaration), valueTags);
    const { list, index, count } = checked.spreadFrom;
    const { inside } = spell(list);
    const element = spellElement(this.speller, inside, index, count);
    const labelled = declaration === list ? PLAIN : spell(declaration);
    if (element && (isPlain(labelled) || labelled.inside))
      return withTags(isPlain(element) ? labelled : element, valueTags);
    return withTags(declaration === list ? this.speller.lost({ ...PLAIN, inside }) : labelled, valueTags);
  }

  /** Whether tags lie behind syntax that could not be followed. An object's fields have their own declarations. */
  isLost(type: Type, { inside }: Spelling): boolean {
    // In an intersection, a mapped type is only a brand, and a union is no longer followed member by member.
    const hides = ({ node, way, isArgument }: Source): boolean =>
      !isArgument &&
      (ast.isConditionalTypeNode(node) ||
        (way.length === 0 ? ast.isMappedTypeNode(node) : ast.isUnionTypeNode(node)) ||
        /^(Uppercase|Lowercase|Capitalize|Uncapitalize)$/.test(this.speller.standardNameAt(node) ?? ''));
    if (!this.#sourcesOf(inside).some(hides)) return false;
    const { checker } = this.speller.context;
    const { StringLike, NumberLike, BigIntLike, Null, VoidLike } = ts.TypeFlags;
    const hasNoFields = (one: Type): boolean =>
      !!(one.flags & (StringLike | NumberLike | BigIntLike)) || one.isTupleType() || checker.isArrayType(one);
    const present = alternativesOf(type).filter(({ flags }) => !(flags & (Null | VoidLike)));
    return present.length > 0 && present.every(hasNoFields);
  }

  /** Warns of each constrained field that a mapped type has given another name. */
  warnOfRenamed(owner: Type, inside: Inside | undefined): void {
    const { context } = this.speller;
    for (const property of renamedProperties(context, owner)) {
      const [declaration] = declarationsOf(context, property);
      if (!declaration || isInstalled(declaration.getSourceFile().fileName)) continue;
      if (
        !this.speller.constrains(this.#declared(owner, inside, property, fieldTags(context, property)), true)
      )
        continue;
      const problem = `A mapped type renames \`${property.name}\`, and its constraints do not follow it to its new name.`;
      const remedy =
        'Leave the field out with Omit before it is renamed, and declare it again under its new name.';
      context.warnings.push(new Problem(problem, remedy, locationOf(nameNodeOf(declaration) ?? declaration)));
    }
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

  /** A key or a value that has no declaration. With `isCopy`, it may come from a mapped type's argument. */
  #inRecords(
    owner: Type,
    inside: Inside | undefined,
    key: string | Type,
    side: 'keys' | 'values',
    isCopy: boolean,
  ): Spelling {
    const sources = this.#sourcesOf(inside, owner).filter(({ isArgument }) => isCopy || !isArgument);
    return spellInRecords(this.speller, sources, key, side);
  }

  /** The same, for what can be written nowhere else. If it is not found, a conditional type may hide it. */
  #undeclared(
    owner: Type,
    inside: Inside | undefined,
    key: string | Type,
    side: 'keys' | 'values',
    isCopy: boolean,
  ): Spelling {
    const spelling = this.#inRecords(owner, inside, key, side, isCopy);
    const isHidden =
      isPlain(spelling) && !isCopy && side === 'values' && inside && ast.isConditionalTypeNode(inside.node);
    return isHidden ? this.speller.lost({ ...PLAIN, inside }) : spelling;
  }

  #declared(owner: Type, inside: Inside | undefined, property: Symbol, tags: readonly ValueTag[]): Spelling {
    const { context } = this.speller;
    const bases = (node: Node): Node[] => overriddenMembers(context, property.escapedName, node);
    const declarations = declarationsOf(context, property);
    return withTags(this.#spellDeclarations(declarations, this.#bindingsOf(inside, owner), bases), tags);
  }

  #property(owner: Type, inside: Inside | undefined, property: Symbol, { valueTags }: Attributes): Spelling {
    const { context } = this.speller;
    const { name, checkFlags } = property;
    const isDeclared = property.declarations.length > 0;
    if (isDeclared && !(checkFlags & ts.CheckFlags.Mapped)) {
      const declared = this.#declared(owner, inside, property, valueTags);
      // Several parts of an intersection have it.
      const isShared = checkFlags & ts.CheckFlags.SyntheticProperty;
      return isShared ? allOf([declared, this.#inRecords(owner, inside, name, 'values', false)]) : declared;
    }
    // Only a mapped type over `keyof` keeps the declarations.
    const original = isDeclared ? undefined : copiedProperty(context, owner, name);
    const declared = original
      ? this.#declared(owner, inside, original, fieldTags(context, original))
      : this.#declared(owner, inside, property, valueTags);
    if (isPlain(declared) && !inside) return PLAIN;
    // In `{ [K in keyof User]: string }` a field keeps the declaration of the user's, but holds something else.
    const [source] = mappedSourcesOf(context, owner).flatMap(({ type }) => type.getProperty(name) ?? []);
    if (isPlain(declared) || !source) return this.#undeclared(owner, inside, name, 'values', !!source);
    const isLost = this.speller.constrains({ tags: declared.tags }) && isWrapped(context, source, property);
    return { ...loosely(declared), isLost };
  }

  #element(
    inside: Inside | undefined,
    { element, count, isRest, label, attributes }: ElementPlace,
  ): Spelling {
    const { speller } = this;
    let spelling = spellElement(speller, inside, element, count);
    if (label && (!spelling || isPlain(spelling)) && isSpread(label) === isRest)
      spelling = this.#spellType(label, inside?.bindings ?? UNBOUND);
    // A tuple may stand where an array was written, as in a field that overrides another.
    if (!spelling) return loosely(withoutDefault(spellArgument(speller, inside, 0)));
    if (!isRest) return withTags(spelling, attributes.valueTags);
    // The tags of the list itself, such as `@minItems`, have no list left to hold of.
    const each = spellArgument(speller, spelling.inside, 0);
    return { ...each, isLost: !!each.isLost || speller.constrains({ tags: spelling.tags }) };
  }

  /** A part of `owner`. One with no place is a member of a nullable type, and is written as the whole is. */
  part(owner: Type, inside: Inside | undefined, place: Place | undefined): Spelling {
    if (!place) return { tags: [], inside };
    if ('spelling' in place) return place.spelling;
    if ('property' in place) return this.#property(owner, inside, place.property, place.attributes);
    if ('argument' in place) return withoutDefault(spellArgument(this.speller, inside, place.argument));
    if ('element' in place) return this.#element(inside, place);
    const { index, keyType, side } = place;
    if (index && ast.isIndexSignatureDeclaration(index)) {
      const declaration = side === 'keys' ? index.parameters[0]! : index;
      return withoutDefault(this.#spellType(declaration, this.#bindingsOf(inside, owner)));
    }
    if (!inside) return PLAIN;
    const isCopy = mappedSourcesOf(this.speller.context, owner).length > 0;
    return withoutDefault(this.#undeclared(owner, inside, keyType, side, isCopy));
  }
}
