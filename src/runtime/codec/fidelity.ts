// How much of its input a member of a union keeps.
import { isPlain, tagOf } from '../objects.js';
import { MAX_DEPTH } from './failure.js';
import { recall, remember } from './memo.js';

/** Outweighs any number of conversions. */
export const KEY_WEIGHT = 0x1000000;

function fidelityOfObject(_: unknown, value: object, depth: number): number {
  const tag = tagOf(value);
  const isList = tag === 'Array' || tag === 'Set';
  let score = tag === 'Array' || tag === 'Object' ? 0 : -1;
  if (ArrayBuffer.isView(value)) return score;
  for (const part of isList || tag === 'Map' ? (value as Set<unknown>).values() : Object.values(value))
    if (part !== undefined) score += (isList ? 0 : KEY_WEIGHT) + fidelity(part, depth + 1);
  return score;
}

/**
 * Scores a result: each key at any depth adds `KEY_WEIGHT`, and each value that is not plain JSON takes one away. Of the
 * results that several members give for one input, the highest has lost the fewest keys, and then converted the fewest values.
 */
export function fidelity(value: unknown, depth = 0): number {
  // A value that has `toJSON` is not looked into when it is checked, so it may hold a cycle.
  if (typeof value !== 'object' || !value || depth > MAX_DEPTH) return typeof value === 'bigint' ? -1 : 0;
  return remember(fidelity, value, depth, fidelityOfObject);
}

/** The keys of `value` that `result` lacks, at any depth, and then the values that it converted. */
export function lossOf(value: unknown, result: unknown): number {
  if (value === result) return 0;
  if (typeof value !== 'object' || !value || typeof result !== 'object' || !result)
    return result === undefined ? 0 : 1;
  // A union further in may have measured it already.
  let loss = recall(lossOf, result) as number | undefined;
  if (loss !== undefined) return loss;
  loss = 0;
  if (Array.isArray(value) && Array.isArray(result)) {
    for (let index = 0; index < value.length; index++) loss += lossOf(value[index], result[index]);
  } else if (!Array.isArray(value) && isPlain(result)) {
    for (const key in value) {
      const part: unknown = value[key as never];
      if (part === result[key] || part === undefined) continue;
      loss += Object.hasOwn(result, key)
        ? lossOf(part, result[key])
        : KEY_WEIGHT + Math.max(0, fidelity(part));
    }
  } else {
    loss = /^(Map|Set)$/.test(tagOf(result)) ? Math.max(1, fidelity(value) - fidelity(result)) : 1;
  }
  return loss;
}
