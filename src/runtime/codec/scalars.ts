// Converters for what JSON holds as a string. A decoder also takes a value that is decoded already.
import { tagOf } from '../objects.js';
import { fail, mismatch } from './failure.js';

const DATE =
  /^((?:[+-]\d\d)?\d{4}-\d\d-(\d\d))(?:[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?)(Z|([+-]\d\d)(?::?(\d\d))?)?)?$/i;

/** Parsing digits takes more than linear time, hence the limit. */
const INTEGER = /^-?\d{1,4096}$/;

function notBigInt(value: unknown): undefined {
  const isTooLong = typeof value === 'bigint' || (typeof value === 'string' && /^-?\d{4097}/.test(value));
  if (!isTooLong) return mismatch('bigint', value);
  return fail({ path: [], expected: 'a whole number of at most 4096 digits', value, rule: 'type' });
}

export function decodeDate(value: unknown): Date | undefined {
  const match = typeof value === 'string' && DATE.exec(value);
  let date = value as Date;
  if (match) {
    const [, day, dayOfMonth, time, zone, hours, minutes = '00'] = match;
    if (time && !zone) return mismatch('Date with a time zone, such as Z or +01:00', value);
    // `Date` would roll 30 February over into March. Given no time, it would also guess at what is not ISO 8601.
    if (+dayOfMonth! < 29 || new Date(day!).getUTCDate() === +dayOfMonth!)
      date = new Date(`${day}T${(time ?? '00:00').replace(',', '.')}${hours ? `${hours}:${minutes}` : 'Z'}`);
  }
  return isValidDate(date) ? date : mismatch('Date', value);
}

export function isValidDate(value: unknown): value is Date {
  return (value instanceof Date || tagOf(value) === 'Date') && !isNaN((value as Date).getTime());
}

export function encodeDate(value: unknown): string | undefined {
  return isValidDate(value) ? value.toISOString() : mismatch('Date', value);
}

export function decodeBigInt(value: unknown): bigint | undefined {
  const isInteger =
    typeof value === 'string'
      ? INTEGER.test(value)
      : typeof value === 'bigint' || Number.isSafeInteger(value);
  return isInteger ? BigInt(value as string) : notBigInt(value);
}

export function encodeBigInt(value: unknown): string | undefined {
  const text = typeof value === 'bigint' ? `${value}` : '';
  return INTEGER.test(text) ? text : notBigInt(value);
}

/** `parse` refuses by throwing, or by returning nothing. */
function decodeText<V>(tag: string, value: unknown, parse: (text: string) => V | null): V | undefined {
  try {
    const decoded = typeof value === 'string' ? parse(value) : tagOf(value) === tag && (value as V);
    if (decoded) return decoded;
  } catch {}
  return mismatch(tag, value);
}

/** For a global class that is constructed from its text. */
export function decodeByClass(value: unknown, name: string): object | undefined {
  return decodeText(name, value, (text) => new (globalThis as any)[name](text) as object);
}

export function encodeByClass(value: unknown, name: string): string | undefined {
  return tagOf(value) === name ? String(value) : mismatch(name, value);
}

export function decodeRegExp(value: unknown): RegExp | undefined {
  return decodeText('RegExp', value, (text) => {
    const match = /^\/(.+)\/(\w*)$/s.exec(text);
    return match && new RegExp(match[1]!, match[2]);
  });
}

export function encodeRegExp(value: unknown): string | undefined {
  return encodeByClass(value, 'RegExp');
}

export function isBuffer(value: unknown): boolean {
  return !!(globalThis as any).Buffer?.isBuffer(value);
}

function decodeBuffer(value: unknown): object | undefined {
  const { Buffer } = globalThis as any;
  if (!Buffer) return mismatch('Buffer, which this platform lacks (declare Uint8Array)', value);
  const bytes = decodeBinary(value, 'Uint8Array') as Uint8Array | undefined;
  if (!bytes) return mismatch('Buffer', value);
  return isBuffer(bytes) ? bytes : (Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length) as object);
}

/** For `Buffer`, `ArrayBuffer` and its views. Elements have the machine's byte order, which is little-endian. */
export function decodeBinary(value: unknown, name: string): object | undefined {
  if (name === 'Buffer') return decodeBuffer(value);
  return decodeText(name, value, (text) => {
    const binary = atob(text);
    const { buffer } = new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
    return name === 'ArrayBuffer' ? buffer : (new (globalThis as any)[name](buffer) as object);
  });
}

export function encodeBinary(value: unknown, name: string): string | undefined {
  if (tagOf(value) !== (name === 'Buffer' ? 'Uint8Array' : name)) return mismatch(name, value);
  const bytes = ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value as ArrayBuffer);
  let binary = '';
  // In pieces, since a call takes only so many arguments.
  for (let start = 0; start < bytes.length; start += 4096)
    binary += String.fromCharCode.apply(null, bytes.subarray(start, start + 4096) as never);
  return btoa(binary);
}
