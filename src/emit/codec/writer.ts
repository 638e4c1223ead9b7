import type * as t from '@babel/types';
import type { Shape } from '../../model/shape.js';
import { MAX_DEPTH } from '../../runtime/codec/failure.js';
import { isInherited } from '../members.js';
import { access, type Data, expression, identifier, statement, statements } from '../syntax.js';
import type { CodecScope } from './scope.js';

export type Direction = 'decode' | 'encode';

/** A variable whose value is converted in place, and what to do if it does not fit. */
export interface Slot {
  readonly variable: t.Identifier;
  /** How many arrays and objects are around the value. */
  readonly depth: Data;
  /** Whether `undefined` can be encoded by leaving a key out. */
  readonly isKeyed: boolean;
  /** Where the value is in its array or object, unless it is a whole value. */
  readonly key?: Data;
  /** Evaluated once the failure is recorded; `exit` returns or throws the outcome. */
  readonly leave: () => t.Expression;
  readonly exit: (outcome: t.Expression) => t.Statement;
}

/** What writes one function for each shape, which takes `value` and `depth`, and gives `undefined` for a failure. */
export interface FunctionWriter {
  readonly scope: CodecScope;
  readonly job: Direction | 'check';
  /** `shape` must not admit `undefined`. */
  functionFor(shape: Shape): t.Identifier;
  mismatch(expected: string, value: t.Expression): t.Expression;
}

/** What the code that converts each kind of shape is written with. */
export interface Writer extends FunctionWriter {
  readonly isDecoding: boolean;
  convert(shape: Shape, slot: Slot): t.Statement[];
  /** `shape` must not admit `undefined`. */
  convertPresent(shape: Shape, slot: Slot): t.Statement[];
  /** The slot of a part of `value`. */
  under(key: Data, variable: t.Identifier, isKeyed?: boolean): Slot;
  read(object: t.Expression, key: string): t.Expression;
}

/** `object[key]`, but never what `Object.prototype` has. */
export function readKey(scope: CodecScope, object: t.Expression, key: string): t.Expression {
  if (!isInherited(key)) return access(object, key);
  return expression`${scope.builtIn('Object')}.hasOwn(${object}, ${key}) ? ${access(object, key)} : void 0`;
}

export const RETURN: Slot['exit'] = (outcome) => statement`return ${outcome};`;
export const THROW: Slot['exit'] = (outcome) => statement`throw ${outcome};`;

export const VALUE = identifier('value');
export const PART = identifier('part');
export const KEY = identifier('key');

/** How the function for an array or an object begins. */
export function enterContainer(
  writer: FunctionWriter,
  { text }: Shape,
  isWrong: t.Expression,
): t.Statement[] {
  return statements`
    if (${isWrong}) return ${writer.mismatch(text, VALUE)};
    if (depth >= ${MAX_DEPTH}) return ${writer.scope.helper('tooDeep')}(value);`;
}

export function hasTag(scope: CodecScope, tag: string, value: t.Expression = VALUE): t.Expression {
  return expression`${scope.helper('tagOf')}(${value}) === ${tag}`;
}

/** `result[key] = part`, for a key that comes from the input. */
export function storeUnderKey(scope: CodecScope): t.Statement[] {
  return statements`
    if (key === "__proto__") ${scope.helper('defineOwn')}(result, key, part);
    else result[key] = part;`;
}
