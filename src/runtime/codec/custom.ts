// Runs users' own codecs. What one throws becomes a failure at its path.
import { isPlain } from '../objects.js';
import { fail, mismatch } from './failure.js';
import type { Converter } from './layout.js';
import type { CustomCodec } from './types.js';

type Codec = CustomCodec<unknown, unknown>;

interface JsonClass {
  new (...args: never[]): unknown;
  fromJSON(wire: unknown): unknown;
}

export function classCodec(Class: JsonClass): Codec {
  return {
    encode: (value) => (value as { toJSON(): unknown }).toJSON(),
    decode: (wire) => Class.fromJSON(wire),
    is: (value) => value instanceof Class,
  };
}

function kindsIn(object: Record<string, unknown>): string[] {
  return Object.entries(object).flatMap(([key, part]) => (part === undefined ? [] : `${typeof part} ${key}`));
}

/** A plain object has no class to tell it by. It is taken for the codec's if a round trip keeps its keys and their types. */
function keepsKeys(value: Record<string, unknown>, copy: Record<string, unknown>): boolean {
  const [before, after] = [kindsIn(value), new Set(kindsIn(copy))];
  return before.length > 0 ? before.every((kind) => after.has(kind)) : after.size === 0;
}

/** Without an `is`, a value passes if it is of the kind that comes back when it is encoded and decoded. */
export function isCustom(codec: Codec, value: unknown): boolean {
  try {
    if (codec.is) return codec.is(value);
    const copy = codec.decode(codec.encode(value));
    if (typeof copy !== 'object' || !copy)
      return typeof copy === typeof value && (copy === null) === (value === null);
    return isPlain(copy)
      ? isPlain(value) && keepsKeys(value, copy)
      : Object.prototype.isPrototypeOf.call(Object.getPrototypeOf(copy), value as object);
  } catch {
    return false;
  }
}

/** Whether it is an instance that the codec has decoded already. JSON holds no such thing. */
export function isDecoded(codec: Codec, value: unknown): boolean {
  return (
    typeof value === 'object' && !!value && !Array.isArray(value) && !isPlain(value) && isCustom(codec, value)
  );
}

export function decodeCustom(
  codec: Codec,
  text: string,
  decodeWire: Converter,
  value: unknown,
  depth: number,
): unknown {
  // Its wire value must meet the same constraints as one that came as JSON.
  if (isDecoded(codec, value))
    return encodeCustom(codec, text, decodeWire, value, depth) === undefined ? undefined : value;
  const wire = decodeWire(value, depth);
  if (wire === undefined) return undefined;
  try {
    const result = codec.decode(wire);
    return result === undefined ? mismatch(text, value) : result;
  } catch (cause) {
    return fail({ path: [], expected: text, value, cause });
  }
}

export function encodeCustom(
  codec: Codec,
  text: string,
  encodeWire: Converter,
  value: unknown,
  depth: number,
): unknown {
  let wire: unknown;
  try {
    if (value === undefined || (codec.is && !codec.is(value))) return mismatch(text, value);
    wire = codec.encode(value);
  } catch (cause) {
    return fail({ path: [], expected: text, value, cause });
  }
  return wire === undefined ? mismatch(text, value) : encodeWire(wire, depth);
}
