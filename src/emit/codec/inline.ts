import type * as t from '@babel/types';
import type { Shape } from '../../model/shape.js';
import { matcherOf, type Template } from '../../model/template.js';
import { expression, joinTests, toNode } from '../syntax.js';
import { allHold } from './constraints.js';
import type { CodecScope } from './scope.js';

/** A longer union gets a function, so that it is not repeated wherever it is used. */
const MAX_INLINE_MEMBERS = 6;

export function matchTests(
  scope: CodecScope,
  templates: readonly Template[],
  text: t.Expression,
): t.Expression[] {
  return templates
    .map(matcherOf)
    .map((matcher) =>
      'source' in matcher
        ? expression`${scope.pattern(matcher.source, '')}.test(${text})`
        : expression`${scope.helper(matcher.helper)}(${text}, ${toNode(matcher.parts)})`,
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
  return test && shape.constraints ? joinTests('&&', [test, allHold(scope, shape, value)]) : test;
}
