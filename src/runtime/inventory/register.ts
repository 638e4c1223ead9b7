import type { StandardSchemaV1 } from '../codec/standard-schema.js';
import { isOptionsObject, type OptionRule, type OptionRules, optionsFault } from '../options.js';
import { checkEntry } from './check.js';
import { failure } from './error.js';
import { originalOf } from './listing.js';
import { creatorOf } from './maker.js';
import type { Placement, PluginKey, Source } from './placement.js';
import { creatorFrom, isLazy, recipeOf } from './recipe.js';
import { dropperOfEarlierRuns, endWithRun } from './reruns.js';
import type { InventorySpec } from './spec.js';
import {
  addTo,
  currentLoad,
  type Entry,
  type LazyRecipe,
  type Registration,
  type Registry,
  removeFrom,
} from './store.js';

interface PublicOptions extends Placement {
  uses?: readonly PluginKey[];
  config?: StandardSchemaV1;
  source?: Source;
}

/** `version` comes from `register_plugin`, `lazy` from `discover_plugins`, and the other two with a listed entry. */
export interface RegisterOptions extends PublicOptions {
  version?: string;
  lazy?: LazyRecipe;
  meta?: unknown;
  create?: unknown;
}

type Draft = { -readonly [K in keyof Entry]: Entry[K] };

export const USES_NEEDS_HOOKS = 'has uses, which needs a host. Give dyn_inventory the option hooks: true.';

export const KEY_LIST: OptionRule = [
  (value) => Array.isArray(value) && value.every((key) => typeof key === 'string' || typeof key === 'number'),
  "a list of keys, such as ['parser']",
];

export function isSchema(config: StandardSchemaV1 | undefined): boolean {
  return typeof config?.['~standard']?.validate === 'function';
}

function isSource(value: Source | undefined): value is Source {
  return (
    typeof value?.package === 'string' && typeof value.file === 'string' && typeof value.line === 'number'
  );
}

const RULES: OptionRules<PublicOptions> = {
  before: KEY_LIST,
  after: KEY_LIST,
  requires: KEY_LIST,
  uses: KEY_LIST,
  priority: [(value) => typeof value === 'number' && !Number.isNaN(value), 'a number'],
  config: [isSchema, 'a Standard Schema, such as schema_of<Settings>()'],
  source: [isSource, '{ package, file, line }'],
};

function publicPart(options: RegisterOptions): PublicOptions {
  if (!isOptionsObject(options)) return options;
  const { version: _version, lazy: _lazy, meta: _meta, create: _create, ...rest } = options;
  return rest;
}

function place(spec: InventorySpec, entry: Draft, { before, after, requires, uses }: RegisterOptions): void {
  if (uses && !spec.hooks) throw failure(spec, entry, 'InvalidMetadata', USES_NEEDS_HOOKS);
  if (uses) entry.uses = Object.freeze(uses.slice());
  const lists = { before, after, requires: uses ? [...new Set([requires ?? [], uses].flat())] : requires };
  for (const name of ['before', 'after', 'requires'] as const) {
    if (!lists[name]?.length) continue;
    if (spec.key === undefined) {
      const message = `has ${name}, but plugins here have no keys. Give dyn_inventory the option key.`;
      throw failure(spec, entry, 'InvalidMetadata', message);
    }
    entry[name] = Object.freeze(lists[name].slice());
  }
}

function equip(spec: InventorySpec, entry: Draft, maker: Function, options: RegisterOptions): void {
  const { config, lazy, uses } = options;
  const original = originalOf(maker);
  const brought = original?.recipe;
  if (config && brought && (isLazy(brought) || brought.config !== config)) {
    const message =
      'has a config, but this create brings its own. Leave it out, or register the class or factory itself.';
    throw failure(spec, entry, 'InvalidMetadata', message);
  }
  const own = original?.create ?? maker;
  const recipe = brought ?? lazy ?? (config || uses ? recipeOf(own, config, !!uses) : undefined);
  entry.create = recipe ? creatorFrom(spec, entry, recipe) : creatorOf(own);
  if (recipe) entry.recipe = recipe;
}

/** Makes an inventory's `register`. */
export function registerIn(
  spec: InventorySpec,
  registry: Registry,
): (meta: object, maker: unknown, options?: RegisterOptions) => () => void {
  const dropEarlierRun = dropperOfEarlierRuns(spec, registry);
  return (meta, maker, given) => {
    const options = given ?? {};
    const fault = given && optionsFault(publicPart(given), RULES);
    const load = currentLoad();
    const { priority = 0, version = '' } = options;
    const source = isSource(options.source) ? options.source : load?.sourceOfCaller();
    const entry = { meta: Object.freeze({ ...meta }), priority } as Draft;
    if (source) entry.source = Object.freeze({ ...source });
    if (fault) throw failure(spec, entry, 'InvalidMetadata', `cannot be registered: ${fault}`);
    if (typeof maker !== 'function')
      throw failure(spec, entry, 'CreateFailed', `is ${typeof maker}. Register a class or a factory.`);
    place(spec, entry, options);
    checkEntry(spec, entry);
    equip(spec, entry, maker, options);
    const registration: Registration = { entry: Object.freeze(entry), priority, version, maker };
    dropEarlierRun(registration);
    addTo(registry, registration);
    load?.add(registry, registration);
    const unregister = (): void => {
      registration.isWithdrawn = true;
      removeFrom(registry, registration);
    };
    // An inventory that is not shared may be made anew by each run, and then keeps what the earlier run gave it.
    if (!options.source && spec.id !== undefined) endWithRun(registration, unregister);
    return unregister;
  };
}
