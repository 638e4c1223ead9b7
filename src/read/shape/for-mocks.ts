// The smallest value of a type, which a mock gives until it is stubbed. The walk reads only what that value needs.
import type { Symbol, Type } from 'typescript/sync';
import { isInstalled } from '../../files/paths.js';
import { Problem } from '../../model/problem.js';
import { BIGINT } from '../../model/scalars.js';
import { type Shape, type Structure } from '../../model/shape.js';
import { fewestItems, smallestNumber, smallestText } from '../../model/smallest.js';
import { ts } from '../../typescript/client.js';
import { isPublic } from '../../typescript/nodes.js';
import { typesOfSymbols } from '../answers.js';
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
import { isBrand, isSymbolKeyed } from '../keys.js';
import { orderedMembers, orderedProperties } from '../order.js';
import { kindOf } from '../summary.js';
import { fieldsOf } from './fields.js';
import { hasOpenKeys, standInFor } from './generic-results.js';
import { arrayStructure } from './standard.js';
import { templatesOf } from './templates.js';
import { type Cursor, ShapeWalk } from './walk.js';

/** How to make the value. One type has one of these, so its parts are shared. */
export type SmallestValue =
  | { readonly kind: 'value'; readonly value: string | number | boolean | bigint | null | undefined }
  | { readonly kind: 'builtIn'; readonly name: string }
  | { readonly kind: 'promise'; readonly value: SmallestValue }
  | { readonly kind: 'list'; readonly elements: readonly SmallestValue[] }
  | { readonly kind: 'object'; readonly fields: readonly (readonly [string, SmallestValue])[] }
  | { readonly kind: 'mock'; readonly row: number }
  | { readonly kind: 'self' };

type ValueOf = (shape: Shape) => SmallestValue | undefined;

/** What is not data has no structure to follow, and says itself how it is made. */
interface Maker {
  readonly make?: (valueOf: ValueOf) => SmallestValue | undefined;
}

function madeBy(make: NonNullable<Maker['make']>): Structure & Maker {
  return { kind: 'unknown', make };
}

const NO_VALUE: Structure = { kind: 'never' };

/** The variant of a list that has `@minItems`. The elements of any other are not read. */
const FILLED = 'filled';

/** The built-in that stands for an interface of the language. */
const STAND_INS = new Map([
  ['ReadonlyMap', 'Map'],
  ['ReadonlySet', 'Set'],
  ...['Iterable', 'Iterator', 'IterableIterator'].flatMap((name): [string, string][] => [
    [name, 'Generator'],
    [`Async${name}`, 'AsyncGenerator'],
  ]),
]);

/** Nothing comes first, then a plain value, then a promise, and any other kind, such as a symbol, last. */
const PREFERRED = [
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

function candidatesOf(context: ReadContext, union: Type): Type[] {
  const rank = (type: Type): number => {
    // An iterator that never said `done` would have a loop run for ever.
    if (builtInName(context, type) === 'IteratorReturnResult') return -1;
    const position = PREFERRED.indexOf(kindOf(context, type));
    return position < 0 ? PREFERRED.length : position;
  };
  const ranked = orderedMembers(context, alternativesOf(union)).toSorted((a, b) => rank(a) - rank(b));
  return rank(ranked[0]!) >= 0 && rank(ranked[0]!) <= PREFERRED.indexOf('bigint') ? [ranked[0]!] : ranked;
}

function plain(value: (SmallestValue & { kind: 'value' })['value']): SmallestValue {
  return { kind: 'value', value };
}

function allOf(shapes: readonly Shape[], valueOf: ValueOf): SmallestValue[] | undefined {
  const values: SmallestValue[] = [];
  for (const shape of shapes) {
    const value = valueOf(shape);
    if (!value) return undefined;
    values.push(value);
  }
  return values;
}

function smallestOf(shape: Shape & Maker, valueOf: ValueOf): SmallestValue | undefined {
  const { constraints = [] } = shape;
  switch (shape.kind) {
    case 'unknown':
      return shape.make ? shape.make(valueOf) : plain(undefined);
    case 'number':
      return plain(smallestNumber(constraints));
    case 'scalar':
      return plain(BigInt(smallestNumber([...constraints, { rule: 'integer', limit: true }])));
    case 'string':
      return plain(smallestText(shape.templates, constraints));
    case 'optional':
      return valueOf(shape.present);
    case 'union':
      return shape.members.reduce<SmallestValue | undefined>(
        (found, one) => found ?? valueOf(one),
        undefined,
      );
    case 'list': {
      const more = shape.rest ? Array<Shape>(fewestItems(constraints)).fill(shape.rest) : [];
      const elements = allOf([...shape.leading, ...more], valueOf);
      return elements && { kind: 'list', elements };
    }
    case 'object': {
      const values = allOf(
        shape.fields.map((field) => field.shape),
        valueOf,
      );
      return (
        values && { kind: 'object', fields: shape.fields.map(({ name }, index) => [name, values[index]!]) }
      );
    }
    default:
      return undefined;
  }
}

/**
 * Reads the types of one mock. `canMake` says which built-in classes the runtime has an empty instance of. `mockOf` gives
 * what stands for a function, or for an object with methods or hidden state.
 */
export class SmallestReader {
  readonly #found = new Map<string, SmallestValue>();
  readonly #walk = new ShapeWalk({
    name: 'mock',
    tags: 'hints',
    variantOf: (outer, step, tags) =>
      tags.some(({ name }) => name === 'minItems') ? FILLED : step ? '' : outer,
    structureOf: (cursor) => this.#structureOf(cursor),
    refusal: (subject, reason, location) =>
      new Problem(`${subject} cannot be mocked: ${reason}.`, 'Use a wider type.', location),
  });

  constructor(
    private readonly canMake: (name: string) => boolean,
    private readonly mockOf: (checked: CheckedType) => SmallestValue | undefined,
  ) {}

  read(checked: CheckedType): SmallestValue | undefined {
    // A shape that is met again has no value, or none that does not hold itself.
    const met = new Set<string>();
    const valueOf: ValueOf = (shape) => {
      const { identity } = shape;
      if (this.#found.has(identity) || met.has(identity)) return this.#found.get(identity);
      met.add(identity);
      const value = smallestOf(shape, valueOf);
      if (value) this.#found.set(identity, value);
      return value;
    };
    return valueOf(this.#walk.read(checked));
  }

  #structureOf(cursor: Cursor): Structure {
    const { context, type, subject, location } = cursor;
    const mock = madeBy(() => this.mockOf({ context, type, subject, location }));
    const kind = kindOf(context, type);
    if (type.flags & ts.TypeFlags.NonPrimitive) return { kind: 'object', fields: [], indexes: [] };
    if (type.isLiteralType()) return madeBy(() => plain(literalOf(context, type)));
    switch (kind) {
      case 'unknown':
      case 'void':
        return { kind: 'unknown' };
      case 'null':
      case 'boolean':
        return madeBy(() => plain(kind === 'null' ? null : false));
      case 'string':
        return { kind, templates: templatesOf(context, type) ?? [] };
      case 'number':
        return { kind };
      case 'bigint':
        return { kind: 'scalar', scalar: BIGINT };
      case 'symbol':
        return type.flags & ts.TypeFlags.UniqueESSymbol
          ? NO_VALUE
          : madeBy(() => ({ kind: 'builtIn', name: 'symbol' }));
      case 'array': {
        const element = cursor.variant === FILLED ? type.getNumberIndexType() : undefined;
        return element ? arrayStructure(cursor, element) : listOf([]);
      }
      case 'union':
        return { kind, members: cursor.members(candidatesOf(context, type)) };
      case 'tuple':
        return tupleStructure(cursor);
      case 'promise': {
        const [promised] = referenceArguments(context, type);
        if (!promised) return mock;
        const shape = cursor.part(promised, { place: { argument: 0 } });
        return madeBy((valueOf) => {
          const value = valueOf(shape);
          return value && { kind: 'promise', value };
        });
      }
      case 'object': {
        if (hasOpenKeys(context, type)) return NO_VALUE;
        const symbol = type.getSymbol();
        const declared =
          builtInName(context, type) ?? (symbol && isStandard(context, symbol) ? symbol.name : '');
        const name = STAND_INS.get(declared) ?? declared;
        return this.canMake(name)
          ? madeBy(() => ({ kind: 'builtIn', name }))
          : (dataStructure(cursor) ?? mock);
      }
      case 'function':
        return mock;
      case 'parameter': {
        const standIn = standInFor(context, type);
        return { kind: 'union', members: standIn ? [cursor.part(standIn)] : [] };
      }
      default:
        return NO_VALUE;
    }
  }
}

function listOf(leading: readonly Shape[]): Structure {
  return { kind: 'list', leading, rest: undefined, trailing: [], minLength: leading.length };
}

function tupleStructure(cursor: Cursor): Structure {
  const { context, type } = cursor;
  if (!type.isTupleType()) return NO_VALUE;
  const { elementFlags } = type.getTarget();
  return listOf(
    referenceArguments(context, type).flatMap((part, element) =>
      elementFlags[element]! & ts.ElementFlags.Required
        ? cursor.part(part, {
            step: `[${element}]`,
            place: { index: element, count: elementFlags.length },
          })
        : [],
    ),
  );
}

/** The required fields. `undefined` for an object with methods or hidden state, which is no plain data. */
function dataStructure(cursor: Cursor): Structure | undefined {
  const { context, type } = cursor;
  const properties = orderedProperties(context, type).filter(
    (property) => !(property.flags & ts.SymbolFlags.Optional) && !isBrand(context, property),
  );
  const isHidden = (property: Symbol): boolean =>
    !!(property.flags & ts.SymbolFlags.Method) ||
    isSymbolKeyed(property) ||
    !declarationsOf(context, property).every(isPublic);
  if (properties.some(isHidden)) return undefined;
  const types = typesOfSymbols(context, properties);
  if (types.some((held) => kindOf(context, held) === 'function')) return undefined;
  // A package may name types that it does not depend on. Under `skipLibCheck`, its users never notice.
  const isMissing = (property: Symbol, index: number): boolean =>
    types[index]!.isErrorType() && property.declarations.some(({ path }) => isInstalled(path));
  return properties.some(isMissing)
    ? NO_VALUE
    : { kind: 'object', fields: fieldsOf(cursor, properties), indexes: [] };
}
