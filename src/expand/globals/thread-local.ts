import type { Macro } from '../use.js';
import { type Declaration, emitDeclaration, keyOf, siteOf } from './declaration.js';
import { evidentType } from './evident-type.js';

/**
 *     const spans = thread_local(() => [])
 *
 * becomes
 *
 *     const spans = _threadLocal({ package: 'tracing', version: '1.0.0', file: 'src/state', key: 'spans', … }, () => [])
 */
export const thread_local: Macro<Declaration> = {
  read(use) {
    const example = 'const cache = thread_local(() => new Map())';
    const [init, options] = use.expectCall({ example, typeArguments: [0, 1], arguments: [1, 2] });
    const type = evidentType(init!, use.reference.scope) ?? 'a function';
    if (type !== 'a function') {
      use.fail(
        `The initialiser is ${type}, not a function. Only one copy of the package gets to make the value.`,
        `Write it like this: ${example}`,
        init,
      );
    }
    return { site: siteOf(use, keyOf(use, options)), value: init! };
  },

  emit: (declaration, use) => emitDeclaration('threadLocal', declaration, use),
};
