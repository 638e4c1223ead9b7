// Code that 0.1.0 compiled describes its metadata as data, where later code brings a function that checks it.
import { fail } from '../codec/failure.js';
import type { RequiredMembers } from '../objects.js';
import type { Path } from '../types.js';
import { inventoryV2 } from './inventory.js';
import type { Metadata } from './store.js';
import type { Inventory } from './types.js';

interface InventorySpec {
  readonly id?: string;
  readonly name: string;
  readonly key?: string;
  readonly metaText: string;
  readonly metaGuard: Guard;
  readonly isThenable?: boolean;
  readonly isCallable?: boolean;
  readonly required: RequiredMembers;
}

/** What a value may be: any one of the alternatives or, with `0`, anything. */
type Guard = 0 | readonly Alternative[];

/** A result of `typeof`, one exact value, an array of something, or an object with these fields. */
type Alternative =
  | string
  | { readonly is?: unknown; readonly each?: Guard; readonly fields?: Readonly<Record<string, Guard>> };

/** What must hold inside `value`, or `undefined` if it is of another kind. */
function partsToCheck(alternative: Alternative, value: unknown): [string | number, Guard][] | undefined {
  if (typeof alternative === 'string') return typeof value === alternative ? [] : undefined;
  const { is, each, fields } = alternative;
  if (each !== undefined)
    return Array.isArray(value) ? value.flatMap((_, index) => [[index, each]]) : undefined;
  if (fields) return Object(value) === value ? Object.entries(fields) : undefined;
  return value === is ? [] : undefined;
}

/** The path to the first part of `value` that `guard` refuses. */
function findMismatch(guard: Guard, value: any, path: Path): Path | undefined {
  if (!guard) return undefined;
  let mismatch: Path | undefined = path;
  for (const alternative of guard) {
    const parts = partsToCheck(alternative, value);
    if (parts && !parts.some(([key, inner]) => (mismatch = findMismatch(inner, value[key], [...path, key]))))
      return undefined;
  }
  return mismatch;
}

export function inventory(spec: InventorySpec): Inventory<unknown, Metadata, unknown[]> {
  const checkMeta = (value: unknown): boolean | undefined => {
    const path = findMismatch(spec.metaGuard, value, []);
    return !path || fail({ path, expected: spec.metaText, value });
  };
  return inventoryV2({ ...spec, checkMeta });
}
