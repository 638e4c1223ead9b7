// Which plugins a host's options ask for, and in what order.
import { isNear, nearestNames } from '../../nearest.js';
import { ignore } from '../dispose.js';
import { duplicateKey, InventoryError } from '../error.js';
import { constrain, indexByKey, NO_KEYS, type OnFailure, type Order } from '../order.js';
import type { PluginKey } from '../placement.js';
import type { Entry } from '../store.js';
import { optionFor, type Options } from './options.js';
import type { HostSpec } from './spec.js';

/** The entries to start. */
export interface Selection extends Order {
  /** The position of each selected key, in no order that matters. Those in a cycle have one too. */
  readonly positions: ReadonlyMap<unknown, number>;
  /** The faults of options that are left over from a plugin which is gone. Only `'skip'` lets them pass. */
  readonly leftovers: readonly InventoryError[];
}

/** Whether the entry is only the place of a stand-in. */
export const isPlaceholder = (entry: Entry): boolean => entry.create === ignore;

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
  // The list stays sorted by priority.
  return [
    ...sorted.filter(({ priority }) => priority! >= 0),
    ...added,
    ...sorted.filter(({ priority }) => priority! < 0),
  ];
}

function unknownPlugin(spec: HostSpec, option: string, key: PluginKey, known: PluginKey[]): InventoryError {
  const nearest = nearestNames(String(key), known).map((name) => JSON.stringify(name));
  const remedy =
    nearest.length > 0
      ? `Did you mean ${nearest.join(' or ')}?`
      : 'No plugin is registered. Import or load it first.';
  const message = `${spec.name}: ${option} names ${JSON.stringify(key)}, but no plugin has that ${spec.key}. ${remedy}`;
  return Object.assign(new InventoryError('UnknownPlugin', message), { key, source: undefined });
}

/** Throws for a key that no plugin has, or gives it as a leftover. A misspelt `disable` would let the plugin run. */
function checkKeys(spec: HostSpec, options: Options, known: ReadonlyMap<unknown, unknown>): InventoryError[] {
  // The keys of an object are strings, whatever the plugins' are.
  const unknownIn = (object: object = {}): string[] =>
    Object.keys(object).filter((name) => !known.has(name) && !(String(+name) === name && known.has(+name)));
  const unknownOf = (keys = NO_KEYS): PluginKey[] => keys.filter((key) => !known.has(key));
  const unknown = {
    only: unknownOf(options.only),
    disable: unknownOf(options.disable),
    restart: unknownOf(options.restart),
    // An editor finds the schema of a configuration file by this key.
    config: unknownIn(options.config).filter((name) => name !== '$schema'),
    replace: unknownIn(options.replace),
  };
  return Object.entries(unknown).flatMap(([option, keys]) =>
    keys.map((key) => {
      const names = [...known.keys()] as PluginKey[];
      const error = unknownPlugin(spec, option, key, names);
      const isLeftover =
        option === 'config' ||
        (option === 'disable' && !names.some((name) => isNear(String(key), String(name))));
      if (isLeftover && options.onFailure === 'skip') return error;
      throw error;
    }),
  );
}

/** The keys in `only`, with all that they require. */
function wantedKeys(
  only: readonly unknown[],
  disabled: ReadonlySet<unknown>,
  entryOf: (key: unknown) => Entry | undefined,
): Set<unknown> {
  const wanted = new Set(only);
  // A set's iterator also visits what is added on the way.
  for (const key of wanted)
    if (!disabled.has(key)) for (const required of entryOf(key)?.requires ?? NO_KEYS) wanted.add(required);
  return wanted;
}

/** Chooses first and orders then, so that a clash or a cycle among plugins that are left out does no harm. */
export function select(
  spec: HostSpec,
  registered: readonly Entry[],
  options: Options,
  onFailure: OnFailure,
): Selection {
  const sorted = withPlaceholders(spec, registered, options);
  const latecomers = new Set<Entry>();
  const known = indexByKey(spec, sorted, (entry) => latecomers.add(entry));
  const leftovers = checkKeys(spec, options, known);
  const entryOf = (key: unknown): Entry | undefined => sorted[known.get(key) ?? -1];
  const disabled = new Set<unknown>(options.disable);
  const wanted = options.only && wantedKeys(options.only, disabled, entryOf);
  const chosen = sorted.filter((entry) => {
    const key = entry.meta[spec.key];
    if (disabled.has(key) || wanted?.has(key) === false) return false;
    if (!latecomers.has(entry)) return true;
    onFailure(entry, duplicateKey(spec, entry, entryOf(key)!));
    return false;
  });
  const positions = chosen.length === sorted.length ? known : indexByKey(spec, chosen, onFailure);
  return { ...constrain(spec, chosen, positions, onFailure), positions, leftovers };
}
