import type { StandardJsonSchemaOptions } from '../codec/standard-schema.js';
import type { JsonSchema } from '../types.js';
import { forOpenApi } from './openapi.js';
import { forStrictMode } from './strict.js';
import { mapSubschemas, unsupported } from './subschemas.js';

const DRAFTS = new Map([
  ['draft-2020-12', 'https://json-schema.org/draft/2020-12/schema'],
  ['draft-07', 'http://json-schema.org/draft-07/schema#'],
]);

function forDraft07(schema: JsonSchema): JsonSchema {
  const { $ref, $defs, prefixItems, ...result } = mapSubschemas(schema, forDraft07);
  if (prefixItems) {
    if (result.items !== undefined) result.additionalItems = result.items;
    result.items = prefixItems;
  }
  if ($defs) result.definitions = $defs;
  if (typeof $ref !== 'string') return result;
  const reference = { $ref: $ref.replace('#/$defs/', '#/definitions/') };
  // This draft ignores whatever stands beside a reference.
  if (Object.keys(result).length === 0) return reference;
  return { ...result, allOf: [reference, ...((result.allOf as JsonSchema[] | undefined) ?? [])] };
}

/** One of our own 2020-12 schemas, as Standard JSON Schema asks for it. The result is the caller's to change. */
export function schemaForTarget(schema: JsonSchema, options: StandardJsonSchemaOptions): JsonSchema {
  const target = options?.target;
  const $schema = DRAFTS.get(target);
  if (!$schema && target !== 'openapi-3.0')
    throw unsupported(
      `There is no JSON Schema for the target ${JSON.stringify(target)}. Ask for draft-2020-12, draft-07 or openapi-3.0.`,
    );
  const isStrict = options.libraryOptions?.strict === true;
  if (isStrict && !$schema)
    throw unsupported('Strict mode is no subset of openapi-3.0. Ask for draft-2020-12 or draft-07.');
  const source = isStrict ? forStrictMode(schema) : schema;
  const result = !$schema ? forOpenApi(source) : target === 'draft-07' ? forDraft07(source) : source;
  return JSON.parse(JSON.stringify(isStrict ? result : { $schema, ...result })) as JsonSchema;
}
