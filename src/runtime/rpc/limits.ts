import type { OptionRule } from '../options.js';
import { type RpcError, rpcError } from './error.js';

/** What one connection may ask of this end. Each is a whole number, or `Infinity`. */
export interface Limits {
  /** The size of a message that this end reads. The default is 8 MiB. */
  maxMessageBytes?: number | undefined;
  /** The requests in one batch. The default is 1,000. */
  maxBatchLength?: number | undefined;
  /** The calls and streams that run at once. The default is 10,000. */
  maxOpenCalls?: number | undefined;
  /** The refusals and calls of callbacks that may pile up while the other end does not read. The default is 32 MiB. */
  maxUnsentBytes?: number | undefined;
}

export type LimitValues = Record<keyof Limits, number>;

const LIMITS: Record<keyof Limits, readonly [byDefault: number, problem: string]> = {
  maxMessageBytes: [8_388_608, 'A message is too large'],
  maxBatchLength: [1000, 'The batch is too long'],
  maxOpenCalls: [10_000, 'Too many calls are open'],
  maxUnsentBytes: [33_554_432, 'The other end does not read'],
};

/** How many items of a stream may be on their way to the reader. Both ends count on it. */
export const WINDOW = 64;

/** A transport is full while it has this much to send. */
export const FULL_BYTES = 262_144;

export const A_LIMIT: OptionRule = [
  (value) => value === Infinity || (Number.isInteger(value) && value > 0),
  'a whole number above 0, or Infinity',
];

/** Servers and clients may share a channel. The lowest limit that any of them gave holds for it. */
export function limitsOf(parties: Iterable<{ readonly options: Limits }>): LimitValues {
  const limits = {} as LimitValues;
  for (const name of Object.keys(LIMITS) as (keyof Limits)[]) {
    const given = [...parties].flatMap(({ options }) => options[name] ?? []);
    limits[name] = given.length > 0 ? Math.min(...given) : LIMITS[name][0];
  }
  return limits;
}

export function limitError(limits: LimitValues, name: keyof Limits): RpcError {
  return rpcError('LimitExceeded', `${LIMITS[name][1]}: the option ${name} is ${limits[name]}.`);
}

/** A character takes at most three bytes for each of its code units, so most texts need no counting. */
export function isLongerThan(text: string, bytes: number): boolean {
  return text.length * 3 > bytes && (text.length > bytes || new TextEncoder().encode(text).length > bytes);
}
