// One JSON Schema for the settings of all plugins, from the Standard JSON Schema of each.
import type { StandardJsonSchemaProps, StandardSchemaV1 } from '../../codec/standard-schema.js';
import { isPlain } from '../../objects.js';
import type { JsonSchema } from '../../types.js';
import { isLazy, load, takesSettings } from '../recipe.js';
import type { Entry } from '../store.js';
import type { HostSpec } from './spec.js';

/** The JSON Schema of what `config` takes, if it can give one. */
export function jsonSchemaOf(config: StandardSchemaV1): JsonSchema | undefined {
  try {
    const { jsonSchema } = config['~standard'] as Partial<StandardJsonSchemaProps>;
    // Without this option of its own, zod refuses a whole schema for one field that JSON cannot hold.
    return jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any' } });
  } catch {
    return undefined;
  }
}

/** Keywords whose values are data, and those whose keys are names. Neither holds a `$ref` of its own. */
const DATA = ['const', 'default', 'enum', 'examples'];
const NAMED = ['properties', 'patternProperties', '$defs', 'definitions'];

/** A schema for use inside another, at the JSON Pointer `base`. */
function movedTo(base: string, schema: unknown, holdsNames = false): unknown {
  if (Array.isArray(schema)) return schema.map((part) => movedTo(base, part));
  if (!isPlain(schema)) return schema;
  const entries = Object.entries(schema).flatMap(([key, value]) => {
    if (holdsNames) return [[key, movedTo(base, value)]];
    if (key === '$schema' || key === '$id') return [];
    if (key === '$ref') return [[key, String(value).replace(/^#(?=\/|$)/, () => base)]];
    return [[key, DATA.includes(key) ? value : movedTo(base, value, NAMED.includes(key))]];
  });
  return Object.fromEntries(entries);
}

export async function configSchema(spec: HostSpec, entries: readonly Entry[]): Promise<JsonSchema> {
  const properties = new Map<string, unknown>([['$schema', { type: 'string' }]]);
  for (const entry of entries) {
    const key = String(entry.meta[spec.key]);
    const { recipe } = entry;
    if (properties.has(key)) continue;
    const config =
      takesSettings(recipe) && (isLazy(recipe) ? await load(spec, entry, recipe) : recipe!).config;
    const base = `#/properties/${encodeURIComponent(key.replaceAll('~', '~0').replaceAll('/', '~1'))}`;
    properties.set(
      key,
      config ? movedTo(base, jsonSchemaOf(config) ?? {}) : { type: 'object', maxProperties: 0 },
    );
  }
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    properties: Object.fromEntries(properties),
    additionalProperties: false,
  };
}
