// The options that every macro with codecs shares.
import * as t from '@babel/types';
import { faultIn } from '../emit/codec/defaults.js';
import { type CheckedCall, readCustomCodecs, type ShapeOptions } from '../read/index.js';
import { unwrap } from './literals.js';
import type { Options } from './macro-options.js';
import type { MacroUse } from './use.js';

export const CODEC_OPTIONS = { with: 'expression', validate: 'boolean' } as const;
export const SCHEMA_OPTIONS = { ...CODEC_OPTIONS, unknownKeys: ['drop', 'keep', 'refuse'] } as const;

export type CodecOptions = Options<typeof SCHEMA_OPTIONS>;

/** For a macro that takes `validate` only to say that constraints are ignored on purpose. */
export function refuseValidate(use: MacroUse, { validate }: CodecOptions): void {
  if (validate)
    use.fail(
      'This macro does not check constraints, so `validate` can only be false.',
      'Use `schema_of`, or `dynamic_call` with `validate: true`.',
    );
}

function customCodecs(
  use: MacroUse,
  call: CheckedCall,
  option: t.Expression,
): NonNullable<ShapeOptions['codecs']> {
  const typeOf = ({ start, end }: t.Node): ReturnType<CheckedCall['typeAt']> => call.typeAt(start!, end!);
  const list = unwrap(option);
  if (!t.isArrayExpression(list)) return readCustomCodecs([{ type: typeOf(option), isList: true }]);
  return readCustomCodecs(
    list.elements.map((element) => {
      if (!element) return use.fail('The option `with` has a hole.', 'Remove the extra comma.', list);
      return t.isSpreadElement(element)
        ? { type: typeOf(element.argument), isList: true }
        : { type: typeOf(element), isList: false };
    }),
  );
}

/** What a `ShapeReader` needs in order to follow these options. */
export function shapeOptions(use: MacroUse, call: CheckedCall, options: CodecOptions): ShapeOptions {
  const { validate, unknownKeys = 'drop' } = options;
  if (options.unknownKeys && !validate)
    use.fail('The option `unknownKeys` has no effect here.', 'Add `validate: true`.');
  return {
    codecs: options.with ? customCodecs(use, call, options.with) : [],
    isUnchecked: validate === false,
    ...(validate && {
      validation: { unknownKeys: unknownKeys === 'drop' ? undefined : unknownKeys, faultIn },
    }),
  };
}
