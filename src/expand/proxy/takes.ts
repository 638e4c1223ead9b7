// Writes the tests by which the runtime tells overloads apart.
import type { Data } from '../../emit/syntax.js';
import type { Accepted, Arguments } from '../../read/index.js';
import { VALUE_KINDS } from '../../runtime/proxy/takes.js';

/** A `Buffer` has a hundred members, and a few tell it from anything else. */
const MAX_MEMBERS = 6;
const NO_MEMBERS: MemberList = [];

type MemberList = readonly string[];
/** The objects that any overload takes at one position. One type has one list, so each is here once. */
type Rivals = ReadonlySet<MemberList>;

function memberLists(accepted: Accepted): MemberList[] {
  return accepted.flatMap(({ kind, members = NO_MEMBERS }) => (kind === 'object' ? [members] : []));
}

/** The members that an object here must have, where that tells it from what a rival overload takes. */
function tellingMembers(accepted: Accepted, rivals: Rivals): string[][] {
  const own = memberLists(accepted);
  const others = [...rivals].filter((list) => !own.includes(list));
  if (others.length === 0 || own.some((list) => list.length === 0)) return [];
  const shared = new Set(others.flat());
  return own.map((list) =>
    list.toSorted((a, b) => Number(shared.has(a)) - Number(shared.has(b))).slice(0, MAX_MEMBERS),
  );
}

function testOf(accepted: Accepted, rivals: Rivals): Data {
  const kinds = accepted.reduce((bits, { kind }) => bits | (1 << VALUE_KINDS.indexOf(kind)), 0);
  const isOpen = (kind: string): boolean => {
    const choices = accepted.filter((choice) => choice.kind === kind);
    return choices.some(({ value }) => value === undefined) || (kind === 'boolean' && choices.length > 1);
  };
  const values = accepted.flatMap(({ kind, value }) => (value === undefined || isOpen(kind) ? [] : [value]));
  const members = tellingMembers(accepted, rivals);
  return values.length > 0 ? [kinds, members, values] : members.length > 0 ? [kinds, members] : kinds;
}

/** The runtime's `Takes` for each overload. `write` gives what stands for one test. */
export function emitTakes(overloads: readonly Arguments[], write = (test: Data): Data => test): Data[] {
  const rivals: Rivals[] = [];
  const takenAt = (index: number): Accepted[] =>
    overloads.flatMap(({ leading, rest = [], trailing }) =>
      leading[index] ? [leading[index]] : [rest, ...trailing],
    );
  const rivalsAt = (index: number): Rivals =>
    (rivals[index] ??= new Set(takenAt(index).flatMap(memberLists)));
  return overloads.map(({ required, leading, rest, trailing }) => {
    const fixed = [required, leading.map((accepted, index) => write(testOf(accepted, rivalsAt(index))))];
    if (!rest) return fixed;
    const [each, ...last] = [rest, ...trailing].map((accepted) =>
      write(testOf(accepted, rivalsAt(leading.length))),
    );
    return last.length > 0 ? [...fixed, each, last] : [...fixed, each];
  });
}
