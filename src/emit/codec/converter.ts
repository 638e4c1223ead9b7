import type * as t from '@babel/types';
import type { Constraint } from '../../model/constraint-rules.js';
import { constrainedText } from '../../model/constraints.js';
import type { Scalar } from '../../model/scalars.js';
import {
  admitsNull,
  admitsUndefined,
  entriesOf,
  isRequired,
  partsOf,
  type Shape,
  withoutDefault,
} from '../../model/shape.js';
import type { HelperName } from '../prelude.js';
import { type Data, expression, identifier, negate, statements, toNode } from '../syntax.js';
import { listBody, mapBody, setBody } from './collections.js';
import { allHold, rulesFunction } from './constraints.js';
import { inlineTest } from './inline.js';
import { objectBody } from './objects.js';
import type { CodecScope } from './scope.js';
import { unionBody } from './unions.js';
import { type Direction, readKey, RETURN, type Slot, VALUE, type Writer } from './writer.js';

/** Past this many levels a type is taken to differ, which ends the search in a recursive one. */
const MAX_COMPARED_LEVELS = 8;

const sameBothWays = new WeakMap<Shape, boolean>();

/** Whether its values are their own JSON form, with nothing optional. One function then serves both directions. */
function isSameBothWays(scope: CodecScope, shape: Shape, levels = MAX_COMPARED_LEVELS): boolean {
  const isWhole =
    shape.kind === 'object'
      ? !shape.unknownKeys && shape.fields.every(isRequired)
      : shape.kind === 'list' && shape.leading.length <= shape.minLength;
  if (!isWhole || levels === 0) return false;
  const isSame = (part: Shape): boolean =>
    !admitsUndefined(part) && (!!inlineTest(scope, part, VALUE) || isSameBothWays(scope, part, levels - 1));
  if (!sameBothWays.has(shape)) sameBothWays.set(shape, partsOf(shape).every(isSame));
  return sameBothWays.get(shape)!;
}

/**
 * Writes the code that checks and copies values in one direction.
 *
 *     interface User { name: string; born?: Date }
 *
 * is decoded by
 *
 *     function _decodeUser(value, depth) {
 *       if (typeof value !== 'object' || value === null || _isArray(value)) return _mismatch('User', value);
 *       if (depth >= 512) return _tooDeep(value);
 *       var field0 = value.name;
 *       if (typeof field0 !== 'string') return _mismatchAt('name', 'string', field0);
 *       var result = {}, part;
 *       result.name = field0;
 *       if ((part = value.born) !== void 0 && part !== null) {
 *         if ((part = _decodeDate(part)) === void 0) return _within('born');
 *         result.born = part;
 *       }
 *       return result;
 *     }
 */
export class Converter implements Writer {
  readonly isDecoding: boolean;

  constructor(
    readonly scope: CodecScope,
    readonly job: Direction,
  ) {
    this.isDecoding = job === 'decode';
  }

  mismatch(expected: string, value: t.Expression): t.Expression {
    return expression`${this.scope.helper('mismatch')}(${expected}, ${value})`;
  }

  read(object: t.Expression, key: string): t.Expression {
    return readKey(this.scope, object, key);
  }

  under(key: Data, variable: t.Identifier, isKeyed = false): Slot {
    const leave = (): t.Expression => expression`${this.scope.helper('within')}(${key})`;
    return { variable, depth: expression`depth + 1`, isKeyed, key, leave, exit: RETURN };
  }

  convert(declared: Shape, slot: Slot): t.Statement[] {
    const { variable: value } = slot;
    const shape = this.isDecoding ? declared : withoutDefault(declared);
    const absent = this.isDecoding || slot.isKeyed ? undefined : null;
    // A function that is declared to return `void` may return anything.
    if (shape.kind === 'void' && !this.isDecoding) return statements`${value} = ${absent};`;
    const present = this.convertPresent(shape.kind === 'optional' ? shape.present : shape, slot);
    if (!admitsUndefined(shape)) return present;
    const isAbsent =
      this.isDecoding && !admitsNull(shape)
        ? expression`${value} === void 0 || ${value} === null`
        : expression`${value} === void 0`;
    // The default is JSON, which is made and decoded anew each time.
    if (this.isDecoding && shape.kind === 'optional' && shape.default)
      return statements`if (${isAbsent}) ${value} = ${toNode(shape.default.value)}; ${present}`;
    return statements`if (${isAbsent}) ${value} = ${absent}; else { ${present} }`;
  }

  convertPresent(shape: Shape, { variable: value, depth, key, leave, exit }: Slot): t.Statement[] {
    const { scope } = this;
    const bare = shape.unconstrained ?? shape;
    const test = inlineTest(scope, bare, value);
    if (!test)
      return statements`if ((${value} = ${this.functionFor(shape)}(${value}, ${depth})) === void 0) ${exit(leave())}`;
    const unless = (holds: t.Expression, failure: t.Expression): t.Statement[] =>
      statements`if (${negate(holds)}) ${exit(failure)}`;
    const andLeave = (failure: t.Expression): t.Expression => expression`${failure}, ${leave()}`;
    const expected = constrainedText(bare);
    const mismatch =
      key === undefined
        ? andLeave(this.mismatch(expected, value))
        : expression`${scope.helper('mismatchAt')}(${key}, ${expected}, ${value})`;
    if (!shape.constraints) return unless(test, mismatch);
    const rules = rulesFunction(scope, shape.constraints);
    const broken =
      key === undefined
        ? andLeave(expression`${scope.helper('broken')}(${rules}, ${value})`)
        : expression`${scope.helper('brokenAt')}(${key}, ${rules}, ${value})`;
    return [...unless(test, mismatch), ...unless(allHold(scope, shape, value), broken)];
  }

  functionFor(shape: Shape): t.Identifier {
    const { scope, job: direction } = this;
    if (shape.kind === 'unknown') return scope.helper('onlyJson');
    if (shape.kind === 'scalar' && shape.only === undefined && !shape.constraints)
      return this.#scalarFunction(shape.scalar);
    const job = isSameBothWays(scope, shape) ? 'copy' : direction;
    return scope.declare(`${job} ${shape.identity}`, `${job} ${shape.text}`, ['value', 'depth'], (self) =>
      this.#body(shape, self),
    );
  }

  #scalarFunction({ name, converters, isBinary }: Scalar): t.Identifier {
    const { scope, job: direction } = this;
    if (converters) return scope.helper(converters[direction] as HelperName);
    const key = `${direction} ${name}`;
    return scope.declare(
      key,
      key,
      ['value'],
      () =>
        statements`return ${scope.helper(`${direction}${isBinary ? 'Binary' : 'ByClass'}`)}(${name}, value);`,
    );
  }

  /** Constraints are about the decoded value, which is the result or the input. */
  #constrainedBody(shape: Shape, bare: Shape, constraints: readonly Constraint[]): t.Statement[] {
    const { scope } = this;
    const result = identifier('result');
    const [decoded, json] = this.isDecoding ? [result, VALUE] : [VALUE, result];
    const list = shape.kind === 'set' ? entriesOf(shape) : shape;
    const checks = (rule: string | undefined, of: Shape, value: t.Expression): t.Statement[] => {
      const chosen = constraints.filter((one) => (rule ?? one.rule) === one.rule);
      if (chosen.length === 0) return [];
      const broken = expression`${scope.helper('broken')}(${rulesFunction(scope, constraints)}, ${value}, value)`;
      return statements`if (!${allHold(scope, of, value, chosen)}) return ${broken};`;
    };
    // A list that is too long is refused before its items are read. Uniqueness is also tested on the JSON, since
    // decoding into a `Set` drops repeats, and a custom codec may give unequal instances for equal JSON.
    const early = checks('maxItems', list, VALUE);
    const isOwnJson = shape.kind === 'list' && shape.rest && inlineTest(scope, shape.rest, VALUE);
    return statements`
      ${early.length > 0 ? statements`if (${scope.isArray(VALUE)}) { ${early} }` : []};
      var result = ${this.functionFor(bare)}(value, depth);
      if (result === void 0) return;
      ${checks(undefined, shape, decoded)};
      ${isOwnJson ? [] : checks('uniqueItems', list, json)};
      return result;`;
  }

  #body(shape: Shape, self: t.Identifier): t.Statement[] {
    if (shape.constraints) return this.#constrainedBody(shape, shape.unconstrained!, shape.constraints);
    switch (shape.kind) {
      case 'custom':
        return statements`
          return ${this.scope.helper(`${this.job}Custom`)}(${this.scope.customCodec(shape.source)}, ${shape.text}, ${this.functionFor(shape.wire)}, value, depth);`;
      case 'object':
        return objectBody(this, shape);
      case 'list':
        return listBody(this, shape);
      case 'set':
        return setBody(this, shape);
      case 'map':
        return mapBody(this, shape);
      case 'scalar':
        return statements`
          var result = ${this.#scalarFunction(shape.scalar)}(value);
          return result !== void 0 && "" + result === ${String(shape.only)} ? result : ${this.mismatch(shape.text, VALUE)};`;
      default:
        return unionBody(this, shape, self);
    }
  }
}
