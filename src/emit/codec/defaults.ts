// Tells at build time whether a default or an example would decode, by the tests that generated code calls.
import { expectationOf } from '../../model/constraints.js';
import {
  admitsNull,
  admitsUndefined,
  choicesOf,
  type Constraint,
  isRequired,
  jsonKindsOf,
  listFormOf,
  optionalOf,
  type Shape,
  shapeOfField,
  type ShapeOf,
} from '../../model/shape.js';
import { FORMATS, ruleOf } from '../../model/tags.js';
import { matcherOf, type Template } from '../../model/template.js';
import type { JsonData } from '../../model/value-tags.js';
import { areUnique, codePoints, isMultipleOf } from '../../runtime/codec/constraints.js';
import * as internal from '../../runtime/internal.js';
import { scaleOf } from './constraints.js';

/** The tables of tags and scalars name the runtime's functions by text. */
const runtime = { ...internal };

/** What is wrong, or `undefined`. */
type Fault = string | undefined;

function first<T>(items: Iterable<T>, faultOf: (item: T, index: number) => Fault): Fault {
  return [...items].map(faultOf).find((fault) => fault !== undefined);
}

function matches(templates: readonly Template[], text: string): boolean {
  return templates
    .map(matcherOf)
    .every((matcher) =>
      'source' in matcher
        ? new RegExp(matcher.source).test(text)
        : runtime[matcher.helper](text, matcher.parts),
    );
}

function holds({ rule, limit }: Constraint, value: any): boolean {
  const { compares } = ruleOf(rule)!;
  if (compares) {
    const size = typeof value === 'string' ? codePoints(value) : Array.isArray(value) ? value.length : value;
    return { '>=': size >= limit, '<=': size <= limit, '>': size > limit, '<': size < limit }[compares];
  }
  switch (rule) {
    case 'integer':
      return Number.isInteger(value);
    case 'multipleOf':
      return typeof limit === 'number'
        ? isMultipleOf(value, limit, scaleOf(limit))
        : !(value % (limit as any));
    case 'format':
      return runtime[FORMATS.get(limit as string)!.test](value);
    case 'pattern':
      return new RegExp(limit as string, 'u').test(value);
    default:
      return areUnique(value);
  }
}

function decodeScalar({ scalar, only }: ShapeOf<'scalar'>, value: JsonData): unknown {
  const { name, converters, isBinary } = scalar;
  const decoded: unknown = converters
    ? (runtime as Record<string, any>)[converters.decode](value)
    : (isBinary ? runtime.decodeBinary : runtime.decodeByClass)(name, value);
  return only === undefined || decoded === only ? decoded : undefined;
}

function isOfType(shape: Shape, value: JsonData): boolean {
  const kind = value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
  if (!jsonKindsOf(shape).some((one) => one === kind)) return false;
  switch (shape.kind) {
    case 'string':
      return matches(shape.templates, value as string);
    case 'literal':
      return value === shape.value;
    case 'flags':
      return ((value as number) & shape.mask) === value || shape.others.includes(value as number);
    case 'scalar':
      return decodeScalar(shape, value) !== undefined;
    case 'list': {
      const { length } = value as readonly JsonData[];
      return length >= shape.minLength && (!!shape.rest || length <= shape.leading.length);
    }
    default:
      return true;
  }
}

function faultInObject(
  { fields, indexes, unknownKeys }: ShapeOf<'object'>,
  value: ReadonlyMap<string, JsonData>,
): Fault {
  const missing = fields.find((field) => isRequired(field) && !value.has(field.name));
  if (missing) return `it lacks \`${missing.name}\``;
  return first(value, ([key, part]) => {
    const field = fields.find(({ name }) => name === key);
    if (field) return faultIn(part, shapeOfField(field, true));
    const index = indexes.find(({ templates }) => matches(templates, key));
    if (index) return (index.keys && faultIn(key, index.keys)) ?? faultIn(part, index.shape);
    return unknownKeys === 'refuse' ? `\`${key}\` is not allowed` : undefined;
  });
}

function faultInParts(shape: Shape, value: JsonData): Fault {
  if (shape.kind === 'custom') return faultIn(value, shape.wire);
  if (shape.kind === 'object') return faultInObject(shape, value as ReadonlyMap<string, JsonData>);
  const list = shape.kind === 'list' ? shape : listFormOf(shape);
  if (list) {
    const { leading, rest, trailing, minLength } = list;
    const { length } = value as readonly JsonData[];
    return first(value as readonly JsonData[], (part, index) => {
      const element = leading[index] ?? trailing[index - length + trailing.length] ?? rest!;
      return faultIn(part, index >= minLength && leading[index] ? optionalOf(element) : element);
    });
  }
  if (shape.kind !== 'map') return undefined;
  return first(
    value as ReadonlyMap<string, JsonData>,
    ([key, part]) => faultIn(key, shape.keys) ?? faultIn(part, shape.values),
  );
}

/** Why `value` would not decode as `shape`. A custom codec cannot run here, so only its wire type is held to. */
export function faultIn(value: JsonData, shape: Shape): Fault {
  if (value === null && admitsUndefined(shape) && !admitsNull(shape)) return undefined;
  const faults = choicesOf(shape)
    .filter((choice) => isOfType(choice, value))
    .map((choice) => {
      const decoded = choice.kind === 'scalar' ? decodeScalar(choice, value) : value;
      const broken = choice.constraints?.find((constraint) => !holds(constraint, decoded));
      return broken ? `expected ${expectationOf(broken)}` : faultInParts(choice, value);
    });
  return faults.includes(undefined) ? undefined : (faults[0] ?? `expected ${shape.text}`);
}
