// The order of plugins before `before`, `after` and `requires` have their say.
import { type Entry, fileOf, type Ranks, type Registration } from './store.js';

function compare<V extends string | number>(a: V, b: V): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/**
 * By priority, then by place in the `modules` of `loadPlugins`, then by package, file and line. Those without a source
 * come last, and ties stay in the order they came.
 */
export function sortedEntries(registrations: Iterable<Registration>, ranks: Ranks | undefined): Entry[] {
  function compareRegistrations(a: Registration, b: Registration): number {
    if (a.priority !== b.priority) return compare(b.priority, a.priority);
    const first = a.entry.source;
    const second = b.entry.source;
    if (!first || !second) return first ? -1 : second ? 1 : 0;
    return (
      (ranks && compare(ranks.get(fileOf(first)) ?? -1, ranks.get(fileOf(second)) ?? -1)) ||
      compare(first.package, second.package) ||
      compare(first.file, second.file) ||
      compare(first.line, second.line) ||
      compare(a.version, b.version)
    );
  }
  return [...registrations].sort(compareRegistrations).map(({ entry }) => entry);
}
