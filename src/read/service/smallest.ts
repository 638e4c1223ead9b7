// The smallest value of a type, which a mock gives until it is stubbed.
import type { Symbol, Type } from 'typescript/sync';
import { isInstalled } from '../../files/paths.js';
import { ts } from '../../typescript/client.js';
import { isPublic } from '../../typescript/nodes.js';
import { typeOfSymbol, withoutNoInfer } from '../answers.js';
import {
  alternativesOf,
  builtInName,
  type CheckedType,
  declarationsOf,
  isStandard,
  literalOf,
  type ReadContext,
  referenceArguments,
} from '../context.js';
import { displayName, isBrand, isSymbolKeyed } from '../keys.js';
import { orderedProperties } from '../order.js';
import { requireKnown } from '../resolved.js';
import { kindOf } from '../summary.js';
import { upperBound } from './result.js';

/** Only a type that grows without end has required fields this deep. */
const MAX_DEPTH = 32;
/** Such a type may also branch at each step, so the types that one value may lead to are counted too. */
const MAX_TYPES = 5000;

/** How to make the value. One type has one of these, so its parts are shared. */
export type SmallestValue =
  | { readonly kind: 'value'; readonly value: string | number | boolean | bigint | null | undefined }
  | { readonly kind: 'builtIn'; readonly name: string }
  | { readonly kind: 'promise'; readonly value: SmallestValue }
  | { readonly kind: 'list'; readonly elements: readonly SmallestValue[] }
  | { readonly kind: 'object'; readonly fields: readonly (readonly [string, SmallestValue])[] }
  | { readonly kind: 'mock'; readonly row: number }
  | { readonly kind: 'self' };

const EMPTY_LIST: SmallestValue = { kind: 'list', elements: [] };

/** The built-in that stands for an interface of the language. */
const STAND_INS = new Map([
  ['ReadonlyMap', 'Map'],
  ['ReadonlySet', 'Set'],
  ...['Iterable', 'Iterator', 'IterableIterator'].flatMap((name): [string, string][] => [
    [name, 'Generator'],
    [`Async${name}`, 'AsyncGenerator'],
  ]),
]);

const plain = (value: (SmallestValue & { kind: 'value' })['value']): SmallestValue => ({
  kind: 'value',
  value,
});

function smallestText(context: ReadContext, type: Type): string {
  if (type.isLiteralType()) return String(literalOf(context, type));
  if (type.isIntersectionType())
    return type
      .getTypes()
      .map((part) => smallestText(context, part))
      .join('');
  if (type.flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.BigIntLike)) return '0';
  if (!type.isTemplateLiteralType()) return '';
  const holes = type.getTypes().map((hole) => smallestText(context, hole));
  return type.texts.map((text, index) => text + (holes[index] ?? '')).join('');
}

/**
 * Reads the types of one mock. `canMake` says which built-in classes the runtime has an empty instance of. `mockOf` gives
 * what stands for a function, or for an object with methods or hidden state.
 */
export class SmallestReader {
  readonly #found = new Map<Type, SmallestValue>();
  /** The types that this search has met. One that is met again has no value, or none that does not hold itself. */
  #met = new Set<Type>();

  constructor(
    private readonly canMake: (name: string) => boolean,
    private readonly mockOf: (checked: CheckedType) => SmallestValue | undefined,
  ) {}

  read(checked: CheckedType): SmallestValue | undefined {
    this.#met = new Set();
    return this.#visit(checked, 0);
  }

  #visit(given: CheckedType, depth: number): SmallestValue | undefined {
    const checked = { ...given, type: withoutNoInfer(given.type) };
    const { type } = checked;
    if (this.#found.has(type) || this.#met.has(type) || depth > MAX_DEPTH || this.#met.size > MAX_TYPES)
      return this.#found.get(type);
    requireKnown(checked);
    this.#met.add(type);
    const smallest = this.#describe(checked, (part) => this.#visit({ ...checked, type: part }, depth + 1));
    if (smallest) this.#found.set(type, smallest);
    return smallest;
  }

  #describe(checked: CheckedType, visit: Visit): SmallestValue | undefined {
    const { context, type } = checked;
    const kind = kindOf(context, type);
    if (type.flags & ts.TypeFlags.NonPrimitive) return { kind: 'object', fields: [] };
    if (type.isLiteralType()) return plain(literalOf(context, type));
    switch (kind) {
      case 'unknown':
      case 'void':
        return plain(undefined);
      case 'null':
        return plain(null);
      case 'string':
        return plain(smallestText(context, type));
      case 'number':
        return plain(0);
      case 'bigint':
        return plain(0n);
      case 'boolean':
        return plain(false);
      case 'symbol':
        return type.flags & ts.TypeFlags.UniqueESSymbol ? undefined : { kind: 'builtIn', name: 'symbol' };
      case 'array':
        return EMPTY_LIST;
      case 'union':
        return firstOf(context, type, visit);
      case 'tuple':
        return tupleOf(context, type, visit);
      case 'promise': {
        if (type.isIntersectionType()) return this.mockOf(checked);
        const [promised] = referenceArguments(context, type);
        const value = promised && visit(promised);
        return value && { kind: 'promise', value };
      }
      case 'object':
        return (
          this.#builtIn(context, type) ??
          (hasBehaviour(context, type) ? this.mockOf(checked) : objectOf(context, type, visit))
        );
      case 'function':
        return this.mockOf(checked);
      case 'parameter': {
        // A conditional type is one of its branches, but a type parameter may be any subtype of its bound.
        const bound = type.isTypeParameter() ? type : upperBound(context, type);
        return bound === type || bound.flags & ts.TypeFlags.AnyOrUnknown ? undefined : visit(bound);
      }
      default:
        return undefined;
    }
  }

  #builtIn(context: ReadContext, type: Type): SmallestValue | undefined {
    const symbol = type.getSymbol();
    const declared = builtInName(context, type) ?? (symbol && isStandard(context, symbol) ? symbol.name : '');
    const name = STAND_INS.get(declared) ?? declared;
    return this.canMake(name) ? { kind: 'builtIn', name } : undefined;
  }
}

type Visit = (part: Type) => SmallestValue | undefined;

/** Nothing comes first, then a plain value, then a promise, and any other kind, such as a symbol, last. */
function firstOf(context: ReadContext, union: Type, visit: Visit): SmallestValue | undefined {
  const order = [
    'void',
    'null',
    'boolean',
    'number',
    'string',
    'bigint',
    'array',
    'tuple',
    'object',
    'promise',
  ];
  const rank = (type: Type): number => {
    // An iterator that never said `done` would have a loop run for ever.
    if (builtInName(context, type) === 'IteratorReturnResult') return -1;
    const position = order.indexOf(kindOf(context, type));
    return position < 0 ? order.length : position;
  };
  for (const member of alternativesOf(union).toSorted((a, b) => rank(a) - rank(b))) {
    const smallest = visit(member);
    if (smallest) return smallest;
  }
  return undefined;
}

function tupleOf(context: ReadContext, type: Type, visit: Visit): SmallestValue | undefined {
  if (!type.isTupleType()) return undefined;
  const { elementFlags } = type.getTarget();
  const elements = referenceArguments(context, type)
    .filter((_, index) => elementFlags[index]! & ts.ElementFlags.Required)
    .map(visit);
  return elements.every((element) => element !== undefined) ? { kind: 'list', elements } : undefined;
}

function requiredProperties(context: ReadContext, type: Type): Symbol[] {
  return orderedProperties(context, type).filter(
    (property) => !(property.flags & ts.SymbolFlags.Optional) && !isBrand(context, property),
  );
}

/** Whether it has methods or hidden state, and so is no plain data. */
function hasBehaviour(context: ReadContext, type: Type): boolean {
  return requiredProperties(context, type).some((property) => {
    if (property.flags & ts.SymbolFlags.Method || isSymbolKeyed(property)) return true;
    return (
      !declarationsOf(context, property).every(isPublic) ||
      kindOf(context, typeOfSymbol(context, property)) === 'function'
    );
  });
}

function objectOf(context: ReadContext, type: Type, visit: Visit): SmallestValue | undefined {
  const fields: [string, SmallestValue][] = [];
  for (const property of requiredProperties(context, type)) {
    const declarations = declarationsOf(context, property);
    const held = typeOfSymbol(context, property);
    // A package may name types that it does not depend on. Under `skipLibCheck`, its users never notice.
    if (held.isErrorType() && declarations.some((node) => isInstalled(node.getSourceFile().fileName)))
      return undefined;
    const value = visit(held);
    if (!value) return undefined;
    fields.push([displayName(context, property), value]);
  }
  return { kind: 'object', fields };
}
