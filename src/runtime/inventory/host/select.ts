// Which plugins a host's options ask for.
import { isNear, nearestNames } from '../../nearest.js';
import { ignore } from '../dispose.js';
import { type InventoryError, inventoryError } from '../error.js';
import { indexByKey, NO_KEYS } from '../order.js';
import type { PluginKey } from '../placement.js';
import type { Entry } from '../store.js';
import { optionFor, type Options } from './options.js';
import type { HostSpec } from './spec.js';

/** Takes a fault that `'skip'` lets pass, and otherwise throws it. */
type Skip = (error: InventoryError) => void;

/** Adds an entry for each stand-in of a plugin that is required, but not registered. */
function withPlaceholders(spec: HostSpec, sorted: readonly Entry[], { replace }: Options): readonly Entry[] {
  if (!replace) return sorted;
  const absent = new Set(
    sorted.flatMap(({ requires = NO_KEYS }) => requires.filter((key) => optionFor(replace, key))),
  );
  for (const { meta } of sorted) absent.delete(meta[spec.key] as PluginKey);
  const added = Array.from(absent, (key): Entry => ({
    meta: { [spec.key]: key },
    create: ignore,
    priority: 0,
  }));
  return [...sorted, ...added].sort((a, b) => b.priority! - a.priority!);
}

/** Refuses a key that no plugin has. It may be left over from one that is gone, but a misspelt `disable` would let one run. */
function checkKeys(spec: HostSpec, options: Options, known: ReadonlyMap<unknown, unknown>, skip: Skip): void {
  for (const option of ['only', 'disable', 'restart', 'config', 'replace'] as const) {
    const given = options[option] ?? NO_KEYS;
    const isList = Array.isArray(given);
    for (const key of isList ? (given as PluginKey[]) : Object.keys(given)) {
      // The keys of an object are strings, whatever the plugins' are.
      if (known.has(key) || (!isList && String(+key) === key && known.has(+key))) continue;
      // An editor finds the schema of a configuration file by this key.
      if (option === 'config' && key === '$schema') continue;
      const names = [...known.keys()] as PluginKey[];
      const nearest = nearestNames(String(key), names).map((name) => JSON.stringify(name));
      const remedy = nearest[0]
        ? `Did you mean ${nearest.join(' or ')}?`
        : 'No plugin is registered. Import or load it first.';
      const message = `${spec.name}: ${option} names ${JSON.stringify(key)}, but no plugin has that ${spec.key}. ${remedy}`;
      const error = inventoryError('UnknownPlugin', message, { key, source: undefined });
      const isSlip = (): boolean => names.some((name) => isNear(String(key), String(name)));
      if (option === 'config' || (option === 'disable' && !isSlip())) skip(error);
      else throw error;
    }
  }
}

/**
 * The entries to start, and the position of each key. They are ordered afterwards, so that a clash or a cycle among
 * plugins that are left out does no harm. After a clash, the key belongs to the plugin that had it first.
 */
export function select(
  spec: HostSpec,
  registered: readonly Entry[],
  options: Options,
  skip: Skip,
): [entries: readonly Entry[], positions: ReadonlyMap<unknown, number>] {
  const sorted = withPlaceholders(spec, registered, options);
  const clashes = new Map<number, InventoryError>();
  const known = indexByKey(spec, sorted, (error, position) => clashes.set(position, error));
  checkKeys(spec, options, known, skip);
  const disabled = new Set<unknown>(options.disable);
  const wanted = options.only && new Set<unknown>(options.only);
  // A set's iterator also visits what is added on the way.
  for (const key of wanted ?? NO_KEYS)
    if (!disabled.has(key))
      for (const required of sorted[known.get(key) ?? -1]?.requires ?? NO_KEYS) wanted!.add(required);
  if (!wanted && disabled.size + clashes.size === 0) return [sorted, known];
  const chosen = sorted.filter(({ meta }, position) => {
    if (disabled.has(meta[spec.key]) || wanted?.has(meta[spec.key]) === false) return false;
    if (clashes.has(position)) skip(clashes.get(position)!);
    return !clashes.has(position);
  });
  return [chosen, indexByKey(spec, chosen)];
}
