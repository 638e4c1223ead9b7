// The plainest values that meet constraints, for mocks.
import type { Constraint } from './constraint-rules.js';
import type { Template } from './template.js';

/** A mock is made of literals, so a vast `@minItems` or `@minLength` is not met. */
const MAX_LENGTH = 1000;

const SAMPLES = new Map([
  ['email', 'a@example.com'],
  ['uri', 'https://example.com/'],
  ['uuid', '00000000-0000-0000-0000-000000000000'],
  ['date', '1970-01-01'],
  ['time', '00:00:00Z'],
  ['date-time', '1970-01-01T00:00:00Z'],
  ['duration', 'P0D'],
  ['hostname', 'example.com'],
  ['ipv4', '0.0.0.0'],
  ['ipv6', '::'],
]);

function limitsOf(constraints: readonly Constraint[], wanted: Constraint['rule']): number[] {
  return constraints.flatMap(({ rule, limit }) => (rule === wanted ? Number(limit) : []));
}

/** The number nearest to zero that is within the bounds. */
export function smallestNumber(constraints: readonly Constraint[]): number {
  const limits = (rule: Constraint['rule']): number[] => limitsOf(constraints, rule);
  const lower = Math.max(...limits('minimum'), ...limits('exclusiveMinimum'));
  const upper = Math.min(...limits('maximum'), ...limits('exclusiveMaximum'));
  const isWithin = (value: number): boolean =>
    value >= lower &&
    value <= upper &&
    ![...limits('exclusiveMinimum'), ...limits('exclusiveMaximum')].includes(value);
  const [step] = [...limits('multipleOf'), ...limits('integer')];
  const edge = lower >= 0 ? lower : upper;
  const unit = step ?? 1;
  const count = Math.trunc(edge / unit);
  // Fifteen digits take out the error of binary fractions, as in `3 * 0.1`.
  const multiples = [count, count + 1, count - 1].map((one) =>
    Number.isInteger(unit) ? one * unit : Number((one * unit).toPrecision(15)),
  );
  return [0, ...(step ? [] : [edge]), ...multiples, (lower + upper) / 2].find(isWithin) ?? 0;
}

export function fewestItems(constraints: readonly Constraint[]): number {
  return Math.min(MAX_LENGTH, Math.max(0, ...limitsOf(constraints, 'minItems')));
}

/** No text is made up for a `@pattern`. */
export function smallestText(
  [template = []]: readonly Template[],
  constraints: readonly Constraint[],
): string {
  const sample = SAMPLES.get(constraints.find(({ rule }) => rule === 'format')?.limit as string);
  const text = template
    .map((part) => ('text' in part ? part.text : /number|bigint/.test(part.hole) ? '0' : ''))
    .join('');
  if (template.length > 0) return text;
  return sample ?? 'a'.repeat(Math.min(MAX_LENGTH, Math.max(0, ...limitsOf(constraints, 'minLength'))));
}
