import type { DynamicCallError } from './error.js';
import type { Invoke } from './table.js';

/** `prepare` decodes the arguments, and returns the call or else the error. */
type Overload = readonly [
  prepare: (...call: Parameters<Invoke>) => (() => ReturnType<Invoke>) | DynamicCallError,
  paramNames: readonly string[],
  hasRest: boolean,
  /** What a call by name gives instead, where the one parameter is flattened. */
  keys?: readonly string[] | undefined,
  /** Adds the issues to its error, which only a call that no overload takes needs. */
  explain?: ((error: DynamicCallError, args: unknown) => DynamicCallError) | undefined,
];

/**
 * Tries overloads in order, but first those that would ignore no argument that another one takes. None may ignore an
 * argument that another has refused: a bad `id` must not turn `remove(id)` into `remove()`.
 */
export function overloaded(byPosition: readonly Overload[]): Invoke {
  const byName = byPosition.map(([prepare, names, hasRest, keys, explain]): Overload => [
    prepare,
    keys ?? names,
    hasRest,
    keys,
    explain,
  ]);
  const allNames = byName.flatMap(([, names]) => names);
  const longest = Math.max(...byPosition.map(([, names]) => names.length));
  return (self, args, context, link) => {
    const overloads = Array.isArray(args) ? byPosition : byName;
    const takesAll = ([, names, hasRest]: Overload): boolean =>
      Array.isArray(args)
        ? hasRest || names.length >= Math.min(args.length, longest + +overloads.some((other) => other[2]))
        : allNames.every((name) => names.includes(name) || !Object.hasOwn(args ?? {}, name));
    let closest: DynamicCallError | undefined;
    let explainClosest: Overload[4];
    const refused: (readonly [name: string, position: number])[] = [];
    for (const [prepare, names, hasRest, , explain] of [...overloads].sort(
      (a, b) => +takesAll(b) - +takesAll(a),
    )) {
      const isTaken = ([name, position]: (typeof refused)[0]): boolean =>
        Array.isArray(args) ? hasRest || position < names.length : names.includes(name);
      if (!refused.every(isTaken)) continue;
      const call = prepare(self, args, context, link);
      if (typeof call === 'function') return call();
      if (call.path) refused.push([call.param!, names.indexOf(call.param!)]);
      if ((call.path?.length ?? -1) > (closest ? (closest.path?.length ?? -1) : -2))
        [closest, explainClosest] = [call, explain];
    }
    throw explainClosest?.(closest!, args) ?? closest!;
  };
}
