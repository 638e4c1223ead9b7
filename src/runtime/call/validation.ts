// What `validate` and `unknownKeys` add to a call. A valid call runs only the search for unknown arguments.
import { issueOf, preview } from '../codec/describe.js';
import type { Schema, Validation } from '../codec/types.js';
import type { Json } from '../types.js';
import { callError, type DynamicCallError } from './error.js';
import type { MethodInfo } from './types.js';

type Params = Schema<Record<string, unknown>>;
type Arguments = Readonly<Record<string, unknown>>;

/** How one signature takes its arguments. */
interface Positions {
  /** The parameter at each position. A `@skip` one has no name. */
  readonly names: readonly (string | undefined)[];
  readonly hasRest?: boolean;
  readonly isFlattened?: boolean;
}

function byName({ names, hasRest, isFlattened }: Positions, args: unknown = []): unknown {
  const rest = hasRest ? names.at(-1) : undefined;
  if (!Array.isArray(args)) {
    const lacksRest = rest && typeof args === 'object' && args && (args as Arguments)[rest] == null;
    return lacksRest ? { ...args, [rest]: [] } : args;
  }
  if (isFlattened) return args[names.findIndex(Boolean)] ?? {};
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
  if (error.kind === 'MissingContext') return error;
  const found = params.validate(byName(positions, args)).issues;
  if (found) return Object.assign(error, { issues: found });
  if (error.issues) return error;
  // What is left is a parameter of any type, which must be given all the same.
  const missing = error.param ?? positions.names[error.actual as number] ?? '';
  return Object.assign(error, { issues: [issueOf({ path: [missing], expected: '', value: undefined })] });
}

function unknownArgument(method: string, key: string | number): DynamicCallError {
  const issues = [issueOf({ path: [key], expected: '', value: undefined, rule: 'unknownKey' })];
  const problem = `it takes no argument ${typeof key === 'number' ? `at position ${key}` : preview(key)}.`;
  return callError('DeserializeArgError', method, problem, { param: String(key), path: [], issues });
}

/** The error for the first argument past `count`, if there is one. JSON has `null` for an absent element. */
export function extraPosition(
  method: string,
  args: readonly unknown[],
  count: number,
): DynamicCallError | undefined {
  for (let index = count; index < args.length; index++)
    if (args[index] != null) return unknownArgument(method, index);
  return undefined;
}

/** The error for the first argument that is not one of `names`, if there is one. */
export function extraName(
  method: string,
  args: Arguments,
  names: readonly string[],
): DynamicCallError | undefined {
  for (const key of Object.keys(args))
    if (!names.includes(key) && args[key] !== undefined) return unknownArgument(method, key);
  return undefined;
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
