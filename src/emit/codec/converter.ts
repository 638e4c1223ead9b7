import type * as t from '@babel/types';
import type { Scalar } from '../../model/scalars.js';
import { admitsNull, admitsUndefined, type Shape } from '../../model/shape.js';
import type { HelperName } from '../prelude.js';
import { access, type Data, expression, statements } from '../syntax.js';
import { listBody, mapBody, setBody } from './collections.js';
import { inlineTest } from './inline.js';
import { objectBody } from './objects.js';
import type { CodecScope } from './scope.js';
import { unionBody } from './unions.js';
import { type Direction, RETURN, type Slot, VALUE, type Writer } from './writer.js';

/** What every object inherits. It is fixed here so that the output does not depend on the version of Node. */
const INHERITED =
  /^(constructor|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|to(Locale)?String|valueOf|__proto__|__(define|lookup)[GS]etter__)$/;

export function isInherited(name: string): boolean {
  return INHERITED.test(name);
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
 *       if (!(typeof field0 === 'string')) return _mismatch('string', field0), _within('name');
 *       var result = { name: field0 }, part;
 *       part = value.born;
 *       if (part === void 0 || part === null) part = void 0;
 *       else if ((part = _decodeDate(part)) === void 0) return _within('born');
 *       if (part !== void 0) result.born = part;
 *       return result;
 *     }
 */
export class Converter implements Writer {
  readonly isDecoding: boolean;

  constructor(
    readonly scope: CodecScope,
    private readonly direction: Direction,
  ) {
    this.isDecoding = direction === 'decode';
  }

  mismatch(expected: string, value: t.Expression): t.Expression {
    return expression`${this.scope.prelude.helper('mismatchV1')}(${expected}, ${value})`;
  }

  read(object: t.Expression, key: string): t.Expression {
    if (!isInherited(key)) return access(object, key);
    return expression`${this.scope.builtIn('Object')}.hasOwn(${object}, ${key}) ? ${access(object, key)} : void 0`;
  }

  under(key: Data, variable: t.Identifier, isKeyed = false): Slot {
    const leave = expression`${this.scope.prelude.helper('withinV1')}(${key})`;
    return { variable, depth: expression`depth + 1`, isKeyed, leave, exit: RETURN };
  }

  convert(shape: Shape, slot: Slot): t.Statement[] {
    const { variable: value } = slot;
    const absent = this.isDecoding || slot.isKeyed ? undefined : null;
    // A function that is declared to return `void` may return anything.
    if (shape.kind === 'void' && !this.isDecoding) return statements`${value} = ${absent};`;
    const present = this.#convertPresent(shape.kind === 'optional' ? shape.present : shape, slot);
    if (!admitsUndefined(shape)) return present;
    const isAbsent =
      this.isDecoding && !admitsNull(shape)
        ? expression`${value} === void 0 || ${value} === null`
        : expression`${value} === void 0`;
    return statements`if (${isAbsent}) ${value} = ${absent}; else { ${present} }`;
  }

  #convertPresent(shape: Shape, { variable: value, depth, leave, exit }: Slot): t.Statement[] {
    const test = inlineTest(shape, value);
    if (test)
      return statements`if (!${test}) ${exit(expression`${this.mismatch(shape.text, value)}, ${leave}`)}`;
    return statements`if ((${value} = ${this.functionFor(shape)}(${value}, ${depth})) === void 0) ${exit(leave)}`;
  }

  functionFor(shape: Shape): t.Identifier {
    const { scope, direction } = this;
    if (shape.kind === 'unknown') return scope.hot('anyJsonV1');
    if (shape.kind === 'scalar' && shape.only === undefined) return this.#scalarFunction(shape.scalar);
    const key = `${direction} ${shape.identity}`;
    return scope.declare(key, `${direction} ${shape.text}`, ['value', 'depth'], (self) =>
      this.#body(shape, self),
    );
  }

  #scalarFunction({ name, converters }: Scalar): t.Identifier {
    const { scope, direction } = this;
    if (converters) return scope.hot(converters[direction] as HelperName);
    const key = `${direction} ${name}`;
    return scope.declare(
      key,
      key,
      ['value'],
      () => statements`return ${scope.hot(`${direction}ByClassV1`)}(${name}, value);`,
    );
  }

  #body(shape: Shape, self: t.Identifier): t.Statement[] {
    switch (shape.kind) {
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
