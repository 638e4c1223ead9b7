// The options that every macro with codecs shares.
import * as t from '@babel/types';
import { type CheckedCall, type CheckedType, readCustomCodecs, type ShapeOptions } from '../read/index.js';
import { unwrap } from './literals.js';
import type { Options } from './macro-options.js';
import type { MacroUse } from './use.js';

export const CODEC_OPTIONS = {
  with: 'expression',
  validate: 'boolean',
  unknownKeys: ['drop', 'keep', 'refuse'],
} as const;

export type CodecOptions = Options<typeof CODEC_OPTIONS>;

/** For a macro that was asked for no codec and no schema. */
export function refuseCodecOptions(use: MacroUse, options: CodecOptions): void {
  const [name] = Object.keys(options).filter(
    (one) => Object.hasOwn(CODEC_OPTIONS, one) && one !== 'validate',
  );
  if (name) use.fail(`The option \`${name}\` has no effect here.`, 'Add `codecs: true`.', options.with);
}

/** The types in an option that is a list. With `isList`, a type is that of the whole option or of a spread. */
export function listedTypes(
  use: MacroUse,
  call: CheckedCall,
  name: string,
  option: t.Expression,
): { type: CheckedType; isList: boolean }[] {
  const typeOf = ({ start, end }: t.Node): CheckedType => call.typeAt(start!, end!);
  const list = unwrap(option);
  if (!t.isArrayExpression(list)) return [{ type: typeOf(option), isList: true }];
  return list.elements.map((element) => {
    if (!element) return use.fail(`The option \`${name}\` has a hole.`, 'Remove the extra comma.', list);
    return t.isSpreadElement(element)
      ? { type: typeOf(element.argument), isList: true }
      : { type: typeOf(element), isList: false };
  });
}

/** What a `ShapeReader` needs in order to follow these options. */
export function shapeOptions(use: MacroUse, call: CheckedCall, options: CodecOptions): ShapeOptions {
  const { validate = true, unknownKeys = 'drop' } = options;
  return {
    codecs: options.with ? readCustomCodecs(listedTypes(use, call, 'with', options.with)) : [],
    unknownKeys: unknownKeys === 'drop' ? undefined : unknownKeys,
    validate,
  };
}
