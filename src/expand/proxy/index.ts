import * as t from '@babel/types';
import { unwrap } from '../literals.js';
import type { Macro } from '../use.js';
import { emitProxy, type ProxyModel } from './emit.js';
import { readProxy } from './read.js';

/**
 *     dynamic_proxy<Calculator>(Interceptor)
 *
 * becomes
 *
 *     _proxyClass('CalculatorProxy', _typeTable([…]), [
 *       { key: 'add', forward: (target, args) => target.add(args[0], args[1]), signatures: […] },
 *     ], Interceptor)
 */
export const dynamic_proxy: Macro<ProxyModel> = {
  read(use) {
    const example = 'dynamic_proxy<Calculator>() or dynamic_proxy<Calculator>(Interceptor)';
    const [first, second] = use.expectCall({ example, typeArguments: [1, 2], arguments: [0, 2] });
    const base = first && (second || !t.isObjectExpression(unwrap(first))) ? first : undefined;
    const { codecs = false } = use.options(base ? second : first, { codecs: 'boolean' });
    const service = use.readTypes((call) =>
      readProxy(call.typeArguments[0]!, base && call.argumentType(0), codecs),
    );
    return { service, base, hasCodecs: codecs };
  },

  emit: (model, use) => use.replace(emitProxy(use.prelude, model)),
};
