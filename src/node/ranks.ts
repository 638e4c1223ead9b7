// Plugins from the `modules` of `loadPlugins` run in the order in which those were listed.
import { sharedInventories } from '../runtime/inventory/store.js';

/** Every module that has been listed, in order, with the files that its plugins have as their source. */
let listed: (readonly [module: string, sources: ReadonlySet<string>])[] = [];

/** Puts these modules in this order, in the places that they have between them. The others stay where they are. */
export function rankModules(modules: ReadonlyMap<string, ReadonlySet<string>>): void {
  const earlier = new Map(listed);
  const inOrder = [...modules].map(
    ([module, sources]) => [module, new Set([...(earlier.get(module) ?? []), ...sources])] as const,
  );
  listed = [...listed.map((one) => (modules.has(one[0]) ? inOrder.shift()! : one)), ...inOrder];
  const store = sharedInventories();
  const ranks = new Map(store.ranks);
  listed.forEach(([, sources], rank) => sources.forEach((source) => ranks.set(source, rank)));
  store.ranks = ranks;
}
