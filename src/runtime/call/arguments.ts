// Arguments come as an array, or as an object keyed by name. Generated code reads a list, and leaves the rest to this.
import { preview } from '../codec/describe.js';
import { isRecord } from '../codec/values.js';
import { callError, missingArg } from './error.js';

/** How one signature takes its arguments. */
export interface Positions {
  /** The parameter at each position. A `@skip` one has no name. */
  readonly names: readonly (string | undefined)[];
  /** How many arguments an array must have. */
  readonly fewest?: number;
  /** The positions among those that a call by name may leave out. */
  readonly gaps?: readonly number[];
  readonly hasRest?: boolean | undefined;
  /** What a call by name gives instead of `names`, where the one parameter is flattened. */
  readonly keys?: readonly string[];
}

/** The argument for each position that has a name. In a call by name, that of a rest parameter is the whole list. */
export function argumentList(
  method: string,
  { names, fewest = 0, gaps, keys }: Positions,
  args: any = keys && fewest ? {} : [],
): readonly unknown[] {
  if (Array.isArray(args)) {
    if (args.length >= fewest) return args;
    const problem = `too few arguments: expected ${fewest} (${names.slice(0, fewest).join(', ')}), but got ${args.length}.`;
    throw callError('TooFewArgs', method, problem, { expected: fewest, actual: args.length });
  }
  if (!isRecord(args)) {
    const problem = `expected an array or object of arguments, but got ${preview(args)}.`;
    throw callError('ArgsNotArrayOrObject', method, problem);
  }
  return names.map((name, at) => {
    if (!name || keys) return args;
    const value: unknown = name in Object.prototype && !Object.hasOwn(args, name) ? undefined : args[name];
    if (value === undefined && at < fewest && !gaps?.includes(at)) throw missingArg(method, name);
    return value;
  });
}
