import { isThenable } from '../thenable.js';
import type { Json } from '../types.js';

/** Encodes what a method resolves to. One that may or may not be async gives a promise only if it returned one. */
export function encodeAwaited(
  result: unknown,
  encode: (value: unknown) => Json,
  isAsync: boolean,
): Json | Promise<Json> {
  return isAsync || isThenable(result) ? Promise.resolve(result).then(encode) : encode(result);
}
