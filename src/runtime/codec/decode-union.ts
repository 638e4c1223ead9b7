// Decodes and checks by the members of a union that neither the kind of value nor a tag tells apart.
import { isPlain } from '../objects.js';
import { fail, type Failure, latestFailure } from './failure.js';
import { KEY_WEIGHT, lossOf } from './fidelity.js';
import { Layout, type LayoutSource } from './layout.js';
import { wouldDropEveryKey, meantMember, misfitKey } from './union-members.js';
import { keep, remember } from './memo.js';
import { onlyJson } from './values.js';

interface Outcome {
  readonly result?: unknown;
  readonly member?: Layout;
  /** Whether the member leaves some key aside. */
  readonly isLossy?: boolean;
  readonly keptKeys?: number;
  readonly failure?: Failure;
  /** Whether it was refused because a member would drop a bad key, here or further in. */
  readonly isForBadKey?: boolean;
}

type Attempt = (group: Layout, value: unknown, depth: number) => Outcome;

/** The undeclared keys that `unknownKeys: 'keep'` has copied. They count against a member as lost ones do. */
let keptKeys = 0;
/** These only grow. A union compares them before and after it tries its members, to learn what the unions inside it did. */
let choices = 0;
let badKeyCount = 0;
/**
 * `inside` while an outer union tries its members. `deferring` on its second try, when the inner unions leave it to the
 * outer one to refuse a dropped key.
 */
let state: 'outside' | 'inside' | 'deferring' = 'outside';

/** The converter of an undeclared key's value. */
export function keepUnknown(value: unknown, depth: number): unknown {
  keptKeys++;
  return onlyJson(value, depth);
}

/** A quick test, which spares most members of a large union from being tried. */
function cannotFit(group: Layout, member: Layout, value: unknown): boolean {
  for (const key of member.required) if ((value as Record<string, unknown>)[key] === undefined) return true;
  return wouldDropEveryKey(member, group.rivals, value);
}

function refusal(group: Layout, value: unknown, failure?: Failure): Outcome {
  const isTelling = failure && (failure.path.length > 0 || failure.rule || failure.cause);
  return { failure: isTelling ? failure : { path: [], expected: group.spec.text, value } };
}

function decodeByBest(group: Layout, input: unknown, depth: number): Outcome {
  // However many members are tried, a getter that leads to further unions runs once.
  const value = !group.isFlat && isPlain(input) ? { ...input } : input;
  const keptBefore = keptKeys;
  const choicesBefore = ++choices;
  let best: (Outcome & { loss: number }) | undefined;
  let least = Infinity;
  for (const member of group.members) {
    if (cannotFit(group, member, value)) continue;
    keptKeys = keptBefore;
    const result = member.convert(value, depth);
    if (result === undefined) {
      const failure = latestFailure();
      if (failure.isFinal) return { failure };
      continue;
    }
    const loss = lossOf(value, result);
    const cost = loss + (keptKeys - keptBefore) * KEY_WEIGHT;
    if (cost >= least) continue;
    best = { result, member, isLossy: cost >= KEY_WEIGHT, keptKeys: keptKeys - keptBefore, loss };
    if ((least = cost) === 0) break;
  }
  if (!best) return refusal(group, input, meantMember(group.members, value, depth)?.failure);
  // The loss of a result that took many choices is kept, so that the unions around this one need not measure it again.
  if (choices - choicesBefore >= 16) keep(lossOf, best.result, best.loss);
  return best;
}

function checkByFirst(group: Layout, value: unknown, depth: number): Outcome {
  for (const member of group.members)
    if (!cannotFit(group, member, value) && !member.failureFor(value, depth))
      return { result: true, member, isLossy: true };
  return refusal(group, value);
}

function tryMembers(
  attempt: Attempt,
  group: Layout,
  value: unknown,
  depth: number,
  isThorough: boolean,
): Outcome {
  const before = badKeyCount;
  const outcome = attempt(group, value, depth);
  if (outcome.failure) return { ...outcome, isForBadKey: badKeyCount > before };
  if (!outcome.isLossy || (state === 'deferring' && !isThorough)) return outcome;
  const failure = misfitKey(group.rivals, outcome.member!, value, depth, isThorough);
  return failure ? { failure, isForBadKey: true } : outcome;
}

function reachesUnion(layouts: readonly Layout[]): boolean {
  const reached = new Set(layouts);
  for (const { spec, members } of reached) {
    if (members.filter((member) => /array|object/.test(member.kinds)).length > 1) return true;
    const sources = [spec.choices, spec.fields, spec.indexes?.map(([values]) => values), spec.list].flat(3);
    for (const source of sources) if (typeof source === 'function') reached.add(Layout.of(source));
  }
  return false;
}

function choose(attempt: Attempt, group: Layout, value: unknown, depth: number): Outcome {
  if ((group.isFlat ??= !reachesUnion(group.members))) return tryMembers(attempt, group, value, depth, false);
  if (state !== 'outside') {
    const topic = state === 'inside' ? group : group.spec;
    return remember(topic, value, depth, () => tryMembers(attempt, group, value, depth, false));
  }
  try {
    return remember(group.members, value, depth, () => {
      const before = badKeyCount;
      state = 'inside';
      const outcome = tryMembers(attempt, group, value, depth, false);
      if (!outcome.failure || badKeyCount === before) return outcome;
      // A union further in has refused a key. Another member out here may declare that key, which `tsc` counts.
      state = 'deferring';
      const second = tryMembers(attempt, group, value, depth, true);
      return second.failure ? outcome : second;
    });
  } finally {
    state = 'outside';
  }
}

function conclude({ result, failure, isForBadKey }: Outcome): unknown {
  if (isForBadKey) badKeyCount++;
  return failure ? fail(failure) : result;
}

/** Decodes by the member that loses least, unless that would drop a key which other members declare and refuse. */
export function chooseMember(group: LayoutSource, value: unknown, depth: number): unknown {
  const keptBefore = keptKeys;
  const outcome = choose(decodeByBest, Layout.of(group), value, depth);
  keptKeys = keptBefore + (outcome.keptKeys ?? 0);
  return conclude(outcome);
}

/** For `is`: whether some member takes the value as it stands, by the same rule about dropped keys. */
export function anyMember(group: LayoutSource, value: unknown, depth: number): unknown {
  return conclude(choose(checkByFirst, Layout.of(group), value, depth));
}
