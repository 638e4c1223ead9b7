import type { Attributes } from './attributes.js';
import type { Constraint } from './constraint-rules.js';
import type { Scalar } from './scalars.js';
import type { MemberKey } from './service.js';
import type { JsonData } from './tag-values.js';
import type { Template } from './template.js';

/** Keywords of JSON Schema that refuse nothing, such as `title`. */
export type Notes = Readonly<Record<string, JsonData>>;

/** Where a custom codec is at run time: in the option `with`, or in a class with `toJSON` and `fromJSON`. */
export type CodecSource =
  { readonly position: number } | { readonly className: string; readonly key: MemberKey };

export interface Field {
  readonly name: string;
  readonly shape: Shape;
  readonly optional: boolean;
  /** Shapes are shared by all that have one type, so what a doc comment says belongs here. */
  readonly attributes: Attributes;
  /** Encoding leaves it out. */
  readonly isUnsent?: boolean;
}

export interface IndexSignature {
  /** What a key must match. Empty for any key. */
  readonly templates: readonly Template[];
  readonly shape: Shape;
  /** A string with the constraints that each key must meet, if there are any. */
  readonly keys?: Shape | undefined;
  /** In a declared copy: a key is the text of any number, even of one that JSON lacks. */
  readonly isNumeric?: boolean;
}

export type Structure =
  | { readonly kind: 'number' | 'boolean' | 'null' | 'never' | 'undefined' | 'void' }
  /** With `isJson`, it must be JSON all through. A declared copy knows the `requiredKeys` of a type that it leaves to `clone`. */
  | { readonly kind: 'unknown'; readonly isJson?: boolean; readonly requiredKeys?: readonly string[] }
  /** Any combination of the bits in `mask`, or one of `others`. */
  | { readonly kind: 'flags'; readonly mask: number; readonly others: readonly number[] }
  | { readonly kind: 'custom'; readonly source: CodecSource; readonly wire: Shape }
  | { readonly kind: 'string'; readonly templates: readonly Template[] }
  | { readonly kind: 'literal'; readonly value: string | number | boolean }
  | { readonly kind: 'scalar'; readonly scalar: Scalar; readonly only?: bigint }
  /** Any value with this `typeof`. It has no JSON form, so only the shape of a value in memory holds one. */
  | { readonly kind: 'typeof'; readonly name: 'function' | 'symbol' | 'number' }
  /** An array or a tuple: `[...leading, ...rest[], ...trailing]`. */
  | {
      readonly kind: 'list';
      readonly leading: readonly Shape[];
      readonly rest: Shape | undefined;
      readonly trailing: readonly Shape[];
      readonly minLength: number;
    }
  | { readonly kind: 'set'; readonly element: Shape }
  | { readonly kind: 'map'; readonly keys: Shape; readonly values: Shape }
  /** A key belongs to its field, or else to the first index signature that it matches. */
  | {
      readonly kind: 'object';
      readonly fields: readonly Field[];
      readonly indexes: readonly IndexSignature[];
      /** The `@skip` members, which no index signature may let back in. */
      readonly skipped?: readonly string[];
      /** What becomes of any other key, if it is not dropped. */
      readonly unknownKeys?: 'keep' | 'refuse' | undefined;
    }
  /** No member admits `undefined`: that is `optional`, around the rest. */
  | { readonly kind: 'union'; readonly members: readonly Shape[] }
  | {
      readonly kind: 'optional';
      readonly present: Shape;
      /** What an absent value decodes from. The type itself may still require the value. */
      readonly default?: { readonly value: JsonData; readonly isOtherwiseRequired: boolean };
    };

/** A type as data: what its values hold. A recursive type makes the graph cyclic. */
export type Shape = Structure & {
  /** Equal for one type within a file. It differs between builds, so it never reaches the output. */
  readonly identity: string;
  /** For messages; a long type is cut short. */
  readonly text: string;
  readonly description?: string | undefined;
  readonly constraints?: readonly Constraint[];
  /** Present with `constraints`: the shape of the type alone. */
  readonly unconstrained?: Shape;
  /** What is said of this use of the type. Other shapes of the same identity may say otherwise. */
  readonly notes?: Notes;
};

export type ShapeOf<Kind extends Shape['kind']> = Shape & { readonly kind: Kind };

export const UNKNOWN: Shape = { identity: 'unknown', text: 'unknown', kind: 'unknown' };
export const JSON_VALUE: Shape = { identity: 'json', text: 'unknown', kind: 'unknown', isJson: true };
export const NEVER: Shape = { identity: 'never', text: 'never', kind: 'never' };

export function arrayOf(element: Shape): ShapeOf<'list'> {
  const names = { identity: `(${element.identity})[]`, text: `Array<${element.text}>` };
  return { ...names, kind: 'list', leading: [], rest: element, trailing: [], minLength: 0 };
}

export function admitsUndefined({ kind }: Shape): boolean {
  return kind === 'optional' || kind === 'undefined' || kind === 'void' || kind === 'unknown';
}

export function optionalOf(present: Shape): Shape {
  if (admitsUndefined(present)) return present;
  return { identity: `(${present.identity})?`, text: present.text, kind: 'optional', present };
}

/** What a field's value can be. A default makes a required field optional only for decoding. */
export function shapeOfField({ shape, optional }: Field, isDecoding: boolean): Shape {
  const declared = isDecoding ? shape : withoutDefault(shape);
  return optional ? optionalOf(declared) : declared;
}

export function withoutDefault(shape: Shape): Shape {
  return shape.kind === 'optional' && shape.default?.isOtherwiseRequired ? shape.present : shape;
}

/** The shapes that a value other than `undefined` can have. */
export function choicesOf(shape: Shape): readonly Shape[] {
  if (shape.kind === 'optional') return choicesOf(shape.present);
  if (shape.kind === 'union') return shape.members.flatMap(choicesOf);
  return shape.kind === 'undefined' || shape.kind === 'void' || shape.kind === 'never' ? [] : [shape];
}

function distinct(shapes: readonly Shape[]): Shape[] {
  return [...new Map(shapes.map((shape) => [shape.identity, shape])).values()];
}

/** One shape for what several overloads take or give. */
export function unionOf(shapes: readonly Shape[]): Shape {
  const members = distinct(shapes.flatMap(choicesOf));
  if (distinct(shapes).length === 1 || members.length === 0)
    return shapes.find(admitsUndefined) ?? shapes[0]!;
  const identity = members.map((member) => member.identity).join('|');
  const text = distinct(shapes)
    .map((shape) => shape.text)
    .join(' | ');
  const union = members.find(({ kind }) => kind === 'unknown' || members.length === 1) ?? {
    identity,
    text,
    kind: 'union',
    members,
  };
  return shapes.some(admitsUndefined) ? optionalOf(union) : union;
}

export function admitsNull(shape: Shape): boolean {
  return choicesOf(shape).some((choice) =>
    choice.kind === 'custom' ? admitsNull(choice.wire) : choice.kind === 'null' || choice.kind === 'unknown',
  );
}

export type JsonKind = 'string' | 'number' | 'boolean' | 'null' | 'array' | 'object';

/** The kinds of JSON that decode as a shape. */
export function jsonKindsOf(shape: Shape): JsonKind[] {
  return choicesOf(shape).flatMap((choice): JsonKind | JsonKind[] => {
    switch (choice.kind) {
      case 'unknown':
        return ['string', 'number', 'boolean', 'null', 'array', 'object'];
      case 'custom':
        return jsonKindsOf(choice.wire);
      case 'literal':
        return typeof choice.value as JsonKind;
      case 'flags':
        return 'number';
      case 'scalar':
        return choice.scalar.alsoDecodesNumbers ? ['string', 'number'] : 'string';
      case 'list':
      case 'set':
      case 'map':
        return choice.kind === 'list' || listFormOf(choice) ? 'array' : 'object';
      default:
        return choice.kind as JsonKind;
    }
  });
}

export function isRequired({ optional, shape }: Field): boolean {
  return !optional && !admitsUndefined(shape);
}

/** What iterating a `Set` or a `Map` gives, as an array. */
export function entriesOf(shape: ShapeOf<'set' | 'map'>): ShapeOf<'list'> {
  const names = { identity: `${shape.identity}*`, text: shape.text };
  if (shape.kind === 'set') return { ...arrayOf(shape.element), ...names };
  const { keys, values } = shape;
  const pair: Shape = {
    identity: `[${keys.identity},${values.identity}]`,
    text: `[${keys.text}, ${values.text}]`,
    kind: 'list',
    leading: [keys, values],
    rest: undefined,
    trailing: [],
    minLength: 2,
  };
  return { ...arrayOf(pair), ...names };
}

/** The JSON form of a `Set`, or of a `Map` that is not an object in JSON. */
export function listFormOf(shape: Shape): ShapeOf<'list'> | undefined {
  if (shape.kind === 'set') return entriesOf(shape);
  if (shape.kind !== 'map') return undefined;
  const isString = (key: Shape): boolean =>
    key.kind === 'string' || (key.kind === 'literal' && typeof key.value === 'string');
  return !admitsUndefined(shape.keys) && choicesOf(shape.keys).every(isString) ? undefined : entriesOf(shape);
}

/** The shape of any one element of a list, or of a union of lists. */
export function elementOf(list: Shape): Shape {
  const elements = choicesOf(list).flatMap(partsOf);
  return elements.length > 0 ? unionOf(elements) : UNKNOWN;
}

/** The shapes directly inside one. */
export function partsOf(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case 'list':
      return [...shape.leading, ...(shape.rest ? [shape.rest] : []), ...shape.trailing];
    case 'set':
      return [shape.element];
    case 'map':
      return [shape.keys, shape.values];
    case 'object':
      return [...shape.fields, ...shape.indexes].map((part) => part.shape);
    case 'union':
      return shape.members;
    case 'optional':
      return [shape.present];
    case 'custom':
      return [shape.wire];
    default:
      return [];
  }
}

/** Whether its keys are constrained as numbers, though JSON has them as texts. */
export function hasNumberKeys({ keys }: IndexSignature): boolean {
  return !!keys && choicesOf(keys).some(({ kind }) => kind === 'number');
}
