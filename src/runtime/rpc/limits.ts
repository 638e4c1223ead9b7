import type { OptionRule, OptionRules } from '../options.js';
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

const DEFAULTS: LimitValues = {
  maxMessageBytes: 8_388_608,
  maxBatchLength: 1000,
  maxOpenCalls: 10_000,
  maxUnsentBytes: 33_554_432,
};

/** How many items of a stream may be on their way to the reader. Both ends count on it. */
export const WINDOW = 64;

export const A_LIMIT: OptionRule = [
  (value) => value === Infinity || (Number.isInteger(value) && value > 0),
  'a whole number above 0, or Infinity',
];

export const LIMIT_RULES: OptionRules<Limits> = {
  maxMessageBytes: A_LIMIT,
  maxBatchLength: A_LIMIT,
  maxOpenCalls: A_LIMIT,
  maxUnsentBytes: A_LIMIT,
};

/** Servers and clients may share a channel. The lowest limit that any of them gave holds for it. */
export function limitsOf(parties: Iterable<{ readonly options: Limits }>): LimitValues {
  const limits = { ...DEFAULTS };
  for (const name of Object.keys(limits) as (keyof Limits)[]) {
    const given = [...parties].flatMap(({ options }) => options[name] ?? []);
    if (given.length > 0) limits[name] = Math.min(...given);
  }
  return limits;
}

const PROBLEMS: Record<keyof Limits, string> = {
  maxMessageBytes: 'A message is too large',
  maxBatchLength: 'The batch is too long',
  maxOpenCalls: 'Too many calls are open',
  maxUnsentBytes: 'The other end does not read',
};

export function limitError(limits: LimitValues, name: keyof Limits): RpcError {
  return rpcError('LimitExceeded', `${PROBLEMS[name]}: the option ${name} is ${limits[name]}.`);
}

/** A character takes at most three bytes for each of its code units, so most texts need no counting. */
export function isLongerThan(text: string, bytes: number): boolean {
  return text.length * 3 > bytes && (text.length > bytes || new TextEncoder().encode(text).length > bytes);
}
