// Decodes and checks by the members of a union that neither the kind of value nor a tag tells apart.
import { isPlain } from '../objects.js';
import { fail, type Failure, latestFailure } from './failure.js';
import { KEY_WEIGHT, lossOf } from './fidelity.js';
import { Layout, type LayoutSource } from './layout.js';
import { wouldDropEveryKey, meantMember, misfitKey } from './members.js';
import { keep, recall, remember } from './memo.js';
import { onlyJson } from './values.js';

interface Outcome {
  readonly result?: unknown;
  readonly member?: Layout;
  /** Whether the member leaves some key aside. */
  readonly isLossy?: boolean;
  readonly keptKeys?: number;
  readonly failure?: Failure;
  /** Whether it fails over a key that would be dropped, here or further in. */
  readonly isOverKey?: boolean;
}

type Attempt = (group: Layout, value: unknown, depth: number) => Outcome;

/** The undeclared keys that `unknownKeys: 'keep'` has copied. They count against a member as lost ones do. */
let keptKeys = 0;
/** These count on, so that a union can tell what happened inside it. */
let choices = 0;
let refusalsOverKeys = 0;
/** Whether a union is being tried, and whether it alone judges dropped keys, for those inside it too. */
let state: 'outside' | 'inside' | 'deferring' = 'outside';

/** The converter of an undeclared key's value. */
export function keepUnknown(value: unknown, depth: number): unknown {
  keptKeys++;
  return onlyJson(value, depth);
}

function knownLoss(result: object): number | undefined {
  return recall(lossOf, result) as number | undefined;
}

/** A quick test, which spares most members of a large union from being tried. */
function isOutOfQuestion(group: Layout, member: Layout, value: unknown): boolean {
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
    if (isOutOfQuestion(group, member, value)) continue;
    keptKeys = keptBefore;
    const result = member.convert(value, depth);
    if (result === undefined) {
      const failure = latestFailure();
      if (failure.isFinal) return { failure };
      continue;
    }
    const loss = lossOf(value, result, knownLoss);
    const cost = loss + (keptKeys - keptBefore) * KEY_WEIGHT;
    if (cost >= least) continue;
    best = { result, member, isLossy: cost >= KEY_WEIGHT, keptKeys: keptKeys - keptBefore, loss };
    if ((least = cost) === 0) break;
  }
  if (!best) return refusal(group, input, meantMember(group.members, value, depth)?.failure);
  // The unions around this one need not compare all that again.
  if (choices - choicesBefore >= 16) keep(lossOf, best.result, best.loss);
  return best;
}

function checkByFirst(group: Layout, value: unknown, depth: number): Outcome {
  for (const member of group.members)
    if (!isOutOfQuestion(group, member, value) && !member.failureFor(value, depth))
      return { result: true, member, isLossy: true };
  return refusal(group, value);
}

function judge(attempt: Attempt, group: Layout, value: unknown, depth: number, isThorough: boolean): Outcome {
  const before = refusalsOverKeys;
  const outcome = attempt(group, value, depth);
  if (outcome.failure) return { ...outcome, isOverKey: refusalsOverKeys > before };
  if (!outcome.isLossy || (state === 'deferring' && !isThorough)) return outcome;
  const failure = misfitKey(group.rivals, outcome.member!, value, depth, isThorough);
  return failure ? { failure, isOverKey: true } : outcome;
}

function choose(attempt: Attempt, group: Layout, value: unknown, depth: number): Outcome {
  if (group.isFlat) return judge(attempt, group, value, depth, false);
  if (state !== 'outside') {
    const topic = state === 'inside' ? group : group.spec;
    return remember(topic, value, depth, () => judge(attempt, group, value, depth, false));
  }
  try {
    return remember(group.members, value, depth, () => {
      const before = refusalsOverKeys;
      state = 'inside';
      const outcome = judge(attempt, group, value, depth, false);
      if (!outcome.failure || refusalsOverKeys === before) return outcome;
      // A union further in has refused a key. Another member out here may declare that key, which `tsc` counts.
      state = 'deferring';
      const second = judge(attempt, group, value, depth, true);
      return second.failure ? outcome : second;
    });
  } finally {
    state = 'outside';
  }
}

function conclude({ result, failure, isOverKey }: Outcome): unknown {
  if (isOverKey) refusalsOverKeys++;
  return failure ? fail(failure) : result;
}

/** Decodes by the member that loses least, unless that would drop a key which other members declare and refuse. */
export function chooseMember(group: LayoutSource, value: unknown, depth: number): unknown {
  const keptBefore = keptKeys;
  const outcome = choose(decodeByBest, Layout.of(group), value, depth);
  keptKeys = keptBefore + (outcome.keptKeys ?? 0);
  return conclude(outcome);
}

/** The same verdict on a value as it stands. */
export function anyMember(group: LayoutSource, value: unknown, depth: number): unknown {
  return conclude(choose(checkByFirst, Layout.of(group), value, depth));
}
