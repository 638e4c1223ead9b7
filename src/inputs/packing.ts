// What macros read is a graph of plain data, with circles, maps and places in files.
// This writes it as JSON: a string, a finite number, a boolean or null as itself, and all else as a tagged list.
import type { Location } from '../model/problem.js';
import { modelConstants } from './model-constants.js';

export type Packed = string | number | boolean | null | readonly Packed[];

class NotData extends Error {}

function isLocation(value: object): value is Location {
  const { file, text, start, end } = value as Partial<Location>;
  return (
    typeof file === 'string' &&
    typeof text === 'string' &&
    typeof start === 'number' &&
    typeof end === 'number'
  );
}

/** An object that two values share is one object again if the same `Unpacker` gets both, in this order. */
export class Packer {
  readonly #numbers = new Map<object, number>();

  /** `undefined` if the value holds what cannot be written, such as a function. */
  pack(value: unknown): Packed | undefined {
    try {
      return this.#pack(value);
    } catch (error) {
      if (error instanceof NotData || error instanceof RangeError) return undefined;
      throw error;
    }
  }

  #pack(value: unknown): Packed {
    if (value === undefined) return ['undefined'];
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'bigint') return ['bigint', String(value)];
    if (Object.is(value, -0)) return ['number', '-0'];
    if (typeof value === 'number') return Number.isFinite(value) ? value : ['number', String(value)];
    if (typeof value !== 'object') throw new NotData();
    const constant = modelConstants().names.get(value);
    if (constant) return ['constant', constant];
    const known = this.#numbers.get(value);
    if (known !== undefined) return ['again', known];
    this.#numbers.set(value, this.#numbers.size);
    const list = contentsOf(value);
    for (let index = 1; index < list.length; index++) {
      const part = list[index];
      if (typeof part !== 'string' && typeof part !== 'boolean') list[index] = this.#pack(part);
    }
    return list as Packed[];
  }
}

/** A new list of a tag and the parts of `value`. */
function contentsOf(value: object): unknown[] {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Array.prototype) return ['array', ...(value as unknown[])];
  if (prototype === Set.prototype) return ['set', ...(value as Set<unknown>)];
  if (prototype === Map.prototype) return ['map', ...[...(value as Map<unknown, unknown>)].flat()];
  if (prototype !== Object.prototype || Object.getOwnPropertySymbols(value).length > 0) throw new NotData();
  // A place holds the whole text of its file, which only an error would show.
  const isPlace = isLocation(value);
  const list: unknown[] = [isPlace ? 'place' : 'object'];
  for (const key in value) {
    const field = Object.getOwnPropertyDescriptor(value, key)!;
    if (field.get && !isPlace) throw new NotData();
    list.push(
      key,
      isPlace && key === 'text' ? value.text.slice(value.start, value.end) : value[key as never],
    );
  }
  return list;
}

export class Unpacker {
  readonly #objects: object[] = [];

  unpack(packed: Packed): unknown {
    if (typeof packed !== 'object' || packed === null) return packed;
    const [tag, first] = packed;
    if (tag === 'undefined') return undefined;
    if (tag === 'bigint') return BigInt(first as string);
    if (tag === 'number') return Number(first);
    if (tag === 'constant') return modelConstants().byName.get(first as string);
    if (tag === 'again') return this.#objects[first as number];
    const part = (index: number): unknown => this.unpack(packed[index]!);
    if (tag === 'array' || tag === 'set') {
      const list = this.#note(tag === 'set' ? new Set<unknown>() : ([] as unknown[]));
      for (let index = 1; index < packed.length; index++)
        if (Array.isArray(list)) list.push(part(index));
        else list.add(part(index));
      return list;
    }
    const table = this.#note(tag === 'map' ? new Map<unknown, unknown>() : ({} as Record<string, unknown>));
    for (let index = 1; index < packed.length; index += 2) {
      const [key, value] = [part(index), part(index + 1)];
      if (table instanceof Map) table.set(key, value);
      else if (key !== '__proto__') table[key as string] = value;
      else Object.defineProperty(table, key, { value, enumerable: true, writable: true, configurable: true });
    }
    if (tag === 'place') Object.assign(table, { text: placed(table as unknown as Location) });
    return table;
  }

  #note<Made extends object>(made: Made): Made {
    this.#objects.push(made);
    return made;
  }
}

/** A text that has the marked part at its offsets again. */
function placed({ text, start }: Location): string {
  return ' '.repeat(Math.max(0, start)) + text;
}
