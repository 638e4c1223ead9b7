// Writes the test that a constraint's row describes.
import type * as t from '@babel/types';
import { type Comparison, type Constraint, expectationOf, testOf } from '../../model/constraint-rules.js';
import { subjectOf } from '../../model/constraints.js';
import type { Shape } from '../../model/shape.js';
import { type Data, expression, joinTests, statements, toNode } from '../syntax.js';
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
function constraintTest(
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

/** Whether `value` meets all of these constraints. */
export function allHold(
  scope: CodecScope,
  shape: Shape,
  value: t.Expression,
  constraints = shape.constraints ?? [],
): t.Expression {
  return joinTests(
    '&&',
    constraints.map((one) => constraintTest(scope, shape, one, value)),
  );
}

/** A function that gives the constraints as the runtime's `Rule`s. It is written once, however many fields have them. */
export function rulesFunction(scope: CodecScope, constraints: readonly Constraint[]): t.Identifier {
  const key = JSON.stringify(constraints.map(({ rule, limit }) => [rule, typeof limit, String(limit)]));
  const rowOf = (constraint: Constraint): Data[] => {
    const test = testOf(constraint);
    const head = [constraint.rule, expectationOf(constraint)];
    if ('matches' in test) return [...head, scope.pattern(test.matches.source, test.matches.flags)];
    return 'helper' in test
      ? [...head, scope.helper(test.helper), ...test.args]
      : [...head, test.compares, constraint.limit];
  };
  return scope.declare(
    `rules ${key}`,
    `rules ${constraints[0]!.rule}`,
    [],
    () => statements`return ${toNode(constraints.map(rowOf))};`,
  );
}
