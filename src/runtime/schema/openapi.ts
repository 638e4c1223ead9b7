// OpenAPI 3.0 has a dialect of its own. Where that cannot say as much, the schema takes more than the type does.
import type { JsonSchema } from '../types.js';
import { anyOf, elementsOf, mapSubschemas } from './subschemas.js';

/** Writing out every reference could make a schema grow exponentially. */
const MAX_INLINED_SUBSCHEMAS = 500;

/** `nullable` counts only beside a `type`. */
const NULL: JsonSchema = { type: 'string', nullable: true, enum: [null] };

/** Here an exclusive bound is a flag on the plain one, so only the tighter of the two can stay. */
function flagBound(schema: JsonSchema, plain: string, exclusive: string, direction: 1 | -1): void {
  const bound = schema[exclusive];
  if (typeof bound !== 'number') return;
  if (((schema[plain] as number) - bound) * direction > 0) delete schema[exclusive];
  else Object.assign(schema, { [plain]: bound, [exclusive]: true });
}

function withNullable(schema: JsonSchema): JsonSchema {
  const { anyOf: choices, ...outer } = schema as { anyOf?: JsonSchema[] };
  const [only, ...others] = choices?.filter((choice) => choice !== NULL) ?? [];
  if (choices?.length !== 2 || others.length > 0 || !only?.type || only.allOf) return schema;
  const values = only.enum as unknown[] | undefined;
  return { ...only, ...outer, nullable: true, ...(values && { enum: [...values, null] }) };
}

/** Rewrites the keywords of one schema, whose subschemas are rewritten already. */
function inDialect(schema: JsonSchema): JsonSchema {
  if (schema.type === 'null') return Object.keys(schema).length > 1 ? { ...schema, ...NULL } : NULL;
  const { const: only, examples, contentEncoding, patternProperties, ...result } = schema;
  for (const keyword of ['prefixItems', 'propertyNames', 'contentMediaType']) delete result[keyword];
  if (only !== undefined) result.enum = [only];
  if (Array.isArray(examples)) result.example = examples[0];
  if (contentEncoding === 'base64') result.format = 'byte';
  if ((result.required as unknown[] | undefined)?.length === 0) delete result.required;
  if (result.type === 'array') result.items = anyOf(elementsOf(schema));
  if (patternProperties && result.additionalProperties !== undefined) {
    const others = result.additionalProperties;
    const choices = [...Object.values(patternProperties), ...(others ? [others] : [])] as JsonSchema[];
    result.additionalProperties = others === true || anyOf(choices);
  }
  flagBound(result, 'minimum', 'exclusiveMinimum', 1);
  flagBound(result, 'maximum', 'exclusiveMaximum', -1);
  return withNullable(result);
}

/**
 * A schema becomes part of a larger document, where its own references would lead nowhere. So they are written out,
 * and only a recursive or very large type stays under `definitions`.
 */
export function forOpenApi({ $defs = {}, ...root }: JsonSchema): JsonSchema {
  // In the larger document, `#` would mean the whole of that.
  let rootName = 'Root';
  while (Object.hasOwn($defs as object, rootName)) rootName += '_';
  const nameOf = (reference: string): string =>
    reference === '#' ? rootName : reference.slice('#/$defs/'.length);
  const definitionOf = (reference: string): JsonSchema =>
    reference === '#' ? root : ($defs as Record<string, JsonSchema>)[nameOf(reference)]!;

  const sizes = new Map<JsonSchema, number>();
  function sizeOf(schema: JsonSchema): number {
    if (!sizes.has(schema)) {
      // What a cycle finds.
      sizes.set(schema, Infinity);
      let size = typeof schema.$ref === 'string' ? sizeOf(definitionOf(schema.$ref)) : 1;
      mapSubschemas(schema, (part) => {
        size += sizeOf(part);
        return part;
      });
      sizes.set(schema, size);
    }
    return sizes.get(schema)!;
  }

  const kept = new Set<string>();
  function convert({ $ref, ...own }: JsonSchema): JsonSchema {
    const result = inDialect(mapSubschemas(own, convert));
    if (typeof $ref !== 'string') return result;
    let target: JsonSchema = { $ref: `#/definitions/${nameOf($ref)}` };
    if (sizeOf(definitionOf($ref)) <= MAX_INLINED_SUBSCHEMAS) target = convert(definitionOf($ref));
    else kept.add($ref);
    const keywords = Object.keys(result);
    const clashes = (keyword: string): boolean =>
      '$ref' in target || (keyword in target && keyword !== 'description');
    if (!keywords.some(clashes)) return { ...target, ...result };
    return { ...result, allOf: [target, ...((result.allOf as JsonSchema[] | undefined) ?? [])] };
  }

  const result = convert(root);
  const definitions: [string, JsonSchema][] = [];
  // The set grows while it is read.
  for (const reference of kept) definitions.push([nameOf(reference), convert(definitionOf(reference))]);
  return kept.size > 0 ? { ...result, definitions: Object.fromEntries(definitions) } : result;
}
