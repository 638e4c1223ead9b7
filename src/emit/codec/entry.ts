import type * as t from '@babel/types';
import type { Shape } from '../../model/shape.js';
import { expression, statements } from '../syntax.js';
import { Converter } from './converter.js';
import type { CodecScope } from './scope.js';
import { type Direction, type Slot, THROW, VALUE } from './writer.js';

/** The slot of a whole value, such as an argument. `error` makes an error of the latest failure. */
export function outermost(variable: t.Identifier, error: t.Expression, exit: Slot['exit'] = THROW): Slot {
  return { variable, depth: 0, isKeyed: false, leave: error, exit };
}

/** The `decode` and `encode` of a `Codec`. */
export function codecFunctions(scope: CodecScope, shape: Shape): Record<Direction, t.Identifier> {
  const entry = (direction: Direction, kind: string): t.Identifier =>
    scope.declare(`${kind} ${shape.identity}`, `${direction} ${shape.text} orThrow`, ['value'], () => {
      const error = expression`${scope.prelude.helper('codecErrorV1')}(${kind}, ${shape.text})`;
      return statements`${new Converter(scope, direction).convert(shape, outermost(VALUE, error))}; return value;`;
    });
  return { decode: entry('decode', 'Decode'), encode: entry('encode', 'Encode') };
}
