// Checks a value as it stands, with the shapes, tests and record of failures that the converters use.
import type * as t from '@babel/types';
import {
  admitsUndefined,
  choicesOf,
  entriesOf,
  optionalOf,
  type Shape,
  type ShapeOf,
} from '../../model/shape.js';
import { access, type Data, expression, identifier, joinTests, statements, toNode } from '../syntax.js';
import { isNoList } from './collections.js';
import { inlineTest } from './inline.js';
import type { CodecScope } from './scope.js';
import { hasTag, PART, VALUE } from './writer.js';

/**
 * Writes functions that return whether a value fits a shape. They convert and copy nothing.
 *
 *     function _checkObject(value) {
 *       if (_Object(value) !== value) return _mismatch('object', value);
 *       var part = value.name;
 *       if (!(typeof part === 'string' || _mismatch('string', part))) return _within('name');
 *       return true;
 *     }
 */
export class Checker {
  constructor(private readonly scope: CodecScope) {}

  functionFor(shape: Shape): t.Identifier {
    return this.scope.declare(`check ${shape.identity}`, `check ${shape.text}`, ['value'], () =>
      this.#body(shape),
    );
  }

  #mismatch({ text }: Shape, value: t.Expression): t.Expression {
    return expression`${this.scope.prelude.helper('mismatchV1')}(${text}, ${value})`;
  }

  /** The test for a shape that has no parts. */
  #leafTest(shape: Shape, value: t.Expression): t.Expression | undefined {
    if (shape.kind === 'unknown') return toNode(true);
    if (shape.kind !== 'scalar') return inlineTest(shape, value);
    const isScalar = hasTag(this.scope, shape.scalar.name, value);
    return shape.only === undefined
      ? isScalar
      : expression`${isScalar} && "" + ${value} === ${String(shape.only)}`;
  }

  /** A failure is recorded by the last choice that is tried, so those with parts come last. */
  #test(shape: Shape, value: t.Expression): t.Expression {
    const choices = choicesOf(shape);
    const leaves = choices.map((choice) => this.#leafTest(choice, value));
    const calls = choices
      .filter((_, index) => !leaves[index])
      .map((choice) => expression`${this.functionFor(choice)}(${value})`);
    return joinTests('||', [
      ...(admitsUndefined(shape) ? [expression`${value} === void 0`] : []),
      ...leaves.filter((test) => test !== undefined),
      ...(calls.length > 0 ? calls : [this.#mismatch(shape, value)]),
    ]);
  }

  #part(shape: Shape, key: Data, read: t.Expression = expression`value[${key}]`): t.Statement[] {
    if (shape.kind === 'unknown') return [];
    return statements`
      part = ${read};
      if (!${this.#test(shape, PART)}) return ${this.scope.prelude.helper('withinV1')}(${key});`;
  }

  #listParts({ leading, rest, trailing, minLength }: ShapeOf<'list'>): t.Statement[] {
    const fromEnd = (count: number): t.Expression => expression`value.length - ${count}`;
    const each = rest ? this.#part(rest, identifier('index')) : [];
    return [
      ...leading.flatMap((part, index) => this.#part(index < minLength ? part : optionalOf(part), index)),
      ...(each.length > 0
        ? statements`for (var index = ${leading.length}; index < ${fromEnd(trailing.length)}; index++) { ${each} }`
        : []),
      ...trailing.flatMap((part, index) => this.#part(part, fromEnd(trailing.length - index))),
    ];
  }

  #body(shape: Shape): t.Statement[] {
    const { scope } = this;
    const container = (isWrong: t.Expression, parts: t.Statement[]): t.Statement[] =>
      statements`if (${isWrong}) return ${this.#mismatch(shape, VALUE)}; var part; ${parts}; return true;`;
    switch (shape.kind) {
      case 'object':
        return container(
          expression`${scope.builtIn('Object')}(value) !== value`,
          shape.fields.flatMap(({ name, shape: part }) => this.#part(part, name, access(VALUE, name))),
        );
      case 'list':
        return container(isNoList(scope, shape), this.#listParts(shape));
      case 'set':
      case 'map':
        return statements`
          if (!${hasTag(scope, shape.kind === 'set' ? 'Set' : 'Map')}) return ${this.#mismatch(shape, VALUE)};
          return ${this.functionFor(entriesOf(shape))}(${scope.builtIn('Array')}.from(value));`;
      default:
        return statements`return ${this.#test(shape, VALUE)};`;
    }
  }
}
