import type { JsonSchema } from '../types.js';
import { forOpenApi } from './openapi.js';
import { forStrictMode } from './strict.js';
import { mapSubschemas, unsupported } from './subschemas.js';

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
export function schemaForTarget(
  schema: JsonSchema,
  options: { readonly target: string; readonly libraryOptions?: Record<string, unknown> | undefined },
): JsonSchema {
  const target = options?.target;
  if (!['draft-2020-12', 'draft-07', 'openapi-3.0'].includes(target)) {
    throw unsupported(
      `There is no JSON Schema for the target ${JSON.stringify(target)}. Ask for draft-2020-12, draft-07 or openapi-3.0.`,
    );
  }
  const isStrict = options.libraryOptions?.strict === true;
  if (isStrict && target === 'openapi-3.0')
    throw unsupported('Strict mode is no subset of openapi-3.0. Ask for draft-2020-12 or draft-07.');
  const source = isStrict ? forStrictMode(schema) : schema;
  let result = source;
  if (target === 'openapi-3.0') result = forOpenApi(source);
  else if (target === 'draft-07') result = forDraft07(source);
  if (!isStrict && target !== 'openapi-3.0') {
    const $schema =
      target === 'draft-07'
        ? 'http://json-schema.org/draft-07/schema#'
        : 'https://json-schema.org/draft/2020-12/schema';
    result = { $schema, ...result };
  }
  return JSON.parse(JSON.stringify(result)) as JsonSchema;
}
