// Looks into settings, and makes changed copies of them, through collections too.
import { isObject, isPlain, tagOf } from '../../objects.js';
import type { Path } from '../../types.js';
import { copyData } from '../data.js';

/** A `Set` or a `Map` in the form that a JSON Schema describes: a list, or for a `Map` with text keys an object. */
export function asJson(value: any, isList: boolean): any {
  const tag = tagOf(value);
  if (tag !== 'Map' && tag !== 'Set') return value;
  const isRecord = tag === 'Map' && !isList && [...value.keys()].every((key) => typeof key === 'string');
  return isRecord ? Object.fromEntries(value) : [...value];
}

/** A copy of `value` that lacks the key at the end of the path. */
export function without(value: any, [step, ...deeper]: Path): unknown {
  const tag = tagOf(value);
  if (tag === 'Map' && typeof step === 'string') {
    const map = new Map(value);
    return deeper.length > 0 ? map.set(step, without(map.get(step), deeper)) : (map.delete(step), map);
  }
  const copy = copyData(asJson(value, true));
  if (deeper.length > 0) copy[step!] = without(copy[step!], deeper);
  else delete copy[step!];
  return tag === 'Map' ? new Map(copy) : tag === 'Set' ? new Set(copy) : copy;
}

/** A transform may make a function or an instance anew each time, so of those only the kind can be compared. */
export function comparable(given: unknown, copies = new Map<unknown, object>()): unknown {
  if (copies.has(given)) return copies.get(given);
  const value: unknown = asJson(given, true);
  if (!Array.isArray(value) && !isPlain(value)) return isObject(value) ? `[object ${tagOf(value)}]` : value;
  // A collection that the schema only passes on may hold itself.
  const copy: Record<string, unknown> = Object.create(null);
  copies.set(given, copy);
  for (const [key, inner] of Object.entries(value)) copy[key] = comparable(inner, copies);
  return copy;
}
