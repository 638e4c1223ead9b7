import * as t from '@babel/types';
import type { MacroUse } from '../use.js';
import { evidentType } from './evident-type.js';
import { keyOf } from './key.js';
import { siteNode } from './site.js';

/**
 *     const spans = thread_local(() => [])
 *
 * becomes
 *
 *     const spans = _threadLocal({ package: 'tracing', version: '1.0.0', file: 'src/state', key: 'spans' }, () => [])
 */
export function thread_local(use: MacroUse): void {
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
  use.replace(
    t.callExpression(use.prelude.helper('threadLocalV1'), [siteNode(use, keyOf(use, options)), init!]),
  );
}
