import type * as t from '@babel/types';
import { admitsUndefined, type Shape } from '../../model/shape.js';
import { MAX_DEPTH } from '../../runtime/codec/failure.js';
import { type Data, expression, identifier, statement, statements } from '../syntax.js';
import type { CodecScope } from './scope.js';

export type Direction = 'decode' | 'encode';

/**
 * Each job has one function for each shape, which takes `value` and `depth`, and gives `undefined` for a failure. `check`
 * takes what a decoder could give, and copies nothing. So does `inspect`, for a value that need not be data: any object
 * or function may hold its fields, and no depth is counted.
 */
export type Job = Direction | 'check' | 'inspect';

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

/** What the code for each kind of shape is written with. */
export interface Writer {
  readonly scope: CodecScope;
  readonly job: Job;
  readonly isDecoding: boolean;
  /** Whether its functions give a converted copy, and not just something truthy. */
  readonly copies: boolean;
  /** `shape` must not admit `undefined`. */
  functionFor(shape: Shape): t.Identifier;
  call(shape: Shape, value: t.Expression): t.Expression;
  convert(shape: Shape, slot: Slot): t.Statement[];
  /** `shape` must not admit `undefined`. */
  convertPresent(shape: Shape, slot: Slot): t.Statement[];
  isPresent(shape: Shape, value: t.Expression): t.Expression;
  /** The slot of a part of `value`. */
  under(key: Data, variable: t.Identifier, isKeyed?: boolean): Slot;
  /** `object[key]`, but for data never what `Object.prototype` has. */
  read(object: t.Expression, key: string): t.Expression;
  mismatch(expected: string, value: t.Expression): t.Expression;
}

export const RETURN: Slot['exit'] = (outcome) => statement`return ${outcome};`;
export const THROW: Slot['exit'] = (outcome) => statement`throw ${outcome};`;

export const VALUE = identifier('value');
export const PART = identifier('part');
export const KEY = identifier('key');

/** How the function for an array or an object begins. */
export function enterContainer(writer: Writer, { text }: Shape, isWrong: t.Expression): t.Statement[] {
  if (writer.job === 'inspect') return statements`if (${isWrong}) return ${writer.mismatch(text, VALUE)};`;
  const failure = expression`${writer.scope.helper('cannotEnter')}(${text}, value, depth)`;
  return statements`if (${isWrong} || depth >= ${MAX_DEPTH}) return ${failure};`;
}

export function unlessAbsent(shape: Shape, store: t.Statement[]): t.Statement[] {
  return admitsUndefined(shape) ? statements`if (part !== void 0) { ${store} }` : store;
}

export function hasTag(scope: CodecScope, tag: string): t.Expression {
  return expression`${scope.helper('tagOf')}(value) === ${tag}`;
}

/** `result[key] = part`, for a key that comes from the input. */
export function storeUnderKey(scope: CodecScope): t.Statement[] {
  return statements`
    if (key === "__proto__") ${scope.helper('defineOwn')}(result, key, part);
    else result[key] = part;`;
}
