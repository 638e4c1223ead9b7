// While a union tries its members, each of them may meet the same unions further in. Without a memory of those, each
// level of nesting would multiply the work.

/** An outcome is kept only if it took this many others to compute, so a million small rows leave nothing behind. */
const WORTH_KEEPING = 16;

let memo: Map<unknown, Map<unknown, unknown>> | undefined;
let isOpen = false;
let steps = 0;

export function recall(topic: unknown, value: unknown): unknown {
  return memo?.get(topic)?.get(value);
}

export function keep(topic: unknown, value: unknown, outcome: unknown): void {
  if (!isOpen) return;
  memo ??= new Map();
  memo.set(topic, (memo.get(topic) ?? new Map()).set(value, outcome));
}

/** `compute(topic, value, depth)`, which is never `undefined`. All is forgotten when the outermost call ends. */
export function remember<Topic, Value, Outcome>(
  topic: Topic,
  value: Value,
  depth: number,
  compute: (topic: Topic, value: Value, depth: number) => Outcome,
): Outcome {
  if (!isOpen) {
    isOpen = true;
    try {
      return compute(topic, value, depth);
    } finally {
      isOpen = false;
      memo = undefined;
      steps = 0;
    }
  }
  let outcome = recall(topic, value) as Outcome | undefined;
  if (outcome !== undefined) {
    steps += WORTH_KEEPING;
    return outcome;
  }
  const before = ++steps;
  outcome = compute(topic, value, depth);
  if (steps - before >= WORTH_KEEPING) keep(topic, value, outcome);
  return outcome;
}
