// Tells at build time whether a default or an example would decode, by the runtime's own tests.
import { meets } from '../runtime/codec/rules.js';
import * as scalars from '../runtime/codec/scalars.js';
import { jsonKindOf } from '../runtime/codec/values.js';
import { ruleOf } from './constraint-rules.js';
import {
  hasNumberKeys,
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
} from './shape.js';
import type { JsonData } from './tag-values.js';
import { fitsTemplates } from './template.js';

/** What is wrong, or `undefined`. */
type Fault = string | undefined;

/** The value as constraints see it, or `undefined` if it is of another type. Its parts are not looked at. */
function decodedAs(shape: Shape, value: any): unknown {
  const only = (fits: boolean): unknown => (fits ? value : undefined);
  if (!jsonKindsOf(shape).some((kind) => kind === jsonKindOf(value))) return undefined;
  switch (shape.kind) {
    case 'string':
      return only(fitsTemplates(shape.templates, value));
    case 'literal':
      return only(value === shape.value);
    case 'flags':
      return only((value & shape.mask) === value || shape.others.includes(value));
    case 'list':
      return only(value.length >= shape.minLength && (!!shape.rest || value.length <= shape.leading.length));
    case 'scalar': {
      // oxlint-disable-next-line import/namespace -- The type checker holds the name to the exports.
      const decoded = scalars[`decode${shape.scalar.converter}`](value, shape.scalar.name);
      return shape.only === undefined || decoded === shape.only ? decoded : undefined;
    }
    default:
      return value;
  }
}

function faultInKey({ fields, indexes, unknownKeys }: ShapeOf<'object'>, key: string, part: JsonData): Fault {
  const field = fields.find(({ name }) => name === key);
  if (field) return faultIn(part, shapeOfField(field, true));
  const index = indexes.find(({ templates }) => fitsTemplates(templates, key));
  if (index)
    return (
      (index.keys && faultIn(hasNumberKeys(index) ? Number(key) : key, index.keys)) ??
      faultIn(part, index.shape)
    );
  return unknownKeys === 'refuse' ? `\`${key}\` is not allowed` : undefined;
}

function faultsInParts(shape: Shape, value: JsonData): Fault[] {
  if (shape.kind === 'custom') return [faultIn(value, shape.wire)];
  const list = shape.kind === 'list' ? shape : listFormOf(shape);
  if (list) {
    const { leading, rest, trailing, minLength } = list;
    return (value as readonly JsonData[]).map((part, index, { length }) => {
      const element = leading[index] ?? trailing[index - length + trailing.length] ?? rest!;
      return faultIn(part, index >= minLength && leading[index] ? optionalOf(element) : element);
    });
  }
  const entries = value as ReadonlyMap<string, JsonData>;
  if (shape.kind === 'map')
    return [...entries].map(([key, part]) => faultIn(key, shape.keys) ?? faultIn(part, shape.values));
  if (shape.kind !== 'object') return [];
  const missing = shape.fields.find((field) => isRequired(field) && !entries.has(field.name));
  return missing
    ? [`it lacks \`${missing.name}\``]
    : [...entries].map((entry) => faultInKey(shape, ...entry));
}

/** Why `value` would not decode as `shape`. A custom codec cannot run here, so only its wire type is held to. */
export function faultIn(value: JsonData, shape: Shape): Fault {
  if (value === null && admitsUndefined(shape) && !admitsNull(shape)) return undefined;
  const faults = choicesOf(shape).flatMap((choice) => {
    const decoded = decodedAs(choice, value);
    if (decoded === undefined) return [];
    const [, expected] = choice.constraints?.map(ruleOf).find((rule) => !meets(rule, decoded)) ?? [];
    return [expected ? `expected ${expected}` : faultsInParts(choice, value).find(Boolean)];
  });
  return faults.includes(undefined) ? undefined : (faults[0] ?? `expected ${shape.text}`);
}
