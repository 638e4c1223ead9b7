// The constraints, one to a row. Codecs, schemas, messages and the check of defaults all follow from the row.

/** The kinds of value that a constraint can be about. A `Set` is a `list`. */
export type Subject = 'number' | 'bigint' | 'string' | 'list';

/** What a tag's text gives. A tag that takes no text gives `true`. */
export type Limit = number | bigint | string | true;

export type Comparison = '>=' | '<=' | '>' | '<';

/** How a decoded value is tested. */
export type Test<Helper extends string = string> =
  /** The number itself, a string's length or a list's length is compared with the limit. */
  | { readonly compares: Comparison }
  | { readonly matches: RegExp }
  /** This function of the runtime is called with the value, and then with `args`. */
  | { readonly helper: Helper; readonly args: readonly Limit[] };

interface ConstraintRule<Helper extends string = string> {
  /** What follows the tag. `value-tags.ts` reads it. */
  readonly value: 'flag' | 'number' | 'divisor' | 'count' | 'pattern' | 'format';
  readonly fits: readonly Subject[];
  /** What a value that breaks the constraint must be. */
  expects(limit: Limit): string;
  test(limit: Limit): Test<Helper>;
}

/** The formats that are checked: the runtime's test, and what a value must be. */
const FORMATS = {
  email: { helper: 'isEmail', expects: 'an email address' },
  uri: { helper: 'isUri', expects: 'a URI, such as https://example.com' },
  uuid: { helper: 'isUuid', expects: 'a UUID' },
  date: { helper: 'isDate', expects: 'a date, such as 2024-01-15' },
  time: { helper: 'isTime', expects: 'a time with its zone, such as 09:00:00Z' },
  'date-time': { helper: 'isDateTime', expects: 'a date and time, such as 2024-01-15T09:00:00Z' },
  duration: { helper: 'isDuration', expects: 'a duration, such as P1DT12H' },
  hostname: { helper: 'isHostname', expects: 'a host name' },
  ipv4: { helper: 'isIpv4', expects: 'an IPv4 address' },
  ipv6: { helper: 'isIpv6', expects: 'an IPv6 address' },
} as const;

type Format = keyof typeof FORMATS;

export const CHECKED_FORMATS: readonly string[] = Object.keys(FORMATS);

/** OpenAPI's formats that say how a value is stored or shown. They only reach the JSON Schema. */
export const DESCRIPTIVE_FORMATS: readonly string[] =
  `int8 int16 int32 int64 uint8 uint16 uint32 uint64 float double
  decimal decimal128 byte binary base64url char password html commonmark`.split(/\s+/);

const NUMERIC = ['number', 'bigint'] as const;

function call<const Helper extends string>(helper: Helper, ...args: Limit[]): Test<Helper> {
  return { helper, args };
}

function bound(compares: Comparison, words: string): ConstraintRule<never> {
  return {
    value: 'number',
    fits: NUMERIC,
    expects: (limit) => `${words} ${limit}`,
    test: () => ({ compares }),
  };
}

function size(subject: 'string' | 'list', compares: '>=' | '<='): ConstraintRule<never> {
  const expects = (limit: Limit): string => {
    const [amount, plural] = [`at ${compares === '>=' ? 'least' : 'most'} ${limit}`, limit === 1 ? '' : 's'];
    return subject === 'string' ? `${amount} character${plural} long` : `a list of ${amount} item${plural}`;
  };
  return { value: 'count', fits: [subject], expects, test: () => ({ compares }) };
}

/** The power of ten that makes `divisor` whole. */
function scaleOf(divisor: number): number {
  const [mantissa = '', exponent] = divisor.toExponential().split('e');
  const decimals = (mantissa.split('.')[1]?.length ?? 0) - Number(exponent);
  return Number(`1e${Math.min(Math.max(decimals, 0), 308)}`);
}

/** They are checked in this order, so a length comes before a pattern. Each name is a keyword of JSON Schema, but for `integer`. */
const RULES = {
  integer: {
    value: 'flag',
    fits: NUMERIC,
    expects: () => 'a whole number',
    test: () => call('isInteger'),
  },
  minimum: bound('>=', 'at least'),
  maximum: bound('<=', 'at most'),
  exclusiveMinimum: bound('>', 'more than'),
  exclusiveMaximum: bound('<', 'less than'),
  multipleOf: {
    value: 'divisor',
    fits: NUMERIC,
    expects: (limit) => `a multiple of ${limit}`,
    test: (limit) =>
      typeof limit === 'number'
        ? call('isMultipleOf', limit, scaleOf(limit))
        : call('isBigMultipleOf', limit),
  },
  minLength: size('string', '>='),
  maxLength: size('string', '<='),
  format: {
    value: 'format',
    fits: ['string'],
    expects: (name) => FORMATS[name as Format].expects,
    test: (name) => call(FORMATS[name as Format].helper),
  },
  pattern: {
    value: 'pattern',
    fits: ['string'],
    expects: (source) => `text that matches ${source}`,
    test: (source) => ({ matches: new RegExp(source as string, 'u') }),
  },
  minItems: size('list', '>='),
  maxItems: size('list', '<='),
  uniqueItems: {
    value: 'flag',
    fits: ['list'],
    expects: () => 'a list with no item repeated',
    test: () => call('areUnique'),
  },
} as const satisfies Record<string, ConstraintRule>;

export type ConstraintName = keyof typeof RULES;

/** The helpers that the rows name. `emit/` compiles only if the runtime exports each of them. */
type Helper = Extract<ReturnType<(typeof RULES)[ConstraintName]['test']>, { helper: string }>['helper'];

export const CONSTRAINTS: Readonly<Record<ConstraintName, ConstraintRule<Helper>>> = RULES;

export const CONSTRAINT_NAMES = Object.keys(RULES) as ConstraintName[];

export function isConstraint(name: string): name is ConstraintName {
  return Object.hasOwn(RULES, name);
}

/** What a tag such as `@minimum 0` asks of a value. */
export interface Constraint {
  readonly rule: ConstraintName;
  readonly limit: Limit;
}

export function testOf({ rule, limit }: Constraint): Test<Helper> {
  return CONSTRAINTS[rule].test(limit);
}

/** For a bound: how a value or its length compares with the limit. */
export function comparisonOf(constraint: Constraint): Comparison | undefined {
  const test = testOf(constraint);
  return 'compares' in test ? test.compares : undefined;
}

/** What a value that breaks the constraint must be. */
export function expectationOf({ rule, limit }: Constraint): string {
  return CONSTRAINTS[rule].expects(limit);
}
