import type { DynamicCallError } from './error.js';
import type { Invoke } from './table.js';

interface Overload {
  /** Decodes the arguments, and returns the call or else the error. */
  prepare(...call: Parameters<Invoke>): (() => ReturnType<Invoke>) | DynamicCallError;
  readonly names: readonly string[];
  readonly hasRest?: boolean;
  /** What a call by name gives instead of `names`, where the one parameter is flattened. */
  readonly keys?: readonly string[];
  /** Adds the issues to its error, which only a call that no overload takes needs. */
  explain?(error: DynamicCallError, args: unknown): DynamicCallError;
}

/** `argument` is a position or a name. */
function takes({ names, hasRest, keys = names }: Overload, argument: number | string): boolean {
  return typeof argument === 'number' ? hasRest || argument < names.length : keys.includes(argument);
}

/** The deeper a fault lies in the arguments, the closer its overload came. */
const depthOf = (error: DynamicCallError): number => error.path?.length ?? -1;

/**
 * Tries overloads in order, but first those that would ignore no argument that another one takes. None may ignore an
 * argument that another has refused: a bad `id` must not turn `remove(id)` into `remove()`.
 */
export function overloaded(overloads: readonly Overload[]): Invoke {
  const allNames = overloads.flatMap(({ names, keys = names }) => keys);
  const positions = Math.max(...overloads.map(({ names, hasRest }) => (hasRest ? Infinity : names.length)));
  return (self, args, context, link) => {
    const given = Array.isArray(args)
      ? [Math.min(args.length, positions) - 1]
      : allNames.filter((name) => Object.hasOwn(args ?? {}, name));
    const takesAll = (overload: Overload): boolean => given.every((argument) => takes(overload, argument));
    const refused: (number | string)[] = [];
    let closest: { overload: Overload; error: DynamicCallError } | undefined;
    for (const overload of [...overloads].sort((a, b) => +takesAll(b) - +takesAll(a))) {
      if (!refused.every((argument) => takes(overload, argument))) continue;
      const outcome = overload.prepare(self, args, context, link);
      if (typeof outcome === 'function') return outcome();
      if (outcome.path)
        refused.push(Array.isArray(args) ? overload.names.indexOf(outcome.param!) : outcome.param!);
      if (!closest || depthOf(outcome) > depthOf(closest.error)) closest = { overload, error: outcome };
    }
    const { overload, error } = closest!;
    throw overload.explain?.(error, args) ?? error;
  };
}
