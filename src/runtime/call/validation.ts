// What `validate: true` adds to a call. But for the look for unknown arguments, none of it runs for a valid one.
import { issueOf, preview } from '../codec/describe.js';
import { latestFailure } from '../codec/failure.js';
import type { Schema, Validation } from '../codec/types.js';
import { callError, type DynamicCallError, valueError } from './error.js';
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

/** Gives the error for the first fault in the arguments the issues of all of them. */
export function withIssues(
  error: DynamicCallError,
  args: unknown,
  params: Params,
  positions: Positions,
): DynamicCallError {
  if (error.kind === 'MissingContext') return error;
  const found = params.validate(byName(positions, asJson(args))).issues;
  if (found) return Object.assign(error, { issues: found });
  if (error.issues) return error;
  // What is left is a parameter of any type, which must be given all the same.
  const missing = error.param ?? positions.names[error.actual as number] ?? '';
  return Object.assign(error, { issues: [issueOf({ path: [missing], expected: '', value: undefined })] });
}

/** As `badValue`, with the fault as its one issue. */
export function invalidValue(method: string, param?: string): DynamicCallError {
  const failure = latestFailure();
  const issue = issueOf(param === undefined ? failure : { ...failure, path: [param, ...failure.path] });
  return Object.assign(valueError(method, failure, param), { issues: [issue] });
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

/** What `params` has decoded, with the means to turn it back. */
const decodedBy = /* #__PURE__ */ new WeakMap<object, Params>();

/**
 * An MCP server validates with `params`, and its handler passes the result on to the call. Built-in decoders take
 * their own results, but a custom one takes only JSON. So these results are remembered, for `asJson` to know them.
 */
export function remembering(params: Params): Params {
  function remember(value: Record<string, unknown>): Record<string, unknown> {
    decodedBy.set(value, params);
    return value;
  }
  function validate(json: unknown): Validation<Record<string, unknown>> {
    const outcome = params.validate(json);
    if (!outcome.issues) remember(outcome.value);
    return outcome;
  }
  const decode: Params['decode'] = (json) => remember(params.decode(json));
  return Object.freeze({ ...params, validate, decode, '~standard': { ...params['~standard'], validate } });
}

/** The arguments may have changed since they were decoded, so they go through every check again. */
export function asJson(args: unknown): unknown {
  const params = decodedBy.get(args as object);
  try {
    return params ? params.encode(args as Arguments) : args;
  } catch {
    // The call's own decoder says what is wrong.
    return args;
  }
}
