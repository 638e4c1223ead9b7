// Which overloads a list of arguments fits.

/** The kinds of value. A set of them is a number, with a bit for each position here. */
export const VALUE_KINDS = [
  'undefined',
  'null',
  'string',
  'number',
  'function',
  'array',
  'object',
  'boolean',
  'bigint',
  'symbol',
] as const;

export type ValueKind = (typeof VALUE_KINDS)[number];

/**
 * What one argument may be. An object has all the members of one of the lists, if there are any. A primitive is
 * one of the `values`, if there are any of its kind.
 */
export type ArgumentTest =
  number | readonly [kinds: number, members: readonly (readonly string[])[], values?: readonly unknown[]];

/** What one overload takes: `(...leading, ...rest[], ...trailing)`, and at least `required` arguments. */
export type Takes = readonly [
  required: number,
  leading: readonly ArgumentTest[],
  rest?: ArgumentTest,
  trailing?: readonly ArgumentTest[],
];

function kindOf(value: unknown): ValueKind {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
}

function hasKind(test: ArgumentTest, value: unknown): boolean {
  return ((typeof test === 'number' ? test : test[0]) & (1 << VALUE_KINDS.indexOf(kindOf(value)))) !== 0;
}

function hasDetails(test: ArgumentTest, value: unknown): boolean {
  if (typeof test === 'number') return true;
  const [, members, values = []] = test;
  if (kindOf(value) !== 'object')
    return values.includes(value) || !values.some((one) => typeof one === typeof value);
  return members.length === 0 || members.some((keys) => keys.every((key) => key in (value as object)));
}

function passes(
  [, leading, rest, trailing]: Takes,
  args: readonly unknown[],
  check: typeof hasKind,
): boolean {
  const trailingAt = args.length - (trailing?.length ?? 0);
  for (let at = 0; at < args.length; at++) {
    const test = at >= trailingAt ? trailing![at - trailingAt] : (leading[at] ?? rest);
    if (test !== undefined && !check(test, args[at])) return false;
  }
  return true;
}

/**
 * Gives a function from arguments to the positions of the overloads that they fit: by number, then by kind, then by
 * members and values. A step that would leave none is passed over, so there is always one.
 */
export function overloadMatcher(
  overloads: readonly Takes[],
): (args: readonly unknown[]) => readonly number[] {
  const all = overloads.map((_, at) => at);
  const most = overloads.reduce((count, [required, leading]) => Math.max(count, required, leading.length), 0);
  const byCount: (readonly number[])[] = [];

  function narrow(candidates: readonly number[], fits: (takes: Takes) => boolean): readonly number[] {
    if (candidates.length === 1) return candidates;
    const fitting = candidates.filter((at) => fits(overloads[at]!));
    return fitting.length > 0 ? fitting : candidates;
  }

  return (args) => {
    const count = Math.min(args.length, most + 1);
    const counted = (byCount[count] ??= narrow(
      all,
      ([required, leading, rest]) => count >= required && (count <= leading.length || rest !== undefined),
    ));
    if (counted.length === 1) return counted;
    const ofKind = narrow(counted, (takes) => passes(takes, args, hasKind));
    return narrow(ofKind, (takes) => passes(takes, args, hasDetails));
  };
}
