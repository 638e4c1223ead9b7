import { fail, type Failure, latestFailure, MAX_DEPTH } from './failure.js';
import { tagOf } from './values.js';

type Converter = (value: unknown, depth: number) => unknown;
type Outcome = readonly [result: unknown, failure: Failure];

/**
 * What is known while the outermost union is open: for each nested union its outcome by value, and for `fidelity`
 * its score by result. Without it, each level of nesting would multiply the work.
 */
let memo: Map<unknown, Map<unknown, unknown>> | undefined;

function remember<V>(topic: unknown, value: unknown, compute: () => V): V {
  const known = memo!.get(topic) ?? new Map();
  if (!known.has(value)) {
    memo!.set(topic, known);
    known.set(value, compute());
  }
  return known.get(value) as V;
}

/** Outweighs any number of conversions. */
const KEY_WEIGHT = 2 ** 24;

/**
 * How true a result is to its input: its keys at any depth, less its values that are not plain JSON. Every member's
 * result comes from one input, so the highest lost least, and then converted least.
 */
function fidelity(value: unknown, depth = 0): number {
  // An `unknown` may hold a cycle inside a `Map`.
  if (typeof value !== 'object' || !value || depth > MAX_DEPTH) return typeof value === 'bigint' ? -1 : 0;
  return remember(fidelity, value, () => {
    const tag = tagOf(value);
    const isList = tag === 'Array' || tag === 'Set';
    let score = tag === 'Array' || tag === 'Object' ? 0 : -1;
    if (ArrayBuffer.isView(value)) return score;
    for (const part of isList || tag === 'Map' ? (value as Set<unknown>).values() : Object.values(value))
      if (part !== undefined) score += (isList ? 0 : KEY_WEIGHT) + fidelity(part, depth + 1);
    return score;
  });
}

function tryMembers(members: readonly Converter[], expected: string, value: unknown, depth: number): Outcome {
  const whole: Failure = { path: [], expected, value };
  let [best, deepest, reported]: [unknown, Failure, Failure] = [undefined, whole, whole];
  for (const member of members) {
    const result = member(value, depth);
    const failure = latestFailure();
    if (result !== undefined) {
      if (best === undefined || fidelity(result) > fidelity(best)) best = result;
    } else if (failure.isFinal) {
      return [undefined, failure];
    } else if (failure.path.length > deepest.path.length) {
      reported = deepest = failure;
    } else if (failure.path.length === deepest.path.length && failure.path.join() !== deepest.path.join()) {
      // No member came closer than the others.
      reported = whole;
    }
  }
  return [best, reported];
}

/** Converts by the member that loses the fewest keys, for a `union` whose members no tag tells apart. */
export function bestMember(
  union: Converter,
  members: readonly Converter[],
  expected: string,
  value: unknown,
  depth: number,
): unknown {
  const outer = memo;
  const run = (): Outcome => tryMembers(members, expected, value, depth);
  memo ??= new Map();
  try {
    const [result, failure] = outer ? remember(union, value, run) : run();
    return result ?? fail(failure);
  } finally {
    memo = outer;
  }
}
