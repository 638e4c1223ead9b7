// A declared copy shares its functions. This finds one that would go on using the original.
import { Closures } from './closures.js';
import { cannotClone, type Place } from './error.js';

export type PlacedClosure = readonly [closure: object, place: Place];

/** What an object holds, by key or by position. No getter is run. */
function partsOf(object: object): Map<unknown, unknown> {
  if (ArrayBuffer.isView(object)) return new Map();
  if (/ (Map|Set)]/.test(Object.prototype.toString.call(object)))
    return new Map([...(object as Set<unknown>).values()].entries());
  const descriptors = Object.entries(Object.getOwnPropertyDescriptors(object));
  return new Map(descriptors.map(([key, { value }]) => [key, value]));
}

/** A declared copy is fast because it keeps no such table. */
function copiesIn(original: unknown, copy: unknown): Map<any, any> {
  const copies = new Map<any, any>([[original, copy]]);
  // The map grows as it is read.
  for (const [ours, theirs] of copies) {
    if (typeof ours !== 'object' || typeof theirs !== 'object' || !ours || !theirs) continue;
    const own = partsOf(ours);
    for (const [key, part] of partsOf(theirs))
      if (typeof part === 'object' && own.get(key) !== part) copies.set(own.get(key) ?? part, part);
  }
  return copies;
}

export function refuseStrayClosures(met: readonly PlacedClosure[], original: unknown, copy: unknown): void {
  const copies = copiesIn(original, copy);
  const closures = new Closures((object) => copies.get(object));
  const rebound = met.find(([closure, place]) => closures.copyOf(closure, place) !== closure);
  const stray = rebound?.[1] ?? closures.findStray();
  if (!stray) return;
  const remedy = 'Mark its field /** @shared */, or keep the function outside the data.';
  throw cannotClone('NotCloneable', stray, `it is a function that uses the original. ${remedy}`);
}
