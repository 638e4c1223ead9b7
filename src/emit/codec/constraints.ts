// The test of each constraint, which follows from its row in the table of tags.
import type * as t from '@babel/types';
import { expectationOf, subjectOf } from '../../model/constraints.js';
import type { Constraint, Shape } from '../../model/shape.js';
import { FORMATS, ruleOf, type TagRule } from '../../model/tags.js';
import { expression } from '../syntax.js';
import type { CodecScope } from './scope.js';

type Comparison = NonNullable<TagRule['compares']>;

function compare(left: t.Expression, operator: Comparison, limit: Constraint['limit']): t.Expression {
  if (operator === '>=') return expression`${left} >= ${limit}`;
  if (operator === '<=') return expression`${left} <= ${limit}`;
  return operator === '>' ? expression`${left} > ${limit}` : expression`${left} < ${limit}`;
}

/** A code point takes one or two units, so only a string near the limit needs counting. */
function lengthTest(
  scope: CodecScope,
  text: t.Expression,
  operator: Comparison,
  limit: number,
): t.Expression {
  const units = (bound: number): t.Expression => compare(expression`${text}.length`, operator, bound);
  if (limit <= (operator === '>=' ? 1 : 0)) return units(limit);
  const [surely, atAll] = operator === '>=' ? [2 * limit - 1, limit] : [limit, 2 * limit];
  const counted = compare(expression`${scope.helper('codePoints')}(${text})`, operator, limit);
  return expression`${units(surely)} || (${units(atAll)} && ${counted})`;
}

/** The power of ten that makes `divisor` whole. */
export function scaleOf(divisor: number): number {
  const [mantissa = '', exponent] = divisor.toExponential().split('e');
  const decimals = (mantissa.split('.')[1]?.length ?? 0) - Number(exponent);
  return Number(`1e${Math.min(Math.max(decimals, 0), 308)}`);
}

/** Whether `value`, which is of the shape's type and decoded, meets the constraint. */
export function constraintTest(
  scope: CodecScope,
  shape: Shape,
  { rule, limit }: Constraint,
  value: t.Expression,
): t.Expression {
  const { compares } = ruleOf(rule)!;
  const subject = subjectOf(shape);
  if (compares && subject === 'string') return lengthTest(scope, value, compares, limit as number);
  if (compares && subject === 'list')
    return compare(
      shape.kind === 'set' ? expression`${value}.size` : expression`${value}.length`,
      compares,
      limit,
    );
  if (compares) return compare(value, compares, limit);
  switch (rule) {
    case 'integer':
      return expression`(${value} | 0) === ${value} || ${value} % 1 === 0`;
    case 'multipleOf':
      return typeof limit === 'number'
        ? expression`${scope.helper('isMultipleOf')}(${value}, ${limit}, ${scaleOf(limit)})`
        : expression`!(${value} % ${limit})`;
    case 'format':
      return expression`${scope.helper(FORMATS.get(limit as string)!.test)}(${value})`;
    case 'pattern':
      return expression`${scope.pattern(new RegExp(limit as string, 'u').source, 'u')}.test(${value})`;
    default:
      return expression`${scope.helper('areUnique')}(${value})`;
  }
}

/** Records that `value` breaks the constraint. */
export function recordBroken(
  { prelude }: CodecScope,
  constraint: Constraint,
  value: t.Expression,
): t.Expression {
  return expression`${prelude.helper('broken')}(${constraint.rule}, ${expectationOf(constraint)}, ${value})`;
}
