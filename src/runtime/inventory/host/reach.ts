// Which instances a plugin's own `host` reaches while it starts or stops, or after its set has been replaced.
import type { PluginKey } from '../placement.js';
import type { Instance, PluginSet } from './instance.js';

/** In the newer set's order. A key that only the older one has stays behind the key that it followed. */
function keysOfBoth(newer: readonly Instance[], older: readonly Instance[]): PluginKey[] {
  const stretches = new Map(newer.map(({ key }) => [key, [key]]));
  const leading: PluginKey[] = [];
  let stretch = leading;
  for (const { key } of older) {
    if (stretches.has(key)) stretch = stretches.get(key)!;
    else stretch.push(key);
  }
  return [leading, ...stretches.values()].flat();
}

/**
 * The instances of `own` that run, and for each other key the one in `others`, so that no plugin is missing.
 * `absent` is the key of a caller that is starting or stopping, which must not hear from its other instance.
 */
export function runningAmong(own: PluginSet, others: readonly Instance[], absent?: PluginKey): Instance[] {
  const runs = (one: Instance | undefined): one is Instance => !!one?.holders && one.key !== absent;
  // Each of thousands of plugins may call a hook as a host starts or ends, and then there is no other set.
  if (others.length === 0 || others === own.plugins)
    return own.plugins.map(({ running }) => running).filter(runs);
  const byKey = new Map<PluginKey, Instance>();
  for (const { running } of [...others, ...own.plugins]) if (runs(running)) byKey.set(running.key, running);
  const keys = own.traffic ? keysOfBoth(others, own.plugins) : keysOfBoth(own.plugins, others);
  return keys.flatMap((key) => byKey.get(key) ?? []);
}
