import { compareOne } from './compare.js';
import { check } from './compatibility.js';
import { declare } from './declare.js';
import { invalidValue } from './errors.js';
import type { ProcessSite } from './format.js';
import { findTable, shareProcessLocals } from './share.js';
import { threadState } from './state.js';
import { atomics, locate, offer } from './table.js';
import type { ProcessCounter } from './types.js';

type Value = number | bigint | boolean;

/** The types of value, by their number in the table. */
const TYPES = ['', 'number', 'bigint', 'boolean'];

export function processLocal(site: ProcessSite, init: Value): ProcessCounter<Value> {
  const type = typeof init;
  if (!TYPES.includes(type)) throw invalidValue(site.key, 'a number, bigint or boolean. Use thread_local');
  const bits = new BigInt64Array(1);
  const float = new Float64Array(bits.buffer);

  function checked(value: Value): Value {
    if (typeof value !== type) throw invalidValue(site.key, `a ${type}`);
    return value;
  }

  function encode(value: Value): bigint {
    if (typeof checked(value) === 'number') float[0] = value as number;
    else if ((bits[0] = BigInt(value)) !== bits[0]) throw invalidValue(site.key, 'a signed 64-bit bigint');
    return bits[0]!;
  }

  function decode(stored: bigint): Value {
    bits[0] = stored;
    return type === 'number' ? float[0]! : type === 'bigint' ? stored : !!stored;
  }

  let values: BigInt64Array = BigInt64Array.of(encode(init));
  let index = 0;
  /** The checks of the first use, until that has found the shared value. With globals off, `values` stays local. */
  let pending = site.mode !== 'off' && declare(site, 'process_local');
  const table = pending ? findTable() : undefined;
  if (table && site.mode !== 'import') offer(table, site, TYPES.indexOf(type), values[0]!);

  function load(): bigint {
    if (pending) {
      pending();
      shareProcessLocals();
      const { claims } = table!;
      // A worker may load only a part of the copy that the main thread has, so it skips its own version.
      if (claims !== threadState().claims)
        check(
          site,
          claims.filter((claim) => claim.version !== site.version),
        );
      const [found, ownerType] = locate(table!, site);
      compareOne(site, site.key, TYPES[ownerType], type);
      [values, index, pending] = [table!.values, found, false];
    }
    return atomics.load(values, index);
  }

  function update(change: (value: Value) => Value): Value {
    for (;;) {
      const stored = load();
      const value = decode(stored);
      if (atomics.compareExchange(values, index, stored, encode(change(value))) === stored) return value;
    }
  }

  return {
    get: () => decode(load()),
    set: (value) => void update(() => value),
    add: (amount) => update((value) => (value as number) + (checked(amount) as number)),
    compareExchange(expected, replacement) {
      checked(expected);
      // `includes` finds NaN, and takes 0 for -0.
      return update((value) => ([expected].includes(value) ? replacement : value));
    },
  };
}
