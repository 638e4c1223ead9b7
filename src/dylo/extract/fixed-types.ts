import type { Symbol, Type } from 'typescript/sync';
import { ts } from '../../typescript/client.js';
import type { View } from './view.js';

export const STATELESS_CLASS = /^(RegExp|URL|TextEncoder|TextDecoder|Intl\.\w+|\w*Error)$/;
const COLLECTION = /^(Readonly)?(Array|Map|Set)$/;

/** What a copied declaration's code shows about the objects that it makes. */
export interface Making {
  /** Whether each object literal is frozen. `readonly` will not do: TypeScript lets any assignment drop it. */
  readonly isFrozen: boolean;
  /** Whether it calls a package, whose results may hold any state. */
  readonly callsPackage: boolean;
}

export function isCallable(type: Type): boolean {
  return type.getCallSignatures().length + type.getConstructSignatures().length > 0;
}

export function isPrimitive(type: Type): boolean {
  if (type.isUnionType()) return type.getTypes().every(isPrimitive);
  if (type.isIntersectionType()) return type.getTypes().some(isPrimitive);
  const { Any, Unknown, Object, NonPrimitive, TypeParameter, IndexedAccess, Conditional } = ts.TypeFlags;
  return !(
    type.flags &
    (Any | Unknown | Object | NonPrimitive | TypeParameter | IndexedAccess | Conditional)
  );
}

/** Tells by their types which parts of one copied value are fixed: no code that gets hold of one can change it. */
export class FixedTypes {
  readonly #known = new Map<number, boolean>();

  constructor(
    private readonly view: View,
    private readonly making: Making,
  ) {}

  has(type: Type): boolean {
    if (!this.#known.has(type.id)) {
      // A type may hold itself.
      this.#known.set(type.id, true);
      this.#known.set(type.id, this.#isFixed(this.view.checker.getBaseConstraintOfType(type) ?? type));
    }
    return this.#known.get(type.id)!;
  }

  /** Whether a shallow copy of it is safe to change. */
  hasPartsOf(type: Type): boolean {
    const { checker } = this.view;
    if (type.isUnionType()) return type.getTypes().every((member) => this.hasPartsOf(member));
    if (!type.isObjectType() && !type.isIntersectionType()) return isPrimitive(type);
    const parts = [
      ...(type.isTypeReference() ? checker.getTypeArguments(type) : []),
      ...this.#propertiesOf(type).map((property) => checker.getTypeOfSymbol(property)),
      ...type.getIndexInfos().map(({ valueType }) => valueType),
    ];
    return parts.every((part) => this.has(part));
  }

  /** Whether it is a function that a package may have made, with variables of its own. */
  isOpaque(type: Type): boolean {
    return this.making.callsPackage && isCallable(type) && this.#isForeign(type.getSymbol());
  }

  #isFixed(type: Type): boolean {
    const { checker } = this.view;
    if (type.isUnionType()) return type.getTypes().every((member) => this.has(member));
    const symbol = type.getSymbol();
    const name = symbol ? checker.getFullyQualifiedName(symbol).replace(/^(".*"|global)\./, '') : '';
    if (isPrimitive(type) || (STATELESS_CLASS.test(name) && !isCallable(type))) return true;
    if (isCallable(type)) return !this.isOpaque(type) && this.hasPartsOf(type);
    if (this.#isCollection(type))
      return !type.getProperty('push') && !type.getProperty('clear') && this.hasPartsOf(type);
    const isReadonly = (property: Symbol): boolean =>
      isCallable(checker.getTypeOfSymbol(property))
        ? !this.#isForeign(property)
        : checker.isReadonlySymbol(property);
    const isSealed =
      type.getProperties().every(isReadonly) && type.getIndexInfos().every((one) => one.isReadonly);
    return this.making.isFrozen && isSealed && this.hasPartsOf(type);
  }

  #isCollection(type: Type): boolean {
    return this.view.checker.isTupleType(type) || COLLECTION.test(type.getSymbol()?.name ?? '');
  }

  /** What a class inherits from `Error`, or a list from `Array`, was not copied. */
  #propertiesOf(type: Type): readonly Symbol[] {
    if (this.#isCollection(type)) return [];
    const isCopied = (one: Symbol): boolean =>
      !(one.flags & ts.SymbolFlags.Prototype) && !this.#isForeign(one);
    return isCallable(type) ? type.getProperties().filter(isCopied) : type.getProperties();
  }

  #isForeign(symbol: Symbol | undefined): boolean {
    return this.view.declarationsOf(symbol).some((declaration) => !this.view.isOwn(declaration));
  }
}
