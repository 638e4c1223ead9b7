import type { StandardSchemaV1 } from '../codec/standard-schema.js';
import { creatorOf } from './entry.js';
import { failure } from './error.js';
import { originalOf } from './listing.js';
import { creatorFrom } from './recipe.js';
import { checkEntry, type InventorySpec } from './spec.js';
import { addTo, type Entry, type LazyRecipe, type Registry, removeFrom, sharedInventories } from './store.js';
import type { Placement, PluginKey, Source } from './types.js';

/** `version` comes only from `register_plugin`, and `lazy` from `discover_plugins`. */
export interface RegisterOptions extends Placement {
  config?: StandardSchemaV1;
  source?: Source;
  version?: string;
  lazy?: LazyRecipe;
}

export const KEY_LISTS = ['before', 'after', 'requires'] as const;

type Draft = { -readonly [K in keyof Entry]: Entry[K] };

export function isKeyList(value: unknown): value is readonly PluginKey[] {
  return Array.isArray(value) && value.every((key) => typeof key === 'string' || typeof key === 'number');
}

export function isSchema(config: StandardSchemaV1 | undefined): boolean {
  return typeof config?.['~standard']?.validate === 'function';
}

function place(spec: InventorySpec, entry: Draft, options: Placement): void {
  if (typeof entry.priority !== 'number' || Number.isNaN(entry.priority))
    throw failure(spec, entry, 'InvalidMetadata', 'needs a number for its priority.');
  for (const name of KEY_LISTS) {
    const keys = options[name];
    if (keys === undefined) continue;
    if (!isKeyList(keys))
      throw failure(spec, entry, 'InvalidMetadata', `needs a list of keys for ${name}, such as ['parser'].`);
    if (keys.length === 0) continue;
    if (spec.key === undefined) {
      const message = `has ${name}, but plugins here have no keys. Give dyn_inventory the option key.`;
      throw failure(spec, entry, 'InvalidMetadata', message);
    }
    entry[name] = Object.freeze(keys.slice());
  }
}

function equip(spec: InventorySpec, entry: Draft, maker: object, { config, lazy }: RegisterOptions): void {
  if (config !== undefined && !isSchema(config)) {
    const message = 'has a config that is no Standard Schema. Pass a schema, such as schema_of<Settings>().';
    throw failure(spec, entry, 'InvalidMetadata', message);
  }
  const original = originalOf(maker);
  if (config && original?.recipe) {
    const message =
      'has a config, but this create brings its own. Leave it out, or register the class or factory itself.';
    throw failure(spec, entry, 'InvalidMetadata', message);
  }
  const make = original?.create ?? creatorOf(maker);
  const recipe = lazy ?? original?.recipe ?? (config && { make, config });
  entry.create = recipe ? creatorFrom(spec, entry, recipe) : make;
  if (recipe) entry.recipe = recipe;
}

export function register(
  spec: InventorySpec,
  registry: Registry,
  meta: object,
  maker: unknown,
  options: RegisterOptions,
): () => void {
  const packageLoad = sharedInventories().packageLoads?.context.getStore();
  const { priority = 0, source = packageLoad?.sourceOfCaller(), version = '' } = options;
  const entry = { meta: Object.freeze({ ...meta }), priority } as Draft;
  if (source) entry.source = Object.freeze({ ...source });
  if (typeof maker !== 'function')
    throw failure(spec, entry, 'CreateFailed', `is ${typeof maker}. Register a class or a factory.`);
  place(spec, entry, options);
  checkEntry(spec, entry);
  equip(spec, entry, maker, options);
  const registration = { entry: Object.freeze(entry), priority, version };
  addTo(registry, registration);
  packageLoad?.add(registry, registration);
  return () => void removeFrom(registry, registration);
}
