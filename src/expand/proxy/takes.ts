// Writes the tests by which the runtime tells overloads apart.
import type { Data } from '../../emit/syntax.js';
import type { Accepted, Arguments } from '../../read/index.js';
import { VALUE_KINDS } from '../../runtime/proxy/takes.js';

/** A `Buffer` has a hundred members, and a few tell it from anything else. */
const MAX_MEMBERS = 6;

function memberLists(accepted: Accepted): (readonly string[])[] {
  return accepted.flatMap(({ kind, members = [] }) => (kind === 'object' ? [members] : []));
}

/** The members that an object here must have, where that tells it from what a rival overload takes. */
function tellingMembers(accepted: Accepted, rivals: readonly Accepted[]): string[][] {
  const own = memberLists(accepted);
  const ownKeys = new Set(own.map(String));
  const others = [...new Map(rivals.flatMap(memberLists).map((list) => [String(list), list]))];
  if (own.some((list) => list.length === 0) || others.every(([key]) => ownKeys.has(key))) return [];
  const rarity = (name: string): number => others.filter(([, list]) => list.includes(name)).length;
  return own.map((list) => list.toSorted((a, b) => rarity(a) - rarity(b)).slice(0, MAX_MEMBERS));
}

function testOf(accepted: Accepted, rivals: readonly Accepted[]): Data {
  const kinds = accepted.reduce((bits, { kind }) => bits | (1 << VALUE_KINDS.indexOf(kind)), 0);
  const isOpen = (kind: string): boolean => {
    const choices = accepted.filter((choice) => choice.kind === kind);
    return choices.some(({ value }) => value === undefined) || (kind === 'boolean' && choices.length > 1);
  };
  const values = accepted.flatMap(({ kind, value }) => (value === undefined || isOpen(kind) ? [] : [value]));
  const members = tellingMembers(accepted, rivals);
  return values.length > 0 ? [kinds, members, values] : members.length > 0 ? [kinds, members] : kinds;
}

/** The runtime's `Takes` for each overload. */
export function emitTakes(overloads: readonly Arguments[]): Data[] {
  const rivalsAt = (index: number): Accepted[] =>
    overloads.flatMap(({ leading, rest = [], trailing }) =>
      leading[index] ? [leading[index]] : [rest, ...trailing],
    );
  return overloads.map(({ required, leading, rest, trailing }) => {
    const fixed = [required, leading.map((accepted, index) => testOf(accepted, rivalsAt(index)))];
    if (!rest) return fixed;
    const [each, ...last] = [rest, ...trailing].map((accepted) => testOf(accepted, rivalsAt(leading.length)));
    return last.length > 0 ? [...fixed, each, last] : [...fixed, each];
  });
}
