// Tells at build time whether a default or an example would decode, by the tests that generated code calls.
import { type Constraint, expectationOf, testOf } from '../../model/constraint-rules.js';
import {
  admitsNull,
  admitsUndefined,
  choicesOf,
  isRequired,
  jsonKindsOf,
  listFormOf,
  optionalOf,
  type Shape,
  shapeOfField,
  type ShapeOf,
} from '../../model/shape.js';
import { matcherOf, type Template } from '../../model/template.js';
import type { JsonData } from '../../model/tag-values.js';
import { meets } from '../../runtime/codec/rules.js';

/** The tables of constraints and scalars name the runtime's functions by text. Few types have a default, so it is loaded late. */
const runtime = (): typeof import('../../runtime/internal.js') => require('../../runtime/internal.js');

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
        : runtime()[matcher.helper](text, matcher.parts),
    );
}

function holds(constraint: Constraint, value: unknown): boolean {
  const test = testOf(constraint);
  if ('matches' in test) return test.matches.test(value as string);
  const { rule, limit } = constraint;
  return meets(
    'helper' in test ? [rule, '', runtime()[test.helper], ...test.args] : [rule, '', test.compares, limit],
    value,
  );
}

function decodeScalar({ scalar, only }: ShapeOf<'scalar'>, value: JsonData): unknown {
  const { name, converters, isBinary } = scalar;
  const decoded: unknown = converters
    ? (runtime() as Record<string, any>)[converters.decode](value)
    : (isBinary ? runtime().decodeBinary : runtime().decodeByClass)(name, value);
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
