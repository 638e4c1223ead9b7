// What `validate` and `unknownKeys` add to a call. A valid call runs only the search for unknown arguments.
import { issueOf, preview } from '../codec/describe.js';
import type { Schema, Validation } from '../codec/types.js';
import type { Json } from '../types.js';
import type { Positions } from './arguments.js';
import { BAD_ARGUMENTS, callError, type DynamicCallError } from './error.js';
import type { MethodInfo } from './types.js';

type Params = Schema<Record<string, unknown>>;
type Arguments = Readonly<Record<string, unknown>>;

function byName({ names, hasRest, keys }: Positions, args: unknown = []): unknown {
  const rest = hasRest ? names.at(-1) : undefined;
  if (!Array.isArray(args)) {
    const lacksRest = rest && typeof args === 'object' && args && (args as Arguments)[rest] == null;
    return lacksRest ? { ...args, [rest]: [] } : args;
  }
  if (keys) return args[names.findIndex(Boolean)] ?? {};
  const valueAt = (name: string, index: number): unknown => (name === rest ? args.slice(index) : args[index]);
  return Object.fromEntries(names.flatMap((name, index) => (name ? [[name, valueAt(name, index)]] : [])));
}

/** The error is about the first fault in the arguments. This gives it the issues of all of them. */
export function withIssues(
  error: DynamicCallError,
  args: unknown,
  params: Params,
  positions: Positions,
): DynamicCallError {
  if (error?.code !== BAD_ARGUMENTS) return error;
  const found = params.validate(byName(positions, args)).issues;
  if (found) return Object.assign(error, { issues: found });
  if (error.issues) return error;
  // What is left is a parameter of any type, which must be given all the same.
  const missing = error.param ?? positions.names[error.actual as number] ?? '';
  return Object.assign(error, { issues: [issueOf({ path: [missing], expected: '', value: undefined })] });
}

/** Refuses the first argument that no parameter takes. In an array, JSON has `null` for one that is absent. */
export function refuseExtra(method: string, { names, hasRest, keys }: Positions, args: any = []): void {
  const isList = Array.isArray(args);
  // The decoder of a flattened parameter refuses its own unknown keys.
  if (isList ? hasRest : keys) return;
  const key = isList
    ? args.findIndex((value, at) => at >= names.length && value != null)
    : (Object.keys(args).find((name) => !names.includes(name) && args[name] !== undefined) ?? -1);
  if (key === -1) return;
  const issues = [issueOf({ path: [key], expected: '', value: undefined, rule: 'unknownKey' })];
  const problem = `it takes no argument ${isList ? `at position ${key}` : preview(key)}.`;
  throw callError('DeserializeArgError', method, problem, { param: String(key), path: [], issues });
}

/** A method's description, with the JSON Schemas of its `params` and its `result`. */
export function withSchemas(info: MethodInfo & { params: Params; result: Schema<unknown> }): MethodInfo {
  return Object.assign(info, { paramsSchema: info.params.schema, resultSchema: info.result.schema });
}

/**
 * An MCP server validates with `params`, and its handler passes the outcome on to the call. Built-in decoders take
 * their own results, but a custom codec would convert a value twice. So these `params` check, and hand on the JSON.
 */
export function checkingOnly(params: Params): Params {
  function validate(json: unknown): Validation<Arguments> {
    const outcome = params.validate(json);
    return outcome.issues ? outcome : { value: json as Arguments };
  }
  function decode(json: unknown): Arguments {
    params.decode(json);
    return json as Arguments;
  }
  return Object.freeze({
    ...params,
    validate,
    decode,
    encode: (json: unknown) => decode(json) as Json,
    is: (json: unknown): json is Arguments => !params.validate(json).issues,
    '~standard': { ...params['~standard'], validate },
  });
}
