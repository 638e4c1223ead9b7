import * as t from '@babel/types';
import { both, Problem } from '../../model/problem.js';
import { type CheckedType, ShapeReader, textUnlessOfKind } from '../../read/index.js';
import { readErrors } from '../call/remote.js';
import { CODEC_OPTIONS, refuseCodecOptions, shapeOptions } from '../codec-options.js';
import { unwrap } from '../literals.js';
import type { Macro } from '../use.js';
import { emitProxy, type ProxyModel } from './emit.js';
import { readInline } from './inline.js';
import { readProxy } from './read.js';

const NO_JSON_REMEDY =
  'Use a type that is plain data, mark the member /** @skip */, or leave it out with Omit.';

const OPTIONS = {
  ...CODEC_OPTIONS,
  codecs: 'boolean',
  errors: 'expression',
  nested: 'trueOrNames',
  instanceOf: 'expression',
  inline: 'expression',
} as const;

function requireClass(type: CheckedType): void {
  const text = textUnlessOfKind(type, ['function']);
  if (text === undefined) return;
  throw new Problem(
    `The option \`instanceOf\` is not a class: its type is \`${text}\`.`,
    'Name the class itself, as in { instanceOf: Pool }.',
    type.location,
  );
}

/**
 *     dynamic_proxy<Calculator>(Interceptor)
 *
 * becomes
 *
 *     _proxySubclass('CalculatorProxy', [types, rows, [{}, { forward: (target, args) => target.add(args[0], args[1]) }]], [0], Interceptor)
 */
export const dynamic_proxy: Macro<ProxyModel> = {
  read(use) {
    const example = 'dynamic_proxy<Calculator>() or dynamic_proxy<Calculator>(Interceptor)';
    const [first, second] = use.expectCall({ example, typeArguments: [1, 2], arguments: [0, 2] });
    const base = first && (second || !t.isObjectExpression(unwrap(first))) ? first : undefined;
    const options = use.options(base ? second : first, OPTIONS);
    const { codecs: hasCodecs = false, nested, instanceOf } = options;
    const clash = (['instanceOf', 'inline'] as const).find((name) => base && options[name]);
    if (clash) {
      use.fail(
        `The option \`${clash}\` cannot be used on a subclass of an interceptor.`,
        'Leave out the class or the option.',
        options[clash],
      );
    }
    if (!hasCodecs) refuseCodecOptions(use, options);
    if (options.errors && (!hasCodecs || base || instanceOf || options.inline))
      use.fail(
        'The option `errors` has no effect here, since `connect` does not take this class.',
        'Write dynamic_proxy<Remote<T>>({ codecs: true, errors }), with no interceptor class, `instanceOf` or `inline`.',
        options.errors,
      );
    const inline = options.inline && readInline(use, options.inline);
    const [service, classes] = use.readTypes(
      (call) => {
        if (instanceOf) requireClass(call.typeAt(instanceOf.start!, instanceOf.end!));
        const shapes = hasCodecs
          ? new ShapeReader(NO_JSON_REMEDY, shapeOptions(use, call, options))
          : undefined;
        return both(
          () => readProxy(call.typeArguments[0]!, { base: base && call.argumentType(0), shapes, nested }),
          () => (shapes ? readErrors(use, call, shapes, options.errors) : []),
        );
      },
      { allowsOpenTypes: !hasCodecs },
    );
    if ((base || instanceOf) && service.isCallable) {
      use.fail(
        `${service.subject} can be called, so its proxy is a function and not an instance of this class.`,
        base
          ? 'Use the other form: `const P = dynamic_proxy<T>()`, then `new P(new Interceptor())`.'
          : 'Leave out the option `instanceOf`.',
        base ?? instanceOf,
      );
    }
    const errors = options.errors && { list: options.errors, classes };
    return { service, errors, base, instanceOf, inline, hasCodecs, customCodecs: options.with };
  },

  emit: (model, use) => use.replace(emitProxy(use.prelude, model)),
};
