// The subset of JSON Schema that OpenAI's strict mode takes.
import type { JsonSchema } from '../types.js';
import { anyOf, elementsOf, mapSubschemas, mapValues, unsupported } from './subschemas.js';

/** Keywords that it lacks, and that say nothing of structure. The model reads them in the description instead. */
const DESCRIBED = [
  'minLength',
  'maxLength',
  'uniqueItems',
  'allOf',
  'contentEncoding',
  'contentMediaType',
  'default',
  'examples',
  'deprecated',
];
const FORMATS = ['date-time', 'time', 'date', 'duration', 'email', 'hostname', 'ipv4', 'ipv6', 'uuid'];

function refuse(what: string, path: string, remedy: string): never {
  throw unsupported(`Strict mode cannot express ${what} at ${path}. ${remedy}`);
}

function isNever({ not }: JsonSchema): boolean {
  return !!not && Object.keys(not).length === 0;
}

/** Every key is required there, so `null` stands for an absent one. Decoders read it so. */
function orNull({ description, ...schema }: JsonSchema): JsonSchema {
  const choices = (Object.keys(schema).length === 1 && (schema.anyOf as JsonSchema[])) || [schema];
  return { ...anyOf([...choices, { type: 'null' }]), description };
}

function closeObject(schema: JsonSchema, path: string): JsonSchema {
  const { properties, required = [], patternProperties, additionalProperties: others } = schema;
  if (!properties || patternProperties || (others && Object.keys(others).length > 0))
    refuse('an object with free keys', path, 'Name its keys, or use an array of entries.');
  const isRequired = (name: string): boolean => (required as string[]).includes(name);
  const possible = Object.entries(properties as Record<string, JsonSchema>).filter(
    ([name, part]) => isRequired(name) || !isNever(part),
  );
  const fields = mapValues(Object.fromEntries(possible), (part, name) => {
    const field = convert(part, `${path}.${name}`);
    return isRequired(name) ? field : orNull(field);
  });
  return { ...schema, properties: fields, required: Object.keys(fields), additionalProperties: false };
}

function withoutTuple(schema: JsonSchema, path: string): JsonSchema {
  const elements = elementsOf(schema);
  const items = anyOf(elements);
  if (elements.some((element) => JSON.stringify(element) !== JSON.stringify(items)))
    refuse('a tuple of different types', path, 'Use an object.');
  const { prefixItems: _, ...result } = schema;
  return { ...result, items: elements.length > 0 ? items : { type: 'null' } };
}

function withNotes(schema: JsonSchema): JsonSchema {
  const isLacking = ([keyword, value]: [string, unknown]): boolean =>
    DESCRIBED.includes(keyword) ||
    (keyword === 'format' && !FORMATS.includes(value as string)) ||
    // A reference must stand alone.
    ('$ref' in schema && !['$ref', 'description', 'title'].includes(keyword));
  const entries = Object.entries(schema);
  const notes = entries.filter(isLacking).map(([keyword, value]) => `${keyword}: ${JSON.stringify(value)}`);
  const result = Object.fromEntries(entries.filter((entry) => !isLacking(entry)));
  if (notes.length > 0)
    result.description = [schema.description, `(${notes.join(', ')})`].filter(Boolean).join(' ');
  return result;
}

function convert(schema: JsonSchema, path: string): JsonSchema {
  if (isNever(schema)) refuse('never', path, 'Leave it out of the type.');
  const { $ref, ...own } = withNotes(schema);
  // A union lists keys beside `anyOf` so that no member lets another's key through. Closed members never do.
  if (own.anyOf && own.properties) for (const keyword of ['type', 'properties']) delete own[keyword];
  if ($ref) return Object.keys(own).length > 0 ? { anyOf: [{ $ref }], ...own } : { $ref };
  if (own.type === 'object') return closeObject(own, path);
  if (own.enum && !own.type) {
    const { enum: values, ...outer } = own as { enum: unknown[] };
    const ofType = (type: string): JsonSchema => ({
      type,
      enum: values.filter((one) => typeof one === type),
    });
    return { ...anyOf([...new Set(values.map((value) => typeof value))].map(ofType)), ...outer };
  }
  if (!own.type && !own.anyOf) refuse('a value of any type', path, 'Give it a type.');
  return mapSubschemas(own.type === 'array' ? withoutTuple(own, path) : own, (part, step) =>
    convert(part, path + step),
  );
}

export function forStrictMode({ $defs, ...root }: JsonSchema): JsonSchema {
  if (root.type !== 'object' || root.anyOf)
    refuse('anything but one object', 'the root', 'Wrap the type in an object.');
  const result = convert(root, '$');
  return $defs ? { ...result, $defs: mapValues($defs as Record<string, JsonSchema>, convert) } : result;
}
