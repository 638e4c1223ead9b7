import type * as t from '@babel/types';
import { constrainedText } from '../../model/expected-words.js';
import { BIGINT, type Scalar } from '../../model/scalars.js';
import {
  admitsNull,
  admitsUndefined,
  choicesOf,
  entriesOf,
  isRequired,
  partsOf,
  type Shape,
  type ShapeOf,
  withoutDefault,
} from '../../model/shape.js';
import { isInherited } from '../members.js';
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
import { collectionBody, listBody } from './collections.js';
import { allHold, inlineTest, rulesFunction } from './inline.js';
import { objectBody } from './objects.js';
import type { CodecScope } from './scope.js';
import { unionBody } from './unions.js';
import { type Direction, hasTag, type Job, RETURN, type Slot, VALUE, type Writer } from './writer.js';

const DEPTH = identifier('depth');

/** Past this many levels a type is taken to differ, which ends the search in a recursive one. */
const MAX_COMPARED_LEVELS = 8;

const sameBothWays = new WeakMap<Shape, boolean>();

/** Whether its values are their own JSON form, with nothing optional and no member to choose. One function then serves both directions. */
function isSameBothWays(scope: CodecScope, shape: Shape, levels = MAX_COMPARED_LEVELS): boolean {
  const isWhole =
    (shape.kind === 'object' && !shape.unknownKeys && shape.fields.every(isRequired)) ||
    (shape.kind === 'list' && shape.leading.length <= shape.minLength) ||
    (shape.kind === 'union' &&
      shape.members.filter((member) => !inlineTest(scope, member, VALUE)).length < 2);
  if (!isWhole || levels === 0) return false;
  const isSame = (part: Shape): boolean =>
    !admitsUndefined(part) && (!!inlineTest(scope, part, VALUE) || isSameBothWays(scope, part, levels - 1));
  if (!sameBothWays.has(shape)) sameBothWays.set(shape, partsOf(shape).every(isSame));
  return sameBothWays.get(shape)!;
}

/**
 * Writes the code for one job.
 *
 *     interface User { name: string; born?: Date }
 *
 * is decoded by
 *
 *     function _decodeUser(value, depth) {
 *       if (typeof value !== 'object' || value === null || _isArray(value) || depth >= 512)
 *         return _cannotEnter('User', value, depth);
 *       var field0 = value.name;
 *       if (typeof field0 !== 'string') return _mismatchAt('name', 'string', field0);
 *       var result = {}, part;
 *       result.name = field0;
 *       if ((part = value.born) != null) {
 *         if ((part = _decodeDate(part, depth + 1)) === void 0) return _within('born');
 *         result.born = part;
 *       }
 *       return result;
 *     }
 */
export class Converter implements Writer {
  readonly isDecoding: boolean;
  readonly copies: boolean;

  constructor(
    readonly scope: CodecScope,
    readonly job: Job,
  ) {
    this.isDecoding = job === 'decode';
    this.copies = job === 'decode' || job === 'encode';
  }

  mismatch(expected: string, value: t.Expression): t.Expression {
    return expression`${this.scope.helper('mismatch')}(${expected}, ${value})`;
  }

  read(object: t.Expression, key: string): t.Expression {
    if (!isInherited(key) || this.job === 'inspect') return access(object, key);
    return expression`${this.scope.builtIn('Object')}.hasOwn(${object}, ${key}) ? ${access(object, key)} : void 0`;
  }

  under(key: Data, variable: t.Identifier, isKeyed = false): Slot {
    const leave = (): t.Expression => expression`${this.scope.helper('within')}(${key})`;
    return { variable, depth: expression`depth + 1`, isKeyed, key, leave, exit: RETURN };
  }

  isPresent(shape: Shape, value: t.Expression): t.Expression {
    return this.isDecoding && !admitsNull(shape)
      ? expression`${value} != null`
      : expression`${value} !== void 0`;
  }

  call(shape: Shape, value: t.Expression, depth: Data = DEPTH): t.Expression {
    return expression`${this.functionFor(shape)}(${this.job === 'inspect' ? [value] : [value, depth]})`;
  }

  convert(declared: Shape, slot: Slot): t.Statement[] {
    const { variable: value } = slot;
    const shape = this.isDecoding ? declared : withoutDefault(declared);
    const absent = this.job === 'encode' && !slot.isKeyed ? null : undefined;
    // A function that is declared to return `void` may return anything.
    if (shape.kind === 'void' && this.job === 'encode') return statements`${value} = ${absent};`;
    const present = this.convertPresent(shape.kind === 'optional' ? shape.present : shape, slot);
    if (!admitsUndefined(shape)) return present;
    const isPresent = this.isPresent(shape, value);
    // The default is JSON, which is made and decoded anew each time.
    if (this.isDecoding && shape.kind === 'optional' && shape.default)
      return statements`if (!${isPresent}) ${value} = ${toNode(shape.default.value)}; ${present}`;
    if (!this.isDecoding && absent === undefined) return statements`if (${isPresent}) { ${present} }`;
    return statements`if (${isPresent}) { ${present} } else ${value} = ${absent};`;
  }

  convertPresent(shape: Shape, { variable: value, depth, key, leave, exit }: Slot): t.Statement[] {
    const { scope, job } = this;
    // `check` reports no broken rule. `inspect` does, and finds that of a union's member by way of a function.
    const tested = job === 'check' ? shape : (shape.unconstrained ?? shape);
    const test = !(job === 'inspect' && shape.kind === 'union') && inlineTest(scope, tested, value);
    if (!test) {
      const call = this.call(shape, value, depth);
      return statements`if (${this.copies ? expression`(${value} = ${call}) === void 0` : negate(call)}) ${exit(leave())}`;
    }
    const unless = (holds: t.Expression, helper: 'mismatch' | 'broken', detail: Data): t.Statement[] => {
      const failure =
        key === undefined
          ? expression`${scope.helper(helper)}(${detail}, ${value}), ${leave()}`
          : expression`${scope.helper(`${helper}At`)}(${key}, ${detail}, ${value})`;
      return statements`if (${negate(holds)}) ${exit(failure)}`;
    };
    const ofType = unless(test, 'mismatch', job === 'check' ? shape.text : constrainedText(tested));
    const { constraints } = shape;
    if (!constraints || tested === shape) return ofType;
    const rules = rulesFunction(scope, constraints);
    return [...ofType, ...unless(allHold(scope, shape, value, constraints), 'broken', rules)];
  }

  functionFor(shape: Shape): t.Identifier {
    const { scope, copies } = this;
    if (copies && shape.kind === 'unknown') return scope.helper('onlyJson');
    if (copies && shape.kind === 'scalar' && shape.only === undefined && !shape.constraints)
      return this.#scalarFunction(shape.scalar);
    const job = copies && isSameBothWays(scope, shape) ? 'copy' : this.job;
    const params = job === 'inspect' ? ['value'] : ['value', 'depth'];
    return scope.declare(`${job} ${shape.identity}`, `${job} ${shape.text}`, params, () => this.#body(shape));
  }

  #scalarFunction({ name, converter }: Scalar): t.Identifier {
    const convert = this.scope.helper(`${this.job as Direction}${converter}`);
    if (converter === name) return convert;
    const key = `${this.job} ${name}`;
    return this.scope.declare(key, key, ['value'], () => statements`return ${convert}(value, ${name});`);
  }

  /** Whether `value` is a decoded value of a shape that has no parts to check. */
  #isDecoded(shape: ShapeOf<'scalar' | 'custom' | 'unknown'>): t.Expression {
    const { scope } = this;
    if (shape.kind === 'unknown')
      return shape.isJson ? expression`${scope.helper('onlyJson')}(value, depth) !== void 0` : toNode(true);
    if (shape.kind === 'custom') {
      const isCustom = expression`${scope.helper('isCustom')}(${scope.customCodec(shape.source)}, value)`;
      // Constraints on a custom type are about its wire value.
      if (choicesOf(shape.wire).every(({ constraints }) => !constraints)) return isCustom;
      return expression`${isCustom} && ${new Converter(scope, 'encode').call(shape, VALUE)} !== void 0`;
    }
    const { scalar, only } = shape;
    if (scalar !== BIGINT)
      return scalar.test ? expression`${scope.helper(scalar.test)}(value)` : hasTag(scope, scalar.name);
    const isTheOne = only === undefined ? [] : [expression`"" + value === ${String(only)}`];
    return joinTests('&&', [expression`typeof value === "bigint"`, ...isTheOne]);
  }

  /** Constraints are about the decoded value, which is the result or the input. */
  #constrainedBody(shape: Shape): t.Statement[] {
    const { scope } = this;
    const { constraints = [], unconstrained } = shape;
    const [decoded, json] = this.isDecoding ? [identifier('result'), VALUE] : [VALUE, identifier('result')];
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
    const hasOneForm =
      !this.copies || (shape.kind === 'list' && shape.rest && inlineTest(scope, shape.rest, VALUE));
    return statements`
      ${early.length > 0 ? statements`if (${scope.isArray(VALUE)}) { ${early} }` : []};
      var result = ${this.call(unconstrained!, VALUE)};
      if (result === void 0) return;
      ${checks(undefined, shape, decoded)};
      ${hasOneForm ? [] : checks('uniqueItems', list, json)};
      return result;`;
  }

  #body(shape: Shape): t.Statement[] {
    const { scope } = this;
    if (shape.constraints) return this.#constrainedBody(shape);
    if (!this.copies && (shape.kind === 'scalar' || shape.kind === 'custom' || shape.kind === 'unknown'))
      return statements`return ${this.#isDecoded(shape)} || ${this.mismatch(shape.text, VALUE)};`;
    switch (shape.kind) {
      case 'object':
        return objectBody(this, shape);
      case 'list':
        return listBody(this, shape);
      case 'set':
      case 'map':
        return collectionBody(this, shape);
      case 'custom': {
        const args = [scope.customCodec(shape.source), shape.text, this.functionFor(shape.wire)];
        return statements`return ${scope.helper(`${this.job as Direction}Custom`)}(${args}, value, depth);`;
      }
      case 'scalar':
        return statements`
          var result = ${this.#scalarFunction(shape.scalar)}(value);
          return result !== void 0 && "" + result === ${String(shape.only)} ? result : ${this.mismatch(shape.text, VALUE)};`;
      default:
        return unionBody(this, shape);
    }
  }
}
