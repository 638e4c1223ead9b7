// A bundler keeps or drops a closure whole. So functions share one only if the very same macro uses need them.

/** The names that a use or a function mentions. Those that are no function are passed over. */
type Mentions = ReadonlySet<string>;

export interface FunctionGroup {
  /** The positions of the first and the last use that need it. */
  readonly firstUse: number;
  readonly lastUse: number;
  readonly names: string[];
}

/** A function that no use needs has no group. A group calls only those that more uses need, so never in a circle. */
export function groupByUses(
  uses: readonly Mentions[],
  functions: ReadonlyMap<string, Mentions>,
): Map<string, FunctionGroup> {
  const groups = new Map<string, FunctionGroup>();
  uses.forEach((mentions, use) => {
    // What this use needs of each group splits off from it.
    const splits = new Map<FunctionGroup | undefined, FunctionGroup>();
    const needed = new Set(mentions);
    for (const name of needed) {
      if (!functions.has(name)) continue;
      for (const callee of functions.get(name)!) needed.add(callee);
      const earlier = groups.get(name);
      if (!splits.has(earlier))
        splits.set(earlier, { firstUse: earlier?.firstUse ?? use, lastUse: use, names: [] });
      groups.set(name, splits.get(earlier)!);
    }
  });
  for (const name of functions.keys()) groups.get(name)?.names.push(name);
  return groups;
}
