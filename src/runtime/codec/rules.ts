// Constraints as data. Generated code tests a value by itself, and comes here only to learn which rule it broke.
import { codePoints } from './constraints.js';
import { fail, within } from './failure.js';

export type Comparison = '>=' | '<=' | '>' | '<';

/** What a value must be, and its test: a comparison with a limit, a pattern, or a function of it and the `args`. */
export type Requirement = readonly [
  expected: string,
  test: Comparison | RegExp | ((value: any, ...args: any[]) => boolean),
  ...args: any[],
];

export type Rule = readonly [name: string, ...Requirement];

/** What a bound is about: a number itself, the code points of a string, or the items of an array or a set. */
function sizeOf(value: any, limit: number): number {
  // A code point takes one or two units, so a string of more than twice the limit needs no counting.
  if (typeof value === 'string') return value.length > 2 * limit ? value.length : codePoints(value);
  return value.length ?? value.size ?? value;
}

export function meets([, , test, ...args]: Rule, value: unknown): boolean {
  if (typeof test === 'function') return test(value, ...args);
  if (typeof test !== 'string') return test.test(value as string);
  const [limit] = args;
  const size = sizeOf(value, limit);
  return size === limit ? test.endsWith('=') : size > limit === test.startsWith('>');
}

/** Records the first rule that `tested` breaks. The failure shows `value`, of which `tested` is the other form. */
export function broken(rules: () => readonly Rule[], tested: unknown, value = tested): undefined {
  const all = rules();
  const [rule, expected] = all.find((one) => !meets(one, tested)) ?? all[0]!;
  return fail({ path: [], expected, value, rule });
}

/** `broken` and then `within`, in less generated code. */
export function brokenAt(key: string | number, rules: () => readonly Rule[], value: unknown): undefined {
  broken(rules, value);
  return within(key);
}
