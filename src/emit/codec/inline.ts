import type * as t from '@babel/types';
import type { Shape } from '../../model/shape.js';
import { linearPattern, type Template } from '../../model/template.js';
import { expression, joinTests, regExp, toNode } from '../syntax.js';

/** A longer union gets a function, so that it is not repeated wherever it is used. */
const MAX_INLINE_MEMBERS = 6;

export function matchTests(templates: readonly Template[], text: t.Expression): t.Expression[] {
  return templates
    .map(linearPattern)
    .map(({ source, flags }) => expression`${regExp(source, flags)}.test(${text})`);
}

/** The test for a shape whose values are their own JSON form, and so need no function. */
export function inlineTest(shape: Shape, value: t.Expression): t.Expression | undefined {
  switch (shape.kind) {
    case 'string':
      return joinTests('&&', [
        expression`typeof ${value} === "string"`,
        ...matchTests(shape.templates, value),
      ]);
    case 'number':
      // The difference is NaN for NaN and for the infinities.
      return expression`typeof ${value} === "number" && ${value} - ${value} === 0`;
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
      const tests = shape.members.map((member) => inlineTest(member, value));
      return tests.every((test) => test !== undefined) ? joinTests('||', tests) : undefined;
    }
    default:
      return undefined;
  }
}
