import { isPlain, tagOf } from '../objects.js';
import { cannotEnter, MAX_DEPTH, mismatch, within } from './failure.js';

/** Generated code names no global, since a user's variable could shadow it. */
export const builtIns = { Array, Map, Object, Set };

export function jsonKindOf(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
}

/** Whether a value's data is in its properties. A `Map` or a promise would pass for an empty object. */
export function isRecord(value: unknown): boolean {
  return value?.constructor === Object || /^(Object|Error|Module)$/.test(tagOf(value));
}

/** Whether all of a value's data is under keys that can be listed. An error's message is not. */
export function isDictionary(value: unknown): boolean {
  return value?.constructor === Object || /^(Object|Module)$/.test(tagOf(value));
}

/** Gives an error as its name, its message and its cause, as a field typed `Error` would. Any other value stays as it is. */
export function causeAsJson(cause: unknown, depth: number): unknown {
  if (tagOf(cause) !== 'Error' || hasToJson(cause) || depth >= MAX_DEPTH) return cause;
  const error = cause as Error;
  const inner = error.cause === undefined ? undefined : { cause: causeAsJson(error.cause, depth + 1) };
  return { name: error.name, message: error.message, ...inner };
}

/** What an instance says of itself, where a type takes any keys. Its own keys may hold what its `toJSON` hides. */
export function ownJson(value: any): unknown {
  return value?.constructor !== Object && hasToJson(value) && tagOf(value) === 'Object'
    ? value.toJSON()
    : value;
}

/** Assigns without running the setter of `__proto__`. */
export function defineOwn(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

/**
 * Whether `JSON.stringify` writes all that the object holds by listing its keys. It writes `{}` for a `Map`, an `Error`,
 * or an instance that has only private fields.
 */
function isWrittenByKeys(value: object): boolean {
  return isPlain(value) || (tagOf(value) === 'Object' && Object.keys(value).length > 0);
}

export function hasToJson(value: unknown): boolean {
  return typeof (value as { toJSON?: unknown } | undefined)?.toJSON === 'function';
}

/**
 * The converter of `unknown`, which passes on whatever `JSON.stringify` writes without loss. A key whose value is
 * `undefined` counts as absent.
 */
export function onlyJson(value: unknown, depth: number): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
    return value;
  // An invalid `Date` would be written as `null`.
  if (hasToJson(value))
    return tagOf(value) === 'Date' && isNaN(+(value as Date)) ? mismatch('JSON', value) : value;
  const isList = Array.isArray(value);
  if (!isList && (typeof value !== 'object' || !isWrittenByKeys(value))) return mismatch('JSON', value);
  if (depth >= MAX_DEPTH) return cannotEnter('JSON', value, depth);
  for (const key of isList ? value.keys() : Object.keys(value)) {
    const part: unknown = value[key as never];
    if ((isList || part !== undefined) && onlyJson(part, depth + 1) === undefined) return within(key);
  }
  return value;
}
