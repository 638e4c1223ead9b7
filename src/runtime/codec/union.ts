import { fail, type Failure, latestFailure } from './failure.js';
import { tagOf } from './values.js';

type Converter = (value: unknown, depth: number) => unknown;
type Outcome = readonly [result: unknown, failure: Failure];

/**
 * What is known while the outermost union is open: for each nested union its outcome by value, and for `keyCount`
 * its count by result. Without it, each level of nesting would multiply the work.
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

/** The keys in a result, at any depth. Every member's result comes from one input, so the highest count lost least. */
function keyCount(value: unknown): number {
  if (typeof value !== 'object' || !value || ArrayBuffer.isView(value)) return 0;
  return remember(keyCount, value, () => {
    const tag = tagOf(value);
    const isList = tag === 'Array' || tag === 'Set';
    let count = 0;
    for (const part of isList || tag === 'Map' ? (value as Set<unknown>).values() : Object.values(value))
      if (part !== undefined) count += +!isList + keyCount(part);
    return count;
  });
}

function tryMembers(members: readonly Converter[], expected: string, value: unknown, depth: number): Outcome {
  const whole: Failure = { path: [], expected, value };
  let [best, deepest, reported]: [unknown, Failure, Failure] = [undefined, whole, whole];
  for (const member of members) {
    const result = member(value, depth);
    const failure = latestFailure();
    if (result !== undefined) {
      if (best === undefined || keyCount(result) > keyCount(best)) best = result;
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
