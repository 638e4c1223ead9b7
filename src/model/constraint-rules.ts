// The constraints, one to a row. Codecs, schemas, messages and the check of defaults all follow from the row.
import {
  areUnique,
  decimalOf,
  isBigMultipleOf,
  isInteger,
  isMultipleOf,
} from '../runtime/codec/constraints.js';
import type { Comparison, Requirement, Rule } from '../runtime/codec/rules.js';
import * as formats from '../runtime/schema/formats.js';

/** The kinds of value that a constraint can be about. A `Set` is a `list`. */
export type Subject = 'number' | 'bigint' | 'string' | 'list';

/** What a tag's text gives. A tag that takes no text gives `true`. */
type Limit = number | bigint | string | true;

interface ConstraintRule {
  /** What follows the tag. `tag-values.ts` reads it. */
  readonly value: 'flag' | 'number' | 'divisor' | 'count' | 'pattern' | 'format';
  readonly fits: readonly Subject[];
  requires(limit: Limit): Requirement;
}

/** The formats that are checked. */
export const FORMATS: Readonly<Record<string, Requirement>> = {
  email: ['an email address', formats.isEmail],
  uri: ['a URI, such as https://example.com', formats.isUri],
  uuid: ['a UUID', formats.isUuid],
  date: ['a date, such as 2024-01-15', formats.isDate],
  time: ['a time with its zone, such as 09:00:00Z', formats.isTime],
  'date-time': ['a date and time, such as 2024-01-15T09:00:00Z', formats.isDateTime],
  duration: ['a duration, such as P1DT12H', formats.isDuration],
  hostname: ['a host name', formats.isHostname],
  ipv4: ['an IPv4 address', formats.isIpv4],
  ipv6: ['an IPv6 address', formats.isIpv6],
};

/** OpenAPI's formats that say how a value is stored or shown. They only reach the JSON Schema. */
export const DESCRIPTIVE_FORMATS: readonly string[] =
  `int8 int16 int32 int64 uint8 uint16 uint32 uint64 float double
  decimal decimal128 byte binary base64url char password html commonmark`.split(/\s+/);

const NUMERIC = ['number', 'bigint'] as const;

function bound(compares: Comparison, words: string): ConstraintRule {
  return { value: 'number', fits: NUMERIC, requires: (limit) => [`${words} ${limit}`, compares, limit] };
}

function size(subject: 'string' | 'list', compares: '>=' | '<='): ConstraintRule {
  const expected = (limit: Limit): string => {
    const [amount, plural] = [`at ${compares === '>=' ? 'least' : 'most'} ${limit}`, limit === 1 ? '' : 's'];
    return subject === 'string' ? `${amount} character${plural} long` : `a list of ${amount} item${plural}`;
  };
  return { value: 'count', fits: [subject], requires: (limit) => [expected(limit), compares, limit] };
}

function multipleOf(divisor: Limit): Requirement {
  const expected = `a multiple of ${divisor}`;
  if (typeof divisor !== 'number') return [expected, isBigMultipleOf, divisor];
  const decimals = Math.min(Math.max(-decimalOf(divisor)[1], 0), 308);
  return [expected, isMultipleOf, divisor, Number(`1e${decimals}`)];
}

/** They are checked in this order, so a length comes before a pattern. Each name is a keyword of JSON Schema, but for `integer`. */
const RULES = {
  integer: { value: 'flag', fits: NUMERIC, requires: () => ['a whole number', isInteger] },
  minimum: bound('>=', 'at least'),
  maximum: bound('<=', 'at most'),
  exclusiveMinimum: bound('>', 'more than'),
  exclusiveMaximum: bound('<', 'less than'),
  multipleOf: { value: 'divisor', fits: NUMERIC, requires: multipleOf },
  minLength: size('string', '>='),
  maxLength: size('string', '<='),
  format: { value: 'format', fits: ['string'], requires: (name) => FORMATS[name as string]! },
  pattern: {
    value: 'pattern',
    fits: ['string'],
    requires: (source) => [`text that matches ${source}`, new RegExp(source as string, 'u')],
  },
  minItems: size('list', '>='),
  maxItems: size('list', '<='),
  uniqueItems: { value: 'flag', fits: ['list'], requires: () => ['a list with no item repeated', areUnique] },
} satisfies Record<string, ConstraintRule>;

export type ConstraintName = keyof typeof RULES;

export const CONSTRAINTS: Readonly<Record<ConstraintName, ConstraintRule>> = RULES;

export const CONSTRAINT_NAMES = Object.keys(RULES) as ConstraintName[];

export function isConstraint(name: string): name is ConstraintName {
  return Object.hasOwn(RULES, name);
}

/** What a tag such as `@minimum 0` asks of a value. */
export interface Constraint {
  readonly rule: ConstraintName;
  readonly limit: Limit;
}

/** The constraint as the runtime has it. */
export function ruleOf({ rule, limit }: Constraint): Rule {
  return [rule, ...CONSTRAINTS[rule].requires(limit)];
}

/** For a bound: how a value or its length compares with the limit. */
export function comparisonOf(constraint: Constraint): Comparison | undefined {
  const [, , test] = ruleOf(constraint);
  return typeof test === 'string' ? test : undefined;
}
