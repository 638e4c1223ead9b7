// The constraints that take more than a comparison.
import { isPlain, tagOf } from '../objects.js';
import { MAX_DEPTH } from './failure.js';

export function isInteger(value: number): boolean {
  // The first test is all that a small integer costs.
  return (value | 0) === value || value % 1 === 0;
}

export function isBigMultipleOf(value: bigint, divisor: bigint): boolean {
  return !(value % divisor);
}

export function codePoints(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index++, count++) if (text.codePointAt(index)! > 0xffff) index++;
  return count;
}

/** A number as it is written: its digits, times ten to a power. */
export function decimalOf(value: number): [digits: bigint, power: number] {
  const [mantissa = '', exponent] = value.toExponential().split('e');
  return [BigInt(mantissa.replace('.', '')), Number(exponent) - (mantissa.split('.')[1]?.length ?? 0)];
}

/** Whether it is a multiple in decimal, as 19.99 is of 0.01. `scale` is a power of ten that makes `divisor` whole. */
export function isMultipleOf(value: number, divisor: number, scale: number): boolean {
  const scaled = Math.round(value * scale);
  // Up to here a number holds every digit.
  if (Math.abs(scaled) < 1e15 && scale <= 1e22)
    return scaled / scale === value && scaled % Math.round(divisor * scale) === 0;
  const [[digits, power], [divisorDigits, divisorPower]] = [decimalOf(value), decimalOf(divisor)];
  const shift = BigInt(`1${'0'.repeat(Math.abs(power - divisorPower))}`);
  return !(power < divisorPower ? digits % (divisorDigits * shift) : (digits * shift) % divisorDigits);
}

/** V8 hashes a longer string by its length alone, so that many of one length would take quadratic time. */
const MAX_HASHED_LENGTH = 8192;

/** Gives equal data equal numbers, in time that is linear in its size. */
class Numbering {
  readonly #values = new Map<unknown, number>();
  readonly #contents = new Map<string, number>();
  #count = 0;

  #numberIn<Key>(known: Map<Key, number>, key: Key): number {
    let number = known.get(key);
    if (number === undefined) known.set(key, (number = this.#count++));
    return number;
  }

  #ofContents(text: string): number {
    if (text.length <= MAX_HASHED_LENGTH) return this.#numberIn(this.#contents, text);
    let pieces = 'pieces';
    for (let start = 0; start < text.length; start += MAX_HASHED_LENGTH)
      pieces += ` ${this.#ofContents(text.slice(start, start + MAX_HASHED_LENGTH))}`;
    return this.#ofContents(pieces);
  }

  /** `undefined` for an instance that may hold more than it shows. */
  #contentsOf(value: object, depth: number): string | undefined {
    const tag = tagOf(value);
    const numbers = (parts: Iterable<unknown>): number[] =>
      Array.from(parts, (part) => this.of(part, depth + 1));
    if (tag === 'Date') return `${tag} ${+value}`;
    if (tag === 'URL' || tag === 'RegExp') return `${tag} ${(value as RegExp).toString()}`;
    if (tag.endsWith('Array')) return `${tag} ${numbers(value as unknown[]).join()}`;
    if (tag === 'Set' || tag === 'Map')
      return `${tag} ${numbers(value as Set<unknown>)
        .sort((a, b) => a - b)
        .join()}`;
    if (!isPlain(value)) {
      const { toJSON } = value as { toJSON?: unknown };
      return typeof toJSON === 'function' ? `JSON ${numbers([toJSON.call(value)]).join()}` : undefined;
    }
    const entries = Object.entries(value).filter(([, part]) => part !== undefined);
    return `Object ${numbers(entries.sort(([a], [b]) => (a < b ? -1 : 1)).flat()).join()}`;
  }

  of(value: unknown, depth: number): number {
    if (typeof value === 'string' && value.length > MAX_HASHED_LENGTH)
      return this.#ofContents(`string ${value}`);
    const isNew = !this.#values.has(value);
    // An object has a number of its own while its parts are read, which ends a cycle.
    const own = this.#numberIn(this.#values, value);
    if (!isNew || typeof value !== 'object' || !value || depth > MAX_DEPTH) return own;
    const contents = this.#contentsOf(value, depth);
    const number = contents === undefined ? own : this.#ofContents(contents);
    this.#values.set(value, number);
    return number;
  }
}

/** Whether no two items hold the same data. The order of keys does not count. */
export function areUnique(items: Iterable<unknown>): boolean {
  const list: readonly unknown[] = Array.isArray(items) ? items : [...items];
  const isSimple = (item: unknown): boolean =>
    typeof item === 'string' ? item.length <= MAX_HASHED_LENGTH : typeof item !== 'object';
  if (list.every(isSimple))
    return list.length <= 16
      ? list.every((item, index) => list.indexOf(item) === index)
      : new Set(list).size === list.length;
  const numbering = new Numbering();
  return new Set(list.map((item) => numbering.of(item, 0))).size === list.length;
}
