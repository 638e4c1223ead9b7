// Checks a value as it stands, with the shapes, tests and record of failures that the converters use.
import type * as t from '@babel/types';
import { BIGINT } from '../../model/scalars.js';
import {
  admitsUndefined,
  choicesOf,
  entriesOf,
  JSON_VALUE,
  listFormOf,
  optionalOf,
  type Shape,
  shapeOfField,
  type ShapeOf,
  withoutDefault,
} from '../../model/shape.js';
import type { HelperName } from '../prelude.js';
import {
  access,
  type Data,
  expression,
  identifier,
  joinTests,
  negate,
  statements,
  toNode,
} from '../syntax.js';
import { isNoList } from './collections.js';
import { allHold, rulesFunction } from './constraints.js';
import { Converter } from './converter.js';
import { inlineTest } from './inline.js';
import { matchesKey, otherKeys } from './keys.js';
import { isNoObject } from './objects.js';
import type { CodecScope } from './scope.js';
import { unionBody } from './unions.js';
import { enterContainer, type FunctionWriter, hasTag, KEY, PART, readKey, VALUE } from './writer.js';

/**
 * Writes functions that return whether a value fits a shape. They convert and copy nothing.
 *
 *     function _checkObject(value) {
 *       if (_Object(value) !== value) return _mismatch('object', value);
 *       var part = value.name;
 *       if (typeof part !== 'string') return _mismatchAt('name', 'string', part);
 *       return true;
 *     }
 */
export class Checker implements FunctionWriter {
  readonly job = 'check';

  /** With `isData`, it takes what a decoder could give, and no more: no function for an object, and no invalid date. */
  constructor(
    readonly scope: CodecScope,
    private readonly isData = false,
  ) {}

  functionFor(shape: Shape): t.Identifier {
    const params = this.isData ? ['value', 'depth'] : ['value'];
    return this.scope.declare(`check ${shape.identity}`, `check ${shape.text}`, params, (self) =>
      this.#body(shape, self),
    );
  }

  mismatch(expected: string, value: t.Expression): t.Expression {
    return expression`${this.scope.helper('mismatch')}(${expected}, ${value})`;
  }

  #call(shape: Shape, value: t.Expression, depth: t.Expression): t.Expression {
    return expression`${this.functionFor(shape)}(${this.isData ? [value, depth] : [value]})`;
  }

  #scalarTest({ scalar, only }: ShapeOf<'scalar'>, value: t.Expression): t.Expression {
    let test = hasTag(this.scope, scalar.name, value);
    if (this.isData && scalar === BIGINT) test = expression`typeof ${value} === "bigint"`;
    if (this.isData && scalar.test)
      test = expression`${this.scope.helper(scalar.test as HelperName)}(${value})`;
    return only === undefined ? test : expression`${test} && "" + ${value} === ${String(only)}`;
  }

  /** The test for a shape that has no parts. */
  #leafTest(shape: Shape, value: t.Expression, depth: t.Expression): t.Expression | undefined {
    const { scope } = this;
    switch (shape.kind) {
      case 'unknown':
        return shape.isJson
          ? expression`${scope.helper('onlyJson')}(${value}, ${depth}) !== void 0`
          : toNode(true);
      case 'scalar':
        return joinTests('&&', [this.#scalarTest(shape, value), ...this.#constraintTests(shape, value)]);
      case 'custom': {
        const isCustom = expression`${scope.helper('isCustom')}(${scope.customCodec(shape.source)}, ${value})`;
        // Constraints on a custom type are about its wire value.
        if (choicesOf(shape.wire).every(({ constraints }) => !constraints)) return isCustom;
        return expression`${isCustom} && ${new Converter(scope, 'encode').functionFor(shape)}(${value}, ${depth}) !== void 0`;
      }
      default:
        return inlineTest(scope, shape, value);
    }
  }

  #constraintTests(shape: Shape, value: t.Expression): t.Expression[] {
    return shape.constraints ? [allHold(this.scope, shape, value)] : [];
  }

  /** A choice with parts records its own failure, so those are tried last. With none, the caller must record one. */
  #test(
    declared: Shape,
    value: t.Expression,
    depth: t.Expression,
  ): { passes: t.Expression; isRecorded: boolean } {
    const shape = withoutDefault(declared);
    const present = shape.kind === 'optional' ? shape.present : shape;
    // A union of data has a function, which goes by tags.
    const choices = this.isData ? [present] : choicesOf(shape);
    const leaves = choices.map((choice) => this.#leafTest(choice, value, depth));
    const calls = choices
      .filter((_, index) => !leaves[index])
      .map((choice) => this.#call(choice, value, depth));
    const passes = joinTests('||', [
      ...(admitsUndefined(shape) ? [expression`${value} === void 0`] : []),
      ...leaves.filter((test) => test !== undefined),
      ...calls,
    ]);
    return { passes, isRecorded: calls.length > 0 };
  }

  #part(shape: Shape, key: Data, read: t.Expression = expression`value[${key}]`): t.Statement[] {
    if (shape.kind === 'unknown' && !shape.isJson) return [];
    const { scope } = this;
    const { passes, isRecorded } = this.#test(shape, PART, expression`depth + 1`);
    const failure = isRecorded
      ? expression`${scope.helper('within')}(${key})`
      : expression`${scope.helper('mismatchAt')}(${key}, ${withoutDefault(shape).text}, part)`;
    return statements`part = ${read}; if (${negate(passes)}) return ${this.#brokenOr(failure, shape, key)};`;
  }

  /** In metadata, records the rule that a part of the right type has broken. Any other part gets `failure`. */
  #brokenOr(failure: t.Expression, shape: Shape, key: Data): t.Expression {
    if (this.isData) return failure;
    const { scope } = this;
    return choicesOf(withoutDefault(shape)).reduce((otherwise, { constraints, ...bare }) => {
      const isOfType = constraints && this.#leafTest(bare, PART, identifier('depth'));
      if (!isOfType) return otherwise;
      return expression`${isOfType} ? ${scope.helper('brokenAt')}(${key}, ${rulesFunction(scope, constraints)}, part) : ${otherwise}`;
    }, failure);
  }

  #listParts({ leading, rest, trailing, minLength }: ShapeOf<'list'>): t.Statement[] {
    const fromEnd = (count: number): t.Expression =>
      count > 0 ? expression`value.length - ${count}` : expression`value.length`;
    const each = rest ? this.#part(rest, identifier('index')) : [];
    return [
      ...leading.flatMap((part, index) => this.#part(index < minLength ? part : optionalOf(part), index)),
      ...(each.length > 0
        ? statements`for (var index = ${leading.length}; index < ${fromEnd(trailing.length)}; index++) { ${each} }`
        : []),
      ...trailing.flatMap((part, index) => this.#part(part, fromEnd(trailing.length - index))),
    ];
  }

  #objectParts(shape: ShapeOf<'object'>): t.Statement[] {
    const { scope } = this;
    const read = (name: string): t.Expression =>
      this.isData ? readKey(scope, VALUE, name) : access(VALUE, name);
    return [
      ...shape.fields.flatMap((field) =>
        this.#part(this.isData ? shapeOfField(field, false) : field.shape, field.name, read(field.name)),
      ),
      ...otherKeys(scope, shape, {
        allowsSkipped: true,
        indexed: ({ keys, shape: values }, position) => [
          ...(keys ? this.#part(keys, KEY, KEY) : []),
          ...this.#part(values, KEY),
          ...shape.indexes
            .slice(position + 1)
            .filter((later) => inlineTest(scope, later.shape, PART) && !admitsUndefined(later.shape))
            .flatMap(
              (later) => statements`if (${matchesKey(scope, later)}) { ${this.#part(later.shape, KEY)} }`,
            ),
        ],
        kept: () => this.#part(JSON_VALUE, KEY),
      }),
    ];
  }

  #body(shape: Shape, self: t.Identifier): t.Statement[] {
    const { scope, isData } = this;
    const refuseUnless = (test: t.Expression): t.Statement[] =>
      statements`if (!${test}) return ${this.mismatch(shape.text, VALUE)};`;
    const constraints = (): t.Statement[] =>
      this.#constraintTests(shape, VALUE).flatMap((test) =>
        isData
          ? refuseUnless(test)
          : statements`if (!${test}) return ${scope.helper('broken')}(${rulesFunction(scope, shape.constraints!)}, value);`,
      );
    const container = (isWrong: t.Expression, parts: t.Statement[]): t.Statement[] => [
      ...(isData
        ? enterContainer(this, shape, isWrong)
        : statements`if (${isWrong}) return ${this.mismatch(shape.text, VALUE)};`),
      ...constraints(),
      ...statements`var part; ${parts}; return true;`,
    ];
    const depth = identifier('depth');
    switch (shape.kind) {
      case 'object':
        return container(
          isData ? isNoObject(scope, shape) : expression`${scope.builtIn('Object')}(value) !== value`,
          this.#objectParts(shape),
        );
      case 'list':
        return container(isNoList(scope, shape), this.#listParts(shape));
      case 'set':
      case 'map': {
        // A map that is an object in JSON has no pairs there to count as a level.
        const level = listFormOf(shape) ? depth : expression`depth - 1`;
        return [
          ...refuseUnless(hasTag(scope, shape.kind === 'set' ? 'Set' : 'Map')),
          ...constraints(),
          ...statements`return ${this.#call(entriesOf(shape), expression`${scope.builtIn('Array')}.from(value)`, level)};`,
        ];
      }
      default: {
        if (isData && shape.kind === 'union') return unionBody(this, shape, self);
        const { passes, isRecorded } = this.#test(shape, VALUE, depth);
        return statements`return ${isRecorded ? passes : expression`${passes} || ${this.mismatch(shape.text, VALUE)}`};`;
      }
    }
  }
}
