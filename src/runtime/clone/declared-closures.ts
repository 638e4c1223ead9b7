// A declared copy shares its functions. This finds one that would go on using the original.
import { Closures } from './closures.js';
import { cannotClone, type Place } from './error.js';

export type PlacedClosure = readonly [closure: object, place: Place];

const isCollection = (object: object): object is Set<unknown> =>
  / (Map|Set)]/.test(Object.prototype.toString.call(object));

/** Pairs each object with its copy. A declared copy is fast because it keeps no such table. */
function copiesIn(original: unknown, copy: unknown): Map<any, any> {
  const copies = new Map<any, any>();
  function pair(ours: unknown, theirs: unknown): void {
    if (typeof ours === 'object' && typeof theirs === 'object' && ours && theirs && ours !== theirs)
      copies.set(ours, theirs);
  }
  pair(original, copy);
  // The map grows as it is read.
  for (const [ours, theirs] of copies) {
    const [own, parts] = [ours, theirs].map((one) => (isCollection(one) ? [...one.entries()].flat() : one));
    if (Array.isArray(parts)) parts.forEach((part, at) => pair(own[at], part));
    else if (!ArrayBuffer.isView(parts)) for (const key of Object.keys(parts)) pair(own[key], parts[key]);
  }
  return copies;
}

export function refuseStrayClosures(met: readonly PlacedClosure[], original: unknown, copy: unknown): void {
  let copies: Map<unknown, object> | undefined;
  const closures = new Closures((used) =>
    typeof used === 'object' && used ? (copies ??= copiesIn(original, copy)).get(used) : undefined,
  );
  const rebound = met.find(([closure, place]) => closures.copyOf(closure, place) !== closure);
  const stray = rebound?.[1] ?? closures.findStray();
  if (!stray) return;
  const remedy = 'Mark its field /** @shared */, or keep the function outside the data.';
  throw cannotClone('NotCloneable', stray, `it is a function that uses the original. ${remedy}`);
}
