// Chooses among overloads: for a call that has arrived as JSON, and at a client for one that is about to be sent.
import type { Issue } from '../codec/types.js';
import { isObject, isPlain } from '../objects.js';
import type { Path } from '../types.js';
import type { Positions } from './arguments.js';

/** An overload has passed the arguments. It has converted one value for each of its `names`. */
export interface Passed {
  readonly values: readonly any[];
}

/** Whether `one` has a part of `given` that `other` lacks. A value that has become an instance of a class is whole. */
function keepsMore(given: any, one: any, other: any): boolean {
  if (!isObject(given) || !isObject(one) || !(Array.isArray(other) || isPlain(other))) return false;
  return Object.entries(given).some(
    ([key, part]) =>
      part !== undefined &&
      Object.hasOwn(one, key) &&
      (!Object.hasOwn(other, key) || keepsMore(part, Reflect.get(one, key), Reflect.get(other, key))),
  );
}

/** The converted values, each under the position or the name that it was given by. */
function keptBy({ names, hasRest, keys }: Positions, isList: boolean, { values }: Passed): unknown {
  if (keys && !isList) return values[names.findIndex(Boolean)];
  const all = isList && hasRest ? values.slice(0, -1).concat(values.at(-1)) : values;
  const named = (at: number): string | undefined => names[Math.min(at, names.length - 1)];
  return Object.fromEntries(
    all.flatMap((value, at) => (named(at) ? [[isList ? at : named(at), value]] : [])),
  );
}

/** Where in the arguments the fault lies, or nothing if it is that one is missing. */
function faultOf({ names, hasRest }: Positions, args: any, error: { issues?: readonly Issue[] }): Path {
  const path = [...(error.issues?.[0]?.path ?? [])];
  if (Array.isArray(args) && path.length > 0) {
    const at = names.indexOf(path.shift() as string);
    path.unshift(hasRest && at === names.length - 1 ? at + Number(path.shift() ?? 0) : at);
  }
  return path.length > 0 && args?.[path[0]!] !== undefined ? path : [];
}

/** A copy of `value` in which the `null` at `path` is something that no type admits, or nothing if no `null` is there. */
function spoilNull(value: any, [key, ...rest]: Path): unknown {
  if (key === undefined) return value === null ? Symbol() : undefined;
  const part = spoilNull(value?.[key], rest);
  return part && Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: part });
}

/**
 * Takes the first overload that passes the arguments and drops no part of them, or else the one that drops least. None
 * may drop what another has refused: a bad `id` must not turn `remove(id)` into `remove()`. If there is none, this
 * throws the error of the one that came closest.
 */
export function chooseOverload<O extends Positions, P extends Passed>(
  overloads: readonly O[],
  args: unknown,
  attempt: (overload: O, args: unknown) => P,
  explain = (_: O, error: unknown): unknown => error,
): P {
  const isList = Array.isArray(args);
  const passes: { overload: O; passed: P; kept: unknown }[] = [];
  const refusedPaths: Path[] = [];
  let closest: { overload: O; error: unknown; depth: number } | undefined;
  for (const overload of overloads) {
    try {
      const passed = attempt(overload, args);
      const kept = keptBy(overload, isList, passed);
      if (!keepsMore(args, args, kept)) return passed;
      passes.push({ overload, passed, kept });
    } catch (error) {
      const fault = faultOf(overload, args, error ?? {});
      if (!closest || fault.length > closest.depth) closest = { overload, error, depth: fault.length };
      // One that only lacks an argument would have taken the others.
      const { names, keys = names } = overload;
      const wanted = (isList ? names : keys).flatMap((name, at) => (name ? [[isList ? at : name]] : []));
      refusedPaths.push(...(fault.length > 0 ? [fault] : wanted));
    }
  }
  function drops({ overload, kept }: (typeof passes)[number], path: Path): boolean {
    const part = path.reduceRight((inner, key) => ({ [key]: inner }), {});
    if (!keepsMore(args, part, kept)) return false;
    // A `null` is not dropped by an overload that reads it as absent. Such a one refuses a misfit in its place.
    const spoiled = spoilNull(args, path);
    try {
      if (spoiled) attempt(overload, spoiled);
      return true;
    } catch {
      return false;
    }
  }
  const [first, ...others] = passes.filter((pass) => !refusedPaths.some((path) => drops(pass, path)));
  if (!first) throw explain(closest!.overload, closest!.error);
  const isBetter = (one: unknown, other: unknown): boolean =>
    keepsMore(args, one, other) && !keepsMore(args, other, one);
  return others.reduce((best, next) => (isBetter(next.kept, best.kept) ? next : best), first).passed;
}
