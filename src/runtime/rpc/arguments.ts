// The arguments of a method on their way to the server, and those of a callback on their way back.
import type { CallbackSpec, ParameterSpec, SentParameter } from '../call/link.js';
import { rpcError } from './error.js';
import { issuesUnder, received } from './wire-errors.js';

export interface Encoded {
  readonly params: object;
  /** The JSON of each parameter, in its declared place. */
  readonly values: readonly unknown[];
  readonly signals: readonly AbortSignal[];
  readonly callbacks: readonly {
    position: number;
    spec: CallbackSpec;
    run: (...args: unknown[]) => unknown;
  }[];
}

function encodeOne(method: string, parameter: SentParameter, value: unknown): unknown {
  if (value === undefined && parameter.isOptional) return undefined;
  try {
    // For a callback, `false` makes the codec refuse a `true` that is no function.
    return parameter.convert(parameter.callback && value ? typeof value === 'function' : value);
  } catch (cause) {
    const issues = issuesUnder(parameter.name, cause);
    const problem = parameter.callback ? `${parameter.name} must be a function.` : issues[0]?.message;
    const message = `Method "${method}": ${problem ?? `${parameter.name} could not be read.`}`;
    throw rpcError('InvalidArguments', message, { issues, cause });
  }
}

/**
 * An array has `null` for an argument that is left out. Where `null` is a value too, the two must not be confused, so
 * such a call gives its arguments by name.
 */
export function encodeArguments(
  method: string,
  parameters: readonly ParameterSpec[],
  args: readonly any[],
): Encoded {
  const [list, values, signals, callbacks]: [
    unknown[],
    unknown[],
    AbortSignal[],
    Encoded['callbacks'][number][],
  ] = [[], [], [], []];
  let length = 0;
  let firstUnclear = Infinity;
  parameters.forEach((parameter, index) => {
    const given = args[index];
    if (parameter.role === 'skip') list.push(undefined);
    if (parameter.role === 'signal' && given != null) {
      if (typeof given.aborted !== 'boolean')
        throw rpcError(
          'InvalidArguments',
          `Method "${method}": the argument at position ${index} must be an AbortSignal.`,
        );
      signals.push(given);
    }
    if (parameter.role) return void values.push(null);
    const json = encodeOne(method, parameter, parameter.isRest ? args.slice(index) : given);
    values.push(json);
    if (parameter.callback && given)
      callbacks.push({ position: list.length, spec: parameter.callback, run: given });
    if (json === undefined && parameter.isNullable) firstUnclear = Math.min(firstUnclear, list.length);
    if (parameter.isRest) for (const element of json as unknown[]) length = list.push(element);
    else if (json === undefined) list.push(json);
    else length = list.push(json);
  });
  list.length = length;
  const params =
    firstUnclear >= length
      ? list
      : Object.fromEntries(parameters.flatMap((one, index) => (one.role ? [] : [[one.name, values[index]]])));
  return { params, values, signals, callbacks };
}

export function decodeArguments(method: string, parameters: readonly ParameterSpec[], json: any): unknown[] {
  return parameters.flatMap((parameter, at) => {
    if (parameter.role) return [undefined];
    const { name, isRest, convert } = parameter;
    const named = Object.hasOwn(json ?? {}, name) ? json[name] : undefined;
    const sent = Array.isArray(json) ? (isRest ? json.slice(at) : json[at]) : named;
    const value = received(method, name, convert, sent);
    return isRest ? value : [value];
  });
}
