// Checks optional methods. A plugin that misspells one would never be called, and no compiler checks plain JavaScript.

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

/** Makes a spec's `optionalFault`. `required` are the interface's other members, which are no slips either. */
export function optionalMethods(
  optional: readonly PropertyKey[],
  required: readonly string[],
): (handle: object) => string | undefined {
  const names = optional.filter((key) => typeof key === 'string');
  /** The optional method that each name seen so far is a slip of, or `''`. */
  const meanings = new Map([...names, ...required].map((name) => [name, '']));

  function slipIn(handle: object): string | undefined {
    for (let owner = handle; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
      for (const name of Object.getOwnPropertyNames(owner)) {
        let meant = meanings.get(name);
        if (meant === undefined) meanings.set(name, (meant = names.find((key) => isSlipOf(name, key)) ?? ''));
        if (meant && !(meant in handle) && typeof Reflect.get(handle, name) === 'function')
          return `has a method ${name}, but no ${meant}. Rename it, or set ${meant} to undefined.`;
      }
    }
    return undefined;
  }

  return (handle) => {
    let lacksOne = false;
    for (const key of optional) {
      const member: unknown = Reflect.get(handle, key);
      if (member == null) lacksOne = true;
      else if (typeof member !== 'function')
        return `has a member ${String(key)} of type ${typeof member}. Make it a function, or leave it out.`;
    }
    return lacksOne ? slipIn(handle) : undefined;
  };
}
