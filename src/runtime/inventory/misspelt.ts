// A plugin that misspells an optional method would never be called, and no compiler checks one in plain JavaScript.
import type { InventorySpec } from './spec.js';

/** In a shorter name, one wrong letter is too often another word: `line` beside `lint`. */
const LONG_NAME = 6;

/** Whether `name` is `wanted` with one slip of the keyboard. `getConfig`, `_render` and `handler` are names of their own. */
function isSlipOf(name: string, wanted: string): boolean {
  const [a, b] = [name.toLowerCase(), wanted.toLowerCase()];
  if (a === b || a === `${b}s` || b === `${a}s`) return true;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  if (at === 0 || at === b.length) return false;
  const endAlike = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB);
  if (a[at] === b[at + 1] && a[at + 1] === b[at] && endAlike(2, 2)) return true;
  return b.length >= LONG_NAME && (endAlike(1, 1) || endAlike(1, 0) || endAlike(0, 1));
}

/** For each inventory, the optional method that each name seen so far is a slip of, or `''`. */
const knownNames = /* @__PURE__ */ new WeakMap<InventorySpec, Map<string, string>>();

function meantBy({ optionalMethods = [], required }: InventorySpec, name: string): string {
  if ([...optionalMethods, ...required.methods, ...required.properties].includes(name)) return '';
  return optionalMethods.find((key): key is string => typeof key === 'string' && isSlipOf(name, key)) ?? '';
}

/** A method of `handle` that looks like a slip for an optional method which it lacks, and that optional method. */
export function misspeltMethod(
  spec: InventorySpec,
  handle: object,
): [name: string, meant: string] | undefined {
  let known = knownNames.get(spec);
  if (!known) knownNames.set(spec, (known = new Map<string, string>()));
  for (let owner = handle; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) {
      let meant = known.get(name);
      if (meant === undefined) known.set(name, (meant = meantBy(spec, name)));
      if (meant && !(meant in handle) && typeof Reflect.get(handle, name) === 'function')
        return [name, meant];
    }
  }
  return undefined;
}
