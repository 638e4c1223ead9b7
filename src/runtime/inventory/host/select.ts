import { duplicateKey } from '../error.js';
import { constrain, indexByKey, NO_KEYS, type OnFailure, type Order } from '../order.js';
import type { Entry } from '../store.js';
import { checkKeys } from './options.js';
import type { HostSpec, Options } from './spec.js';

/** The entries to start. */
export interface Selection extends Order {
  /** The position of each selected key, in no order that matters. Those in a cycle have one too. */
  readonly positions: ReadonlyMap<unknown, number>;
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
  sorted: readonly Entry[],
  options: Options,
  onFailure: OnFailure,
): Selection {
  const latecomers = new Set<Entry>();
  const known = indexByKey(spec, sorted, (entry) => latecomers.add(entry));
  checkKeys(spec, options, known);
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
  return { ...constrain(spec, chosen, positions, onFailure), positions };
}
