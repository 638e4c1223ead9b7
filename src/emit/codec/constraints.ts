// Writes the test that a constraint's row describes.
import type * as t from '@babel/types';
import { type Comparison, type Constraint, expectationOf, testOf } from '../../model/constraint-rules.js';
import { subjectOf } from '../../model/constraints.js';
import type { Shape } from '../../model/shape.js';
import { expression } from '../syntax.js';
import type { CodecScope } from './scope.js';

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

/** Whether `value`, which is of the shape's type and decoded, meets the constraint. */
export function constraintTest(
  scope: CodecScope,
  shape: Shape,
  constraint: Constraint,
  value: t.Expression,
): t.Expression {
  const test = testOf(constraint);
  if ('matches' in test)
    return expression`${scope.pattern(test.matches.source, test.matches.flags)}.test(${value})`;
  if ('helper' in test) return expression`${scope.helper(test.helper)}(${[value, ...test.args]})`;
  const subject = subjectOf(shape);
  if (subject === 'string') return lengthTest(scope, value, test.compares, constraint.limit as number);
  const size = shape.kind === 'set' ? expression`${value}.size` : expression`${value}.length`;
  return compare(subject === 'list' ? size : value, test.compares, constraint.limit);
}

/** Records that `value` breaks the constraint. */
export function recordBroken(
  { prelude }: CodecScope,
  constraint: Constraint,
  value: t.Expression,
): t.Expression {
  return expression`${prelude.helper('broken')}(${constraint.rule}, ${expectationOf(constraint)}, ${value})`;
}
