// Encodes by the members of a union that no tag tells apart.
import { fail, type Failure, latestFailure } from './failure.js';
import { fidelity } from './fidelity.js';
import type { Converter } from './layout.js';
import { remember } from './memo.js';

/** The failure that lies deepest, unless members got equally far in different places. */
export function deepestFailure(failures: readonly Failure[]): Failure | undefined {
  const depth = failures.reduce((most, { path }) => Math.max(most, path.length), 1);
  const [first, ...others] = failures.filter(({ path }) => path.length === depth);
  return others.every(({ path }) => path.join() === first!.path.join()) ? first : undefined;
}

type Outcome = readonly [result: unknown, failure?: Failure];

function tryMembers(members: readonly Converter[], expected: string, value: unknown, depth: number): Outcome {
  const failures: Failure[] = [];
  let best: unknown;
  for (const member of members) {
    const result = member(value, depth);
    if (result === undefined) failures.push(latestFailure());
    else if (best === undefined || fidelity(result) > fidelity(best)) best = result;
    if (failures.at(-1)?.isFinal) return [undefined, failures.at(-1)!];
  }
  return best === undefined ? [best, deepestFailure(failures) ?? { path: [], expected, value }] : [best];
}

/** Converts by the member that loses the fewest keys, for a `union` whose members no tag tells apart. */
export function bestMember(
  union: Converter,
  members: readonly Converter[],
  expected: string,
  value: unknown,
  depth: number,
): unknown {
  const [result, failure] = remember(union, value, depth, () => tryMembers(members, expected, value, depth));
  return failure ? fail(failure) : result;
}
