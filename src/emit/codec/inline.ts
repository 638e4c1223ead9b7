// The tests that are one expression: those of a primitive's type, and those of constraints.
import type * as t from '@babel/types';
import { type Constraint, ruleOf } from '../../model/constraint-rules.js';
import { subjectOf } from '../../model/constraints.js';
import type { Shape } from '../../model/shape.js';
import { matcherOf, type Template } from '../../model/template.js';
import * as constraintTests from '../../runtime/codec/constraints.js';
import type { Comparison, Rule } from '../../runtime/codec/rules.js';
import * as formatTests from '../../runtime/schema/formats.js';
import type { HelperName } from '../prelude.js';
import { type Data, expression, joinTests, statements, toNode } from '../syntax.js';
import type { CodecScope } from './scope.js';

/** A longer union gets a function, so that it is not repeated wherever it is used. */
const MAX_INLINE_MEMBERS = 6;

const HELPER_NAMES = new Map<unknown, HelperName>(
  Object.entries({ ...constraintTests, ...formatTests }).map(([name, test]) => [test, name as HelperName]),
);

/** How generated code names the test of a rule. */
function testOf(scope: CodecScope, test: Rule[2]): Data {
  if (typeof test === 'string') return test;
  return typeof test === 'function' ? scope.helper(HELPER_NAMES.get(test)!) : scope.pattern(test);
}

function compare(left: t.Expression, operator: Comparison, limit: number | bigint): t.Expression {
  if (operator === '>=') return expression`${left} >= ${limit}`;
  if (operator === '<=') return expression`${left} <= ${limit}`;
  return operator === '>' ? expression`${left} > ${limit}` : expression`${left} < ${limit}`;
}

function ruleTest(scope: CodecScope, shape: Shape, rule: Rule, value: t.Expression): t.Expression {
  const [, , test, ...args] = rule;
  if (typeof test === 'function') return expression`${testOf(scope, test)}(${[value, ...args]})`;
  if (typeof test !== 'string') return expression`${testOf(scope, test)}.test(${value})`;
  const [limit, subject] = [args[0], subjectOf(shape)];
  if (subject === 'number' || subject === 'bigint') return compare(value, test, limit);
  const size = shape.kind === 'set' ? expression`${value}.size` : expression`${value}.length`;
  if (subject === 'list' || limit <= (test === '>=' ? 1 : 0)) return compare(size, test, limit);
  // A code point takes one or two units, so only a string near the limit needs counting.
  const [surely, atAll] = test === '>=' ? [2 * limit - 1, limit] : [limit, 2 * limit];
  const counted = compare(expression`${scope.helper('codePoints')}(${value})`, test, limit);
  return expression`${compare(size, test, surely)} || (${compare(size, test, atAll)} && ${counted})`;
}

/** Whether `value`, which is of the shape's type and decoded, meets all of these constraints. */
export function allHold(
  scope: CodecScope,
  shape: Shape,
  value: t.Expression,
  constraints: readonly Constraint[],
): t.Expression {
  const tests = constraints.map((constraint) => ruleTest(scope, shape, ruleOf(constraint), value));
  return joinTests('&&', tests);
}

/** A function that gives the constraints as the runtime's `Rule`s. It is written once, however many fields have them. */
export function rulesFunction(scope: CodecScope, constraints: readonly Constraint[]): t.Identifier {
  const key = JSON.stringify(constraints.map(({ rule, limit }) => [rule, typeof limit, String(limit)]));
  const rowOf = ([name, expected, test, ...args]: Rule): Data[] => [
    name,
    expected,
    testOf(scope, test),
    ...args,
  ];
  const body = (): t.Statement[] => statements`return ${toNode(constraints.map(ruleOf).map(rowOf))};`;
  return scope.declare(`rules ${key}`, `rules ${constraints[0]!.rule}`, [], body);
}

export function matchTests(
  scope: CodecScope,
  templates: readonly Template[],
  text: t.Expression,
): t.Expression[] {
  return templates
    .map(matcherOf)
    .map((one) =>
      one instanceof RegExp
        ? expression`${scope.pattern(one)}.test(${text})`
        : expression`${scope.helper(one.helper)}(${text}, ${toNode(one.parts)})`,
    );
}

function typeTest(scope: CodecScope, shape: Shape, value: t.Expression): t.Expression | undefined {
  switch (shape.kind) {
    case 'string':
      return joinTests('&&', [
        expression`typeof ${value} === "string"`,
        ...matchTests(scope, shape.templates, value),
      ]);
    case 'number':
      // The difference is NaN for NaN and for the infinities.
      return expression`typeof ${value} === "number" && ${value} - ${value} === 0`;
    case 'flags':
      return joinTests('||', [
        expression`typeof ${value} === "number" && (${value} & ${shape.mask}) === ${value}`,
        ...shape.others.map((other) => expression`${value} === ${other}`),
      ]);
    case 'boolean':
      return expression`typeof ${value} === "boolean"`;
    case 'typeof':
      return expression`typeof ${value} === ${shape.name}`;
    case 'null':
      return expression`${value} === null`;
    case 'literal':
      return expression`${value} === ${shape.value}`;
    case 'never':
    case 'undefined':
    case 'void':
      return toNode(false);
    case 'union': {
      if (shape.members.length > MAX_INLINE_MEMBERS) return undefined;
      const tests = shape.members.map((member) => inlineTest(scope, member, value));
      return tests.every((test) => test !== undefined) ? joinTests('||', tests) : undefined;
    }
    default:
      return undefined;
  }
}

/** The test for a shape whose values are their own JSON form, and so need no function. */
export function inlineTest(scope: CodecScope, shape: Shape, value: t.Expression): t.Expression | undefined {
  const test = typeTest(scope, shape, value);
  return test && shape.constraints
    ? expression`${test} && ${allHold(scope, shape, value, shape.constraints)}`
    : test;
}
