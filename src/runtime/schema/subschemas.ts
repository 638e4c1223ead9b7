import { DynkitError } from '../errors.js';
import type { JsonSchema } from '../types.js';

/** `step` is what the subschema adds to the path of a value: `.name`, `[]`, or nothing. */
type Rewrite = (subschema: JsonSchema, step: string) => JsonSchema;

const SINGLE = ['items', 'additionalProperties', 'propertyNames', 'not'];
const LISTED = ['anyOf', 'allOf', 'prefixItems'];
const NAMED = ['properties', 'patternProperties', '$defs'];

/** `__proto__` stays a key like any other. */
export function mapValues<V, W>(
  record: Record<string, V>,
  change: (value: V, key: string) => W,
): Record<string, W> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}

/** A copy of a 2020-12 schema with its direct subschemas rewritten. Data, such as a `default`, is left alone. */
export function mapSubschemas(schema: JsonSchema, rewrite: Rewrite): JsonSchema {
  return mapValues(schema, (value, keyword) => {
    if (typeof value !== 'object') return value;
    if (SINGLE.includes(keyword)) return rewrite(value as JsonSchema, keyword === 'items' ? '[]' : '');
    if (LISTED.includes(keyword)) {
      return (value as JsonSchema[]).map((part, index) =>
        rewrite(part, keyword === 'prefixItems' ? `[${index}]` : ''),
      );
    }
    if (!NAMED.includes(keyword)) return value;
    return mapValues(value as Record<string, JsonSchema>, (part, name) =>
      rewrite(part, keyword === '$defs' ? `<${name}>` : `.${name}`),
    );
  });
}

/** One schema for a value that fits any of `choices`, which may repeat. */
export function anyOf(choices: readonly JsonSchema[]): JsonSchema {
  const distinct = [...new Map(choices.map((choice) => [JSON.stringify(choice), choice])).values()];
  return distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? {});
}

/** The schemas that an element of an array or a tuple can have. */
export function elementsOf({ prefixItems = [], items }: JsonSchema): JsonSchema[] {
  return [...(prefixItems as JsonSchema[]), ...(items ? [items as JsonSchema] : [])];
}

export function unsupported(message: string): DynkitError {
  return new DynkitError('UnsupportedSchema', message);
}
